import {
  type EnvironmentProviders,
  inject,
  Injector,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type Provider,
  type Type,
} from '@angular/core';
import { EffectsRunner } from '@ngrx/effects';
import { META_REDUCERS, type MetaReducer, ReducerManager, Store } from '@ngrx/store';
import {
  checkComponentInputBinding,
  PROVIDE_ROUTER_TREE_ARGUMENTS,
  validateProviders,
} from './check-setup';
import { connectRouter } from './connector/connect-router';
import { ConnectedRouterTreeStatus } from './connector/connected-router-tree-status';
import { DeferredUrlWriter } from './history/deferred-url-writer';
import { HistoryRateLimiter } from './history/history-rate-limiter';
import { HistoryTracker } from './history/history-tracker';
import { NavigationDetailsTracker } from './history/navigation-details-tracker';
import { EarlyActionBuffer } from './navigation/early-action-buffer';
import { runNavigationEffect } from './navigation/navigation-effect';
import { Navigator } from './navigation/navigator';
import { UrlPatchQueue } from './navigation/patches/url-patch-queue';
import { UrlPatchRateLimiter } from './navigation/patches/url-patch-rate-limiter';
import { ActionScheduler } from './navigation/traversal/action-scheduler';
import { AdjacentTraversalHandler } from './navigation/traversal/adjacent-traversal-handler';
import { BackNavigationHandler } from './navigation/traversal/back-navigation-handler';
import { HistoryTraverser } from './navigation/traversal/history-traverser';
import { CurrentRouterState } from './router/current-router-state';
import { NavigationEvents } from './router/navigation-events';
import { ROUTER_TREE_STATUS } from './router/router-tree-status';
import { hideOrphanedNavigation } from './store-overlay/hide-orphaned-navigation';
import { NavigatedStatePreview } from './store-overlay/navigated-state-preview';
import { OverlayEffectsRunner } from './store-overlay/overlay-effects-runner';
import { StoreOverlay } from './store-overlay/store-overlay';
import { protectRouterSlice } from './store/protect-slice';
import { preserveRehydratedFeatureStates } from './store/restored-state';
import type { RouterTreeFeature } from './store/router-tree-feature';
import { routerTreeReducer } from './store/router-tree-reducer';
import type { RootState, SliceKey } from './store/router-tree-state';
import { trackStoreOfRouterSlice } from './store/track-slice-owner';
import type { FollowStore } from './time-travel/decide-reconciliation';
import { LiveNavigationEvents } from './time-travel/live-navigation-events';
import { ReplayRunner } from './time-travel/replay-runner';
import { RootReducerObserver } from './time-travel/root-reducer-observer';
import { StoreEmissions } from './time-travel/store-emissions';
import { FOLLOW_STORE, StoreRouterReconciler } from './time-travel/store-router-reconciler';
import { RouterTreeSerializer } from './tree/router-tree-serializer';
import { TREE_OPTIONS, type TreeOptions } from './tree/tree-options';
import { UrlNavigator } from './url/url-navigator';

const INTERNAL_SERVICES = [
  NavigationEvents,
  HistoryTracker,
  HistoryRateLimiter,
  DeferredUrlWriter,
  CurrentRouterState,
  NavigationDetailsTracker,
  EarlyActionBuffer,
  UrlNavigator,
  UrlPatchRateLimiter,
  UrlPatchQueue,
  HistoryTraverser,
  ActionScheduler,
  AdjacentTraversalHandler,
  BackNavigationHandler,
  Navigator,
  RootReducerObserver,
  StoreEmissions,
  LiveNavigationEvents,
  ReplayRunner,
  StoreRouterReconciler,
  ConnectedRouterTreeStatus,
  StoreOverlay,
  NavigatedStatePreview,
];

/** The options of `provideRouterTree`. */
export interface RouterTreeOptions extends TreeOptions {
  /** A subclass of `RouterTreeSerializer`. */
  serializer?: Type<RouterTreeSerializer>;
  /** Which changes to the stored router state the router replays. Default: `'devtools'`. */
  followStore?: FollowStore;
}

/**
 * Sets up the providers that store the router state, dispatch router-store's actions and execute
 * navigation actions.
 *
 * @example providers: [provideRouter(routes), provideStore(), provideRouterTree()]
 */
export function provideRouterTree(...features: RouterTreeFeature[]): EnvironmentProviders;
/**
 * Sets up the same providers, configured with `options`.
 *
 * @example provideRouterTree({ uidKey: 'name' }, withQuietReplays())
 */
