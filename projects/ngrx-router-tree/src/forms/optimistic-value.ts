import type { ActivatedRoute } from '@angular/router';
import {
  isNullable,
  isSameParamValue,
  parseQueryParam,
  type QueryParamDefinition,
  serializeQueryParam,
} from '../typed-routes/query/query-param';
import { serializeQueryValues } from '../typed-routes/schema/serialize-url-values';
import { getOwnProperty } from '../util/get-own-property';
import { isEqualValue } from '../util/is-equal-value';

/**
 * A query param value with its URL representation: a string, a string array, or `null` if the param
 * is omitted.
 */
export interface SerializedValue {
  readonly value: unknown;
  readonly serialized: unknown;
}

/**
 * A value written to a `linkedQuery` signal, which temporarily overrides the value parsed from the
 * URL.
 */
export interface OptimisticValue extends SerializedValue {
  readonly definition: QueryParamDefinition;
  readonly uid: string;
  /**
   * The route that was active when the value was written, or `undefined` if it was not yet
   * activated.
   */
  readonly activatedRoute?: ActivatedRoute;
}

/**
 * Whether the URL value `raw` is equivalent to `serialized`. `raw` may be non-canonical, such as
 * `19.90`, or an explicit default.
 */
export function matchesUrlValue(
  definition: QueryParamDefinition,
  raw: unknown,
  { serialized }: SerializedValue,
): boolean {
  return (
    isEqualValue(serialized, raw) ||
    isEqualValue(serialized, serializeOrNull(definition, parseQueryParam(definition, raw).value))
  );
}

/**
 * Serializes `value` for the URL. Returns `null` if the query param is omitted or serialization
 * fails.
 */
export function serializeOrNull(definition: QueryParamDefinition, value: unknown): unknown {
  try {
    return serializeOrThrow(definition, value);
  } catch {
    return null;
  }
}

/**
 * Like `serializeOrNull`, but throws an error with the query param's name if serialization fails.
 */
export function serializeOrThrow(definition: QueryParamDefinition, value: unknown): unknown {
  return (
    getOwnProperty(
      serializeQueryValues(definition.uid, {
        [definition.name]: serializeQueryParam(definition, value),
      }),
      definition.name,
    ) ?? null
  );
}

/**
 * Whether the value is a `null` that the URL cannot represent: the schema is nullable, but an
 * omitted query param parses to a non-null default.
 */
export function isNullReplacedByDefault({ definition, value }: OptimisticValue): boolean {
  return (
    value === null && isNullable(definition) && parseQueryParam(definition, null).value !== null
  );
}

/** Whether the serialized form of an optimistic value passes its schema. */
export function passesValidation({ definition, value, serialized }: OptimisticValue): boolean {
  const parseResult = parseQueryParam(definition, serialized);
  if (value == null) return value === parseResult.value;
  // A missing or empty query param never has issues, so check that it parses back to `value`.
  const isMissingOrEmpty = serialized === null || serialized === '';
  return isMissingOrEmpty
    ? isSameParamValue(definition, value, parseResult.value)
    : !parseResult.issues.length;
}
