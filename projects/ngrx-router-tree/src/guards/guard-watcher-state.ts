/**
 * The state of `GuardWatcher`'s redirect.
 *
 * - `'watching'`: revoked access starts a redirect.
 * - `'redirecting'`: the redirect is in flight.
 * - `'deactivation rejected'`: a `canDeactivate` guard rejected it; no retry on this path.
 * - `'failed'`: it failed or was redirected back; the next action triggers a retry.
 * - `'superseded'`: a navigation to another URL superseded it; a retry follows that navigation.
 * - `'retrying'`: a retry is due. It runs in a macrotask, so that a loop cannot freeze the tab.
 * - `'retries exhausted'`: it has failed `MAX_FAILED_REDIRECTS` times on this path.
 */
export interface GuardWatcherState {
  name:
    | 'watching'
    | 'redirecting'
    | 'deactivation rejected'
    | 'failed'
    | 'superseded'
    | 'retrying'
    | 'retries exhausted';
  /** How many redirects have failed on this path. */
  failureCount: number;
}

export type GuardWatcherEvent =
  | 'redirect started'
  | 'redirect failed'
  | 'redirect superseded'
  | 'canDeactivate rejected'
  | 'action dispatched'
  | 'query changed'
  | 'path changed'
  | 'no access revoked';

export const INITIAL_GUARD_WATCHER_STATE: GuardWatcherState = { name: 'watching', failureCount: 0 };

const MAX_FAILED_REDIRECTS = 3;

export function getNextGuardWatcherState(
  watcherState: GuardWatcherState,
  event: GuardWatcherEvent,
): GuardWatcherState {
  const { name, failureCount } = watcherState;
  switch (event) {
    case 'redirect started':
      return { name: 'redirecting', failureCount };
    case 'redirect failed':
      return getStateAfterFailedRedirect(watcherState, 'failed');
    case 'redirect superseded':
      // A guard on the redirect's target may have started the other navigation, so this counts as a
      // failure until that navigation completes.
      return name === 'redirecting'
        ? getStateAfterFailedRedirect(watcherState, 'superseded')
        : watcherState;
    case 'query changed':
      return name === 'superseded'
        ? { name: 'retrying', failureCount: failureCount - 1 }
        : watcherState;
    case 'canDeactivate rejected':
      return name === 'redirecting'
        ? { name: 'deactivation rejected', failureCount }
        : watcherState;
    case 'action dispatched':
      return name === 'failed' ? { name: 'retrying', failureCount } : watcherState;
    case 'path changed':
      return name === 'watching' || name === 'deactivation rejected'
        ? INITIAL_GUARD_WATCHER_STATE
        : { name: 'retrying', failureCount: 0 };
    case 'no access revoked':
      return name === 'redirecting' ? watcherState : INITIAL_GUARD_WATCHER_STATE;
  }
}

function getStateAfterFailedRedirect(
  { failureCount }: GuardWatcherState,
  name: 'failed' | 'superseded',
): GuardWatcherState {
  return {
    name: failureCount + 1 < MAX_FAILED_REDIRECTS ? name : 'retries exhausted',
    failureCount: failureCount + 1,
  };
}

export interface RedirectDecisionContext {
  stateName: GuardWatcherState['name'];
  /** Whether access is revoked for the current router state or for the pending one. */
  revokedFor: 'current' | 'pending';
  routerStatus: 'idle' | 'navigating' | 'replaying';
  /** Whether DevTools may be withholding actions from the state that the store emits. */
  isLockedOrTimeTravelling: boolean;
}

export type RedirectDecision = 'redirect' | 'redirect in a task' | 'await replay' | 'wait';

export function decideRedirect({
  stateName,
  revokedFor,
  routerStatus,
  isLockedOrTimeTravelling,
}: RedirectDecisionContext): RedirectDecision {
  const mayRedirect =
    stateName === 'watching' || stateName === 'superseded' || stateName === 'retrying';
  if (!mayRedirect || isLockedOrTimeTravelling) return 'wait';
  if (routerStatus === 'replaying') return 'await replay';
  // Wait for the in-flight navigation, which may deactivate the guarded route anyway.
  if (routerStatus === 'navigating' && revokedFor === 'current') return 'wait';
  return stateName === 'watching' ? 'redirect' : 'redirect in a task';
}
