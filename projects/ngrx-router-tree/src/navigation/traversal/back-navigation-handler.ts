import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { Router, type RouterState, RoutesRecognized, type UrlTree } from '@angular/router';
import type { GoPayload } from '../../actions/action-arguments';
import type { BackAction } from '../../actions/actions';
import {
  type NavigationActionResult,
  waitForNavigationResult,
} from '../../actions/navigation-action-result';
import { injectBackStackReader } from '../../history/back-stack';
import { HistoryTracker } from '../../history/history-tracker';
import { CurrentRouterState } from '../../router/current-router-state';
import { NavigationEvents } from '../../router/navigation-events';
import { getCurrentNavigation } from '../../router/router-events';
import { injectTargetRouteVerifier } from '../patches/target-route-verifier';
import { UrlPatchQueue } from '../patches/url-patch-queue';
import { ActionUrlResolver, type UrlResolutionContext } from '../target/action-url-resolver';
import { requiresExactMatch } from '../target/matches-history-entry';
import type { BackPlan } from '../target/plan-back';
import { injectEntryPreserver } from './entry-preserver';
import { HistoryTraverser } from './history-traverser';
import { injectScrollPreserver } from './scroll-preserver';

/** `NavigationBehaviorOptions.scroll` exists only in Angular 21.1 and later. */
type ExtrasWithScroll = GoPayload['extras'] & { scroll?: string };

type ResultPromise = Promise<NavigationActionResult>;

/** Navigates to `url`, replacing the current history entry. */
type ReplaceEntryFn = (url: UrlTree, extras: ExtrasWithScroll) => ResultPromise;

/** A `back` action, with the state that it was resolved against. */
interface BackRun {
  action: BackAction;
  context: UrlResolutionContext;
  replaceEntry: ReplaceEntryFn;
}

/** Runs a `back` action with `to` or `outOf` by executing the plan that `planBack` returns. */
export class BackNavigationHandler {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #currentState = inject(CurrentRouterState);
  readonly #actionUrlResolver = inject(ActionUrlResolver);
  readonly #patchQueue = inject(UrlPatchQueue);
  readonly #historyTraverser = inject(HistoryTraverser);
  readonly #readBackStack = injectBackStackReader();
  readonly #captureCurrentEntry = injectEntryPreserver();
  readonly #captureScrollPosition = injectScrollPreserver();
  readonly #verifyTargetRoute = injectTargetRouteVerifier();
  /** The last context of each router state. During a traversal, an eager URL update alters history. */
  readonly #contextsByState = new WeakMap<RouterState, UrlResolutionContext>();

