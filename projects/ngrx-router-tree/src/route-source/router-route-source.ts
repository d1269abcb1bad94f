import { computed, inject, signal, untracked } from '@angular/core';
import { type ActivatedRoute, type ActivatedRouteSnapshot, Router } from '@angular/router';
import { Store } from '@ngrx/store';
import { filter, merge } from 'rxjs';
import { injectBackStackReader } from '../history/back-stack';
import { type BackStackEntry, HistoryTracker } from '../history/history-tracker';
import { CurrentRouterState } from '../router/current-router-state';
import { NavigationEvents } from '../router/navigation-events';
import { isFinalEvent } from '../router/router-events';
import { selectRouterTree } from '../store/selectors/route-selectors';
import { findRoute } from '../tree/find';
import type { RouteId, RouterTree } from '../tree/router-tree';
import { createRouteAttachedCheck } from './create-attachment-check';
import type { RouterStateSource } from './route-source';
import { RouterStateVersion } from './router-state-version';

/**
 * Reads the current router state from the router, because the stored state lags during component
 * creation and leads during a replay. The store is read only for a server-transferred state, until
 * the first navigation ends.
 */
export class LiveRouterStateSource implements RouterStateSource {
  readonly #router = inject(Router);
  readonly #currentState = inject(CurrentRouterState);
  readonly #stateVersion = new RouterStateVersion();
  readonly #transferredTree = inject(Store).selectSignal((state) => {
    const tree = selectRouterTree(state);
    return tree && this.#currentState.isInitialUrl(tree.url) ? tree : undefined;
  });
  /** Notifies consumers only if a version increment has changed the router state. */
  readonly #memoizedTree = computed(() => {
    this.#stateVersion.count();
    return this.#currentState.tree;
  });

  readonly #readBackStack = injectBackStackReader();
  readonly #historyVersion = signal(0);

  readonly navigationSettled$ = inject(NavigationEvents).pipe(filter(isFinalEvent));

  constructor() {
    merge(this.navigationSettled$, inject(HistoryTracker).externalChanges$).subscribe(() =>
      untracked(() => this.#historyVersion.update((version) => version + 1)),
    );
  }

  getBackStack(): BackStackEntry[] {
    this.#memoizedTree();
    this.#historyVersion();
    return this.#readBackStack();
  }

  get isServerRenderedState(): boolean {
    return !this.#currentState.tree.url;
  }

  tree(): RouterTree | undefined {
    this.#memoizedTree();
    const { tree } = this.#currentState;
    return tree.url ? tree : this.#transferredTree();
  }

  getRootSnapshot(): ActivatedRouteSnapshot | undefined {
    const { url, root } = this.#router.routerState.snapshot;
    return url ? root : undefined;
  }

  findActivatedRoute(route: RouteId): ActivatedRoute | undefined {
    return findRoute(this.#router.routerState.root, route, this.#currentState.tree.root.uidKey);
  }

  isDeactivatingChildren(route: RouteId): boolean {
    this.#stateVersion.count();
    return this.#stateVersion.isDeactivating && !!this.findActivatedRoute(route)?.snapshot;
  }

  createIsAttachedGetter(componentRoute: ActivatedRoute | null): () => boolean {
    if (!componentRoute?.routeConfig) return () => true;
    const isAttached = createRouteAttachedCheck(componentRoute);
    return () => {
      this.#stateVersion.count();
      return isAttached(this.#router.routerState.root);
    };
  }
}
