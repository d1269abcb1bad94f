import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { map, type Observable, of, take } from 'rxjs';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';
import { getRouterSlice, replaceRouterSlice, type RootState } from '../store/router-tree-state';
import type { GuardArguments } from './guard-arguments';
import { type GuardWatch, GuardWatchRegistry } from './guard-watch-registry';
import { isRouteInTree } from './is-route-in-tree';

// A sign-out records states in which a watched route is still active although its guard would
// reject. A jump to such a state must activate that route, so the guard and those that it covers
// pass.

/** Whether a DevTools jump is replaying a router state that contains the guard's route. */
export function isRouteInRecordedTree({ route, segments }: GuardArguments): boolean {
  const recordedTree = inject(ROUTER_TREE_STATUS).recordedTree;
  return !!recordedTree && isRouteInTree(recordedTree, route, segments);
}

/** Passes a guard with `watch: true`, and sets `watch.hasAccess` from the recorded state. */
export function allowWatchedGuardInReplay(watch: GuardWatch): Observable<true> {
  const watchRegistry = inject(GuardWatchRegistry);
  return inject(Store).pipe(
    take(1),
    map((state) => {
      watch.hasAccess = true;
      watchRegistry.reevaluateGuardSelectors(state);
      return true;
    }),
  );
}

/** Passes a guard without `watch` if `GuardWatchRegistry.hasWatchOnRouteOrAncestor` allows it. */
export function allowIfAncestorGuardIsWatched(
  guardArguments: GuardArguments,
  hasRedirect: boolean,
): Observable<true> | undefined {
  return inject(GuardWatchRegistry).hasWatchOnRouteOrAncestor(guardArguments.snapshot, hasRedirect)
    ? of(true)
    : undefined;
}

/**
 * Returns the store states for a guard's selector. A replay navigates to the stored router state
 * even if the slice has a pending one, so `pending` is cleared during a replay.
 */
export function injectStoreStatesForGuard(): Observable<RootState> {
  const store = inject<Store<RootState>>(Store);
  return inject(ROUTER_TREE_STATUS).isReplayNavigating ? store.pipe(map(omitPendingState)) : store;
}

function omitPendingState(state: RootState): RootState {
  const slice = getRouterSlice(state);
  if (!slice?.pending) return state;
  return replaceRouterSlice(state, { ...slice, pending: null, pendingId: null });
}
