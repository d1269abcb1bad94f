import { inject, InjectionToken } from '@angular/core';
import { NavigationEnd, Router, ROUTES } from '@angular/router';
import { ROUTER_CONFIG, RouterStateSerializer } from '@ngrx/router-store';
import { ReducerManager, ScannedActionsSubject } from '@ngrx/store';
import { routerTreeReducer } from './store/router-tree-reducer';
import type { SliceKey } from './store/router-tree-state';
import { TREE_OPTIONS } from './tree/tree-options';
import { warnIfUidShadowsParam } from './tree/tree-warnings';
import { formatDiagnostic, logWarning } from './util/diagnostics';

/**
 * A multi-provider to which each `provideRouterTree()` call adds its arguments array. A module that
 * is imported twice adds the same array twice, which is harmless. Two distinct arrays mean two
 * calls.
 */
export const PROVIDE_ROUTER_TREE_ARGUMENTS = /* @__PURE__ */ new InjectionToken<unknown[]>(
  'ngrx-router-tree provider call arguments',
);

export function validateProviders(followStore: unknown, sliceKey: SliceKey): void {
  const parentCallArguments =
    inject(PROVIDE_ROUTER_TREE_ARGUMENTS, { optional: true, skipSelf: true }) ?? [];
  if (new Set([...inject(PROVIDE_ROUTER_TREE_ARGUMENTS), ...parentCallArguments]).size > 1) {
    throw new Error(
      formatDiagnostic(
        'provideRouterTree() or RouterTreeModule.forRoot() is called more than once. ' +
          "Keep one call, in the app's root providers.",
      ),
    );
  }
  if (parentCallArguments.length) return;

  const errorMessage = findProviderError(followStore);
  if (errorMessage) throw new Error(formatDiagnostic(errorMessage));
  if (sliceKey === 'router') warnIfRouterStoreSetupUnused();
}

export function checkComponentInputBinding(): void {
  const router = inject(Router);
  const { uidKey = 'uid' } = inject(TREE_OPTIONS);
  if (!router.componentInputBindingEnabled) return;
  router.events.subscribe((event) => {
    if (event instanceof NavigationEnd) {
      warnIfUidShadowsParam(router, router.routerState.snapshot.root, uidKey);
    }
  });
}

/**
 * Warns once if the app has a `router` reducer or a `RouterStateSerializer`, which are unused
 * without `withRouterStore()`.
 */
function warnIfRouterStoreSetupUnused(): void {
  const reducerManager = inject(ReducerManager);
  const hasSerializer = !!inject(RouterStateSerializer, { optional: true });
  let hasWarned = false;
  reducerManager.subscribe(() => {
    const isReducerReplaced =
      (reducerManager.currentReducers['router'] ?? routerTreeReducer) !== routerTreeReducer;
    if (hasWarned || !(isReducerReplaced || hasSerializer)) return;
    hasWarned = true;
    const conflicts = [
      isReducerReplaced && 'displaces the reducer under "router"',
      hasSerializer && 'ignores the provided RouterStateSerializer',
    ];
    logWarning(
      `provideRouterTree() ${conflicts.filter(Boolean).join(' and ')}. If the app relies on that, ` +
        `pass withRouterStore() to it. Otherwise remove the unused router-store providers.`,
    );
  });
}

function findProviderError(followStore: unknown): string | undefined {
  if (!inject(ScannedActionsSubject, { optional: true, self: true })) {
    return (
      'provideRouterTree(): the same injector provides no NgRx store. Add provideStore() or ' +
      'StoreModule.forRoot() to the root providers. With provideMockStore(), omit provideRouterTree().'
    );
  }
  if (!inject(ROUTES, { optional: true })) {
    return (
      'There is no router: provideRouterTree() found no ROUTES provider. ' +
      'Add provideRouter(routes) or RouterModule.forRoot(routes).'
    );
  }
  if (inject(ROUTER_CONFIG, { optional: true })) {
    return (
      "provideRouterTree() dispatches router-store's actions itself. " +
      'Remove provideRouterStore() or StoreRouterConnectingModule.forRoot(). ' +
      "To keep its options and the app's slice, pass withRouterStore(options) to provideRouterTree()."
    );
  }
  if (followStore !== 'devtools' && followStore !== 'always' && followStore !== 'never') {
    return (
      `provideRouterTree(): "followStore" is invalid; received ${JSON.stringify(followStore)}. ` +
      `Use 'devtools', 'always' or 'never'.`
    );
  }
  return undefined;
}
