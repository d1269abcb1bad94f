import { Location } from '@angular/common';
import { DestroyRef, inject, PendingTasks, untracked } from '@angular/core';
import {
  type NavigationBehaviorOptions,
  NavigationEnd,
  NavigationStart,
  Router,
  UrlHandlingStrategy,
} from '@angular/router';
import { type NavigationEvent, NavigationEvents } from '../router/navigation-events';
import { getCurrentNavigation, isFinalEvent } from '../router/router-events';
import { getUrlPath } from '../util/get-url-path';
import { injectTimer } from '../util/zone';
import { HistoryRateLimiter } from './history-rate-limiter';

/**
 * The extras of a navigation whose history write is deferred. The router only tests
 * `skipLocationChange` for truthiness, and passes it on to a guard's redirect. So the value `1`
 * distinguishes a deferred write, even after a redirect, from the app's `skipLocationChange: true`.
 */
export const DEFERRED_WRITE_EXTRAS = { skipLocationChange: 1 as unknown as true, replaceUrl: true };

/** Whether `extras` skips the URL update permanently, as opposed to deferring it. */
export function skipsLocationChange(extras?: NavigationBehaviorOptions): boolean {
  return !!extras?.skipLocationChange && !isDeferredWrite(extras);
}

function isDeferredWrite(extras?: NavigationBehaviorOptions): boolean {
  return extras?.skipLocationChange === DEFERRED_WRITE_EXTRAS.skipLocationChange;
}

/** Updates the browser URL after deferred writes. */
export class DeferredUrlWriter {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #urlHandlingStrategy = inject(UrlHandlingStrategy);
  readonly #rateLimiter = inject(HistoryRateLimiter);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #flushTimer = injectTimer();
  /** The outdated browser URL, while a deferred write is pending. */
  #staleBrowserUrl?: string;
  /** Removes the pending task that makes `whenStable()` wait for the deferred write. */
  #removePendingTask?: () => void;
  /**
   * True under `withExperimentalPlatformNavigation`, where `replaceState` would start a navigation.
   */
  #routerInterceptsWrites = false;

  constructor() {
    inject(NavigationEvents).subscribe((event) => this.#onNavigationEvent(event));
    // A traversal or a write by the router may change the current entry, so cancel the deferred
    // write.
    this.#location.subscribe(() => this.#cancelDeferredWrite());
    const removeUrlListener = this.#location.onUrlChange(
      () => getCurrentNavigation(this.#router) && this.#cancelDeferredWrite(),
    );
    inject(DestroyRef).onDestroy(removeUrlListener);
  }

  get routerInterceptsWrites(): boolean {
    return this.#routerInterceptsWrites;
  }

  /** Whether the rate limit requires the next history write to be deferred. */
  get shouldDeferWrite(): boolean {
    return !this.#routerInterceptsWrites && this.#rateLimiter.nextWriteDelayMs > 0;
  }

  isBrowserUrl(url: string): boolean {
    const browserUrl = this.#location.path(true);
    return Location.stripTrailingSlash(browserUrl) === Location.stripTrailingSlash(url);
  }

  /** Performs the pending deferred write, if there is one. */
  flush(): void {
    const staleBrowserUrl = this.#staleBrowserUrl;
    this.#cancelDeferredWrite();
    // Do not overwrite a URL that the app has written since the write was deferred.
    if (staleBrowserUrl === undefined || !this.isBrowserUrl(staleBrowserUrl)) return;

    const router = this.#router;
    const lastNavigation = untracked(router.lastSuccessfulNavigation);
    if (!lastNavigation) return;
    const mergedUrlTree = this.#urlHandlingStrategy.merge(
      router.parseUrl(router.url),
      lastNavigation.initialUrl,
    );
    // A guard's redirect may have a `browserUrl`.
    const targetUrl = lastNavigation.extras.browserUrl ?? mergedUrlTree;
    const url = typeof targetUrl === 'string' ? targetUrl : router.serializeUrl(targetUrl);
    const historyState = this.#location.getState() as { navigationId?: number } | null;
    if (this.isBrowserUrl(url) && historyState?.navigationId === lastNavigation.id) return;
    // The router's scroll restoration identifies a history entry by its `navigationId`.
    this.#location.replaceState(url, '', {
      ...historyState,
      ...lastNavigation.extras.state,
      navigationId: lastNavigation.id,
    });
  }

  #cancelDeferredWrite(): void {
    this.#staleBrowserUrl = undefined;
    this.#flushTimer.clear();
    this.#removePendingTask?.();
    this.#removePendingTask = undefined;
  }

  #onNavigationEvent(event: NavigationEvent): void {
    const extras = getCurrentNavigation(this.#router)?.extras;
    if (event instanceof NavigationStart) {
      // Flush unless this navigation replaces the entry, so that the entry keeps its latest URL.
      const replacesEntry = extras?.replaceUrl && !extras.skipLocationChange;
      if (!replacesEntry && !isDeferredWrite(extras)) this.flush();
    }
    if (!isFinalEvent(event)) return;

    if (event instanceof NavigationEnd) {
      this.#routerInterceptsWrites ||= !!(globalThis as GlobalWithNavigationApi).navigation
        ?.transition;
    }
    if (isDeferredWrite(extras)) this.#staleBrowserUrl = this.#location.path(true);
    if (this.#staleBrowserUrl === undefined) return;

    this.#removePendingTask ??= this.#pendingTasks.add();
    if (
      event instanceof NavigationEnd &&
      getUrlPath(this.#router.url) !== getUrlPath(this.#staleBrowserUrl)
    ) {
      this.flush();
    } else {
      // Do not flush during a navigation, which may have written its URL. Its final event restarts
      // the timer.
      this.#flushTimer.set(
        () => getCurrentNavigation(this.#router) || this.flush(),
        this.#rateLimiter.nextWriteDelayMs,
      );
    }
  }
}

interface GlobalWithNavigationApi {
  navigation?: { transition: unknown };
}
