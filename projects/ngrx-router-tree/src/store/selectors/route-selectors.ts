import type { Data, Params } from '@angular/router';
import { getPrimaryPath, mergeAncestorValues } from '../../tree/route-paths';
import { isRouterTree, type RouteNode, type RouterTree } from '../../tree/router-tree';
import { getOwnProperty } from '../../util/get-own-property';
import { getRouterSlice } from '../router-tree-state';
import {
  createRouterSelector,
  memoizeSelectorFactory,
  type RouterSelector,
} from './create-router-selector';

/** Selects the stored router state, which is that of the last completed navigation. */
export const selectRouterTree: RouterSelector<RouterTree | undefined> =
  /* @__PURE__ */ createRouterSelector(
    (state) => getRouterSlice(state)?.state,
    (tree) => (isRouterTree(tree) ? tree : undefined),
  );

/** Selects the URL of the stored router state, including the query string and fragment. */
export const selectUrl: RouterSelector<string | undefined> = /* @__PURE__ */ createRouterSelector(
  selectRouterTree,
  (tree) => tree?.url,
);

/** Selects the URL fragment, or `null` if the URL has none. */
export const selectFragment: RouterSelector<string | null | undefined> =
  /* @__PURE__ */ createRouterSelector(selectRouterTree, (tree) => tree?.fragment);

/** Selects the query params. A repeated param has an array of values. */
export const selectQueryParams: RouterSelector<Params> = /* @__PURE__ */ createRouterSelector(
  selectRouterTree,
  (tree) => tree?.queryParams ?? {},
);

/**
 * Returns a selector for the query param `name`. Its value is an array if the param is repeated.
 */
export const selectQueryParam: (name: string) => RouterSelector<string | string[] | undefined> =
  /* @__PURE__ */ memoizeSelectorFactory((name) =>
    createRouterSelector(selectQueryParams, (queryParams) => getOwnProperty(queryParams, name)),
  );

/** Returns a selector for all values of the query param `name`, always as an array. */
export const selectQueryValues: (name: string) => RouterSelector<string[]> =
  /* @__PURE__ */ memoizeSelectorFactory((name) =>
    createRouterSelector(selectQueryParam(name), (value) => [value ?? []].flat()),
  );

/** Returns a selector for the first value of the query param `name`. */
export const selectQueryValue: (name: string) => RouterSelector<string | undefined> =
  /* @__PURE__ */ memoizeSelectorFactory((name) =>
    createRouterSelector(selectQueryValues(name), (values) => values.at(0)),
  );

/** Selects the merged params of the routes in the primary outlet. */
export const selectRouteParams: RouterSelector<Params> = /* @__PURE__ */ createRouterSelector(
  selectRouterTree,
  (tree) => tree?.params ?? {},
);

/** Returns a selector for the param `name` of `selectRouteParams`. */
export const selectRouteParam: (name: string) => RouterSelector<string | undefined> =
  /* @__PURE__ */ memoizeSelectorFactory((name) =>
    createRouterSelector(selectRouteParams, (params) => getOwnProperty(params, name)),
  );

/** Selects the merged static and resolved data of the routes in the primary outlet. */
export const selectRouteData: RouterSelector<Data> = /* @__PURE__ */ createRouterSelector(
  selectRouterTree,
  (tree) => mergeAncestorValues(getPrimaryPath(tree?.root), 'data'),
);

/**
 * Returns a selector for the key `name` of `selectRouteData`. As in router-store, the value's type
 * is `string` unless you pass a type argument.
 *
 * @example selectRouteDataParam<User>('user')
 */
export const selectRouteDataParam: <T = string>(name: string) => RouterSelector<T | undefined> =
  /* @__PURE__ */ memoizeSelectorFactory((name) =>
    createRouterSelector(selectRouteData, (data) => getOwnProperty(data, name)),
  );

/** Selects the deepest title in the primary outlet, which Angular uses as the document title. */
export const selectTitle: RouterSelector<string | undefined> = /* @__PURE__ */ createRouterSelector(
  selectRouterTree,
  (tree) =>
    getPrimaryPath(tree?.root).reduce<string | undefined>(
      (title, node) => node.title ?? title,
      undefined,
    ),
);

/** Selects the deepest `RouteNode` in the primary outlet. */
export const selectCurrentRoute: RouterSelector<RouteNode | undefined> =
  /* @__PURE__ */ createRouterSelector(selectRouterTree, (tree) =>
    getPrimaryPath(tree?.root).at(-1),
  );