  async runBackAction(action: BackAction, replaceEntry: ReplaceEntryFn): ResultPromise {
    const { plan, context } = this.#createPlan(action);
    if (plan.kind === 'ignore') return 'ignored';
    this.#patchQueue.clear();
    // A late commit would leave the current URL, unless there is a navigation to repeat after it.
    if (plan.kind !== 'stay' || this.#historyTraverser.hasTimedOutTraversal) {
      return this.#executePlan(plan, { action, context, replaceEntry });
    }

    const navigation = this.#navigationEvents.isAwaitingActivation
      ? getCurrentNavigation(this.#router)
      : undefined;
    if (navigation && this.#historyTraverser.isInFlight) {
      const url = this.#router.serializeUrl(plan.url);
      return waitForNavigationResult(this.#navigationEvents, navigation.id, url);
    }
    navigation?.abort();
    return 'arrived';
  }

  /**
   * During a traversal, `action` continues from that traversal's target. If it finds no entry from
   * there, it may be a link on the page that is still rendered, and name an entry that was skipped.
   */
  #createPlan(action: BackAction): { plan: BackPlan; context: UrlResolutionContext } {
    const { routerState } = this.#router;
    const currentContext =
      (this.#historyTraverser.isInFlight && this.#contextsByState.get(routerState)) ||
      this.#getCurrentContext();
    this.#contextsByState.set(routerState, currentContext);
    const context = this.#getTraversalContext() ?? currentContext;
    const plan = this.#actionUrlResolver.planBackAction(action, context);
    const mayBeLink =
      context !== currentContext &&
      (plan.kind === 'ignore' || plan.kind === 'replace') &&
      !(action.to && requiresExactMatch(action.to));
    const linkPlan = mayBeLink ? this.#planEntry(action, currentContext) : undefined;
    return linkPlan ? { plan: linkPlan, context: currentContext } : { plan, context };
  }

  /** Returns the plan for `action` if it names a history entry, which may be the first of `context`. */
  #planEntry(action: BackAction, context: UrlResolutionContext): BackPlan | undefined {
    const plan = this.#actionUrlResolver.planBackAction(action, context);
    if (plan.kind !== 'stay') return plan.url && plan.entry && plan;
    const [entry] = context.getBackStack();
    return entry && { kind: 'traverse', url: plan.url, entry };
  }

  #getCurrentContext(): UrlResolutionContext {
    const resolver = this.#actionUrlResolver;
    const { url, root } = this.#router.routerState.snapshot;
    const backStack = resolver.parseBackStack(
      this.#readBackStack(this.#historyTraverser.originKey),
    );
    return {
      baseState: url ? resolver.toBaseRouterState(this.#currentState.tree, root) : undefined,
      getBackStack: () => backStack,
    };
  }

  #getTraversalContext(): UrlResolutionContext | undefined {
    const resolver = this.#actionUrlResolver;
    const { pendingSnapshot } = this.#navigationEvents;
    if (!pendingSnapshot || !this.#historyTraverser.isInFlight) return undefined;
    const { url, root } = pendingSnapshot;
    const backStack = resolver.parseBackStack(this.#historyTracker.getBackStack());
    return {
      baseState: resolver.toBaseRouterState({ ...this.#currentState.tree, url }, root),
      getBackStack: () => backStack,
    };
  }

  #executePlan({ kind, url, entry }: BackPlan & { url: UrlTree }, run: BackRun): ResultPromise {
    const extras: ExtrasWithScroll =
      (run.action.to as Partial<GoPayload> | undefined)?.extras ?? {};
    const replaceEntry = (replaceExtras = extras): ResultPromise =>
      kind === 'replace'
        ? this.#replaceUnlessRedirected(url, replaceExtras, run)
        : this.#verifyTarget(run, run.replaceEntry(url, replaceExtras));

    const delta = entry && this.#historyTracker.getDelta(entry.key);
    if (kind === 'traverse' && delta === 0) {
      // The browser is on the entry, but the router has another URL, as it has after `show`.
      return replaceEntry({ scroll: extras.scroll, state: this.#getEntryState() } as typeof extras);
    }
    // A second `history.go` would add its delta to that of an overdue one.
    const mayOvershoot =
      this.#historyTraverser.hasTimedOutTraversal && !this.#historyTracker.hasNavigationApi;
    if (!delta || mayOvershoot) return replaceEntry();

    const restoreScrollPosition =
      extras.scroll === 'manual' ? this.#captureScrollPosition() : undefined;
    return this.#historyTraverser.traverse({
      key: entry.key,
      delta,
      onCommit: ({ id, url: reachedUrl }, result) => {
        restoreScrollPosition?.(id);
        const isAtTarget = kind === 'traverse' && reachedUrl === this.#router.serializeUrl(url);
        return isAtTarget ? this.#verifyTarget(run, result) : replaceEntry();
      },
      onAbandon: () => replaceEntry(),
    });
  }

  /**
   * Replaces the current entry with `url`. If a `redirectTo` route redirects `url` and a history
   * entry matches the final URL, traverses to that entry instead, before any guard runs.
   */
  async #replaceUnlessRedirected(
    url: UrlTree,
    extras: ExtrasWithScroll,
    run: BackRun,
  ): ResultPromise {
    const restoreEntry = this.#captureCurrentEntry();
    const replaceResult = this.#verifyTarget(run, run.replaceEntry(url, extras));
    const navigation = getCurrentNavigation(this.#router);
    let traversalResult: ResultPromise | undefined;
    const subscription = this.#navigationEvents.subscribe((event) => {
      if (!(event instanceof RoutesRecognized) || event.url === event.urlAfterRedirects) return;
      // An earlier subscriber may have superseded the navigation.
      if (getCurrentNavigation(this.#router) !== navigation) return;
      const plan = this.#planEntry(run.action, {
        ...run.context,
        redirectedUrl: navigation?.finalUrl,
      });
      if (plan?.kind !== 'traverse') return;
      // With eager URL updates, the router has just written the final URL.
      restoreEntry();
      traversalResult = this.#executePlan(plan, run);
    });
    const result = await replaceResult.finally(() => subscription.unsubscribe());
    const finalResult = await (traversalResult ?? result);
    return traversalResult && typeof finalResult === 'object'
      ? { ...finalResult, url: this.#router.serializeUrl(url) }
      : finalResult;
  }

  /** Fails the in-flight navigation if `to`, dispatched alone, would fail on its routes. */
  #verifyTarget({ action: { to }, context }: BackRun, result: ResultPromise): ResultPromise {
    const operations = to && this.#actionUrlResolver.resolveUrl(to, context)?.unverifiedOperations;
    return operations
      ? this.#verifyTargetRoute(operations, context.baseState?.uidKey, result)
      : result;
  }

  /** Returns the state of the current history entry, without the keys that the router adds. */
  #getEntryState(): object {
    const entries = Object.entries(this.#location.getState() ?? {});
    return Object.fromEntries(entries.filter(([key]) => !/^(navigationId$|ɵ)/.test(key)));
  }
}
