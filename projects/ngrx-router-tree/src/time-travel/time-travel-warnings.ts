import type { RouterTreeState } from '../store/router-tree-state';
import { pendingTreesReadByTargetSelectors } from '../store/selectors/navigation-selectors';
import { logWarning } from '../util/diagnostics';
import type { ReconcileDecision } from './decide-reconciliation';

export function warnReplayRejected({ state, pending }: RouterTreeState, currentUrl: string): void {
  const targetSelectorHint =
    pending && pendingTreesReadByTargetSelectors.has(pending)
      ? ` This state was recorded during the navigation to "${pending.url}", so the target selectors ` +
        `return that route. In a guard or resolver, read the route argument instead.`
      : '';
  logWarning(
    `The replay of "${state!.url}" was rejected, was redirected or has failed, and the router URL is ` +
      `"${currentUrl}".${targetSelectorHint} To skip a guard during replays, wrap it in skipOnReplay(guard). ` +
      `A resolver can check isReplaying() and return the recorded data from the store.`,
  );
}

export function warnReplayTimeout(url: string): void {
  logWarning(
    `The replay of "${url}" timed out in a guard or resolver, and any other navigation now ` +
      `supersedes it. Check isReplaying() before waiting, or wrap the guard in skipOnReplay(guard).`,
  );
}

export function warnIfNavigationBlocked(
  decision: ReconcileDecision,
  { state }: RouterTreeState,
  currentUrl: string,
): void {
  if (decision !== 'revert' && decision !== 'stop-reverting') return;
  logWarning(
    `DevTools is locked or time-travelling at "${state!.url}", so the navigation to "${currentUrl}" ` +
      `${decision === 'revert' ? 'is reverted' : 'does not reach the selectors'}. ` +
      `Jump to the latest action or unlock DevTools to continue. If you have closed DevTools, ` +
      `reload the page: NgRx accepts no more commands.`,
  );
}
