export abstract class Analytics {
  abstract view(pattern: string): void;
}