export function provideRouterTree(
  options?: RouterTreeOptions,
  ...features: RouterTreeFeature[]
): EnvironmentProviders;
export function provideRouterTree(
  ...args: ((RouterTreeOptions & Partial<RouterTreeFeature>) | undefined)[]
): EnvironmentProviders {
  // A feature shares no keys with the options, so reading it as `options` yields the defaults.
  const [options = {}] = args;
  const { serializer = RouterTreeSerializer, followStore = 'devtools' } = options;
  const sliceKey = args.find((arg) => arg?.sliceKey)?.sliceKey ?? 'router';
  const featureMetaReducer = args.find((arg) => arg?.metaReducer)?.metaReducer;
  // Under `withRouterStore`, the app's own serializer decides which resolved data reaches the state.
  const omitsResolvedData = sliceKey === 'routerTree' && !options.data;
  return makeEnvironmentProviders([
    typeof ngDevMode === 'undefined' || ngDevMode
      ? [
          { provide: PROVIDE_ROUTER_TREE_ARGUMENTS, useValue: args, multi: true },
          provideEnvironmentInitializer(() => validateProviders(followStore, sliceKey)),
        ]
      : [],
    { provide: TREE_OPTIONS, useValue: { ...options, omitsResolvedData } },
    { provide: FOLLOW_STORE, useValue: followStore },
    { provide: RouterTreeSerializer, useClass: serializer },
    {
      provide: META_REDUCERS,
      useFactory: () => createMetaReducer(sliceKey, followStore, featureMetaReducer),
      multi: true,
    },
    INTERNAL_SERVICES.map((service) => provideSingleton(service)),
    { provide: ROUTER_TREE_STATUS, useExisting: ConnectedRouterTreeStatus },
    provideSingleton(EffectsRunner, OverlayEffectsRunner),
    provideEnvironmentInitializer(() => initializeRouterTree(sliceKey)),
    args.map((arg) => arg?.featureProviders ?? []),
  ]);
}

/**
 * The stores that are already connected. One `provideRouterTree()` call can be imported twice,
 * including from a lazy route.
 */
const connectedReducerManagers = /* @__PURE__ */ new WeakSet<ReducerManager>();

function provideSingleton(token: Type<unknown>, implementation = token): Provider {
  return {
    provide: token,
    useFactory: () => inject(token, { optional: true, skipSelf: true }) ?? new implementation(),
  };
}

function createMetaReducer(
  sliceKey: SliceKey,
  followStore: FollowStore,
  featureMetaReducer: MetaReducer<RootState> = (reducer) => reducer,
): MetaReducer<RootState> {
  // This factory runs while the store is created, so the buffer receives every action.
  inject(EarlyActionBuffer);
  const rootReducerObserver = inject(RootReducerObserver);
  // Inject `CurrentRouterState` lazily: it needs the router, whose dependencies may need the store.
  const injector = inject(Injector);
  const isInitialUrl = (url: string): boolean => injector.get(CurrentRouterState).isInitialUrl(url);
  return (reducer) => {
    const protectedReducer = protectRouterSlice(
      preserveRehydratedFeatureStates(reducer),
      sliceKey,
      followStore === 'always',
      isInitialUrl,
    );
    return rootReducerObserver.wrapReducer(
      trackStoreOfRouterSlice(featureMetaReducer(protectedReducer), sliceKey, rootReducerObserver),
    );
  };
}

function initializeRouterTree(sliceKey: SliceKey): void {
  const store = inject(Store);
  const reducerManager = inject(ReducerManager);
  if (connectedReducerManagers.has(reducerManager)) return;
  connectedReducerManagers.add(reducerManager);

  // Register the reducer manually, because `provideState` fails with `StoreModule.forRoot()`.
  reducerManager.subscribe(() => {
    // This also replaces a leftover `routerReducer`, whenever it is registered under the same key.
    if (reducerManager.currentReducers[sliceKey] !== routerTreeReducer) {
      store.addReducer(sliceKey, routerTreeReducer);
    }
  });

  // The traverser has to receive a router event before an effect can navigate in response to it.
  inject(HistoryTraverser);
  const reconciler = inject(StoreRouterReconciler);
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkComponentInputBinding();
  connectRouter();
  hideOrphanedNavigation();
  runNavigationEffect((action) => reconciler.acceptsNavigationAction(action));
}
