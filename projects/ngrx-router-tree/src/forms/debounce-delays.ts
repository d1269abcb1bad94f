import { formatDiagnostic } from '../util/diagnostics';
import { getOwnProperty } from '../util/get-own-property';
import { isPlainObject } from '../util/is-equal-value';

/** The `debounce` option of `linkedQuery`: a delay in milliseconds for each debounced query param. */
type DebounceDelays = Partial<Record<string, number>>;

/** `setTimeout` fires immediately for a longer delay. */
const MAX_DEBOUNCE_DELAY_MS = 0x7fffffff;

/**
 * Returns the delay of a write that changes the query params `changedNames`: their longest delay,
 * or 0 if any of them is not debounced.
 */
export function getDebounceDelayMs(debounce: DebounceDelays, changedNames: string[]): number {
  const delaysMs = changedNames.map((name) => getOwnProperty(debounce, name) ?? 0);
  return delaysMs.includes(0) ? 0 : Math.max(0, ...delaysMs);
}

/** Throws unless `debounce` maps some of `paramNames` to valid delays. Call it behind `ngDevMode`. */
export function assertValidDebounceDelays(
  debounce: unknown,
  paramNames: string[],
  uid: string,
): void {
  if (!isPlainObject(debounce)) {
    throw createDebounceOptionError(
      `"debounce" must be an object with a delay for each debounced query param; received ` +
        `${formatValue(debounce)}. Pass one such as { ${paramNames[0]}: 200 }.`,
    );
  }
  for (const [name, delayMs = 0] of Object.entries(debounce)) {
    if (!paramNames.includes(name)) {
      throw createDebounceOptionError(
        `"debounce" names "${name}", which is not a query param of the route "${uid}". Use one ` +
          `of: ${paramNames.join(', ')}.`,
      );
    }
    if (!(typeof delayMs === 'number' && delayMs >= 0 && delayMs <= MAX_DEBOUNCE_DELAY_MS)) {
      throw createDebounceOptionError(
        `"debounce.${name}" must be a number of milliseconds from 0 to ${MAX_DEBOUNCE_DELAY_MS}; ` +
          `received ${formatValue(delayMs)}. Pass a delay such as 200.`,
      );
    }
  }
}

function createDebounceOptionError(message: string): Error {
  return new Error(formatDiagnostic(`linkedQuery(): ${message}`));
}

function formatValue(value: unknown): string {
  return typeof value === 'string' || Array.isArray(value) ? JSON.stringify(value) : String(value);
}
