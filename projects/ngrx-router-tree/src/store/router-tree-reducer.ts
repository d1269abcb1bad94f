import { ROUTER_NAVIGATION, ROUTER_REQUEST } from '@ngrx/router-store';
import type { Action } from '@ngrx/store';
import { isRouterTree } from '../tree/router-tree';
import { shareStructure, shareTreeStructure } from '../tree/structural-sharing';
import { matchesBrowserUrl } from './restored-state';
import { initialState, type RouterTreeState } from './router-tree-state';
import {
  getRouterTreeFromAction,
  isNavigatedAction,
  isRouterSliceAction,
  ROUTER_RECOGNIZED,
  ROUTER_SYNC,
} from './slice-actions';

export function routerTreeReducer(
  previousSlice: RouterTreeState | undefined,
  action: Action,
): RouterTreeState {
  let slice = previousSlice ?? initialState;
  if (!isRouterSliceAction(action)) return slice;
  const tree = getRouterTreeFromAction(action);
  const { event, navigation = null, position } = action.payload ?? {};
  const navigationId = event?.id;

  if (action.type === ROUTER_REQUEST) {
    // Before the first navigation, the slice can only hold restored state. Keep its router state
    // only if it matches the browser URL, so that a server-rendered page hydrates without flicker.
    if (tree?.url === '') {
      const isRestoredStateValid =
        isRouterTree(slice.state) && matchesBrowserUrl(slice.state.url, event?.url ?? '');
      slice = { ...initialState, state: isRestoredStateValid ? slice.state : null };
    }
    return patchSlice(slice, { pending: null, pendingId: navigationId ?? null });
  }
  // The first navigation ended without activating a route.
  if (action.type === ROUTER_SYNC && tree?.url === '' && !slice.navigationId) {
    return patchSlice(initialState);
  }

  // If a subscriber navigates, the next `ROUTER_REQUEST` can precede this navigation's actions.
  const isSuperseded =
    action.type !== ROUTER_SYNC && (slice.pendingId ?? 0) > (navigationId ?? Infinity);
  if (action.type === ROUTER_NAVIGATION || action.type === ROUTER_RECOGNIZED) {
    return tree && !isSuperseded ? patchSlice(slice, { pending: tree }) : slice;
  }
  if (!isSuperseded && (slice.pendingId || slice.pending)) {
    slice = patchSlice(slice, { pending: null, pendingId: null });
  }
  if (!tree || !isNavigatedAction(action)) return slice;

  const storedUrl = slice.state?.url ?? null;
  return patchSlice(slice, position, {
    state: shareTreeStructure(slice.state, tree),
    navigationId: navigationId ?? slice.navigationId,
    previousUrl:
      storedUrl === tree.url || navigation?.kind === 'initial' ? slice.previousUrl : storedUrl,
    navigation: shareStructure(slice.navigation, navigation),
  });
}

/**
 * Uses `Object.assign`, because Angular's builder compiles object spread to a much slower helper.
 */
function patchSlice(
  slice: RouterTreeState,
  ...patches: (Partial<RouterTreeState> | undefined)[]
): RouterTreeState {
  return Object.assign({}, slice, ...patches);
}
