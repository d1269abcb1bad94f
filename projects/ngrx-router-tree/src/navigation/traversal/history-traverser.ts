import { inject } from '@angular/core';
import {
  GuardsCheckStart,
  type Navigation,
  NavigationCancellationCode,
  NavigationSkipped,
  NavigationStart,
  Router,
  ROUTER_CONFIGURATION,
} from '@angular/router';
import { filter, firstValueFrom, merge, noop, type Observable, Subject } from 'rxjs';
import {
  type NavigationActionResult,
  waitForNavigationResult,
} from '../../actions/navigation-action-result';
import { DeferredUrlWriter } from '../../history/deferred-url-writer';
import { HistoryTracker } from '../../history/history-tracker';
import { type NavigationEvent, NavigationEvents } from '../../router/navigation-events';
import {
  getCancellationCode,
  getCurrentNavigation,
  isRollbackEvent,
  isStartEvent,
  isSuccessEvent,
} from '../../router/router-events';
import { isSamePath, toParsedUrl } from '../../url/parsed-url';
import {
  injectRunInZone,
  injectRunOutsideZone,
  injectTimer,
  scheduleMicrotask,
} from '../../util/zone';
import { injectEntryPreserver } from './entry-preserver';
import { injectScrollPreserver } from './scroll-preserver';
import { STOP_EXTRAS, stopNavigation } from './stop-navigation';
import {
  type CommittedTraversalState,
  isAwaitingBrowser,
  type TraversalChain,
  type TraversalRequest,
  type TraversalState,
  type UncommittedTraversalState,
} from './traversal-state';

/**
 * The time for the router to start the navigation, once the browser will report nothing more: the
 * traversal may have moved only an iframe, or a history write may have canceled it. The timeout has
 * two parts, so that a main thread that was blocked can process a queued `popstate` first.
 */
const COMMIT_TIMEOUT_MS = 400;
const QUEUED_POPSTATE_TIMEOUT_MS = 100;
/** After this time, a traversal to the requested entry is attributed to the user. */
const LATE_COMMIT_TIMEOUT_MS = 5000;

const IDLE_TRAVERSAL_STATE: TraversalState = { phase: 'idle' };

/** Runs history traversals as the state machine that `TraversalState` describes. */
export class HistoryTraverser {
  readonly #router = inject(Router);
  readonly #urlWriter = inject(DeferredUrlWriter);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #captureCurrentEntry = injectEntryPreserver();
  readonly #captureScrollPosition = injectScrollPreserver();
  readonly #runInZone = injectRunInZone();
  readonly #runOutsideZone = injectRunOutsideZone();
  readonly #phaseTimer = injectTimer();
  readonly #routerReturnsToOrigin =
    inject(ROUTER_CONFIGURATION, { optional: true })?.canceledNavigationResolution === 'computed';
  readonly #waitEnd$ = new Subject<void>();
  #traversalState = IDLE_TRAVERSAL_STATE;

  /** Emits when `isAwaitingBrowser` may have become false other than by a router event. */
  readonly waitEnd$: Observable<void> = this.#waitEnd$;

