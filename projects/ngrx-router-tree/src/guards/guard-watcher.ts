import { DestroyRef, inject, Injectable, PendingTasks } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  ActivationStart,
  type Event,
  type NavigationBehaviorOptions,
  NavigationCancellationCode,
  NavigationError,
  NavigationStart,
  RedirectCommand,
  type Route,
  Router,
  type RouterStateSnapshot,
} from '@angular/router';
import { ReducerManager, ScannedActionsSubject, Store } from '@ngrx/store';
import { UrlPatchLock } from '../navigation/patches/url-patch-lock';
import {
  getCancellationCode,
  getCurrentNavigation,
  isFinalEvent,
  isRedirectEvent,
} from '../router/router-events';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';
import { getRouterSlice, type RootState } from '../store/router-tree-state';
import { isRouterSliceAction } from '../store/slice-actions';
import { getUrlPath } from '../util/get-url-path';
import { injectErrorReporter } from '../util/inject-error-reporter';
import {
  injectRunInZone,
  injectRunOutsideZone,
  injectTimer,
  scheduleMicrotask,
} from '../util/zone';
import { GuardWaitTracker } from './guard-wait-tracker';
import { type GuardWatch, GuardWatchRegistry } from './guard-watch-registry';
import {
  decideRedirect,
  getNextGuardWatcherState,
  type GuardWatcherEvent,
  INITIAL_GUARD_WATCHER_STATE,
  type RedirectDecision,
  type RedirectDecisionContext,
} from './guard-watcher-state';
import { StoreResetRedirectTracker } from './reset-redirect-tracker';

/** A URL for which access is revoked, and the watch whose redirect applies. */
interface AccessRevocation {
  watch: GuardWatch;
  url: string;
  routerState?: RouterStateSnapshot;
  /**
   * A redirect that supersedes a navigation pushes or replaces the entry as that navigation would.
   */
  replaceUrl: boolean;
}

/**
 * Redirects when the selector of a `storeGuard` with `watch: true` becomes falsy for an active
 * route.
 */
@Injectable({ providedIn: 'root' })
export class GuardWatcher {
  readonly #router = inject(Router);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #destroyRef = inject(DestroyRef);
  readonly #reportError = injectErrorReporter();
  readonly #runInZone = injectRunInZone();
  readonly #runOutsideZone = injectRunOutsideZone();
  readonly #retryTimer = injectTimer();
  readonly #status = inject(ROUTER_TREE_STATUS);
  readonly #patchLock = inject(UrlPatchLock);
  readonly #waitTracker = inject(GuardWaitTracker);
  readonly #resetRedirect = inject(StoreResetRedirectTracker);

  readonly #watchRegistry = inject(GuardWatchRegistry);
  #watcherState = INITIAL_GUARD_WATCHER_STATE;

  #currentSnapshot = this.#router.routerState.snapshot;
  /**
   * The last `#pendingAccessRevocation`. It is kept if the navigation fails, as it does when a resolver's
   * request ends the session.
   */
  #lastPendingAccessRevocation?: AccessRevocation;
  /** Detects an ended navigation: the router still reports it as current during its final event. */
  #lastEndedNavigationId = 0;
  /** Whether the next navigation to start is a guard's redirect. */
  #isNextNavigationRedirect = false;
  /** The extras of the latest redirect, which identify its navigation by reference. */
  #lastRedirectExtras?: NavigationBehaviorOptions;
  #isRedirectCheckScheduled = false;

