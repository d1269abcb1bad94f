import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { getCurrentNavigation } from '../router/router-events';
import { getRouterSlice } from '../store/router-tree-state';
import { StoreEmissions } from '../time-travel/store-emissions';
import { StoreRouterReconciler } from '../time-travel/store-router-reconciler';
import { StoreOverlay } from './store-overlay';

/**
 * If DevTools skips a navigation's final action, its latest state has a pending navigation that never
 * ends. This hides it from the selectors. An action that cleared it would change the log.
 */
export function hideOrphanedNavigation(): void {
  const router = inject(Router);
  const storeOverlay = inject(StoreOverlay);
  const reconciler = inject(StoreRouterReconciler);
  let removeOverlay: (() => void) | undefined;

  inject(StoreEmissions).subscribe(({ cause, nextState }) => {
    if (cause !== 'command') return;
    const orphanedSlice = getRouterSlice(nextState);
    const pendingId = orphanedSlice?.pendingId;
    if (pendingId && pendingId !== getCurrentNavigation(router)?.id && reconciler.isStoreLive) {
      removeOverlay = storeOverlay.applyOverlay((slice) =>
        slice === orphanedSlice ? { ...slice, pending: null, pendingId: null } : slice,
      );
    } else {
      removeOverlay?.();
    }
  });
}
