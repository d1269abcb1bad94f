import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { Router } from '@angular/router';
import { type Action, Store } from '@ngrx/store';
import { BACK_ACTION_TYPE, FORWARD_ACTION_TYPE } from '../actions/action-types';
import { HistoryTracker } from '../history/history-tracker';
import { NavigationDetailsTracker } from '../history/navigation-details-tracker';
import { CurrentRouterState } from '../router/current-router-state';
import { getCurrentNavigation } from '../router/router-events';
import { getRouterSlice, initialState, type RouterTreeState } from '../store/router-tree-state';
import { isNavigatedAction, isRouterSliceAction, ROUTER_SYNC } from '../store/slice-actions';
import { isRouterTree } from '../tree/router-tree';
import { injectRunInZone, scheduleMicrotask } from '../util/zone';
import {
  type ChangesSinceLastReconciliation,
  decideReconciliation,
  type FollowStore,
  type ReconcileContext,
  type ReconcileDecision,
} from './decide-reconciliation';
import { injectIsDevtoolsAtLatestAction } from './devtools-cursor';
import { ReplayRunner } from './replay-runner';
import { RootReducerObserver } from './root-reducer-observer';
import { StoreEmissions, type StoreEmissionWithCause } from './store-emissions';
import { getNextStoreMode, isLockedOrTimeTravelling, type StoreMode } from './store-mode';
import { warnIfNavigationBlocked } from './time-travel-warnings';

export const FOLLOW_STORE = new InjectionToken<FollowStore>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ngrx-router-tree followStore' : '',
);

/** Whether `withQuietReplays()` is in use. */
export const QUIET_REPLAYS = new InjectionToken<boolean>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ngrx-router-tree quiet replays' : '',
  { factory: () => false },
);

/**
 * Collects the store and router changes of one tick, and applies the result of
 * `decideReconciliation`.
 */
export class StoreRouterReconciler {
  readonly #router = inject(Router);
  readonly #store = inject(Store);
  readonly #storeEmissions = inject(StoreEmissions);
  readonly #rootReducerObserver = inject(RootReducerObserver);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #currentState = inject(CurrentRouterState);
  readonly #detailsTracker = inject(NavigationDetailsTracker);
  readonly #replayRunner = inject(ReplayRunner);
  readonly #destroyRef = inject(DestroyRef);
  readonly #runInZone = injectRunInZone();
  readonly #followStore = inject(FOLLOW_STORE);
  readonly #hasQuietReplays = inject(QUIET_REPLAYS);
  readonly #isDevtoolsAtLatestAction = injectIsDevtoolsAtLatestAction();

  #unreconciledChanges?: ChangesSinceLastReconciliation;
  #revertedNavigationCount = 0;
  #lastLiveNavigationId = 0;
  #storeMode: StoreMode = 'live';
  #lastReplay?: Promise<void>;

  constructor() {
    this.#storeEmissions.subscribe((emission) => this.#onEmission(emission));
    this.#historyTracker.externalChanges$.subscribe(
      () => (this.#scheduleReconciliation().unreportedEvent ??= 'history'),
    );
  }

  get storeMode(): StoreMode {
    return this.#storeMode;
  }

  /** Whether the next action will reach the state that the app receives. */
  get isStoreLive(): boolean {
    return this.#storeMode === 'possibly-locked'
      ? this.#isDevtoolsAtLatestAction()
      : this.#storeMode === 'live';
  }

  onLiveNavigationEnd(navigationId: number): void {
    this.#lastLiveNavigationId = navigationId;
    this.#scheduleReconciliation().unreportedEvent = 'navigation';
  }

  /**
   * Returns the cause of the running or scheduled replay. A store subscriber may call this before
   * `StoreEmissions` has received a jump, so that emission is processed first.
   */
  syncAndGetReplayCause(): ChangesSinceLastReconciliation['sliceChangedBy'] {
    const sliceChangedBy = this.#storeEmissions.detectDevtoolsJump()
      ? 'devtools'
      : this.#unreconciledChanges?.sliceChangedBy;
    const decision = sliceChangedBy && this.#getReconcileDecision({ sliceChangedBy });
    return decision === 'replay' || decision === 'replay-in-place'
      ? sliceChangedBy
      : this.#replayRunner.cause;
  }

