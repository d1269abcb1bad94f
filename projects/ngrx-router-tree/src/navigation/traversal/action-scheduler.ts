import { inject } from '@angular/core';
import { RoutesRecognized } from '@angular/router';
import { BACK_ACTION_TYPE } from '../../actions/action-types';
import type { NavigationAction } from '../../actions/actions';
import type { NavigationActionResult } from '../../actions/navigation-action-result';
import { NavigationEvents } from '../../router/navigation-events';
import { isFinalEvent } from '../../router/router-events';
import { isEqualValue } from '../../util/is-equal-value';
import { injectRunInZone, scheduleMicrotask } from '../../util/zone';
import { requiresBackStackSearch } from '../target/validate-back-action';
import { HistoryTraverser } from './history-traverser';

type RunActionFn = () => Promise<NavigationActionResult>;

/** Runs navigation actions in dispatch order, and delays those that a traversal would undo. */
export class ActionScheduler {
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #historyTraverser = inject(HistoryTraverser);
  readonly #runInZone = injectRunInZone();
  readonly #waitingActions: { action: NavigationAction; run(): void }[] = [];
  /** The latest action, until it has a result. */
  #latestRun?: { action: NavigationAction };

  constructor() {
    this.#historyTraverser.waitEnd$.subscribe(() => this.#runWaitingActions());
    this.#navigationEvents.subscribe((event) => {
      if (!this.#waitingActions.length) return;
      // Run synchronously: a microtask later, the traversal's guards would have run.
      if (event instanceof RoutesRecognized) this.#runWaitingActions();
      else if (isFinalEvent(event)) scheduleMicrotask(() => this.#runWaitingActions());
    });
  }

  /** Calls `runAction` as soon as `action` can take effect, unless it is a double click. */
  async schedule(
    action: NavigationAction,
    runAction: RunActionFn,
  ): Promise<NavigationActionResult> {
    if (this.#isDoubleClick(action)) return 'ignored';
    const latestRun = (this.#latestRun = { action });
    try {
      return await (this.#waitingActions.length || this.#shouldWait(action)
        ? new Promise<NavigationActionResult>((resolve) =>
            this.#waitingActions.push({ action, run: () => resolve(runAction()) }),
          )
        : runAction());
    } finally {
      if (this.#latestRun === latestRun) this.#latestRun = undefined;
    }
  }

  #isDoubleClick(action: NavigationAction): boolean {
    return (
      action.type === BACK_ACTION_TYPE &&
      (requiresBackStackSearch(action) || action.fallback !== undefined) &&
      (this.#historyTraverser.isAwaitingBrowser || this.#navigationEvents.isAwaitingActivation) &&
      isEqualValue(action, this.#latestRun?.action)
    );
  }

  #shouldWait(action: NavigationAction): boolean {
    const { isAwaitingActivation, pendingSnapshot } = this.#navigationEvents;
    // `to` and `outOf` are resolved against the routes that the traversal leads to.
    const needsPendingRoutes =
      action.type === BACK_ACTION_TYPE &&
      requiresBackStackSearch(action) &&
      this.#historyTraverser.isInFlight;
    return (
      this.#historyTraverser.isAwaitingBrowser ||
      (needsPendingRoutes && isAwaitingActivation && !pendingSnapshot)
    );
  }

  #runWaitingActions(): void {
    while (this.#waitingActions.length && !this.#shouldWait(this.#waitingActions[0].action)) {
      this.#runInZone(this.#waitingActions.shift()!.run);
    }
  }
}
