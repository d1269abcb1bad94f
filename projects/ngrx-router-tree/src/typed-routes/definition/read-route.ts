import type { ActivatedRouteSnapshot, Data, Params } from '@angular/router';
import { findPathToUid, findRoute } from '../../tree/find';
import { mergeAncestorValues } from '../../tree/route-paths';
import type { RouteId, RouterTree } from '../../tree/router-tree';
import { getQueryCodec } from '../query/query-codec';
import { parseUrlValues } from '../schema/parse-url-values';
import type { RouteDefinition } from '../schema/route-types';
import type { ParseResult, RouteIssue } from '../schema/standard-schema';
import { warnIfPathMismatched, warnIfSchemaParamUnknown, warnIfUidMissing } from './route-warnings';

/** The params, query params and data of an active route, before schema validation. */
export interface RawRouteValues {
  params: Params;
  query: Params;
  data: Data;
}

/** Returns the unparsed values of `route` in `tree`, or `undefined` if it is not active there. */
export function getRawRouteValues(
  tree: RouterTree | undefined,
  route: RouteId,
): RawRouteValues | undefined {
  if (!tree) return undefined;
  const pathFromRoot = findPathToUid(tree.root, route);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (pathFromRoot) warnIfPathMismatched(route, pathFromRoot);
    else warnIfUidMissing(route, tree.root);
  }
  return (
    pathFromRoot && {
      params: mergeAncestorValues(pathFromRoot, 'params'),
      // `tree.queryParams` is missing if the query exceeded the serializer's size limit.
      query: tree.queryParams ?? {},
      data: mergeAncestorValues(pathFromRoot, 'data'),
    }
  );
}

/** The members that a snapshot already has in `canMatch` and in a `redirectTo` function. */
export type PartialSnapshot = Pick<ActivatedRouteSnapshot, 'params' | 'queryParams'>;

/**
 * Parses the params and query params of `route`. A complete `snapshot` may also belong to an
 * ancestor or descendant route.
 */
export function parseSnapshot(
  route: RouteDefinition,
  snapshot: ActivatedRouteSnapshot | PartialSnapshot,
): { params: unknown; query: unknown } {
  const rawParams =
    'root' in snapshot
      ? mergeAncestorValues((findRoute(snapshot.root, route) ?? snapshot).pathFromRoot, 'params')
      : { ...snapshot.params };
  return {
    params: parseRouteValues(route, 'params', rawParams).value,
    query: parseRouteValues(route, 'query', snapshot.queryParams).value,
  };
}

/**
 * Parses `raw` with the route's params or query schema, if it has one. Cached values in
 * `previousResult` are reused.
 */
export function parseRouteValues(
  route: RouteId,
  source: RouteIssue['source'],
  raw?: Params,
  previousResult?: ParseResult,
): ParseResult {
  if (!raw || typeof route === 'string') return { value: raw, issues: [] };
  if (source === 'query') return getQueryCodec(route).parse(raw, previousResult);

  const definition = route as RouteDefinition;
  const parseResult = parseUrlValues(route.uid, source, definition.params, raw);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    warnIfSchemaParamUnknown(definition, raw, parseResult.issues);
  }
  return parseResult;
}