  /**
   * Navigation actions are ignored during a replay, unless the replay has timed out. Traversals are
   * also ignored while DevTools withholds actions, because reverting one would overwrite an entry.
   */
  acceptsNavigationAction({ type }: Action): boolean {
    if (
      (type === BACK_ACTION_TYPE || type === FORWARD_ACTION_TYPE) &&
      isLockedOrTimeTravelling(this.#storeMode) &&
      !this.#isDevtoolsAtLatestAction()
    ) {
      return false;
    }
    return !this.syncAndGetReplayCause() || this.#replayRunner.hasTimedOut;
  }

  /** Resolves when no replay is running or scheduled. */
  async waitForReplayEnd(): Promise<void> {
    while (this.syncAndGetReplayCause()) await this.#lastReplay;
  }

  get #slice(): RouterTreeState {
    return getRouterSlice(this.#storeEmissions.state) ?? initialState;
  }

  #onEmission(emission: StoreEmissionWithCause): void {
    const { cause, reducer, action, previousState, nextState } = emission;
    this.#storeMode = getNextStoreMode(this.#storeMode, emission);
    if (previousState === nextState) return;
    if (
      this.#storeMode === 'live' &&
      this.#slice.pendingId &&
      !getCurrentNavigation(this.#router)
    ) {
      this.#scheduleReconciliation().unreportedEvent ??= 'dropped-from-log';
    }

    if (cause === 'command') {
      this.#scheduleReconciliation().sliceChangedBy = 'devtools';
    } else if (action && isRouterSliceAction(action)) {
      // `ROUTER_NAVIGATED` has reached the slice, so the navigation's end needs no reconciliation.
      if (this.#unreconciledChanges && isNavigatedAction(action) && reducer === 'applied') {
        this.#unreconciledChanges.unreportedEvent = undefined;
      }
    } else if (getRouterSlice(previousState) !== getRouterSlice(nextState)) {
      // While time-travelling, an action changes the slice only if DevTools drops states over
      // `maxAge`.
      this.#scheduleReconciliation().sliceChangedBy ??=
        this.#storeMode === 'time-travelling' && cause === 'action' ? 'devtools' : cause;
    }
  }

  /**
   * Schedules `#reconcile` and returns this tick's mutable change record. The microtask lets the
   * router finish its navigation and batches consecutive jumps. It runs in the caller's zone to
   * avoid an extra change detection cycle.
   */
  #scheduleReconciliation(): ChangesSinceLastReconciliation {
    if (!this.#unreconciledChanges) scheduleMicrotask(() => this.#reconcile());
    return (this.#unreconciledChanges ??= {});
  }

  #getReconcileDecision(changes: ChangesSinceLastReconciliation): ReconcileDecision {
    const latestSlice = getRouterSlice(this.#rootReducerObserver.latestState);
    const { canGoBack, canGoForward } = this.#historyTracker.position;
    return decideReconciliation({
      ...changes,
      followStore: this.#followStore,
      storeMode: this.#storeMode,
      hasQuietReplays: this.#hasQuietReplays,
      routerStatus: this.#replayRunner.isNavigating
        ? 'replaying'
        : getCurrentNavigation(this.#router)
          ? 'navigating'
          : 'idle',
      hasNavigated: !!this.#currentState.tree.url,
      sliceStatus: this.#compareSliceWithRouter(changes),
      isPositionInSync:
        latestSlice?.canGoBack === canGoBack && latestSlice.canGoForward === canGoForward,
      hasPendingNavigation: !!(this.#slice.pendingId || this.#slice.pending),
      revertedCount: this.#revertedNavigationCount,
    });
  }

  #compareSliceWithRouter({
    sliceChangedBy,
  }: ChangesSinceLastReconciliation): ReconcileContext['sliceStatus'] {
    const slice = this.#slice;
    if (!isRouterTree(slice.state)) return 'empty';
    if (this.#replayRunner.matchesCurrentState(slice)) return 'current';
    const isPreNavigation =
      slice.pendingId === getCurrentNavigation(this.#router)?.id && sliceChangedBy !== 'action';
    return isPreNavigation ? 'pre-navigation' : 'different';
  }

  #reconcile(): void {
    const changes = this.#unreconciledChanges!;
    this.#unreconciledChanges = undefined;
    if (!(changes.sliceChangedBy || changes.unreportedEvent) || this.#destroyRef.destroyed) return;
    if (changes.sliceChangedBy === 'devtools') this.#revertedNavigationCount = 0;

    const decision = this.#getReconcileDecision(changes);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfNavigationBlocked(decision, this.#slice, this.#router.url);
    }
    if (decision === 'sync') this.#dispatchSyncAction();
    if (decision === 'replay-in-place')
      this.#lastReplay = this.#replayRunner.replayWithoutNavigation();
    if (decision === 'revert') this.#revertedNavigationCount++;
    if (decision === 'revert' || decision === 'replay') {
      const cause =
        decision === 'replay' && changes.sliceChangedBy === 'action' ? 'action' : 'devtools';
      this.#lastReplay = this.#replayRunner.replayTo(this.#slice, cause, () => {
        if (cause === 'action') this.#dispatchSyncAction();
      });
    }
  }

  #dispatchSyncAction(): void {
    const payload = {
      ...this.#detailsTracker.takeNavigatedPayload(),
      event: { id: this.#lastLiveNavigationId },
    };
    this.#runInZone(() => this.#store.dispatch({ type: ROUTER_SYNC, payload }));
  }
}
