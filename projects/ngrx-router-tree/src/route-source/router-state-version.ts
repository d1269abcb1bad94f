import { Location } from '@angular/common';
import { DestroyRef, inject, signal, untracked } from '@angular/core';
import { type ActivatedRoute, ResolveEnd, RouteConfigLoadEnd, Router } from '@angular/router';
import { filter, merge, type Observable, startWith, switchMap } from 'rxjs';
import { NavigationEvents } from '../router/navigation-events';
import { getCurrentNavigation, isFinalEvent } from '../router/router-events';

/**
 * A counter signal that increments whenever `Router.routerState` may have changed. Angular has no
 * public event between replacing `routerState` and creating the new components, so this class
 * observes the closest events before and after the replacement.
 */
export class RouterStateVersion {
  readonly #router = inject(Router);
  #lastSettledSnapshot = this.#router.routerState.snapshot;

  readonly count = signal(0);

  constructor() {
    const incrementVersion = (): void => untracked(() => this.count.update((count) => count + 1));
    // Each increment schedules change detection, which a rejected navigation must not trigger.
    const incrementIfStateChanged = (): void => {
      if (this.#router.routerState.snapshot !== this.#lastSettledSnapshot) incrementVersion();
    };

    // Fires just after `routerState` is replaced, unless the URL update is eager or skipped.
    inject(DestroyRef).onDestroy(inject(Location).onUrlChange(incrementIfStateChanged));
    // Fires just before `routerState` is replaced: on `ResolveEnd`, or when a lazy component loads.
    this.#router.events.subscribe((event) => {
      const isLazyComponentLoaded =
        event instanceof RouteConfigLoadEnd && getCurrentNavigation(this.#router)?.finalUrl;
      if (event instanceof ResolveEnd || isLazyComponentLoaded) incrementVersion();
    });
    // A reused route emits after the old components are destroyed and before new ones are created.
    inject(NavigationEvents)
      .pipe(
        filter(isFinalEvent),
        startWith(null),
        switchMap(() => {
          const { root, snapshot } = this.#router.routerState;
          incrementIfStateChanged();
          this.#lastSettledSnapshot = snapshot;
          return merge(root.queryParams, ...collectRouteObservables(root));
        }),
      )
      .subscribe(incrementIfStateChanged);
  }

  /** Whether the router has replaced `routerState` and is destroying the previous components. */
  get isDeactivating(): boolean {
    const { root, snapshot } = this.#router.routerState;
    return (
      snapshot !== this.#lastSettledSnapshot && root.snapshot === this.#lastSettledSnapshot.root
    );
  }
}

function collectRouteObservables({
  params,
  data,
  children,
}: ActivatedRoute): Observable<unknown>[] {
  return [params, data, ...children.flatMap(collectRouteObservables)];
}
