import type { Action, ActionReducer } from '@ngrx/store';
import { getRouterSlice, type RootState } from '../store/router-tree-state';
import { isRouterSliceCleared } from '../store/store-reset';
import { isEqualValue } from '../util/is-equal-value';
import { tryEvaluate } from './try-evaluate';

export type SliceReducers = Partial<Record<string, ActionReducer<unknown>>>;

/** One action, with the root states before and after it. */
export interface StoreTransition {
  previousState: RootState;
  action: Action;
  state: RootState;
}

interface SliceTransition {
  key: string;
  previousSlice: unknown;
  slice: unknown;
  /** Returns what the slice's reducer makes of `input` and the action. */
  reduce: (input: unknown) => unknown;
}

/**
 * Returns the slices that a meta-reducer has reset in `transition`, by key.
 *
 * NgRx has no hook between the app's meta-reducers and the slice reducers. So the reducers of the
 * changed slices, which are pure, run again to find which input explains their result.
 */
export function findResetSlices(
  { previousState, action, state }: StoreTransition,
  reducers: SliceReducers,
): Record<string, unknown> {
  const changedSlices = Object.entries<unknown>(previousState)
    .map(([key, previousSlice]): SliceTransition => ({
      key,
      previousSlice,
      slice: (state as Record<string, unknown>)[key],
      reduce: (input) => tryEvaluate(() => reducers[key]?.(input, action)),
    }))
    .filter(({ previousSlice, slice }) => slice !== previousSlice)
    .filter(({ previousSlice }) => previousSlice !== getRouterSlice(previousState));
  if (!isRouterSliceCleared(state) && !changedSlices.some(isCertainlyReset)) return {};
  return Object.fromEntries(
    changedSlices.filter(isPossiblyReset).map(({ key, slice }) => [key, slice]),
  );
}

/** Whether the reducer returns `slice` for `undefined`, but not for `previousSlice`. */
function isCertainlyReset({ previousSlice, slice, reduce }: SliceTransition): boolean {
  const expectedSlice = reduce(previousSlice);
  if (!isEqualValue(slice, expectedSlice)) return isEqualValue(slice, reduce(undefined));
  // A slice that is being reloaded may equal the initial state, so only its reference differs.
  return expectedSlice === previousSlice && slice === reduce(undefined);
}

/** Whether the reducer returns `slice` for `undefined`, or does not return it for `previousSlice`. */
function isPossiblyReset({ previousSlice, slice, reduce }: SliceTransition): boolean {
  return isEqualValue(slice, reduce(undefined)) || !isEqualValue(slice, reduce(previousSlice));
}
