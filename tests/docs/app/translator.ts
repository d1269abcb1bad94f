import { Injectable, signal } from '@angular/core';

@Injectable({ providedIn: 'root' })
export class Translator {
  readonly language = signal('en');

  translate(key: string): string {
    return `${key} in ${this.language()}`;
  }
}
