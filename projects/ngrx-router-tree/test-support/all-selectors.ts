import * as library from 'ngrx-router-tree';

/** Returns every exported selector by name. Selector factories are called with `argument`. */
export function getAllSelectors(argument: string): Record<string, (state: object) => unknown> {
  const entries = Object.entries<any>(library).filter(([name]) => name.startsWith('select'));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, 'projector' in value ? value : value(argument)]),
  );
}
