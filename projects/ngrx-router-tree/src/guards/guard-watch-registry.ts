import { Injectable } from '@angular/core';
import type { ActivatedRouteSnapshot, Route, RouterStateSnapshot } from '@angular/router';
import type { RootState } from '../store/router-tree-state';
import { findPathToConfig } from '../tree/find';
import { isEqualValue } from '../util/is-equal-value';
import type { StoreReset } from './decide-reset-access';
import { findResetSlices, type SliceReducers, type StoreTransition } from './find-reset-slices';
import type { RedirectFactory } from './redirect';
import { tryEvaluate } from './try-evaluate';

/** The record of one run of a `storeGuard` with `watch: true`. */
export interface GuardWatch {
  route: Route;
  /** Whether the guard ran as `canMatch`, which Angular reruns in every navigation. */
  isCanMatch: boolean;
  selector: (state: RootState) => unknown;
  redirect: RedirectFactory;
  hasReturnParam: boolean;
  /**
   * Whether the selector's last defined value was truthy, and no store reset has followed it.
   * Undefined until the guard has passed.
   */
  hasAccess?: boolean;
  /** The last state for which the selector was truthy. */
  signedInState?: RootState;
  /** The store reset after which the selector has not been truthy. */
  reset?: StoreReset;
  /**
   * The selector's last error. It can throw once a parent guard's condition or a route param is
   * gone.
   */
  error?: unknown;
}

/** Stores the guard watches of the current router state and of the in-flight navigation. */
@Injectable({ providedIn: 'root' })
export class GuardWatchRegistry {
  #currentGuardWatches: GuardWatch[] = [];
  #pendingGuardWatches: GuardWatch[] = [];
  /** The routes whose `canActivate` and `canActivateChild` guards the navigation in flight has run. */
  readonly activatedRoutes = new Set<Route | null>();

  addGuardWatch(watch: GuardWatch): void {
    this.#pendingGuardWatches.push(watch);
    // `GuardWatcher` is created by the first watched guard, so it misses that route's
    // `ActivationStart`.
    if (!watch.isCanMatch) this.activatedRoutes.add(watch.route);
  }

  reevaluateGuardSelectors(state: RootState): void {
    for (const watch of [...this.#currentGuardWatches, ...this.#pendingGuardWatches]) {
      if (watch.hasAccess === undefined) continue;
      try {
        const value = watch.selector(state);
        if (value !== undefined) watch.hasAccess = !!value;
        if (value) {
          watch.signedInState = state;
          watch.reset = undefined;
        }
        watch.error = undefined;
      } catch (error) {
        watch.error = error;
      }
    }
  }

  /**
   * Revokes access where a selector is not truthy because `transition` has reset a slice that it
   * reads. A selector that is `undefined` for another reason, such as a renewal, keeps its access.
   */
  revokeAccessIfReset(transition: StoreTransition, reducers: SliceReducers): void {
    const { state } = transition;
    const affectedWatches = [...this.#currentGuardWatches, ...this.#pendingGuardWatches].filter(
      ({ hasAccess, signedInState }) =>
        hasAccess !== undefined && signedInState && signedInState !== state,
    );
    if (!affectedWatches.length) return;
    const resetSlices = findResetSlices(transition, reducers);
    if (!Object.keys(resetSlices).length) return;

    for (const watch of affectedWatches) {
      const signedInState = watch.signedInState!;
      watch.hasAccess &&= !!tryEvaluate(() => watch.selector({ ...signedInState, ...resetSlices }));
      if (!watch.hasAccess) watch.reset = { signedInState, resetState: state };
    }
  }

  get hasRevokedAccess(): boolean {
    return [...this.#currentGuardWatches, ...this.#pendingGuardWatches].some(
      ({ hasAccess }) => hasAccess === false,
    );
  }

  /**
   * Whether a guard without `watch` may pass during a replay because an earlier watched guard
   * passed.
   *
   * A guard with a `snapshot` is covered by a watch on its route or an ancestor. A `canMatch` guard
   * has no snapshot, so any watch of this navigation covers it. The exception is a `canMatch` guard
   * without a redirect: it selects between routes, so it still runs unless the watch's access is
   * revoked.
   */
  hasWatchOnRouteOrAncestor(
    snapshot: ActivatedRouteSnapshot | undefined,
    hasRedirect: boolean,
  ): boolean {
    const ancestorRoutes = snapshot?.pathFromRoot.map(({ routeConfig }) => routeConfig);
    return ancestorRoutes
      ? [...this.#currentGuardWatches, ...this.#pendingGuardWatches].some(({ route }) =>
          ancestorRoutes.includes(route),
        )
      : this.#pendingGuardWatches.some(
          ({ hasAccess }) => hasAccess === false || (hasAccess && hasRedirect),
        );
  }

