import { copyValue } from '../../util/copy-value';
import { formatDiagnostic, warnOnce } from '../../util/diagnostics';
import { isEqualValue } from '../../util/is-equal-value';
import { parseParam } from '../schema/parse-param';
import { isPreservedBySchema } from '../schema/pick-reading';
import { createValidator, type ParseResult, type StandardSchema } from '../schema/standard-schema';

/** The schema, default value and serializer of one query param of the route `uid`. */
export interface QueryParamDefinition {
  readonly uid: string;
  readonly name: string;
  readonly schema: StandardSchema;
  readonly default?: unknown;
  readonly write?: (value: unknown) => unknown;
}

/**
 * Parses the `raw` value of a query param. Returns the default if it is missing or invalid, except
 * that an array only loses its invalid items.
 */
export function parseQueryParam(definition: QueryParamDefinition, raw: unknown): ParseResult {
  const rawValue = unwrapSingleItemArray(raw);
  if (rawValue === null) return { value: getDefaultValue(definition), issues: [] };
  if (rawValue === '') return { value: parseEmptyValue(definition), issues: [] };

  const { uid, name, schema } = definition;
  const { validate, getAsyncError } = createValidator(uid, 'query', schema);
  const write = (value: unknown): unknown => tryCustomSerializer(definition, value);
  const { reading, fallback, issues } = parseParam(
    name,
    { source: 'query', validate, write },
    rawValue,
  );
  if (reading) return { value: reading.value, issues };
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && getAsyncError()) {
    warnOnce(
      schema,
      `The schema of the query param "${name}" of the route "${uid}" is asynchronous, or has a ` +
        `transform that throws, so the default value is used. Move asynchronous validation to a ` +
        `guard, and report an issue from the transform instead of throwing.`,
    );
  }
  const usesFallback = fallback && definition.default === undefined;
  return { value: usesFallback ? copyValue(fallback.value) : getDefaultValue(definition), issues };
}

/**
 * Parses `?key=`, which a GET form submits for an empty field. Returns the default, unless a link
 * serializes another value that way.
 */
function parseEmptyValue(definition: QueryParamDefinition): unknown {
  const emptyArrayResult = parseEmptyArray(definition);
  if (emptyArrayResult) return emptyArrayResult.value;
  const defaultValue = getDefaultValue(definition);
  const output = tryParseValue(definition, '')?.value;
  // Splitting an empty string at commas results in one empty item.
  const value = isEqualValue(output, ['']) ? [] : output;
  const isExplicitValue =
    tryCustomSerializer(definition, value) === '' &&
    !isSameParamValue(definition, value, defaultValue);
  return isExplicitValue ? value : defaultValue;
}

/**
 * Serializes the `value` of a query param. Returns `null`, which omits the param, for the default
 * value.
 */
export function serializeQueryParam(definition: QueryParamDefinition, value: unknown): unknown {
  if (isSameParamValue(definition, value, getDefaultValue(definition))) return null;
  // Serialize an empty array as `?key=` if an omitted param would parse to a non-empty default.
  return (
    callCustomSerializer(definition, value) ??
    (value != null && parseEmptyArray(definition) ? '' : null)
  );
}

/** Whether `a` and `b` serialize to the same query param value. */
export function isSameParamValue(
  definition: QueryParamDefinition,
  a: unknown,
  b: unknown,
): boolean {
  return (
    a === b || isEqualValue(tryCustomSerializer(definition, a), tryCustomSerializer(definition, b))
  );
}

/** Whether the schema returns `null` for `null`. A coercing schema converts it to another value. */
export function isNullable(definition: QueryParamDefinition): boolean {
  return tryParseValue(definition, null)?.value === null;
}

/**
 * Returns the schema's result for `[]` if `?key=` represents it, which is when that result
 * serializes to `null` and the default does not.
 */
function parseEmptyArray(definition: QueryParamDefinition): ParseResult | undefined {
  const result =
    tryCustomSerializer(definition, getDefaultValue(definition)) !== null
      ? tryParseValue(definition, [])
      : undefined;
  const isCollection = !!result?.value && typeof result.value === 'object';
  return isCollection && tryCustomSerializer(definition, result.value) === null
    ? result
    : undefined;
}

/**
 * Returns a new copy of the default value on each call, because a default may be computed and
 * server requests must not share one.
 */
function getDefaultValue(definition: QueryParamDefinition): unknown {
  if (definition.default !== undefined) return copyValue(definition.default);
  const result = tryParseValue(definition, undefined);
  // `z.coerce.string()` stringifies `undefined` and `null`, which is not a default.
  const isStringified =
    isPreservedBySchema('undefined', result?.value) &&
    isPreservedBySchema('null', tryParseValue(definition, null)?.value);
  if (result && !isStringified) return copyValue(result.value);
  return isNullable(definition) ? null : undefined;
}

function callCustomSerializer({ uid, name, write }: QueryParamDefinition, value: unknown): unknown {
  try {
    return unwrapSingleItemArray(write && value != null ? write(value) : value);
  } catch (cause) {
    throw new Error(
      formatDiagnostic(
        `"write" of the query param "${name}" of the route "${uid}" threw ${cause}. Handle every ` +
          `value in "write", and return null to omit the param.`,
      ),
      { cause },
    );
  }
}

/**
 * Like `callCustomSerializer`, but returns `value` if `write` throws. A user-edited URL can produce such a
 * value, for example an invalid date.
 */
function tryCustomSerializer(definition: QueryParamDefinition, value: unknown): unknown {
  try {
    return callCustomSerializer(definition, value);
  } catch {
    return value;
  }
}

/**
 * Converts a one-item array to its item, and an empty array or `undefined` to `null`, as a URL
 * represents them.
 */
function unwrapSingleItemArray(value: unknown): unknown {
  return (Array.isArray(value) && value.length < 2 ? value[0] : value) ?? null;
}

/**
 * Validates `input` without coercion. Returns `undefined` if it fails or the schema is
 * asynchronous.
 */
export function tryParseValue(
  { uid, schema }: QueryParamDefinition,
  input: unknown,
): ParseResult | undefined {
  const result = createValidator(uid, 'query', schema).validate(input);
  return result.issues.length ? undefined : result;
}
