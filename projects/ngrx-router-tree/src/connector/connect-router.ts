import { inject, InjectionToken } from '@angular/core';
import {
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationStart,
  RoutesRecognized,
} from '@angular/router';
import {
  ROUTER_CANCEL,
  ROUTER_ERROR,
  ROUTER_NAVIGATED,
  ROUTER_NAVIGATION,
  ROUTER_REQUEST,
} from '@ngrx/router-store';
import { Store } from '@ngrx/store';
import { NavigationDetailsTracker } from '../history/navigation-details-tracker';
import { CurrentRouterState } from '../router/current-router-state';
import type { NavigationEvent } from '../router/navigation-events';
import { NavigatedStatePreview } from '../store-overlay/navigated-state-preview';
import { LiveNavigationEvents } from '../time-travel/live-navigation-events';
import { StoreEmissions } from '../time-travel/store-emissions';
import type { RouterTree } from '../tree/router-tree';
import { RouterTreeSerializer } from '../tree/router-tree-serializer';

/** One of router-store's five actions, with the payload that it has without `withRouterStore`. */
interface RouterAction {
  type: string;
  payload: { routerState: RouterTree; event: object };
}

/**
 * Replaces `Store.dispatch` for router actions. It also receives the router event behind `action`.
 */
export type RouterActionDispatcher = (action: RouterAction, event: NavigationEvent) => void;

/** Provided by `withRouterStore`. */
export const ROUTER_ACTION_DISPATCHER = new InjectionToken<RouterActionDispatcher>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ngrx-router-tree router action dispatcher' : '',
);

/**
 * Dispatches router-store's five actions for live navigations. This replaces
 * `StoreRouterConnectingService`, which also navigates on every change of its slice and so makes
 * time travel unsafe.
 */
export function connectRouter(): void {
  const store = inject(Store);
  const storeEmissions = inject(StoreEmissions);
  const currentState = inject(CurrentRouterState);
  const detailsTracker = inject(NavigationDetailsTracker);
  const serializer = inject(RouterTreeSerializer);
  const statePreview = inject(NavigatedStatePreview);
  const dispatchRouterAction: RouterActionDispatcher =
    inject(ROUTER_ACTION_DISPATCHER, { optional: true }) ?? ((action) => store.dispatch(action));
  /** The states at `NavigationStart`, for the payloads of `ROUTER_CANCEL` and `ROUTER_ERROR`. */
  let stateAtStart: { routerState: RouterTree; storeState: unknown } | undefined;

  inject(LiveNavigationEvents).subscribe((routerEvent) => {
    function dispatchActionForRouterEvent(type: string, fields: { routerState: RouterTree }): void {
      const { id, url, urlAfterRedirects } = routerEvent as NavigationEnd;
      const payload = Object.assign({}, fields, { event: { id, url, urlAfterRedirects } });
      dispatchRouterAction({ type, payload }, routerEvent);
    }

    if (routerEvent instanceof NavigationStart) {
      stateAtStart = { routerState: currentState.tree, storeState: storeEmissions.state };
      dispatchActionForRouterEvent(ROUTER_REQUEST, { routerState: currentState.tree });
    } else if (routerEvent instanceof RoutesRecognized) {
      statePreview.beginPreviewOnActivation(routerEvent);
      dispatchActionForRouterEvent(ROUTER_NAVIGATION, {
        routerState: serializer.serialize(routerEvent.state),
      });
    } else if (routerEvent instanceof NavigationEnd) {
      const payload = detailsTracker.takeNavigatedPayload();
      dispatchActionForRouterEvent(ROUTER_NAVIGATED, payload);
      // NgRx queues the action if a guard has completed the navigation during a store emission.
      statePreview.beginPreview(routerEvent.id, payload);
      stateAtStart = undefined;
    } else if (routerEvent instanceof NavigationCancel || routerEvent instanceof NavigationError) {
      statePreview.endPreviewIfRouterRolledBack();
      // If an effect navigates in response to a final action, `stateAtStart` is cleared after the
      // next navigation has set it. Router-store's `storeState` is also `null` in that case.
      const fields = stateAtStart ?? { routerState: currentState.tree, storeState: null };
      dispatchActionForRouterEvent(
        routerEvent instanceof NavigationCancel ? ROUTER_CANCEL : ROUTER_ERROR,
        fields,
      );
      stateAtStart = undefined;
    }
  });
}
