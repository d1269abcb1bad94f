import { assertInInjectionContext, inject } from '@angular/core';
import type { GuardResult, MaybeAsync } from '@angular/router';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';

/**
 * Returns whether the router is replaying a recorded router state. A replay lasts from the DevTools
 * jump until the route's components have rendered. Must be called in an injection context.
 *
 * @example if (!isReplaying()) store.dispatch(pageOpened());
 */
export function isReplaying(): boolean {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(isReplaying);
  return inject(ROUTER_TREE_STATUS).isReplaying();
}

/**
 * Wraps a functional guard of any kind so that replays skip it, as if it had returned `true`.
 *
 * @example { path: 'edit', canDeactivate: [skipOnReplay(confirmLeaving)] }
 */
export function skipOnReplay<Guard extends (...args: never[]) => MaybeAsync<GuardResult>>(
  guard: Guard,
): Guard {
  // Not `isReplaying()`: a live navigation can continue during a replay that does not navigate, and
  // its guards must run.
  return ((...args) => inject(ROUTER_TREE_STATUS).isReplayNavigating || guard(...args)) as Guard;
}
