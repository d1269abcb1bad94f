import type { BaseRouterStoreState, RouterReducerState } from '@ngrx/router-store';
import type { MetaReducer } from '@ngrx/store';
import type { RootState } from '../store/router-tree-state';
import { isRouterSliceAction } from '../store/slice-actions';
import { isPlainObject } from '../util/is-equal-value';

type RouterStoreSlice = Partial<RouterReducerState<BaseRouterStoreState>> | undefined;

/**
 * Reverts an action that restores router-store's slice with another URL. Router-store's connector
 * would navigate there. Without it, the slice would disagree with the current URL.
 */
export function protectRouterStoreSlice(
  stateKey: string | ((state: object) => RouterStoreSlice),
): MetaReducer<RootState> {
  function selectSlice(state: RootState): RouterStoreSlice {
    if (typeof stateKey === 'string') return (state as Record<string, RouterStoreSlice>)[stateKey];
    try {
      return stateKey(state);
    } catch {
      // The selector reads a lazy feature that is not registered yet, or one that has been reset.
      return undefined;
    }
  }

  return (reducer) => (state, action) => {
    const nextState = reducer(state, action);
    const tree = state?.routerTree?.state;
    // If `routerTree` is restored too, as under `followStore: 'always'`, a replay navigates there.
    if (!tree || isRouterSliceAction(action) || nextState.routerTree?.state?.url !== tree.url)
      return nextState;

    const [slice, nextSlice] = [selectSlice(state), selectSlice(nextState)];
    const nextUrl = nextSlice?.state?.url;
    const isConsistent = nextUrl === undefined || nextUrl === (slice?.state?.url ?? tree.url);
    return isConsistent
      ? nextState
      : (replaceNestedValue(nextState, nextSlice, slice) as RootState);
  };
}

/** Returns `root` with `replacement` in place of `target`. A selector as `stateKey` does not reveal the path. */
function replaceNestedValue(
  root: unknown,
  target: unknown,
  replacement: unknown,
  maxDepth = 4,
): unknown {
  if (root === target) return replacement;
  if (!maxDepth || !isPlainObject(root)) return root;
  for (const [key, value] of Object.entries(root)) {
    const newValue = replaceNestedValue(value, target, replacement, maxDepth - 1);
    if (!Object.is(newValue, value)) return { ...root, [key]: newValue };
  }
  return root;
}
