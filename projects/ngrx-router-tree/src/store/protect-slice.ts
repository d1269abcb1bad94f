import { type ActionReducer, INIT } from '@ngrx/store';
import { isRouterTree } from '../tree/router-tree';
import type { RootState, SliceKey } from './router-tree-state';
import { isRouterSliceAction } from './slice-actions';
import { clearedSliceStates, isSliceEmpty } from './store-reset';

/**
 * Reverts changes that the app's meta-reducers (logout, undo, rehydration) make to the router
 * slice. It does so within the same action, so no selector emits a wrong router state and no
 * correcting action is logged.
 *
 * If `allowAppWrites` is true, an app action may store another router state, which is then
 * replayed. While the slice is empty, any action may store a router state that satisfies
 * `isInitialUrl`, such as one transferred from the server.
 */
export function protectRouterSlice(
  reducer: ActionReducer<RootState>,
  sliceKey: SliceKey,
  allowAppWrites: boolean,
  isInitialUrl: (url: string) => boolean,
): ActionReducer<RootState> {
  return (state, action) => {
    // DevTools recomputes its log from `INIT`, on a state that may have been committed during a
    // navigation.
    if (action.type === INIT && state?.[sliceKey]?.pendingId) {
      state = { ...state, [sliceKey]: { ...state[sliceKey], pending: null, pendingId: null } };
    }
    const nextState = reducer(state, action);
    const previousSlice = state?.[sliceKey];
    if (!previousSlice || nextState[sliceKey] === previousSlice || isRouterSliceAction(action))
      return nextState;

    const writtenSlice = nextState[sliceKey];
    let protectedSlice = previousSlice;
    if (
      !previousSlice.state &&
      isRouterTree(writtenSlice?.state) &&
      isInitialUrl(writtenSlice.state.url)
    ) {
      protectedSlice = { ...previousSlice, state: writtenSlice.state };
    }
    // Storage libraries merge saved state on `@ngrx/` actions, which recur for each lazy feature.
    // That must neither trigger a replay nor count as a reset.
    const isAppAction = !action.type.startsWith('@ngrx/');
    const isWriteAllowed = allowAppWrites && previousSlice.state && isAppAction;
    if (isWriteAllowed && isRouterTree(writtenSlice?.state)) {
      // An app action changes neither the in-flight navigation nor the history position.
      const { pending, pendingId, canGoBack, canGoForward } = previousSlice;
      protectedSlice = { ...writtenSlice, pending, pendingId, canGoBack, canGoForward };
    }
    const protectedState = { ...nextState, [sliceKey]: protectedSlice };
    if (isAppAction && isSliceEmpty(writtenSlice)) clearedSliceStates.add(protectedState);
    return protectedState;
  };
}
