import type { Params, UrlTree } from '@angular/router';
import type { GoExtras, QueryExtras } from '../../actions/action-arguments';
import { go, patchQuery } from '../../actions/actions';
import { queryMergeHooks } from '../../navigation/target/patched-url-builder';
import { formatDiagnostic } from '../../util/diagnostics';
import { PerKeyQueryCodec, type QueryParamDefinitions } from '../query/per-key-query-codec';
import { getQueryCodec } from '../query/query-codec';
import type { KeyedRoute, PerKeyQueryValues, PerKeyRouteConfig } from '../schema/keyed-route-types';
import { fillPathTemplate, parsePathTemplate } from '../schema/path-template';
import type {
  DefinedRoute,
  DefineRouteConfig,
  PathParams,
  RouteDefinition,
} from '../schema/route-types';
import type { StandardSchema } from '../schema/standard-schema';
import { createRouteSelectors } from './create-route-selectors';
import { parseSnapshot, type PartialSnapshot } from './read-route';
import { registerQueryParser } from './register-query-parser';
import { warnIfParamsDoNotRoundTrip, warnIfQueryDoesNotRoundTrip } from './round-trip-warnings';
import { warnIfPathHasWildcard } from './route-warnings';
import { serializeQueryPatch } from './serialize-query-patch';

/**
 * Defines a typed route with per-key query schemas, so that an invalid query param does not affect
 * the others. Each entry of `query` is a Standard Schema or `{ schema, default?, write? }`.
 *
 * @example
 * const listRoute = defineRoute({
 *   uid: 'list',
 *   path: '/list',
 *   query: { q: z.string().default(''), page: { schema: z.number().min(1), default: 1 } },
 * });
 */
export function defineRoute<
  const Path extends string,
  Values,
  Definitions,
  P = PathParams<Path>,
  ParamsSchema = unknown,
>(
  definition: PerKeyRouteConfig<Path, P, Values, Definitions, ParamsSchema>,
): KeyedRoute<Path, NoInfer<P>, PerKeyQueryValues<Definitions>>;
/**
 * Defines a typed route from a uid, a full path, and optional Standard Schemas for its params and
 * query params. The route config remains a plain `Routes` array, with `data: { uid: userRoute.uid
 * }` on the route.
 *
 * @example
 * const userRoute = defineRoute({ uid: 'user', path: '/orgs/:org/users/:id' });
 * store.dispatch(userRoute.go({ org: 'acme', id: 7 }, { tab: 'roles' }));
 */
export function defineRoute<
  const Path extends string,
  P = PathParams<Path>,
  Q = Params,
  ParamsSchema = unknown,
>(
  definition: DefineRouteConfig<Path, P, Q, ParamsSchema>,
): DefinedRoute<Path, NoInfer<P>, NoInfer<Q>>;
export function defineRoute(config: Omit<RouteDefinition, 'query'> & { query?: object }): object {
  const { uid, path, query: queryConfig } = config;
  if (config.params && !('~standard' in config.params)) {
    throw new Error(
      formatDiagnostic(
        `defineRoute(): "params" of the route "${uid}" must be one schema, such as z.object({ id: z.number() }).`,
      ),
    );
  }
  const definition: RouteDefinition =
    queryConfig && !('~standard' in queryConfig)
      ? { ...config, query: new PerKeyQueryCodec(uid, queryConfig as QueryParamDefinitions) }
      : (config as typeof config & { query?: StandardSchema });
  const queryCodec = getQueryCodec(definition);
  const template = parsePathTemplate(path);
  if (typeof ngDevMode === 'undefined' || ngDevMode) warnIfPathHasWildcard(definition);

  function createUrl(params: Params = {}, query: Params = {}): UrlTree {
    const urlTree = fillPathTemplate(uid, template, params, queryCodec.serialize(query));
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfParamsDoNotRoundTrip(definition, params);
      warnIfQueryDoesNotRoundTrip(definition, query);
    }
    return urlTree;
  }

  function createGoAction(
    params?: Params,
    query: Params = {},
    extras?: GoExtras,
  ): ReturnType<typeof go> {
    const action = go(createUrl(params, query), queryCodec.getParamsToClear(query), extras);
    return registerQueryParser(action, definition, query);
  }

  function createPatchAction(values: Params, extras?: QueryExtras): ReturnType<typeof patchQuery> {
    const action = Object.assign(patchQuery(serializeQueryPatch(definition, values), extras), {
      uid,
    });
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfQueryDoesNotRoundTrip(definition, values);
    }
    const patchedNames = Object.keys(values);
    if (action.query) {
      queryMergeHooks.set(action.query, (mergedQuery) =>
        queryCodec.omitDefaults(patchedNames, mergedQuery),
      );
    }
    return registerQueryParser(action, definition, values);
  }

  return {
    ...definition,
    ...createRouteSelectors(definition),
    url: createUrl,
    go: createGoAction,
    patchQuery: createPatchAction,
    read: (snapshot: PartialSnapshot) => parseSnapshot(definition, snapshot),
  };
}
