import type { ActivatedRoute, ActivatedRouteSnapshot } from '@angular/router';
import type { Observable } from 'rxjs';
import type { BackStackEntry } from '../history/history-tracker';
import type { RouteId, RouterTree } from '../tree/router-tree';

/** Provides the current router state to signals, forms and links. */
export interface RouterStateSource {
  /** Returns the current router state, or `undefined` before the first navigation. Reactive. */
  tree(): RouterTree | undefined;
  /**
   * Whether the first navigation is still pending, so `tree()` is at most a server-transferred
   * state.
   */
  readonly isServerRenderedState: boolean;
  /** Emits when a navigation ends or, under a mock store, when the store emits. */
  readonly navigationSettled$: Observable<unknown>;
  /** Returns the current history entry and the app's earlier entries, newest first. Reactive. */
  getBackStack(): BackStackEntry[];
  /**
   * Returns the router's root snapshot for `tree()`, or `undefined` if only the store has that
   * state.
   */
  getRootSnapshot(): ActivatedRouteSnapshot | undefined;
  /** Returns the `ActivatedRoute` that declares the uid of `route`. */
  findActivatedRoute(route: RouteId): ActivatedRoute | undefined;
  /**
   * Whether `route` is reused while the router destroys the previous state's components. Reactive.
   */
  isDeactivatingChildren(route: RouteId): boolean;
  /**
   * Returns a reactive function that checks whether `componentRoute` is in the current router
   * state.
   */
  createIsAttachedGetter(componentRoute: ActivatedRoute | null): () => boolean;
}
