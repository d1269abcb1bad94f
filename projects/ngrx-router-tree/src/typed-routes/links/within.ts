import type { Params } from '@angular/router';
import type { NavigationQuery, QueryExtras } from '../../actions/action-arguments';
import {
  CLOSE_ACTION_TYPE,
  GO_WITHIN_ACTION_TYPE,
  PATCH_PARAMS_ACTION_TYPE,
} from '../../actions/action-types';
import { toPlainJsonPayload, toQueryPayloadFields } from '../../actions/actions';
import type { PathAction } from '../../actions/path-actions';
import { formatDiagnostic } from '../../util/diagnostics';
import { registerQueryParser } from '../definition/register-query-parser';
import {
  warnIfParamsDoNotRoundTrip,
  warnIfQueryDoesNotRoundTrip,
} from '../definition/round-trip-warnings';
import { serializeQueryPatch } from '../definition/serialize-query-patch';
import { getQueryCodec } from '../query/query-codec';
import type { LinkableRoute, LinkParamsOf, Within, WithinExtras } from './link-types';
import {
  createCloseRouteOperations,
  createOpenRouteOperations,
  createSetParamOperations,
  endsInPrimaryOutlet,
  getRouteSegments,
  isPathPrefix,
} from './segment-operations';

/**
 * Returns action creators that open and close descendant routes of `parent`. The actions preserve
 * the parent's params and the other outlets. `parent` defaults to the root route.
 *
 * @example store.dispatch(within(tenantRoute).go(contactRoute, { id: 7 }));
 */
export function within<Path extends string = '/'>(
  parent?: LinkableRoute & { readonly path: Path },
): Within<Path> {
  const parentSegments = parent ? getRouteSegments(parent) : { next: {} };
  const parentQueryNames = parent ? getQueryParamNames(parent) : [];

  function getDescendantSegments(route: LinkableRoute): PathAction['path'] {
    const segments = getRouteSegments(route);
    if (isPathPrefix(parentSegments, segments)) return segments;
    throw new Error(
      formatDiagnostic(
        `within(): the path "${route.path}" of the route "${route.uid}" does not begin with ` +
          `"${parent!.path}". Pass an ancestor route as "parent".`,
      ),
    );
  }

  function go(
    route: LinkableRoute,
    params: Params = {},
    query: Params = {},
    extras?: WithinExtras,
  ): PathAction {
    const segments = getDescendantSegments(route);
    const routerExtras = extras && omitCloseOutlets(extras);
    const changesPrimaryOutlet = endsInPrimaryOutlet(segments);
    const path = createOpenRouteOperations(segments, parentSegments, route.uid, params);
    const action = createPathAction(
      GO_WITHIN_ACTION_TYPE,
      path,
      serializeQueryPatch(route, query),
      changesPrimaryOutlet,
      routerExtras,
    );
    if (parent) action.uid = parent.uid;
    if (changesPrimaryOutlet) action.keep = parentQueryNames;
    if (extras?.closeOutlets) action.closeOutlets = true;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfParamsDoNotRoundTrip(route, params);
      warnIfQueryDoesNotRoundTrip(route, query);
    }
    return registerQueryParser(action, route, query);
  }

  function close(route: LinkableRoute, extras?: QueryExtras): PathAction {
    const segments = getDescendantSegments(route);
    const queryNamesToClear = getQueryParamNames(route).filter(
      (name) => !parentQueryNames.includes(name),
    );
    const query = Object.fromEntries(queryNamesToClear.map((name) => [name, null]));
    const path = createCloseRouteOperations(segments, parentSegments, parent?.uid);
    const changesPrimaryOutlet =
      endsInPrimaryOutlet(segments) && !isPathPrefix(segments, parentSegments);
    return {
      ...createPathAction(CLOSE_ACTION_TYPE, path, query, changesPrimaryOutlet, extras),
      uid: route.uid,
    };
  }

  return { go, close } as Within<Path>;
}

/**
 * Returns an action that replaces the given path `params` of `route` and preserves the rest of the
 * URL. `extras.query` also patches the query params. The action is ignored if the URL does not
 * match the route.
 *
 * @example store.dispatch(patchParams(tenantRoute, { tenant: 'globex' }, { query: { page: null } }));
 */
export function patchParams<Route extends LinkableRoute>(
  route: Route,
  params: Partial<LinkParamsOf<Route>>,
  extras?: QueryExtras & { query?: NavigationQuery },
): PathAction {
  const { query = {}, ...routerExtras } = extras ?? {};
  const path = createSetParamOperations(getRouteSegments(route), route.uid, params);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    warnIfParamsDoNotRoundTrip(route, params);
    warnIfQueryDoesNotRoundTrip(route, query);
  }
  const action = createPathAction(
    PATCH_PARAMS_ACTION_TYPE,
    path,
    serializeQueryPatch(route, query),
    true,
    extras && routerExtras,
  );
  return registerQueryParser({ ...action, uid: route.uid }, route, query);
}

/** Creates a `PathAction`, with `query` and `extras` converted to plain JSON as in `patchQuery`. */
function createPathAction(
  type: PathAction['type'],
  path: PathAction['path'],
  query: Params,
  changesPrimaryOutlet: boolean,
  extras?: QueryExtras,
): PathAction {
  // Opening or closing a named outlet must not reset the scroll position.
  const effectiveExtras =
    changesPrimaryOutlet || extras?.fragment
      ? extras
      : ({ scroll: 'manual', ...extras } as QueryExtras);
  // Fast path: most links have no query params or extras to convert.
  if (!effectiveExtras && !Object.keys(query).length) return { type, path, query: {} };
  return Object.assign(
    { type, path },
    toPlainJsonPayload(toQueryPayloadFields(query, effectiveExtras)),
  );
}

function omitCloseOutlets({ closeOutlets, ...extras }: WithinExtras): QueryExtras {
  return extras;
}

function getQueryParamNames(route: LinkableRoute): string[] {
  return getQueryCodec(route).paramDefinitions?.map(({ name }) => name) ?? [];
}
