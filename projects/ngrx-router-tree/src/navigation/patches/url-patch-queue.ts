import { Location } from '@angular/common';
import { inject, PendingTasks } from '@angular/core';
import {
  type Navigation,
  type NavigationBehaviorOptions,
  NavigationEnd,
  Router,
  RoutesRecognized,
  UrlSerializer,
} from '@angular/router';
import { type Observable, Subject } from 'rxjs';
import {
  NavigationActionError,
  toNavigationActionError,
} from '../../actions/navigation-action-error';
import {
  type NavigationActionResult,
  waitForNavigationResult,
} from '../../actions/navigation-action-result';
import type { UrlPatch } from '../../actions/path-actions';
import { skipsLocationChange } from '../../history/deferred-url-writer';
import { HistoryTracker } from '../../history/history-tracker';
import { NavigationDetailsTracker } from '../../history/navigation-details-tracker';
import { CurrentRouterState } from '../../router/current-router-state';
import { NavigationEvents } from '../../router/navigation-events';
import { getCurrentNavigation, isFinalEvent } from '../../router/router-events';
import { UrlNavigator } from '../../url/url-navigator';
import { scheduleMicrotask } from '../../util/zone';
import { planUrlPatches, type UrlPatchPlan, type UrlPatchQueueContext } from './plan-url-patches';
import { injectTargetRouteVerifier } from './target-route-verifier';
import { UrlPatchLock } from './url-patch-lock';
import { UrlPatchRateLimiter } from './url-patch-rate-limiter';
import { warnIfIndexRouteDropped } from './url-patch-warnings';

interface QueuedPatch {
  patch: UrlPatch;
  resolve(result: NavigationActionResult | Promise<NavigationActionResult>): void;
}

/** Batches the URL patches of one tick, and executes the plan that `planUrlPatches` returns. */
export class UrlPatchQueue {
  readonly #router = inject(Router);
  readonly #urlSerializer = inject(UrlSerializer);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #currentState = inject(CurrentRouterState);
  readonly #detailsTracker = inject(NavigationDetailsTracker);
  readonly #rateLimiter = inject(UrlPatchRateLimiter);
  readonly #verifyTargetRoute = injectTargetRouteVerifier();
  readonly #urlNavigator = inject(UrlNavigator);
  readonly #patchLock = inject(UrlPatchLock);
  readonly #queuedPatches: QueuedPatch[] = [];
  readonly #beforePatchAdded$ = new Subject<UrlPatch>();
  readonly #queueCleared$ = new Subject<void>();
  readonly #queueDrained$ = new Subject<void>();
  /** The extras of the latest navigation that this queue started. */
  #lastNavigationExtras?: NavigationBehaviorOptions;
  /** The extras of the latest navigation, if it originated from URL patches only. */
  #lastPatchExtras?: NavigationBehaviorOptions;
  /**
   * Whether any navigation has ended. Unlike `Router.navigated`, this includes `NavigationError`.
   */
  #hasAnyNavigationEnded = false;
  #reloadCount = 0;

  /** Emits each patch before it is queued, so that a subscriber can queue another ahead of it. */
  readonly beforePatchAdded$: Observable<UrlPatch> = this.#beforePatchAdded$;
  /** Emits when a traversal or a replay calls `clear()`, even if the queue is empty. */
  readonly queueCleared$: Observable<void> = this.#queueCleared$;
  /** Emits when the queued patches have been flushed or cleared. */
  readonly queueDrained$: Observable<void> = this.#queueDrained$;

  get isEmpty(): boolean {
    return !this.#queuedPatches.length;
  }

