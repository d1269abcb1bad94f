import type { Navigation, RouterEvent, RouterState } from '@angular/router';
import type { NavigationActionResult } from '../../actions/navigation-action-result';

type ResultPromise = Promise<NavigationActionResult>;

/** A traversal to request from the browser, and the callbacks that produce its action's result. */
export interface TraversalRequest {
  /** The key of the target history entry, or `undefined` if that entry is not known to exist. */
  key: unknown;
  /** The target entry's index minus the current entry's, as for `history.go`. */
  delta: number;
  /** Whether the traversal returns to the origin. A navigation is stopped until it commits. */
  isReturn?: boolean;
  /**
   * Called after the router has started the traversal's navigation, and before any guard runs. It
   * may supersede that navigation. The default returns `result`.
   */
  onCommit?(startEvent: RouterEvent, result: ResultPromise): ResultPromise;
  /** Called if the browser does not commit. It may navigate. The default result is `'ignored'`. */
  onAbandon?(reason: 'timeout' | 'missing-entry'): ResultPromise | undefined;
}

/** The traversals since the browser left the history entry of the current router state. */
export interface TraversalChain {
  /** The key of that history entry, which a rejection returns to. */
  readonly originKey: unknown;
  readonly routerState: RouterState;
  /** Restores the origin's scroll position during the navigation with `navigationId`. */
  readonly restoreScrollPosition: (navigationId: number) => void;
  /** The sum of the committed deltas. */
  offset: number;
  /** The history entry that the last traversal reached, and a function that undoes writes to it. */
  reachedEntry?: { key: unknown; restore(): void };
  /** The last traversal that was superseded. It is repeated if the later navigation is rejected. */
  supersededRequest?: TraversalRequest;
}

/**
 * - `'requested'`: the browser has yet to commit. Next: `'committed'`, `'overdue'` or `'idle'`.
 * - `'overdue'`: the timeout has passed, but the browser may still commit. Next: `'committed'` or
 *   `'idle'`.
 */
export interface UncommittedTraversalState {
  phase: 'requested' | 'overdue';
  chain: TraversalChain;
  request: TraversalRequest;
  resolve(result: NavigationActionResult | ResultPromise): void;
  /** The last navigation that started since the request. The commit must not undo it. */
  laterNavigation?: Navigation;
}

/**
 * - `'committed'`: the router has started the navigation. Next, in a microtask: `'navigating'`.
 * - `'navigating'`: that navigation, or one that superseded it, is in flight. Next: `'idle'`,
 *   `'rejected'`, or `'requested'` for another traversal.
 * - `'rejected'`: the navigation was rejected, failed or was aborted. Next: `'requested'` for the
 *   return to the origin, `'navigating'` if the action has a fallback URL, or `'idle'`.
 * - `'returning'`: replaces `'requested'` for that return under
 *   `withExperimentalPlatformNavigation`. Next: `'idle'`.
 */
export interface CommittedTraversalState {
  phase: 'committed' | 'navigating' | 'rejected' | 'returning';
  chain: TraversalChain;
  /** In `'navigating'`: whether guards have started to run for a URL with another path. */
  isLeavingPath?: boolean;
  /** In `'rejected'`: whether no route matched the URL. A fallback may then replace the entry. */
  isUrlUnmatched?: boolean;
}

/** The state of `HistoryTraverser`. */
export type TraversalState =
  { phase: 'idle' } | UncommittedTraversalState | CommittedTraversalState;

/** Whether an action that ran in `state` could be undone by the browser, and so has to wait. */
export function isAwaitingBrowser(state: TraversalState): boolean {
  return state.phase === 'requested'
    ? state.request.key !== undefined
    : ['committed', 'rejected', 'returning'].includes(state.phase);
}
