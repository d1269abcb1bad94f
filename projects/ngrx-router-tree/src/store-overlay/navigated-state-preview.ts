import { inject } from '@angular/core';
import { Router, type RouterStateSnapshot, type RoutesRecognized } from '@angular/router';
import { ROUTER_NAVIGATED } from '@ngrx/router-store';
import { NavigationDetailsTracker } from '../history/navigation-details-tracker';
import { routerTreeReducer } from '../store/router-tree-reducer';
import { getRouterSlice, type RouterTreeState } from '../store/router-tree-state';
import type { NavigatedPayload, RouterSliceAction } from '../store/slice-actions';
import { StoreEmissions } from '../time-travel/store-emissions';
import { StoreRouterReconciler } from '../time-travel/store-router-reconciler';
import { onBeforeActivation } from './on-before-activation';
import { StoreOverlay } from './store-overlay';

interface ActiveStatePreview {
  /** The router state that is previewed. */
  snapshot: RouterStateSnapshot;
  /** The reduced slice when the preview began. */
  baseSlice: RouterTreeState;
  removeOverlay(): void;
}

/**
 * Makes `Store` emit the slice that `ROUTER_NAVIGATED` will produce, from just before the new
 * components are created until that action is reduced. So a constructor selects its own route.
 *
 * If a constructor supersedes the navigation, its router state remains current. The preview then
 * lasts until the next `ROUTER_NAVIGATED` or `ROUTER_SYNC`.
 */
export class NavigatedStatePreview {
  readonly #router = inject(Router);
  readonly #storeOverlay = inject(StoreOverlay);
  readonly #storeEmissions = inject(StoreEmissions);
  readonly #reconciler = inject(StoreRouterReconciler);
  readonly #detailsTracker = inject(NavigationDetailsTracker);
  #activePreview?: ActiveStatePreview;

  constructor() {
    this.#storeEmissions.subscribe(({ cause }) => {
      if (!this.#activePreview) return;
      const slice = getRouterSlice(this.#storeEmissions.state);
      if (cause === 'command' || !hasSameRouterState(slice, this.#activePreview.baseSlice))
        this.#endPreview();
    });
  }

  /** Begins the preview when the router is about to create a component for this navigation. */
  beginPreviewOnActivation(event: RoutesRecognized): void {
    onBeforeActivation(this.#router, event.state, () =>
      this.beginPreview(event.id, this.#detailsTracker.peekNavigatedPayload(event)),
    );
  }

  /** Does nothing if the store has already reduced the navigation's end, or is not going to. */
  beginPreview(navigationId: number, payload: NavigatedPayload): void {
    const { snapshot } = this.#router.routerState;
    const baseSlice = getRouterSlice(this.#storeEmissions.state);
    if (baseSlice?.pendingId !== navigationId || this.#activePreview?.snapshot === snapshot) return;
    if (!this.#reconciler.isStoreLive) return;

    const action: RouterSliceAction = {
      type: ROUTER_NAVIGATED,
      payload: Object.assign({ event: { id: navigationId } }, payload),
    };
    const navigatedSlice = routerTreeReducer(baseSlice, action);
    const removeOverlay = this.#storeOverlay.applyOverlay((slice) => {
      if (!hasSameRouterState(slice, baseSlice)) return slice;
      // `selectIsNavigating` stays true until `ROUTER_NAVIGATED`.
      const { pending, pendingId } = slice;
      return Object.assign({}, navigatedSlice, { pending, pendingId });
    });
    this.#activePreview = { snapshot, baseSlice, removeOverlay };
  }

  /** Ends the preview if the router has restored its previous state, as it does when a constructor throws. */
  endPreviewIfRouterRolledBack(): void {
    if (this.#activePreview && this.#activePreview.snapshot !== this.#router.routerState.snapshot)
      this.#endPreview();
  }

  #endPreview(): void {
    const preview = this.#activePreview;
    this.#activePreview = undefined;
    preview?.removeOverlay();
  }
}

function hasSameRouterState(
  slice: RouterTreeState | undefined,
  baseSlice: RouterTreeState,
): boolean {
  return slice?.navigationId === baseSlice.navigationId && slice.state === baseSlice.state;
}
