import { inject } from '@angular/core';
import type { RouterStateSnapshot } from '@angular/router';
import { merge } from 'rxjs';
import { HistoryTracker } from '../history/history-tracker';
import { UrlPatchQueue } from '../navigation/patches/url-patch-queue';
import { HistoryTraverser } from '../navigation/traversal/history-traverser';
import { CurrentRouterState } from '../router/current-router-state';
import { NavigationEvents } from '../router/navigation-events';
import type { RouterTreeStatus } from '../router/router-tree-status';
import { ReplayRunner } from '../time-travel/replay-runner';
import { isLockedOrTimeTravelling } from '../time-travel/store-mode';
import { StoreRouterReconciler } from '../time-travel/store-router-reconciler';
import type { RouterTree } from '../tree/router-tree';

/** The `RouterTreeStatus` of an app that uses `provideRouterTree()`. */
export class ConnectedRouterTreeStatus implements RouterTreeStatus {
  readonly #reconciler = inject(StoreRouterReconciler);
  readonly #replayRunner = inject(ReplayRunner);
  readonly #currentState = inject(CurrentRouterState);
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #patchQueue = inject(UrlPatchQueue);
  readonly #historyTraverser = inject(HistoryTraverser);

  readonly isConnected = true;
  readonly scheduledNavigationEnd$ = merge(
    this.#patchQueue.queueDrained$,
    this.#historyTraverser.waitEnd$,
  );

  get currentTree(): RouterTree | undefined {
    const { tree } = this.#currentState;
    return tree.url ? tree : undefined;
  }

  get pendingSnapshot(): RouterStateSnapshot | undefined {
    return this.#navigationEvents.pendingSnapshot;
  }

  get hasPushedEntry(): boolean {
    return this.#historyTracker.hasPushedEntry;
  }

  get hasQueuedPatches(): boolean {
    return !this.#patchQueue.isEmpty;
  }

  get isAwaitingTraversal(): boolean {
    return this.#historyTraverser.isAwaitingBrowser;
  }

  get isLockedOrTimeTravelling(): boolean {
    return isLockedOrTimeTravelling(this.#reconciler.storeMode);
  }

  get isReplayNavigating(): boolean {
    return this.#replayRunner.isNavigating;
  }

  get recordedTree(): RouterTree | undefined {
    return this.#replayRunner.recordedTree;
  }

  isReplaying(): boolean {
    return !!this.#reconciler.syncAndGetReplayCause();
  }

  waitForReplayEnd(): Promise<void> {
    return this.#reconciler.waitForReplayEnd();
  }
}
