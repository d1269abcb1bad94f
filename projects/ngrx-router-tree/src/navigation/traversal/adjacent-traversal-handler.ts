import { isPlatformBrowser, Location } from '@angular/common';
import { inject, PLATFORM_ID } from '@angular/core';
import { Router, type RouterState } from '@angular/router';
import type { NavigationActionResult } from '../../actions/navigation-action-result';
import { DeferredUrlWriter } from '../../history/deferred-url-writer';
import { HistoryTracker } from '../../history/history-tracker';
import { UrlPatchQueue } from '../patches/url-patch-queue';
import { HistoryTraverser } from './history-traverser';

/** Runs `forward`, and `back` without `to` and `outOf`, which traverse to an adjacent entry. */
export class AdjacentTraversalHandler {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #urlWriter = inject(DeferredUrlWriter);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #patchQueue = inject(UrlPatchQueue);
  readonly #historyTraverser = inject(HistoryTraverser);
  readonly #isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  #routerStateAtLastTimeout?: RouterState;

  /**
   * Calls `navigateToFallback` instead if the app has no such entry, or if the traversal times out
   * a second time in the same router state.
   *
   * @param mayLeaveApp Whether to traverse even if the app has no such entry.
   */
  async traverse(
    delta: -1 | 1,
    mayLeaveApp: boolean,
    navigateToFallback?: () => Promise<NavigationActionResult>,
  ): Promise<NavigationActionResult> {
    this.#patchQueue.clear();
    const key = this.#historyTracker.getAdjacentEntryKey(delta);
    if (key === undefined) {
      if (navigateToFallback) return navigateToFallback();
      if (!mayLeaveApp || !this.#isBrowser) return 'ignored';
      if (!this.#historyTracker.mayTraversalStayInApp(delta)) {
        this.#urlWriter.flush();
        this.#location[delta < 0 ? 'back' : 'forward']();
        return 'ignored';
      }
    }
    return this.#historyTraverser.traverse({
      key,
      delta,
      onAbandon: (reason) => {
        const { routerState } = this.#router;
        const isFirstTimeout =
          reason === 'timeout' && routerState !== this.#routerStateAtLastTimeout;
        this.#routerStateAtLastTimeout = routerState;
        return isFirstTimeout ? undefined : navigateToFallback?.();
      },
    });
  }
}
