import { InjectionToken } from '@angular/core';
import type { RouterStateSnapshot } from '@angular/router';
import { EMPTY, type Observable } from 'rxjs';
import type { RouterTree } from '../tree/router-tree';

/** A read-only view of the services of `provideRouterTree()`, for code that also runs without them. */
export interface RouterTreeStatus {
  /** False without `provideRouterTree()`, as under `provideMockStore()`. */
  readonly isConnected: boolean;
  /** The current router state; `undefined` before the first navigation has activated one. */
  readonly currentTree?: RouterTree;
  /** The router state of the in-flight navigation, once its routes are recognized. */
  readonly pendingSnapshot?: RouterStateSnapshot;
  /** Whether the in-flight navigation has already pushed its history entry. */
  readonly hasPushedEntry: boolean;
  /** Whether URL patches are queued. */
  readonly hasQueuedPatches: boolean;
  /** Whether the browser has yet to commit a requested history traversal. */
  readonly isAwaitingTraversal: boolean;
  /** Emits when the patch queue drains or the wait for a requested traversal ends. */
  readonly scheduledNavigationEnd$: Observable<void>;
  /** Whether DevTools may be withholding actions from the state that the app receives. */
  readonly isLockedOrTimeTravelling: boolean;
  /** Whether a replay is navigating. A jump within the current router state does not navigate. */
  readonly isReplayNavigating: boolean;
  /** The router state that DevTools has jumped to, while it is being replayed. */
  readonly recordedTree?: RouterTree;
  /** Whether a replay is running or scheduled. */
  isReplaying(): boolean;
  waitForReplayEnd(): Promise<void>;
}

/** `provideRouterTree()` replaces this null implementation with `ConnectedRouterTreeStatus`. */
export const ROUTER_TREE_STATUS = /* @__PURE__ */ new InjectionToken<RouterTreeStatus>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ngrx-router-tree status' : '',
  {
    factory: () => ({
      isConnected: false,
      hasPushedEntry: false,
      hasQueuedPatches: false,
      isAwaitingTraversal: false,
      scheduledNavigationEnd$: EMPTY,
      isLockedOrTimeTravelling: false,
      isReplayNavigating: false,
      isReplaying: () => false,
      waitForReplayEnd: () => Promise.resolve(),
    }),
  },
);
