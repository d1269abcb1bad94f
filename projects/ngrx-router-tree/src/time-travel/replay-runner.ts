import { Location } from '@angular/common';
import { DestroyRef, inject, PendingTasks } from '@angular/core';
import { type NavigationExtras, Router, type UrlTree } from '@angular/router';
import { HistoryRateLimiter } from '../history/history-rate-limiter';
import { NavigationDetailsTracker } from '../history/navigation-details-tracker';
import { UrlPatchQueue } from '../navigation/patches/url-patch-queue';
import { CurrentRouterState } from '../router/current-router-state';
import { getCurrentNavigation } from '../router/router-events';
import type { NavigationDetails, RouterTreeState } from '../store/router-tree-state';
import { isSameRouterState } from '../tree/route-paths';
import { isRouterTree, type RouterTree } from '../tree/router-tree';
import { injectErrorReporter } from '../util/inject-error-reporter';
import { isEqualValue } from '../util/is-equal-value';
import {
  injectRunInZone,
  injectRunOutsideZone,
  injectTimer,
  scheduleMicrotask,
} from '../util/zone';
import { warnReplayRejected, warnReplayTimeout } from './time-travel-warnings';

type ReplayCause = 'devtools' | 'action';

interface Replay {
  cause: ReplayCause;
  /** The slice with the router state to navigate to. Undefined for `replayWithoutNavigation`. */
  target?: RouterTreeState;
  /** Set after `REPLAY_TIMEOUT_MS`. Any other navigation then ends the replay. */
  hasTimedOut?: boolean;
  /**
   * An app navigation superseded the replay's navigation and was aborted, so the replay must retry.
   */
  wasInterrupted?: boolean;
}

const REPLAY_TIMEOUT_MS = 3000;

/** Navigates to a recorded router state without dispatching actions or adding a history entry. */
export class ReplayRunner {
  readonly #router = inject(Router);
  readonly #currentState = inject(CurrentRouterState);
  readonly #rateLimiter = inject(HistoryRateLimiter);
  readonly #patchQueue = inject(UrlPatchQueue);
  readonly #detailsTracker = inject(NavigationDetailsTracker);

  readonly #runInZone = injectRunInZone();
  readonly #runOutsideZone = injectRunOutsideZone();
  readonly #timeoutTimer = injectTimer();
  readonly #pendingTasks = inject(PendingTasks);
  readonly #reportError = injectErrorReporter();
  /**
   * Identifies the replay's navigation by reference. `info` cannot, because redirects inherit it.
   */
  #lastReplayExtras?: NavigationExtras;
  /** The latest replay. An earlier replay detects that it was superseded by comparing with this. */
  #activeReplay?: Replay;
  /** The ids of the navigations that belong to the current replay, and so are not dispatched. */
  readonly #replayNavigationIds = new Set<number>();

