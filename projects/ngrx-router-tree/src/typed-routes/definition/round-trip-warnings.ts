import type { Params } from '@angular/router';
import { warnOnce } from '../../util/diagnostics';
import { isEqualValue } from '../../util/is-equal-value';
import { getQueryCodec } from '../query/query-codec';
import {
  isNullable,
  isSameParamValue,
  parseQueryParam,
  type QueryParamDefinition,
  serializeQueryParam,
} from '../query/query-param';
import { getPathParamNames } from '../schema/path-template';
import type { RouteDefinition } from '../schema/route-types';
import { serializesEqually, toRawParams } from '../schema/serialize-url-values';
import {
  ignoreAsyncSchemaError,
  type ParseResult,
  type RouteIssue,
} from '../schema/standard-schema';
import { parseRouteValues } from './read-route';

type ParamSource = RouteIssue['source'];

/** For each route, its path param names and the param combinations that were already checked. */
const roundTripCheckCacheByRoute = /* @__PURE__ */ new WeakMap<
  object,
  { paramNames: string[]; checkedKeys: Set<string> }
>();
const MAX_CACHED_ROUND_TRIP_CHECKS = 10_000;

/**
 * Warns for each of `params` that does not parse back to the same value after serialization. A
 * template creates its links in every change detection cycle, so each combination of values is
 * validated only once.
 */
export function warnIfParamsDoNotRoundTrip(route: RouteDefinition, params: Params): void {
  if (!route.params) return;
  if (!roundTripCheckCacheByRoute.has(route)) {
    roundTripCheckCacheByRoute.set(route, {
      paramNames: getPathParamNames(route.path),
      checkedKeys: new Set(),
    });
  }
  const { paramNames, checkedKeys } = roundTripCheckCacheByRoute.get(route)!;
  let cacheKey = '';
  for (const name of paramNames) cacheKey += `/${typeof params[name]} ${params[name]}`;
  if (checkedKeys.has(cacheKey)) return;
  if (checkedKeys.size === MAX_CACHED_ROUND_TRIP_CHECKS) checkedKeys.clear();
  checkedKeys.add(cacheKey);

  // `params` may be a whole entity, but only the params in the path are serialized.
  const pathParams = Object.fromEntries(paramNames.map((name) => [name, params[name]]));
  for (const name of findRoundTripFailures(route, 'params', pathParams)) {
    warnRoundTripFailure(route, 'params', name);
  }
}

/**
 * Warns for each value in `query` that does not parse back to the same value after serialization.
 */
export function warnIfQueryDoesNotRoundTrip(route: RouteDefinition, query: Params): void {
  if (!Object.keys(query).length) return;
  const failedNames =
    getQueryCodec(route)
      .paramDefinitions?.filter(
        (definition) =>
          Object.hasOwn(query, definition.name) &&
          failsRoundTrip(definition, query[definition.name]),
      )
      .map(({ name }) => name) ?? findRoundTripFailures(route, 'query', query);
  for (const name of failedNames) warnRoundTripFailure(route, 'query', name);
}

function failsRoundTrip(definition: QueryParamDefinition, value: unknown): boolean {
  // `undefined` requests the default value, and so does `null` unless the schema is nullable.
  if (value === undefined || (value === null && !isNullable(definition))) return false;
  const parsed = parseQueryParam(
    definition,
    toRawParams({ value: serializeQueryParam(definition, value) })['value'],
  );
  return parsed.issues.length > 0 || !isSameParamValue(definition, parsed.value, value);
}

function findRoundTripFailures(
  route: RouteDefinition,
  source: ParamSource,
  values: Params,
): string[] {
  if (!route[source]) return [];
  const parse = (raw: Params): ParseResult =>
    ignoreAsyncSchemaError(() => parseRouteValues(route, source, raw)) ?? {
      value: undefined,
      issues: [],
    };
  const rawParams = toRawParams(
    source === 'query' ? getQueryCodec(route).serialize(values) : values,
  );
  const { value: output, issues } = parse(rawParams);
  const invalidNames = new Set(issues.map(({ path }) => path[0]));

  function isAcceptedUnchanged(name: string, value: unknown): boolean {
    const result = parse({ ...rawParams, [name]: value }).value as Params | undefined;
    return isEqualValue(result?.[name], value);
  }

  return Object.keys(values).filter((name) => {
    const value: unknown = values[name];
    if (invalidNames.has(name)) return value != null;
    if (!output) return false;
    const parsed: unknown = (output as Params)[name];
    if (value === undefined || serializesEqually(parsed, value)) return false;
    // `null` may only request the default, and a missing output may mean an undeclared param. Both
    // are failures only if the schema accepts the unserialized value.
    if (value === null || parsed === undefined) return isAcceptedUnchanged(name, value);
    // If the schema transforms a string to another type, a link passes the input string, so a
    // different output is expected.
    return typeof value !== 'string' || typeof parsed === 'string';
  });
}

export function warnRoundTripFailure(
  route: { readonly uid: string },
  source: ParamSource,
  name: string,
): void {
  warnOnce(
    route,
    `The ${source} schema of the route "${route.uid}" does not parse "${name}" back to the value ` +
      `that was serialized. The schema rejects or transforms the value, or has a default that ` +
      `replaces an empty array or null. Use a schema that accepts the value and returns it ` +
      `unchanged.` +
      (source === 'query'
        ? ` For a custom format, use per-key query schemas with ${name}: { schema, write }.`
        : ''),
  );
}
