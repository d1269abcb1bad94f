import type { RouterTree } from '../tree/router-tree';

/** The router slice. Its key is `router`, or `routerTree` under `withRouterStore`. */
export interface RouterTreeState {
  /** The stored router state; `null` until the first navigation has completed. */
  state: RouterTree | null;
  /** The id of the navigation that produced `state`. */
  navigationId: number;
  /** The pending router state, from `RoutesRecognized` until the navigation ends. */
  pending: RouterTree | null;
  /** The id of the in-flight navigation. */
  pendingId: number | null;
  previousUrl: string | null;
  navigation: NavigationDetails | null;
  canGoBack: boolean;
  canGoForward: boolean;
}

/** Describes the navigation that produced the current router state. */
export interface NavigationDetails {
  kind: 'initial' | 'push' | 'replace' | 'back' | 'forward';
  /** The requested URL, if a guard or a `redirectTo` redirected the navigation. */
  redirectedFrom?: string;
  /**
   * The browser URL, if `skipLocationChange` or `browserUrl` made it differ from the router's URL.
   */
  browserUrl?: string;
  /** The JSON-serializable part of `NavigationExtras.state`. */
  state?: Record<string, unknown>;
}

export type HistoryPosition = Pick<RouterTreeState, 'canGoBack' | 'canGoForward'>;

export const initialState: RouterTreeState = {
  state: null,
  navigationId: 0,
  pending: null,
  pendingId: null,
  previousUrl: null,
  navigation: null,
  canGoBack: false,
  canGoForward: false,
};

export type SliceKey = 'router' | 'routerTree';

/** The part of the store's root state that this library reads. */
export type RootState = Partial<Record<SliceKey, RouterTreeState>>;

/**
 * Returns the router slice under either key. It checks the shape of `routerTree`, because selectors
 * cannot inject the configured key and the app may have an unrelated slice with that name.
 */
export function getRouterSlice(state: RootState | undefined): RouterTreeState | undefined {
  return state?.routerTree?.pendingId === undefined ? state?.router : state.routerTree;
}

/** Returns a copy of `state` with `slice` under the key that `getRouterSlice` reads. */
export function replaceRouterSlice(state: RootState, slice: RouterTreeState): RootState {
  const sliceKey: SliceKey = getRouterSlice(state) === state.routerTree ? 'routerTree' : 'router';
  return { ...state, [sliceKey]: slice };
}
