import { isDevMode } from '@angular/core';

/**
 * Returns the expected `warnings` in development mode, and `[]` in production mode, which logs
 * none.
 */
export function getExpectedWarnings<T>(warnings: T[]): T[] {
  return isDevMode() ? warnings : [];
}

/** Skips the calling spec in production mode, where `feature` does not exist. */
export function skipInProduction(feature: string) {
  if (!isDevMode()) pending(`Production mode has no ${feature}.`);
}
