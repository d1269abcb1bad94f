import {
  createSelectorFactory,
  type MemoizedProjection,
  type MemoizedSelector,
  resultMemoize,
  type Selector,
} from '@ngrx/store';
import { getUid } from '../../tree/find';
import type { RouteId } from '../../tree/router-tree';
import { storeIdsByState } from '../../tree/state-owners';
import { isEqualValue } from '../../util/is-equal-value';
import { getRouterSlice, type RootState } from '../router-tree-state';

/** A memoized selector on the root state. */
export type RouterSelector<T> = MemoizedSelector<object, T>;

interface SelectorCacheEntry<Input, Result> {
  input: Input;
  result: Result;
}

/** The cache key for a state without an owner: before the slice exists, or under a mock store. */
const UNKNOWN_STORE_ID = {};

/**
 * Like `createSelector` with one input, but returns the previous result while `isEqual` holds. It
 * has one memoization cache per store, so a result in one store never depends on another store.
 */
export function createRouterSelector<Input, Result>(
  selectInput: Selector<object, Input>,
  project: (input: Input, previousResult?: Result) => Result,
  isEqual: (a: Result, b: Result) => boolean = isEqualValue,
): RouterSelector<Result> {
  let cacheByOwner = new WeakMap<object, SelectorCacheEntry<Input, Result>>();

  function selectWithCache(state: RootState): Result {
    const owner = getStoreId(state);
    const input = selectInput(state);
    const cacheEntry = cacheByOwner.get(owner);
    if (cacheEntry && cacheEntry.input === input) return cacheEntry.result;

    // Compare a store's first result with the one computed before that store had a router slice.
    const previousEntry = cacheEntry ?? cacheByOwner.get(UNKNOWN_STORE_ID);
    const nextResult = project(input, previousEntry?.result);
    const result =
      previousEntry && isEqual(previousEntry.result, nextResult)
        ? previousEntry.result
        : nextResult;
    cacheByOwner.set(owner, { input, result });
    return result;
  }

  // NgRx exposes the memoized function as `projector`, and calls `reset` from `release()`.
  function memoizeProjector(projector: (input: Input) => Result): MemoizedProjection {
    const projection = resultMemoize(projector, isEqual);
    const reset = (): void => {
      projection.reset();
      cacheByOwner = new WeakMap();
    };
    return { ...projection, reset };
  }

  return createSelectorFactory<object, Result>(memoizeProjector, { stateFn: selectWithCache })(
    selectInput,
    project,
  );
}

/**
 * Falls back to the root node's owner, for an app that uses only the serializer with router-store.
 */
function getStoreId(state: RootState): object {
  const slice = getRouterSlice(state);
  return (
    storeIdsByState.get(slice!) ??
    storeIdsByState.get(slice?.state?.root as object) ??
    UNKNOWN_STORE_ID
  );
}

/**
 * Memoizes a selector factory, so that it returns one selector per argument. Selectors are held
 * weakly, because arguments can come from URLs and would otherwise leak on a long-running server.
 */
export function memoizeSelectorFactory<T extends object>(
  createSelectorForKey: (key: string) => T,
): (key: RouteId) => T {
  const selectorsByKey = new Map<string, WeakRef<T>>();
  const finalizationRegistry = new FinalizationRegistry<string>(
    (key) => selectorsByKey.get(key)?.deref() ?? selectorsByKey.delete(key),
  );
  return (id) => {
    const key = getUid(id);
    let selector = selectorsByKey.get(key)?.deref();
    if (!selector) {
      selectorsByKey.set(key, new WeakRef((selector = createSelectorForKey(key))));
      finalizationRegistry.register(selector, key);
    }
    return selector;
  };
}
