import { inject } from '@angular/core';
import {
  NavigationEnd,
  NavigationError,
  NavigationStart,
  Router,
  RoutesRecognized,
} from '@angular/router';
import {
  type BaseRouterStoreState,
  DEFAULT_ROUTER_FEATURENAME,
  FullRouterStateSerializer,
  MinimalRouterStateSerializer,
  NavigationActionTiming,
  ROUTER_NAVIGATION,
  RouterState,
  RouterStateSerializer,
  type SerializedRouterStateSnapshot,
  type StoreRouterConfig,
} from '@ngrx/router-store';
import { Store } from '@ngrx/store';
import type { RouterTreeFeature } from '../store/router-tree-feature';
import { ROUTER_RECOGNIZED } from '../store/slice-actions';
import { formatDiagnostic } from '../util/diagnostics';
import { ROUTER_ACTION_DISPATCHER, type RouterActionDispatcher } from './connect-router';
import { protectRouterStoreSlice } from './protect-router-store-slice';

/**
 * Replaces `provideRouterStore` and accepts its options. The app's existing router slice, reducer,
 * serializer and effects keep working, and this library's slice moves to `state.routerTree`. That
 * slice has resolved data only for the keys that the `data` option of `provideRouterTree` admits.
 *
 * @example provideRouterTree(withRouterStore({ serializer: MySerializer }))
 */
export function withRouterStore<T extends BaseRouterStoreState = SerializedRouterStateSnapshot>(
  config: StoreRouterConfig<T> = {},
): RouterTreeFeature {
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && config.stateKey === 'routerTree') {
    throw new Error(
      formatDiagnostic(
        'withRouterStore(): "stateKey" is "routerTree", which is reserved for this library. ' +
          'Register your router reducer under another key, and pass that key as "stateKey".',
      ),
    );
  }
  const usesFullState = config.routerState === RouterState.Full;
  const isPostActivation = config.navigationActionTiming === NavigationActionTiming.PostActivation;
  const defaultSerializer = usesFullState
    ? FullRouterStateSerializer
    : MinimalRouterStateSerializer;
  return {
    sliceKey: 'routerTree',
    metaReducer: protectRouterStoreSlice(config.stateKey ?? DEFAULT_ROUTER_FEATURENAME),
    featureProviders: [
      { provide: RouterStateSerializer, useClass: config.serializer ?? defaultSerializer },
      {
        provide: ROUTER_ACTION_DISPATCHER,
        useFactory: () => createRouterActionDispatcher(usesFullState, isPostActivation),
      },
    ],
  };
}

/**
 * Creates a dispatcher that builds router-store's payloads and moves the tree to
 * `payload.routerTree`.
 */
function createRouterActionDispatcher(
  usesFullState: boolean,
  isPostActivation: boolean,
): RouterActionDispatcher {
  const router = inject(Router);
  const store = inject(Store);
  const serializer = inject(RouterStateSerializer);
  const serializeCurrentState = (): unknown => serializer.serialize(router.routerState.snapshot);
  let routerStateAtStart: unknown = null;
  let lastRecognized: [routerEvent: RoutesRecognized, event: object];

  function dispatchAction(
    type: string,
    payload: object,
    routerState: unknown,
    fullEvent: object,
  ): void {
    store.dispatch({
      type,
      payload: { ...payload, routerState, ...(usesFullState && { event: fullEvent }) },
    });
  }

  function dispatchNavigation(
    { id, url, urlAfterRedirects, state }: RoutesRecognized,
    payload: object,
  ): void {
    const routerState = serializer.serialize(state);
    const fullEvent = new RoutesRecognized(id, url, urlAfterRedirects, routerState as never);
    dispatchAction(ROUTER_NAVIGATION, payload, routerState, fullEvent);
  }

  return ({ type, payload }, routerEvent) => {
    const payloadWithTree = { ...payload, routerTree: payload.routerState };
    if (routerEvent instanceof NavigationStart) {
      routerStateAtStart = serializeCurrentState();
      dispatchAction(type, payloadWithTree, routerStateAtStart, routerEvent);
    } else if (routerEvent instanceof RoutesRecognized) {
      lastRecognized = [routerEvent, payload.event];
      if (isPostActivation) store.dispatch({ type: ROUTER_RECOGNIZED, payload });
      else dispatchNavigation(routerEvent, payloadWithTree);
    } else if (routerEvent instanceof NavigationEnd) {
      if (isPostActivation) dispatchNavigation(lastRecognized[0], { event: lastRecognized[1] });
      dispatchAction(type, payloadWithTree, serializeCurrentState(), routerEvent);
      routerStateAtStart = null;
    } else {
      const isError = routerEvent instanceof NavigationError;
      const fullEvent = isError
        ? new NavigationError(routerEvent.id, routerEvent.url, `${routerEvent}`)
        : routerEvent;
      dispatchAction(type, payload, routerStateAtStart, fullEvent);
      routerStateAtStart = null;
    }
  };
}
