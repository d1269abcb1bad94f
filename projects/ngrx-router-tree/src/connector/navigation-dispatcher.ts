import { DestroyRef, inject, Injectable } from '@angular/core';
import { UrlSerializer } from '@angular/router';
import { Store } from '@ngrx/store';
import type { NavigationAction, NavigationFailure } from '../actions/actions';
import type { NavigationActionResult } from '../actions/navigation-action-result';
import { getOutcomeStatus, type NavigationOutcome } from '../actions/navigation-outcome';
import { NavigationResultCallbacks } from '../navigation/navigation-effect';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';
import { scheduleMicrotask } from '../util/zone';

/**
 * Dispatches a navigation action and reports its outcome.
 *
 * @example
 * switchMap(({ user }) => dispatcher.dispatch(userRoute.go(user))),
 * filter(({ status }) => status === 'arrived'),
 */
@Injectable({ providedIn: 'root' })
export class NavigationDispatcher {
  readonly #store = inject(Store);
  readonly #serializer = inject(UrlSerializer);
  readonly #destroyRef = inject(DestroyRef);
  readonly #status = inject(ROUTER_TREE_STATUS);
  readonly #resultCallbacks = inject(NavigationResultCallbacks);

  /**
   * Dispatches `action`. Resolves with its outcome once the selectors reflect it, and never
   * rejects.
   */
  async dispatch(action: NavigationAction): Promise<NavigationOutcome> {
    const result = this.#destroyRef.destroyed ? 'ignored' : await this.#dispatchAndWait(action);
    if (typeof result === 'object' && 'reason' in result) {
      return { status: 'failed', url: this.#currentUrl, failure: result };
    }
    if (typeof result === 'object' && this.#status.isReplaying()) {
      // If DevTools is locked or time-travelling, a replay is reverting this navigation.
      const urlBeforeReplay = this.#currentUrl;
      await this.#status.waitForReplayEnd();
      if (this.#currentUrl !== urlBeforeReplay) {
        return { status: 'superseded', url: this.#currentUrl };
      }
    }
    return {
      status: getOutcomeStatus(result, this.#serializer, this.#currentUrl),
      url: this.#currentUrl,
    };
  }

  get #currentUrl(): string {
    return this.#status.currentTree?.url ?? '';
  }

  #dispatchAndWait(action: NavigationAction): Promise<NavigationActionResult | NavigationFailure> {
    return new Promise((resolve) => {
      const unregisterOnDestroy = this.#destroyRef.onDestroy(() => resolve('superseded'));
      const callback = (result: Promise<NavigationActionResult | NavigationFailure>): void =>
        void result.then(resolve).then(unregisterOnDestroy);
      const callbacks = this.#resultCallbacks.get(action) ?? [];
      callbacks.push(callback);
      this.#resultCallbacks.set(action, callbacks);
      this.#store.dispatch(action);

      // The store may queue `action`, but only within this tick. If the navigation effect has not
      // consumed the callback by then, the action was ignored.
      scheduleMicrotask(() => {
        const index = callbacks.indexOf(callback);
        if (index >= 0) callbacks.splice(index, 1)[0](Promise.resolve('ignored'));
      });
    });
  }
}
