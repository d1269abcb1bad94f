import { isLockedOrTimeTravelling, type StoreMode } from './store-mode';

/**
 * Selects which changes of the router slice make the router navigate: those caused by DevTools,
 * all, or none.
 */
export type FollowStore = 'devtools' | 'always' | 'never';

/** Ends the loop in which a replayed route navigates away and that navigation is reverted. */
const MAX_REVERTED_NAVIGATIONS = 10;

/** The store and router changes recorded since the last reconciliation. */
export interface ChangesSinceLastReconciliation {
  /** The cause of a change to the router slice that did not come from the router. */
  sliceChangedBy?: 'devtools' | 'action' | 'reducers';
  /**
   * An event that the router slice may not reflect: the end of a live navigation, an external
   * history change, or a navigation whose final action DevTools dropped from its log.
   */
  unreportedEvent?: 'navigation' | 'history' | 'dropped-from-log';
}

export interface ReconcileContext extends ChangesSinceLastReconciliation {
  followStore: FollowStore;
  hasQuietReplays?: boolean;
  storeMode: StoreMode;
  routerStatus: 'idle' | 'navigating' | 'replaying';
  /** False until the router has completed its first navigation. */
  hasNavigated: boolean;
  /**
   * How the slice's router state compares with the router's. `'pre-navigation'` means that it
   * differs, and is the state from which the in-flight navigation started.
   */
  sliceStatus: 'empty' | 'current' | 'pre-navigation' | 'different';
  /** Whether `canGoBack` and `canGoForward` in the latest store state match the browser history. */
  isPositionInSync: boolean;
  /** Whether the slice has `pendingId` or `pending` set. */
  hasPendingNavigation?: boolean;
  /** The number of live navigations reverted since the last DevTools command changed the state. */
  revertedCount: number;
}

/**
 * - `'replay'`: navigate to the stored router state.
 * - `'replay-in-place'`: do not navigate, but treat the jump as a replay until it has rendered.
 * - `'revert'`: replay the stored state after a live navigation that DevTools withheld from it.
 * - `'stop-reverting'`: keep the live navigation, as `MAX_REVERTED_NAVIGATIONS` is reached.
 * - `'sync'`: dispatch `ROUTER_SYNC` to write the current router state to the slice.
 */
export type ReconcileDecision =
  'replay' | 'replay-in-place' | 'revert' | 'stop-reverting' | 'sync' | 'none';

/**
 * Decides whether to update the router or the slice when their states differ. By default, the
 * router's state takes precedence.
 */
export function decideReconciliation(context: ReconcileContext): ReconcileDecision {
  const {
    followStore,
    storeMode,
    sliceChangedBy,
    unreportedEvent,
    routerStatus,
    hasNavigated,
    sliceStatus,
  } = context;
  const canFollowStore = followStore !== 'never' && sliceStatus !== 'empty';
  const isReplayRequested =
    sliceChangedBy === 'devtools' ||
    (sliceChangedBy === 'action' && followStore === 'always' && hasNavigated) ||
    // When a replay registers a lazy feature's reducer, DevTools returns to its latest state.
    (sliceChangedBy === 'reducers' && routerStatus === 'replaying');
  // A running replay has an outdated target, so it is replaced even if the slice is `'current'`.
  if (
    canFollowStore &&
    isReplayRequested &&
    (sliceStatus === 'different' || routerStatus === 'replaying')
  ) {
    return 'replay';
  }
  const canReplayInPlace =
    context.hasQuietReplays && followStore !== 'never' && routerStatus !== 'replaying';
  if (canReplayInPlace && sliceChangedBy === 'devtools' && !unreportedEvent) {
    return 'replay-in-place';
  }

  const mayBeOutOfSync = unreportedEvent || (sliceChangedBy && !isReplayRequested);
  if (!mayBeOutOfSync || routerStatus !== 'idle' || storeMode === 'errored') return 'none';
  if (
    isLockedOrTimeTravelling(storeMode) &&
    canFollowStore &&
    unreportedEvent === 'navigation' &&
    sliceStatus === 'different'
  ) {
    return context.revertedCount < MAX_REVERTED_NAVIGATIONS ? 'revert' : 'stop-reverting';
  }
  // Clear a rehydrated router state if the initial navigation ended without activating a route.
  if (!hasNavigated) {
    return unreportedEvent === 'navigation' && sliceStatus === 'different' ? 'sync' : 'none';
  }
  const isSliceStale =
    !context.isPositionInSync ||
    (!isLockedOrTimeTravelling(storeMode) &&
      (sliceStatus !== 'current' || context.hasPendingNavigation));
  return isSliceStale ? 'sync' : 'none';
}
