import { isPlainObject } from './is-equal-value';

const MAX_JSON_DEPTH = 32;
const MAX_JSON_ENTRIES = 50_000;

/**
 * Deep-copies the JSON-serializable parts of `value`, and calls `onOmit` for each omitted part.
 * Returns `undefined` if `value` exceeds `MAX_JSON_DEPTH` or `MAX_ENTRIES`, or throws when read.
 */
export function toPlainJson(value: unknown, onOmit?: () => void): unknown {
  if (typeof value === 'string') return value;
  const ancestors: unknown[] = [];
  let entryCount = 0;

  function copyRecursively(source: unknown): unknown {
    if (entryCount++ > MAX_JSON_ENTRIES) throw new RangeError();
    const value = hasToJson(source) ? source.toJSON() : source;
    if (typeof value === 'object' && value) return copyArrayOrObject(value);
    if (value == null || typeof value === 'string' || typeof value === 'boolean') return value;
    // JSON has no negative zero.
    return Number.isFinite(value) ? value || 0 : void onOmit?.();
  }

  function copyArrayOrObject(value: object): unknown {
    if (!isArrayOrPlainObject(value) || ancestors.includes(value)) return void onOmit?.();
    if (ancestors.push(value) > MAX_JSON_DEPTH) throw new RangeError();

    let result: unknown[] | Record<string, unknown>;
    if (Array.isArray(value)) {
      result = [];
      // Like `JSON.stringify`, replace an omitted item with `null` to preserve the other indexes.
      for (const item of value) result.push(copyRecursively(item) ?? null);
    } else {
      result = {};
      // V8 optimizes this form of the loop, but not `Object.keys` or `Object.hasOwn`.
      for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        const copiedValue = copyRecursively(value[key]);
        if (copiedValue !== undefined && key !== '__proto__') result[key] = copiedValue;
      }
    }
    ancestors.pop();
    return result;
  }

  try {
    return copyRecursively(value);
  } catch {
    return void onOmit?.();
  }
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === 'object' && typeof (value as Date | null)?.toJSON === 'function';
}

function isArrayOrPlainObject(value: unknown): value is unknown[] | Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value) || !Object.getPrototypeOf(value);
}
