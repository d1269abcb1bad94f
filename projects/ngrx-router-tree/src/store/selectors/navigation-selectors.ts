import type { Params } from '@angular/router';
import type { RouterTree } from '../../tree/router-tree';
import { getRouterSlice, type NavigationDetails, type RouterTreeState } from '../router-tree-state';
import { createRouterSelector, type RouterSelector } from './create-router-selector';

function createSliceSelector<T>(project: (slice?: RouterTreeState) => T): RouterSelector<T> {
  return createRouterSelector(getRouterSlice, project);
}

/**
 * The pending router states that a target selector has read. Filled only in development mode, for
 * the warning about a rejected replay.
 */
export const pendingTreesReadByTargetSelectors = /* @__PURE__ */ new WeakSet<RouterTree>();

/** Returns the pending router state if there is one, otherwise the stored router state. */
export function getTargetTree(slice?: RouterTreeState): RouterTree | undefined {
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && slice?.pending)
    pendingTreesReadByTargetSelectors.add(slice.pending);
  return slice?.pending ?? slice?.state ?? undefined;
}

/**
 * Selects the pending router state, from `RoutesRecognized` until the navigation ends. It has no
 * resolved data.
 *
 * Despite its name, it returns a whole `RouterTree`, whereas `selectCurrentRoute` returns one
 * `RouteNode`.
 */
export const selectPendingRoute: RouterSelector<RouterTree | undefined> =
  /* @__PURE__ */ createSliceSelector((slice) => slice?.pending ?? undefined);

/**
 * Selects whether a navigation is in flight: from its start, before lazy routes load, until its
 * end.
 */
export const selectIsNavigating: RouterSelector<boolean> = /* @__PURE__ */ createSliceSelector(
  (slice) => !!slice?.pendingId,
);

/** Selects the params of the pending router state if there is one, otherwise of the stored one. */
export const selectTargetParams: RouterSelector<Params> = /* @__PURE__ */ createSliceSelector(
  (slice) => getTargetTree(slice)?.params ?? {},
);

/**
 * Selects the query params of the pending router state if there is one, otherwise of the stored
 * one.
 */
export const selectTargetQueryParams: RouterSelector<Params> = /* @__PURE__ */ createSliceSelector(
  (slice) => getTargetTree(slice)?.queryParams ?? {},
);

/** Selects the router's URL before the current one. */
export const selectPreviousUrl: RouterSelector<string | undefined> =
  /* @__PURE__ */ createSliceSelector((slice) => slice?.previousUrl ?? undefined);

/** Selects whether the previous history entry belongs to this app. */
export const selectCanGoBack: RouterSelector<boolean> = /* @__PURE__ */ createSliceSelector(
  (slice) => !!slice?.canGoBack,
);

/** Selects whether the next history entry belongs to this app. */
export const selectCanGoForward: RouterSelector<boolean> = /* @__PURE__ */ createSliceSelector(
  (slice) => !!slice?.canGoForward,
);

/** Selects the details of the navigation that produced the stored router state. */
export const selectNavigation: RouterSelector<NavigationDetails | undefined> =
  /* @__PURE__ */ createSliceSelector((slice) => slice?.navigation ?? undefined);
