import { inject } from '@angular/core';
import { type GuardResult, type Params, RedirectCommand, Router } from '@angular/router';
import { map, type Observable } from 'rxjs';
import type { NavigationPath } from '../actions/action-arguments';
import { getCurrentNavigation } from '../router/router-events';
import type { RootState } from '../store/router-tree-state';
import { logWarning } from '../util/diagnostics';
import { getUrlPath } from '../util/get-url-path';
import type { GuardTraits } from './decide-reset-access';
import { getGuardedPath, type GuardArguments, parseGuardArguments } from './guard-arguments';
import { GuardWaitTracker } from './guard-wait-tracker';
import type { GuardWatch } from './guard-watch-registry';
import { GuardWatcher } from './guard-watcher';
import { injectRedirectFactory, type RedirectContext, type RedirectFactory } from './redirect';
import { RedirectLoopDetector } from './redirect-loop-detector';
import {
  allowIfAncestorGuardIsWatched,
  allowWatchedGuardInReplay,
  injectStoreStatesForGuard,
  isRouteInRecordedTree,
} from './replay-access';
import { StoreResetRedirectTracker } from './reset-redirect-tracker';
import { waitForAccess } from './wait-for-access';

/** Configures how `storeGuard` handles a falsy selector value. */
export type StoreGuardOptions = {
  /**
   * An absolute URL, router commands, or a function that computes them in an injection context.
   * Without it, the guard rejects the navigation.
   */
  redirectTo?: NavigationPath | ((context: RedirectContext) => NavigationPath | RedirectCommand);
  /** The query param that stores the requested URL, or `false` for none. Default: `'returnUrl'`. */
  returnParam?: string | false;
  /**
   * Also redirects while the route is active, when the selector becomes falsy or a store reset
   * makes it `undefined`. Requires `redirectTo`.
   */
  watch?: boolean;
} & ({ watch?: false } | { redirectTo: NonNullable<unknown> });

/**
 * Creates a guard for `canActivate`, `canActivateChild` or `canMatch` from a selector. The guard
 * waits while the selector returns `undefined`, allows the navigation for a truthy value, and
 * otherwise rejects or redirects it. On a server, waiting for 5 seconds in all fails the navigation.
 *
 * @example { path: 'inbox', canActivate: [storeGuard(selectUser, { redirectTo: '/login' })] }
 */
export function storeGuard<State>(
  selector: (state: State) => unknown,
  options?: StoreGuardOptions,
): (route?: unknown, stateOrSegments?: unknown) => Observable<GuardResult>;
export function storeGuard(
  selector: (state: RootState) => unknown,
  options: StoreGuardOptions = {},
): (
  route?: unknown,
  stateOrSegments?: unknown,
  partialSnapshot?: { params?: Params },
) => Observable<GuardResult> {
  const { redirectTo, returnParam = 'returnUrl', watch: shouldWatch = false } = options;
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && shouldWatch && redirectTo === undefined) {
    logWarning(
      'storeGuard(): "watch" is true but "redirectTo" is undefined. Set "redirectTo" or remove "watch".',
    );
  }

  return (routeOrSnapshot, stateOrSegments, partialSnapshot) => {
    const guardArguments = parseGuardArguments(routeOrSnapshot, stateOrSegments, partialSnapshot);
    const { route, isCanMatch } = guardArguments;
    const guard: GuardTraits = {
      selector,
      isCanMatch,
      isWatched: shouldWatch,
      hasRedirect: redirectTo !== undefined,
      hasReturnParam: !!returnParam,
    };
    let signedInState: RootState | undefined;
    const hasAccess$ = injectAccessCheck(guardArguments, guard, (state) => (signedInState = state));
    const replayResult$ =
      !shouldWatch &&
      isRouteInRecordedTree(guardArguments) &&
      allowIfAncestorGuardIsWatched(guardArguments, guard.hasRedirect);
    if (replayResult$) return replayResult$;
    if (redirectTo === undefined) return hasAccess$;

    const router = inject(Router);
    const redirect = injectRedirectFactory(redirectTo, returnParam, route, guardArguments.params);
    const rejectNavigation = injectRejectionHandler(guardArguments, guard, redirect);
    const watch: GuardWatch = { ...guard, route, redirect };
    const guardWatcher = shouldWatch ? inject(GuardWatcher) : undefined;
    guardWatcher?.addGuardWatch(watch);
    if (guardWatcher && isRouteInRecordedTree(guardArguments))
      return allowWatchedGuardInReplay(watch);

    return hasAccess$.pipe(
      map((hasAccess) => {
        if (!hasAccess) {
          const url =
            guardArguments.state?.url ??
            router.serializeUrl(getCurrentNavigation(router)!.extractedUrl);
          if (!(isCanMatch && guardWatcher?.shouldKeepRouteActive(route, url))) {
            return rejectNavigation(url);
          }
        }
        watch.hasAccess = hasAccess;
        watch.signedInState = signedInState;
        return true;
      }),
    );
  };
}

/**
 * Returns an observable that emits once, when it is known whether `guard` grants access. `onTruthy`
 * receives each state for which its selector is truthy.
 */
function injectAccessCheck(
  guardArguments: GuardArguments,
  guard: GuardTraits,
  onTruthy: (state: RootState) => void,
): Observable<boolean> {
  const resetRedirect = inject(StoreResetRedirectTracker);
  const values$ = injectStoreStatesForGuard().pipe(
    map((state) => {
      const value = guard.selector(state);
      if (value) onTruthy(state);
      return value === undefined ? resetRedirect.decideAccess(guard, state) : value;
    }),
  );
  return waitForAccess(values$, inject(GuardWaitTracker).trackGuardWait(guardArguments));
}

/**
 * Returns a function that builds the guard's result for a rejected `url`: a redirect, or `false`.
 */
function injectRejectionHandler(
  guardArguments: GuardArguments,
  guard: GuardTraits,
  redirect: RedirectFactory,
): (url: string) => GuardResult {
  const { state, segments } = guardArguments;
  const router = inject(Router);
  const loopDetector = inject(RedirectLoopDetector);
  const resetRedirect = inject(StoreResetRedirectTracker);
  return (url) => {
    const result = redirect({ url, routerState: state?.root && state });
    const target = result instanceof RedirectCommand ? result.redirectTo : result;
    // The `canMatch` guard of an empty-path route also runs for its own redirect target. Returning
    // `false` makes the router try the next route.
    if (segments && getUrlPath(router.serializeUrl(target)) === getUrlPath(url)) return false;
    resetRedirect.onGuardRedirect(guard);
    return loopDetector.recordRedirect(getGuardedPath(guardArguments), url) && result;
  };
}