  /** Returns the selector errors of the routes in `routerState`, and clears all recorded errors. */
  takeSelectorErrors(routerState: RouterStateSnapshot): unknown[] {
    return this.#currentGuardWatches.flatMap((watch) => {
      const { error, route } = watch;
      watch.error = undefined;
      return error && findRouteSnapshot(routerState, route) ? [error] : [];
    });
  }

  /** Discards the watches and activated routes recorded for the previous navigation. */
  clearPendingWatches(): void {
    this.#pendingGuardWatches = [];
    this.activatedRoutes.clear();
  }

  /** Makes the pending watches current once `routerState` is activated, and drops obsolete ones. */
  commitPendingWatches(routerState: RouterStateSnapshot, isReplay: boolean): void {
    const pendingWatches = this.#pendingGuardWatches.filter(({ route }) =>
      findRouteSnapshot(routerState, route),
    );
    const isRetained = (watch: GuardWatch): boolean =>
      // A replay can activate a route without running its guards, so it drops only replaced
      // watches.
      isReplay
        ? !pendingWatches.some(
            ({ route, isCanMatch }) => route === watch.route && isCanMatch === watch.isCanMatch,
          )
        : !!findRouteSnapshot(routerState, watch.route) && !this.#isGuardRerun(watch);
    this.#currentGuardWatches = [
      ...this.#currentGuardWatches.filter(isRetained),
      ...pendingWatches,
    ];
  }

  getWatchesWithoutAccess(routerState: RouterStateSnapshot): GuardWatch[] {
    return getDeniedWatchesInGuardOrder(this.#currentGuardWatches, routerState).filter(
      ({ route }) => findRouteSnapshot(routerState, route),
    );
  }

  /**
   * Returns the revoked watches that apply to the in-flight navigation. `pendingState` is undefined
   * until `RoutesRecognized`.
   */
  getPendingWatchesWithoutAccess(
    currentState: RouterStateSnapshot,
    pendingState?: RouterStateSnapshot,
  ): GuardWatch[] {
    // `canDeactivate` guards are still running. A redirect now would repeat a confirmation dialog.
    if (pendingState && !this.activatedRoutes.size) return [];
    const isRetained = (watch: GuardWatch): boolean =>
      !!pendingState &&
      !this.#isGuardRerun(watch) &&
      isEqualValue(
        findRouteSnapshot(pendingState, watch.route)?.params,
        findRouteSnapshot(currentState, watch.route)!.params,
      );
    const pendingWatches = this.#pendingGuardWatches.filter(
      ({ route }) => !pendingState || findRouteSnapshot(pendingState, route),
    );
    return getDeniedWatchesInGuardOrder(
      [...this.getWatchesWithoutAccess(currentState).filter(isRetained), ...pendingWatches],
      pendingState,
    );
  }

  #isGuardRerun({ isCanMatch, route }: GuardWatch): boolean {
    return isCanMatch || this.activatedRoutes.has(route);
  }
}

/**
 * Returns the watches with revoked access in Angular's guard order, so that the same redirect takes
 * precedence as in a navigation.
 */
function getDeniedWatchesInGuardOrder(
  watches: GuardWatch[],
  routerState?: RouterStateSnapshot,
): GuardWatch[] {
  const getRouteDepth = ({ route }: GuardWatch): number =>
    (routerState && findRouteSnapshot(routerState, route))?.pathFromRoot.length ?? 0;
  return watches
    .filter(({ hasAccess }) => hasAccess === false)
    .sort((a, b) => +b.isCanMatch - +a.isCanMatch || getRouteDepth(a) - getRouteDepth(b));
}

function findRouteSnapshot(
  routerState: RouterStateSnapshot,
  route: Route,
): ActivatedRouteSnapshot | undefined {
  return findPathToConfig(routerState.root, route)?.at(-1);
}
