import type { Params } from '@angular/router';
import { formatDiagnostic } from '../../util/diagnostics';
import { isEqualValue } from '../../util/is-equal-value';
import { toPlainJson } from '../../util/to-plain';

/**
 * Serializes each value of `query` to a string or string array, and omits `null` and `undefined`.
 * Throws for a value that cannot be serialized.
 */
export function serializeQueryValues(uid: string, query: Params): Params {
  const serialized: Params = {};
  for (const [key, value] of Object.entries(query)) {
    if (Array.isArray(value)) {
      serialized[key] = value.map((item) => serializeScalar(uid, key, item));
    } else if (value != null) serialized[key] = serializeScalar(uid, key, value);
  }
  return serialized;
}

/**
 * Returns the params that the router would parse from a URL with `values`: each value is a string,
 * a one-item array becomes its item, and an empty array is omitted.
 */
export function toRawParams(values: Params): Params {
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const serialized = [toPlainJson(value) ?? []].flat().map(String);
    return serialized.length ? [[key, serialized.length > 1 ? serialized : serialized[0]]] : [];
  });
  return Object.fromEntries(entries);
}

export function serializesEqually(a: unknown, b: unknown): boolean {
  return isEqualValue(toRawParams({ value: a }), toRawParams({ value: b }));
}

export function serializePathParam(uid: string, name: string, params: Params): string {
  const text = serializeScalar(uid, name, params[name]);
  if (/^\.{0,2}$/.test(text)) {
    throwSerializationError(
      uid,
      name,
      `the path segment "${text}", which browsers remove. Use a query param`,
    );
  }
  return text;
}

function serializeScalar(uid: string, name: string, value: unknown): string {
  const primitive: unknown = value instanceof Date ? value.toJSON() : value;
  if (
    typeof primitive !== 'string' &&
    typeof primitive !== 'boolean' &&
    !Number.isFinite(primitive)
  ) {
    throwSerializationError(
      uid,
      name,
      `${String(value)}. Pass a string, a finite number, a boolean or a valid Date`,
    );
  }
  if (/\p{Surrogate}/u.test(`${primitive}`)) {
    throwSerializationError(uid, name, 'a lone surrogate. Call toWellFormed() on the string');
  }
  return `${primitive}`;
}

function throwSerializationError(uid: string, name: string, problem: string): never {
  throw new Error(
    formatDiagnostic(`"${name}" of the route "${uid}": cannot serialize ${problem}.`),
  );
}
