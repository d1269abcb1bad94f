import { ROUTER_REQUEST } from '@ngrx/router-store';
import type { ActionReducer } from '@ngrx/store';
import type { RootState } from './router-tree-state';
import { getRouterTreeFromAction } from './slice-actions';

/**
 * Whether a restored router state with `restoredUrl` is valid for `browserUrl` until the first
 * navigation ends. The fragment is ignored, because a server never receives it. A `restoredUrl`
 * without a query matches any query, because a prerendered page is served for all of them.
 */
export function matchesBrowserUrl(restoredUrl: string, browserUrl: string): boolean {
  const [restoredPathAndQuery] = restoredUrl.split('#');
  const [browserPathAndQuery] = browserUrl.split('#');
  return (
    restoredPathAndQuery === browserPathAndQuery ||
    restoredPathAndQuery === browserPathAndQuery.split('?')[0]
  );
}

/**
 * Keeps restored feature slices whose reducers are not registered yet. NgRx drops them as soon as
 * any other slice changes, and the router slice changes when the first navigation starts, before
 * lazy features are registered.
 */
export function preserveRehydratedFeatureStates(
  reducer: ActionReducer<RootState>,
): ActionReducer<RootState> {
  return (state, action) => {
    const nextState = reducer(state, action);
    const isFirstRequest =
      action.type === ROUTER_REQUEST && getRouterTreeFromAction(action)?.url === '';
    return isFirstRequest ? { ...state, ...nextState } : nextState;
  };
}