  constructor() {
    this.#navigationEvents.subscribe((event) => this.#onNavigationEvent(event));
    this.#router.events.subscribe((event) => {
      if (event instanceof GuardsCheckStart && this.#traversalState.phase === 'navigating') {
        this.#traversalState.isLeavingPath = !this.#hasCurrentPath(event.urlAfterRedirects);
      }
    });
  }

  /** Whether an action has to wait, because the browser's commit would undo it. */
  get isAwaitingBrowser(): boolean {
    return isAwaitingBrowser(this.#traversalState);
  }

  /** Whether a traversal has timed out and may still commit. */
  get hasTimedOutTraversal(): boolean {
    return this.#traversalState.phase === 'overdue';
  }

  /** Whether a traversal, by an action or by the user, has yet to activate its routes. */
  get isInFlight(): boolean {
    return (
      !!this.#activeTraversalChain ||
      (this.#navigationEvents.isAwaitingActivation &&
        getCurrentNavigation(this.#router)?.trigger === 'popstate')
    );
  }

  /** The key of the history entry of the current router state. */
  get originKey(): unknown {
    return this.#activeTraversalChain?.originKey ?? this.#historyTracker.routerEntryKey;
  }

  /**
   * Stops the in-flight navigation, and requests the traversal from the browser. Rejects only after
   * the browser has returned to the origin, so that the caller can navigate at once.
   */
  traverse(request: TraversalRequest): Promise<NavigationActionResult> {
    this.#urlWriter.flush();
    const chain = this.#activeTraversalChain ?? this.#createTraversalChain();
    this.#restoreReachedEntry(chain);
    return new Promise<NavigationActionResult>((resolve) =>
      this.#requestTraversal({ phase: 'requested', chain, request, resolve }),
    ).then(
      (result) => {
        if (isSuperseded(result)) chain.supersededRequest = request;
        return result;
      },
      async (error: unknown) => {
        if (this.isAwaitingBrowser) await this.#waitForBrowser();
        throw error;
      },
    );
  }

  #waitForBrowser(): Promise<unknown> {
    return firstValueFrom(
      merge(this.#waitEnd$, this.#navigationEvents).pipe(filter(() => !this.isAwaitingBrowser)),
    );
  }

  get #activeTraversalChain(): TraversalChain | undefined {
    const state = this.#traversalState;
    if (state.phase === 'idle' || state.phase === 'overdue') return undefined;
    return state.chain.routerState === this.#router.routerState ? state.chain : undefined;
  }

  #createTraversalChain(): TraversalChain {
    const originKey = this.#historyTracker.routerEntryKey;
    return {
      originKey,
      routerState: this.#router.routerState,
      restoreScrollPosition: this.#captureScrollPosition(),
      offset: -(this.#historyTracker.getDelta(originKey) ?? 0),
    };
  }

  #isCurrentEntry(key: unknown): boolean {
    return key === this.#historyTracker.currentEntryKey;
  }

  #hasCurrentPath(url: string): boolean {
    const getPath = (fullUrl: string): string[] => toParsedUrl(this.#router.parseUrl(fullUrl)).path;
    return isSamePath(getPath(url), getPath(this.#router.url));
  }

  #setState(state: TraversalState): void {
    this.#phaseTimer.clear();
    this.#traversalState = state;
  }

  /** @param isStartedByRouter Whether the router has requested this traversal already. */
  #requestTraversal(state: UncommittedTraversalState, isStartedByRouter = false): void {
    if (this.#traversalState.phase === 'requested') this.#traversalState.resolve('ignored');
    this.#setState(state);
    const { key, delta } = state.request;
    // An in-flight navigation would write to history before the browser commits.
    if (key !== undefined && this.#navigationEvents.isAwaitingActivation) {
      stopNavigation(this.#router);
    }
    const entryChange = isStartedByRouter ? undefined : this.#historyTracker.traverse(key, delta);
    if (!entryChange) return this.#startCommitTimeout(state);
    this.#runOutsideZone(() =>
      entryChange.then(
        () => this.#startCommitTimeout(state),
        ({ name }: DOMException) =>
          this.#abandonTraversal(state, name === 'AbortError' ? 'canceled' : 'missing-entry'),
      ),
    );
  }

  #startCommitTimeout(state: UncommittedTraversalState): void {
    if (this.#traversalState !== state) return;
    this.#phaseTimer.set(
      () =>
        this.#phaseTimer.set(
          () => this.#abandonTraversal(state, 'timeout'),
          QUEUED_POPSTATE_TIMEOUT_MS,
        ),
      COMMIT_TIMEOUT_MS,
    );
  }

  #abandonTraversal(
    state: UncommittedTraversalState,
    reason: 'timeout' | 'missing-entry' | 'canceled',
  ): void {
    if (this.#traversalState !== state) return;
    const { chain, request, laterNavigation } = state;
    this.#setState(IDLE_TRAVERSAL_STATE);
    if (reason === 'timeout' && request.key !== undefined) {
      this.#setState({ ...state, phase: 'overdue' });
      this.#phaseTimer.set(() => this.#setState(IDLE_TRAVERSAL_STATE), LATE_COMMIT_TIMEOUT_MS);
    }
    if (!laterNavigation) {
      const result =
        reason === 'canceled' ? undefined : this.#runInZone(() => request.onAbandon?.(reason));
      state.resolve(result ?? 'ignored');
      // The navigation of an earlier traversal was stopped for this one.
      if (!result && chain.offset && request.key !== chain.originKey)
        this.#traverseToOriginEntry(chain);
    } else if (request.isReturn) {
      this.#runInZone(() => this.#repeatNavigation(laterNavigation));
    }
    this.#waitEnd$.next();
  }

  #onNavigationEvent(event: NavigationEvent): void {
    const state = this.#traversalState;
    const navigation = getCurrentNavigation(this.#router);
    if (state.phase === 'idle' || state.phase === 'committed' || state.phase === 'returning')
      return;
    if (navigation?.extras === STOP_EXTRAS) return;
    const isPopstate = isStartEvent(event) && navigation?.trigger === 'popstate';

    if ('request' in state) {
      if (isPopstate) {
        const isUserTraversal =
          this.hasTimedOutTraversal && !this.#isCurrentEntry(state.request.key);
        if (isUserTraversal) this.#setState(IDLE_TRAVERSAL_STATE);
        else this.#onTraversalCommitted(state, event);
      } else if (isStartEvent(event)) {
        state.laterNavigation = navigation ?? undefined;
        if (state.phase === 'requested') state.resolve('superseded');
        if (state.request.key === undefined) this.#setState(IDLE_TRAVERSAL_STATE);
        if (state.request.isReturn && state.phase === 'requested') {
          this.#runBeforeGuards(event, () => stopNavigation(this.#router));
        }
      }
    } else if (isPopstate || isSuccessEvent(event)) {
      this.#setState(IDLE_TRAVERSAL_STATE);
    } else if (event instanceof NavigationStart) {
      this.#onNavigationAfterCommit(state, event, navigation ?? undefined);
    } else if (isRollbackEvent(event)) {
      this.#onTraversalRejected(state.chain);
    }
  }

  /**
   * A navigation writes to history at the reached entry. If the user has not left the origin's
   * route, that would remove or overwrite entries, so the navigation is repeated from the origin.
   */
  #onNavigationAfterCommit(
    { phase, chain, isLeavingPath, isUrlUnmatched }: CommittedTraversalState,
    event: NavigationStart,
    navigation?: Navigation,
  ): void {
    if (!this.#activeTraversalChain) return this.#setState(IDLE_TRAVERSAL_STATE);
    // A redirect to the current URL itself replaces the reached entry, so that the next `back` can
    // pass an entry such as a login page.
    const startsFromOrigin =
      phase === 'rejected'
        ? !(isUrlUnmatched && navigation?.extras.replaceUrl)
        : isLeavingPath && event.url !== this.#router.url && this.#hasCurrentPath(event.url);
    const canReturn =
      !!this.#historyTracker.getDelta(chain.originKey) && !this.#urlWriter.routerInterceptsWrites;
    if (!startsFromOrigin || !canReturn) return this.#setState({ phase: 'navigating', chain });

    this.#setState({ phase: 'rejected', chain });
    this.#runBeforeGuards(event, () => {
      this.#restoreReachedEntry(chain);
      this.#traverseToOriginEntry(chain, { laterNavigation: navigation });
    });
  }

  /** Calls `callback` once all subscribers have received `event`, unless its navigation has ended. */
  #runBeforeGuards(event: NavigationEvent, callback: () => void): void {
    scheduleMicrotask(() => getCurrentNavigation(this.#router)?.id === event.id && callback());
  }

  #repeatNavigation({ initialUrl, extras }: Navigation): void {
    // The caller of the first run has its result already.
    this.#router.navigateByUrl(initialUrl, extras).catch(noop);
  }

  #onTraversalCommitted(
    { chain, request, resolve, laterNavigation }: UncommittedTraversalState,
    event: NavigationEvent,
  ): void {
    chain.offset += request.delta;
    chain.reachedEntry = {
      key: this.#historyTracker.currentEntryKey,
      restore: this.#captureCurrentEntry(),
    };
    this.#setState({ phase: 'committed', chain });
    const { id, url } = event;
    const result =
      event instanceof NavigationSkipped
        ? Promise.resolve({ url, event })
        : waitForNavigationResult(this.#navigationEvents, id, url);

    const continueNavigation = (): Promise<NavigationActionResult> => {
      this.#setState({ phase: 'navigating', chain });
      try {
        if (!laterNavigation) return request.onCommit?.(event, result) ?? result;
        this.#repeatNavigation(laterNavigation);
        return result;
      } finally {
        if (this.#traversalState.phase === 'navigating' && !getCurrentNavigation(this.#router)) {
          this.#setState(IDLE_TRAVERSAL_STATE);
        }
        this.#waitEnd$.next();
      }
    };
    // The microtask lets all subscribers receive `event` first, and precedes the router's guards.
    const finalResult = Promise.resolve().then(() => this.#runInZone(continueNavigation));
    // `resolve` has no effect after a timeout, which would leave a rejection unhandled.
    finalResult.catch(noop);
    resolve(finalResult);
  }

  #onTraversalRejected(chain: TraversalChain): void {
    const isAtOrigin = this.#isCurrentEntry(chain.originKey);
    const canReturn =
      isAtOrigin || this.#routerReturnsToOrigin || !this.#urlWriter.routerInterceptsWrites;
    if (!canReturn || !this.#activeTraversalChain?.routerState.snapshot.url)
      return this.#setState(IDLE_TRAVERSAL_STATE);

    this.#restoreReachedEntry(chain);
    if (this.#routerReturnsToOrigin && !isAtOrigin) {
      return this.#traverseToOriginEntry(chain, { isStartedByRouter: true });
    }
    // Wait one task, because the rejection may cause a navigation, such as to a `fallback`.
    const isUrlUnmatched = !this.#navigationEvents.pendingSnapshot;
    this.#setState({ phase: 'rejected', chain, isUrlUnmatched });
    this.#phaseTimer.set(() => {
      this.#traverseToOriginEntry(chain);
      this.#waitEnd$.next();
    });
  }

  /** Undoes the router's write after a rejection, or its eager URL update. */
  #restoreReachedEntry({ reachedEntry }: TraversalChain): void {
    if (reachedEntry && this.#isCurrentEntry(reachedEntry.key)) reachedEntry.restore();
  }

  #traverseToOriginEntry(
    chain: TraversalChain,
    {
      isStartedByRouter,
      laterNavigation,
    }: { isStartedByRouter?: boolean; laterNavigation?: Navigation } = {},
  ): void {
    const { originKey: key, reachedEntry, offset } = chain;
    // With eager URL updates, a later navigation has pushed an entry, and may have removed the origin.
    const delta = this.#isCurrentEntry(reachedEntry?.key)
      ? -offset
      : this.#historyTracker.getDelta(key);
    if (!delta || this.#isCurrentEntry(key)) return this.#repeatSupersededTraversal(chain);
    if (this.#urlWriter.routerInterceptsWrites)
      return this.#traverseToOriginWithInterception(chain, delta);

    const request: TraversalRequest = {
      key,
      delta,
      isReturn: true,
      onCommit: ({ id }, result) => {
        chain.restoreScrollPosition(id);
        // The router would navigate if the entry has another URL, as it has after `show`.
        if (getCurrentNavigation(this.#router)) stopNavigation(this.#router);
        this.#repeatSupersededTraversal(chain);
        return result;
      },
      // Only a traversal by key can be requested twice without moving too far.
      onAbandon: () => {
        if (isStartedByRouter && this.#historyTracker.hasNavigationApi)
          this.#traverseToOriginEntry(chain);
        return undefined;
      },
    };
    this.#requestTraversal(
      { phase: 'requested', chain, request, resolve: noop, laterNavigation },
      isStartedByRouter,
    );
  }

  /**
   * Under `withExperimentalPlatformNavigation`, the router's events precede the browser's commit,
   * and a navigation before that commit would abort the traversal.
   */
  #traverseToOriginWithInterception(chain: TraversalChain, delta: number): void {
    this.#setState({ phase: 'returning', chain });
    void Promise.allSettled([this.#historyTracker.traverse(chain.originKey, delta)]).then(() =>
      this.#phaseTimer.set(() => {
        this.#repeatSupersededTraversal(chain);
        this.#waitEnd$.next();
      }),
    );
  }

  #repeatSupersededTraversal({ supersededRequest: request }: TraversalChain): void {
    this.#setState(IDLE_TRAVERSAL_STATE);
    const delta = request && this.#historyTracker.getDelta(request.key);
    if (!delta) return;
    // The action has its outcome already. The new chain does not repeat the traversal again, which
    // would never end if its own guard had superseded it.
    const chain = this.#createTraversalChain();
    this.#requestTraversal({
      phase: 'requested',
      chain,
      request: { ...request, delta },
      resolve: noop,
    });
  }
}

function isSuperseded(result: NavigationActionResult): boolean {
  return typeof result === 'string'
    ? result === 'superseded'
    : getCancellationCode(result.event) === NavigationCancellationCode.SupersededByNewNavigation;
}
