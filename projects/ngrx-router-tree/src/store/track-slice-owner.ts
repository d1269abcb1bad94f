import type { ActionReducer } from '@ngrx/store';
import { storeIdsByState } from '../tree/state-owners';
import type { RootState, SliceKey } from './router-tree-state';
import { isRouterSliceAction } from './slice-actions';

/** Wraps `reducer` to register `owner` in `storeIdsByState` for every router slice that it returns. */
export function trackStoreOfRouterSlice(
  reducer: ActionReducer<RootState>,
  sliceKey: SliceKey,
  owner: object,
): ActionReducer<RootState> {
  return (state, action) => {
    const nextState = reducer(state, action);
    const slice = nextState[sliceKey];
    if (!slice || storeIdsByState.get(slice) === owner) return nextState;
    if (isRouterSliceAction(action)) {
      storeIdsByState.set(slice, owner);
      return nextState;
    }
    // `routerTreeReducer` did not create this slice, so it may be a constant shared with other
    // stores.
    const sliceCopy = { ...slice };
    storeIdsByState.set(sliceCopy, owner);
    return { ...nextState, [sliceKey]: sliceCopy };
  };
}