  constructor() {
    inject(DestroyRef).onDestroy(() => (this.#activeReplay = undefined));
  }

  /**
   * The active replay's cause. It stays set until change detection has created the route's
   * components.
   */
  get cause(): ReplayCause | undefined {
    return this.#activeReplay?.cause;
  }

  /** Whether the active replay has a target to navigate to. False for `replayWithoutNavigation`. */
  get isNavigating(): boolean {
    return !!this.#activeReplay?.target;
  }

  /** The router state that a DevTools jump is navigating to. */
  get recordedTree(): RouterTree | undefined {
    return (this.cause === 'devtools' && this.#activeReplay?.target?.state) || undefined;
  }

  get hasTimedOut(): boolean {
    return !!this.#activeReplay?.hasTimedOut;
  }

  /** Whether the slice's router state and `browserUrl` equal the router's current ones. */
  matchesCurrentState({ state, navigation }: RouterTreeState): boolean {
    return (
      isRouterTree(state) &&
      isSameRouterState(state, this.#currentState.tree) &&
      navigation?.browserUrl === this.#detailsTracker.details.browserUrl &&
      isEqualValue(navigation?.state, this.#detailsTracker.details.state)
    );
  }

  /** Treats a jump that needs no navigation as a replay until change detection has run. */
  replayWithoutNavigation(): Promise<void> {
    return this.#runReplay({ cause: 'devtools' });
  }

  /** Navigates to `target`. Calls `onRejected` if that fails, unless the replay was superseded. */
  replayTo(target: RouterTreeState, cause: ReplayCause, onRejected: () => void): Promise<void> {
    this.#patchQueue.clear();
    return this.#runReplay({ cause, target }, onRejected);
  }

  #runReplay(replay: Replay, onRejected?: () => void): Promise<void> {
    const { target } = replay;
    return this.#runOutsideZone(async () => {
      const removePendingTask = this.#pendingTasks.add();
      this.#activeReplay = replay;
      await (target && this.#navigateToTarget(target, replay));
      // Wait one macrotask, so that the scheduled change detection renders the components.
      await sleep();
      removePendingTask();
      if (this.#activeReplay !== replay) return;

      this.#activeReplay = undefined;
      this.#replayNavigationIds.clear();
      if (!target || this.matchesCurrentState(target)) return;
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        warnReplayRejected(target, this.#router.url);
      }
      onRejected?.();
    });
  }

  isReplayNavigation(navigationId: number): boolean {
    return this.#replayNavigationIds.has(navigationId);
  }

  /** Adds the starting navigation to the running or scheduled replay, unless it ends that replay. */
  addNavigationToReplay(navigationId: number, isRedirected: boolean): void {
    const navigation = getCurrentNavigation(this.#router);
    const isReplayNavigation = navigation?.extras === this.#lastReplayExtras;
    const isExternal = !isReplayNavigation && !isRedirected;
    // A history traversal always ends the replay, because the browser URL has already changed.
    if (navigation?.trigger === 'popstate' || (isExternal && this.hasTimedOut)) {
      this.#activeReplay = undefined;
      return;
    }

    if (isExternal && this.#activeReplay) this.#activeReplay.wasInterrupted = true;
    // Abort a navigation that the app started in response to the replay. The microtask lets every
    // subscriber receive its `NavigationStart` first.
    if (!isReplayNavigation) scheduleMicrotask(() => navigation?.abort());
    this.#replayNavigationIds.add(navigationId);
  }

  async #navigateToTarget(slice: RouterTreeState, replay: Replay): Promise<void> {
    const isActiveReplay = (): boolean => this.#activeReplay === replay;
    const { url } = slice.state!;
    const { nextWriteDelayMs } = this.#rateLimiter;
    if (nextWriteDelayMs) await sleep(nextWriteDelayMs);
    if (
      !isActiveReplay() ||
      (!getCurrentNavigation(this.#router) && this.matchesCurrentState(slice))
    ) {
      return;
    }

    this.#timeoutTimer.set(() => {
      replay.hasTimedOut = true;
      if ((typeof ngDevMode === 'undefined' || ngDevMode) && isActiveReplay()) {
        warnReplayTimeout(url);
      }
    }, REPLAY_TIMEOUT_MS);
    const { tree } = this.#currentState;
    const { details } = this.#detailsTracker;
    await this.#navigate(url, slice.navigation, true);
    if (isActiveReplay() && replay.wasInterrupted && !this.matchesCurrentState(slice)) {
      await this.#navigate(url, slice.navigation, true);
    }
    if (!isActiveReplay()) return;

    this.#timeoutTimer.clear();
    replay.hasTimedOut = false;
    // After a rejected navigation, the router drops `history.state` and writes a masked URL to the
    // browser. Navigating to the current URL with its original extras restores both.
    if (tree === this.#currentState.tree && tree.url) {
      await this.#navigate(tree.url, details, !!details.state);
    }
  }

  #navigate(
    url: string,
    details: NavigationDetails | null,
    shouldReload: boolean,
  ): Promise<unknown> {
    const extras: NavigationExtras = (this.#lastReplayExtras = {
      replaceUrl: true,
      onSameUrlNavigation: shouldReload ? 'reload' : 'ignore',
      browserUrl: details?.browserUrl,
      state: details?.state,
    });
    return this.#runInZone(() =>
      this.#router.navigateByUrl(parseRecordedUrl(this.#router, url), extras),
    ).catch(this.#reportError);
  }
}

function sleep(delayMs?: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, delayMs));
}

/**
 * Parses `url` without its trailing slash if the `UrlSerializer` appended that slash. Any other
 * trailing slash is significant.
 */
function parseRecordedUrl(router: Router, url: string): UrlTree {
  const strippedTree = router.parseUrl(Location.stripTrailingSlash(url));
  return router.serializeUrl(strippedTree) === url ? strippedTree : router.parseUrl(url);
}
