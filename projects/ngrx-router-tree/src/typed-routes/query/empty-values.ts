import type { Params } from '@angular/router';
import { getOwnProperty } from '../../util/get-own-property';
import type { ParseResult } from '../schema/standard-schema';

// With an object schema, a link serializes an empty array as `?key=` if omitting the query param
// would restore a non-empty default.

type QueryParser = (raw: Params) => ParseResult;

export function parseEmptyValuesAsArrays(parse: QueryParser, raw: Params): ParseResult {
  const keys = findEmptyKeysWithArrayDefault(parse, raw, (value) => value === '');
  const result = parse(setKeysToValue(raw, keys, []));
  const rejectedKeys = keys.filter((key) => result.issues.some(({ path }) => path[0] === key));
  return rejectedKeys.length
    ? parse(omitKeys(setKeysToValue(raw, keys, []), rejectedKeys))
    : result;
}

export function serializeEmptyArrays(parse: QueryParser, values: Params): Params {
  const keys = findEmptyKeysWithArrayDefault(
    parse,
    values,
    (value) => Array.isArray(value) && !value.length,
  );
  return keys.length ? setKeysToValue(values, keys, '') : values;
}

/** Returns the keys whose value satisfies `isEmpty` and whose default is a non-empty array. */
function findEmptyKeysWithArrayDefault(
  parse: QueryParser,
  values: Params,
  isEmpty: (value: unknown) => boolean,
): string[] {
  const keys = Object.keys(values).filter((key) => isEmpty(values[key]));
  if (!keys.length) return keys;
  const defaults = (parse(omitKeys(values, keys)).value ?? parse({}).value ?? {}) as Params;
  return keys.filter((key) => {
    const value: unknown = getOwnProperty(defaults, key);
    return Array.isArray(value) && value.length > 0;
  });
}

function setKeysToValue(values: Params, keys: string[], value: unknown): Params {
  return { ...values, ...Object.fromEntries(keys.map((key) => [key, value])) };
}

function omitKeys(values: Params, keys: string[]): Params {
  const omittedKeys = new Set(keys);
  return Object.fromEntries(Object.entries(values).filter(([key]) => !omittedKeys.has(key)));
}