  /**
   * Subscribes to router events. Call it after the store is connected, so that the store receives
   * each event before the queue.
   */
  start(): void {
    this.#urlNavigator.beforeNavigation$.subscribe(() => this.#supersedePatches());
    this.#navigationEvents.subscribe((event) => {
      this.#hasAnyNavigationEnded ||= isFinalEvent(event);
      if (event instanceof NavigationEnd) this.#reloadCount = 0;
      if (this.isEmpty) return;
      // Flush synchronously: a microtask later, the guards would have run for the unpatched URL.
      if (event instanceof RoutesRecognized) this.#flushQueuedPatches();
      else if (isFinalEvent(event)) this.#scheduleFlush();
    });
    inject(Location).subscribe(() => this.clear());
  }

  add(patch: UrlPatch): Promise<NavigationActionResult> {
    this.#beforePatchAdded$.next(patch);
    if (this.isEmpty) this.#scheduleFlush();
    return new Promise((resolve) => this.#queuedPatches.push({ patch, resolve }));
  }

  /** Discards the queued patches and resolves them as `'superseded'`. */
  clear(): void {
    this.#queueCleared$.next();
    this.#supersedePatches();
  }

  /** Whether `navigation` is the latest one that this queue started. */
  isPatchNavigation(navigation: Navigation | null): boolean {
    return !!navigation && navigation.extras === this.#lastNavigationExtras;
  }

  #supersedePatches(): void {
    if (this.isEmpty) return;
    for (const { resolve } of this.#queuedPatches.splice(0)) resolve('superseded');
    this.#queueDrained$.next();
  }

  /**
   * Holds a pending task until the flush. If the patches then wait for a navigation, the router's
   * pending task keeps the app unstable.
   */
  #scheduleFlush(): void {
    const removePendingTask = this.#pendingTasks.add();
    // The microtask stays in the Angular zone, because leaving it would add a change detection
    // cycle.
    scheduleMicrotask(() => {
      this.#flushQueuedPatches();
      removePendingTask();
    });
  }

  #flushQueuedPatches(): void {
    if (this.isEmpty) return;
    const patches = this.#queuedPatches.map(({ patch }) => patch);
    const context = this.#getQueueContext();
    const plan = this.#planQueuedPatches(patches, context);
    if (plan.kind === 'wait') return;

    const queuedPatches = this.#queuedPatches.splice(0);
    const result = this.#executePatchPlan(plan, patches, context);
    for (const { patch, resolve } of queuedPatches) {
      const skipReason = plan.skippedPatches.get(patch);
      resolve(
        skipReason instanceof NavigationActionError
          ? Promise.reject(skipReason)
          : (skipReason ?? result),
      );
    }
    this.#queueDrained$.next();
  }

  /**
   * If planning throws, as a custom `UrlSerializer` may, all `patches` fail and the queue remains
   * usable.
   */
  #planQueuedPatches(patches: UrlPatch[], context: UrlPatchQueueContext): UrlPatchPlan {
    try {
      return planUrlPatches(patches, context, this.#urlSerializer);
    } catch (error) {
      const actionError = toNavigationActionError(error, 'invalid');
      return {
        kind: 'ignore',
        skippedPatches: new Map(patches.map((patch) => [patch, actionError])),
      };
    }
  }

  #executePatchPlan(
    plan: UrlPatchPlan,
    patches: UrlPatch[],
    context: UrlPatchQueueContext,
  ): NavigationActionResult | Promise<NavigationActionResult> {
    if (plan.kind === 'join') {
      return waitForNavigationResult(
        this.#navigationEvents,
        getCurrentNavigation(this.#router)!.id,
        plan.url,
      );
    }
    if (plan.kind !== 'navigate') return 'ignored';

    if (plan.extras.onSameUrlNavigation === 'reload') this.#reloadCount++;
    this.#rateLimiter.deferWriteIfRateLimited(plan.extras, patches);
    this.#lastNavigationExtras = plan.extras;
    this.#lastPatchExtras = context.isExternalNavigation ? undefined : plan.extras;
    const result = this.#urlNavigator.navigateToUrl(plan.url, plan.extras);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfIndexRouteDropped(this.#router, patches, context.targetState!, result);
    }
    return plan.unverifiedOperations
      ? this.#verifyTargetRoute(plan.unverifiedOperations, context.uidKey, result)
      : result;
  }

  #getQueueContext(): UrlPatchQueueContext {
    const navigation = getCurrentNavigation(this.#router);
    const extras = navigation?.extras;
    const currentSnapshot = this.#router.routerState.snapshot;
    // The target state is unknown at startup, and until the router has applied `redirectTo` routes.
    const idleSnapshot =
      currentSnapshot.url || this.#hasAnyNavigationEnded ? currentSnapshot : undefined;
    return {
      targetState: navigation ? this.#navigationEvents.pendingSnapshot : idleSnapshot,
      pendingUrlRoot: navigation?.finalUrl?.root,
      uidKey: this.#currentState.tree.root.uidKey,
      currentUrl: currentSnapshot.url,
      inFlightExtras: extras,
      isExternalNavigation: extras && extras !== this.#lastPatchExtras,
      hasPushedEntry: this.#historyTracker.hasPushedEntry,
      skipsLocationChange: extras
        ? skipsLocationChange(extras)
        : !!this.#detailsTracker.details.browserUrl,
      reloadCount: this.#reloadCount,
      isLocked: this.#patchLock.isLocked,
    };
  }
}