  constructor() {
    const reducerManager = inject(ReducerManager, { optional: true });
    let hasPendingNavigation = false;
    let previousState: RootState = {};
    let state: RootState = {};
    inject(Store)
      .pipe(takeUntilDestroyed())
      .subscribe((nextState) => {
        [previousState, state] = [state, nextState];
        hasPendingNavigation = getRouterSlice(state)?.pendingId !== null;
        this.#watchRegistry.reevaluateGuardSelectors(state);
        this.#scheduleRedirectIfNeeded();
      });
    inject(ScannedActionsSubject, { optional: true })?.subscribe((action) => {
      // The store emits an action's state before the action. Storage libraries replace slices on
      // `@ngrx/` actions, which is no reset.
      if (reducerManager && !action.type.startsWith('@ngrx/')) {
        this.#watchRegistry.revokeAccessIfReset(
          { previousState, action, state },
          reducerManager.currentReducers,
        );
      }
      previousState = state;
      if (!isRouterSliceAction(action)) {
        this.#advanceWatcherState('action dispatched');
        this.#reportSelectorErrors();
        // Target selectors describe the in-flight navigation only while the slice has a pending
        // state.
        if (hasPendingNavigation && this.#isNavigating) {
          this.#lastPendingAccessRevocation = this.#pendingAccessRevocation;
        }
      }
      this.#scheduleRedirectIfNeeded();
    });
    this.#router.events.subscribe((event) => this.#onRouterEvent(event));
    this.#status.scheduledNavigationEnd$.subscribe(() => this.#scheduleRedirectIfNeeded());
    this.#waitTracker.guardWaitStart$.subscribe(() => this.#scheduleRedirectIfNeeded());
  }

  addGuardWatch(watch: GuardWatch): void {
    this.#watchRegistry.addGuardWatch(watch);
  }

  /**
   * Whether `route` stays active for now although its access is revoked. `canMatch` reruns on a
   * query change or a redirect back to the current path, and must not start a second redirect then.
   */
  shouldKeepRouteActive(route: Route, url: string): boolean {
    return (
      this.#watcherState !== INITIAL_GUARD_WATCHER_STATE &&
      getCurrentNavigation(this.#router)?.extras !== this.#lastRedirectExtras &&
      getUrlPath(url) === getUrlPath(this.#currentSnapshot.url) &&
      this.#watchRegistry
        .getWatchesWithoutAccess(this.#currentSnapshot)
        .some((watch) => watch.route === route)
    );
  }

  #advanceWatcherState(event: GuardWatcherEvent): void {
    this.#watcherState = getNextGuardWatcherState(this.#watcherState, event);
    this.#patchLock.setLocked(this.#watcherState.name === 'redirecting');
  }

  /**
   * If the app navigates in response to a router event, the new navigation's events can arrive here
   * before that event.
   */
  #onRouterEvent(event: Event): void {
    if (event instanceof ActivationStart) {
      this.#watchRegistry.activatedRoutes.add(event.snapshot.routeConfig);
    } else if (event instanceof NavigationStart) {
      this.#syncCurrentSnapshot();
      this.#watchRegistry.clearPendingWatches();
      this.#lastPendingAccessRevocation = undefined;
      const isExternal =
        getCurrentNavigation(this.#router)?.extras !== this.#lastRedirectExtras &&
        !this.#isNextNavigationRedirect;
      if (isExternal)
        this.#resetRedirect.onExternalNavigation(this.#watcherState.name === 'redirecting');
      if (isExternal && event.url !== this.#currentSnapshot.url) {
        this.#advanceWatcherState('redirect superseded');
      }
      this.#isNextNavigationRedirect = false;
    } else if (isFinalEvent(event)) {
      this.#syncCurrentSnapshot();
      this.#lastEndedNavigationId = Math.max(this.#lastEndedNavigationId, event.id);
      this.#isNextNavigationRedirect = isRedirectEvent(event);
      const hasFailed =
        event instanceof NavigationError ||
        getCancellationCode(event) === NavigationCancellationCode.NoDataFromResolver;
      if (!hasFailed) this.#lastPendingAccessRevocation = undefined;
      // With no `ActivationStart` so far, the rejection came from a `canDeactivate` guard.
      const isRejected = getCancellationCode(event) === NavigationCancellationCode.GuardRejected;
      if (isRejected && !this.#isNavigating && !this.#watchRegistry.activatedRoutes.size) {
        this.#advanceWatcherState('canDeactivate rejected');
      }
    } else {
      return;
    }
    this.#scheduleRedirectIfNeeded();
  }

  #syncCurrentSnapshot(): void {
    const [previousSnapshot, currentSnapshot] = [
      this.#currentSnapshot,
      this.#router.routerState.snapshot,
    ];
    if (currentSnapshot === previousSnapshot) return;
    this.#currentSnapshot = currentSnapshot;
    this.#watchRegistry.commitPendingWatches(currentSnapshot, this.#status.isReplayNavigating);
    if (getUrlPath(currentSnapshot.url) !== getUrlPath(previousSnapshot.url)) {
      this.#advanceWatcherState('path changed');
    } else if (currentSnapshot.url !== previousSnapshot.url) {
      this.#advanceWatcherState('query changed');
    }
  }

  /**
   * Reports selector errors, except those thrown while a navigation or redirect may deactivate the
   * route.
   */
  #reportSelectorErrors(): void {
    if (
      this.#status.isLockedOrTimeTravelling ||
      this.#isNavigating ||
      this.#watchRegistry.getWatchesWithoutAccess(this.#currentSnapshot).length
    ) {
      return;
    }
    for (const error of this.#watchRegistry.takeSelectorErrors(this.#currentSnapshot)) {
      this.#reportError(error);
    }
  }

  get #isNavigating(): boolean {
    const navigation = getCurrentNavigation(this.#router);
    return !!navigation && navigation.id > this.#lastEndedNavigationId;
  }

  /**
   * Whether the in-flight navigation waits for state that a store reset has cleared. It may never
   * end, so the redirect supersedes it.
   */
  get #isNavigationBlockedByStoreReset(): boolean {
    return (
      this.#waitTracker.hasWaitingGuard &&
      this.#watchRegistry.getWatchesWithoutAccess(this.#currentSnapshot).some(({ reset }) => reset)
    );
  }

  /** The revocation that applies to the pending router state, if any. */
  get #pendingAccessRevocation(): AccessRevocation | undefined {
    if (!this.#isNavigating) {
      return this.#lastPendingAccessRevocation?.watch.hasAccess
        ? undefined
        : this.#lastPendingAccessRevocation;
    }
    const routerState = this.#status.pendingSnapshot;
    const [watch] = this.#watchRegistry.getPendingWatchesWithoutAccess(
      this.#currentSnapshot,
      routerState,
    );
    if (!watch) return undefined;
    const { extractedUrl, extras } = getCurrentNavigation(this.#router)!;
    const url = routerState?.url ?? this.#router.serializeUrl(extractedUrl);
    const replaceUrl = extras.replaceUrl || this.#status.hasPushedEntry;
    return { watch, url, routerState, replaceUrl };
  }

  get #routerStateWithRevokedAccess(): RedirectDecisionContext['revokedFor'] | 'none' {
    if (!this.#watchRegistry.hasRevokedAccess) return 'none';
    if (this.#pendingAccessRevocation) return 'pending';
    return this.#watchRegistry.getWatchesWithoutAccess(this.#currentSnapshot).length
      ? 'current'
      : 'none';
  }

  #getRedirectDecision(): RedirectDecision {
    const revokedFor = this.#routerStateWithRevokedAccess;
    if (revokedFor === 'none') {
      this.#advanceWatcherState('no access revoked');
      return 'wait';
    }
    const hasScheduledNavigation =
      this.#status.hasQueuedPatches || this.#status.isAwaitingTraversal;
    const isBusy = this.#isNavigating || hasScheduledNavigation;
    const routerStatus = isBusy && !this.#isNavigationBlockedByStoreReset ? 'navigating' : 'idle';
    return decideRedirect({
      stateName: this.#watcherState.name,
      revokedFor,
      routerStatus: this.#status.isReplaying() ? 'replaying' : routerStatus,
      isLockedOrTimeTravelling: this.#status.isLockedOrTimeTravelling,
    });
  }

  /**
   * The decision is repeated before redirecting, so that an effect that navigates on the same
   * action takes precedence.
   */
  #scheduleRedirectIfNeeded(): void {
    const decision = this.#getRedirectDecision();
    if (decision === 'wait' || this.#isRedirectCheckScheduled) return;

    this.#isRedirectCheckScheduled = true;
    const removePendingTask = this.#pendingTasks.add();
    const applyDecision = (): void => {
      this.#isRedirectCheckScheduled = false;
      if (this.#destroyRef.destroyed) return;
      if (decision !== 'await replay' && decision === this.#getRedirectDecision()) {
        void this.#attemptRedirect();
      } else {
        this.#scheduleRedirectIfNeeded();
      }
      removePendingTask();
    };
    if (decision === 'redirect') scheduleMicrotask(applyDecision);
    else if (decision === 'redirect in a task') this.#retryTimer.set(applyDecision);
    else this.#runOutsideZone(() => this.#status.waitForReplayEnd().then(applyDecision));
  }

  async #attemptRedirect(): Promise<void> {
    this.#advanceWatcherState('redirect started');
    const stateAtStart = this.#watcherState;
    try {
      await this.#runInZone(() => this.#navigateToRedirectTarget());
    } catch (error) {
      this.#reportError(error);
    }
    if (this.#watcherState === stateAtStart) this.#advanceWatcherState('redirect failed');
  }

  #navigateToRedirectTarget(): Promise<boolean> {
    const currentSnapshot = this.#currentSnapshot;
    const revokedWatches = this.#watchRegistry.getWatchesWithoutAccess(currentSnapshot);
    const revocation: AccessRevocation = this.#pendingAccessRevocation ?? {
      watch: revokedWatches[0],
      url: currentSnapshot.url,
      routerState: currentSnapshot,
      replaceUrl: true,
    };
    const target = revocation.watch.redirect({
      ...revocation,
      rejectedRoutes: revokedWatches.map(({ route }) => route),
    });

    const { replaceUrl } = revocation;
    const isCommand = target instanceof RedirectCommand;
    // Reload, because `canMatch` may now select a different route for the current URL.
    this.#lastRedirectExtras = {
      replaceUrl,
      onSameUrlNavigation: 'reload',
      ...(isCommand && target.navigationBehaviorOptions),
    };
    this.#resetRedirect.startChain([revocation.watch, ...revokedWatches]);
    return this.#router.navigateByUrl(
      isCommand ? target.redirectTo : target,
      this.#lastRedirectExtras,
    );
  }
}
