import { warnRoundTripFailure } from '../typed-routes/definition/round-trip-warnings';
import {
  isSameParamValue,
  parseQueryParam,
  type QueryParamDefinition,
  tryParseValue,
} from '../typed-routes/query/query-param';
import { formatDiagnostic, warnOnce } from '../util/diagnostics';
import {
  isNullReplacedByDefault,
  type OptimisticValue,
  type SerializedValue,
  serializeOrThrow,
} from './optimistic-value';

export function warnRouteInactive(owner: object, uid: string): void {
  warnOnce(
    owner,
    `linkedQuery(): a write was ignored, because the route "${uid}" is not active. To set the ` +
      `value from another route, dispatch the go() action of "${uid}".`,
  );
}

export function warnIfNullReplacedByDefault(owner: object, optimisticValue: OptimisticValue): void {
  if (!isNullReplacedByDefault(optimisticValue)) return;
  const { definition } = optimisticValue;
  warnOnce(
    owner,
    `linkedQuery(): null removes the query param "${definition.name}" of the route ` +
      `"${definition.uid}", which restores its non-null default. To represent "no selection", ` +
      `add a value such as 'any' to the schema.`,
  );
}

/**
 * Warns if a written value does not parse back from the URL. Does not warn for partial input that
 * fails validation, or for input that the schema trims.
 */
export function warnIfValueDoesNotRoundTrip(
  route: { uid: string },
  definition: QueryParamDefinition,
  { value, serialized }: SerializedValue,
): void {
  if (value == null) return;
  if (definition.write) return warnIfSerializationFails(route, definition, value);
  const parsedValue = parseQueryParam(definition, serialized).value;
  const directResult = tryParseValue(definition, value);
  const failsRoundTrip = directResult
    ? !isSameParamValue(definition, directResult.value, parsedValue)
    : requiresCustomSerializer(definition, value) &&
      !isSameParamValue(definition, value, parsedValue);
  if (failsRoundTrip) warnRoundTripFailure(route, 'query', definition.name);
}

function warnIfSerializationFails(
  route: object,
  definition: QueryParamDefinition,
  value: unknown,
): void {
  try {
    serializeOrThrow(definition, value);
  } catch (error) {
    const reason = (error as Error).message.replace(formatDiagnostic(''), '');
    warnOnce(route, `linkedQuery(): removed the query param "${definition.name}". ${reason}`);
  }
}

/**
 * Whether `value` requires a custom `write` function: it contains a non-`Date` object, or the
 * schema creates such values from a single string.
 */
function requiresCustomSerializer(definition: QueryParamDefinition, value: unknown): boolean {
  const items = [value].flat();
  if (items.some((item) => item && typeof item === 'object' && !(item instanceof Date))) {
    return true;
  }
  const sampleString = value instanceof Date ? '2030-01-31' : Array.isArray(value) && `${items[0]}`;
  return !!sampleString && typeof tryParseValue(definition, sampleString)?.value === 'object';
}
