import { inject, Injectable, untracked } from '@angular/core';
import { Router, type RouterStateSnapshot, RoutesRecognized } from '@angular/router';

/**
 * Tracks the router state of the in-flight navigation. `ROUTER_NAVIGATION` is dispatched before
 * activation, so an effect that reacts to it refers to routes of this pending state.
 */
@Injectable()
export class PendingRouterState {
  readonly #router = inject(Router);
  #lastRecognizedEvent?: RoutesRecognized;

  constructor() {
    this.#router.events.subscribe((event) => {
      if (event instanceof RoutesRecognized) this.#lastRecognizedEvent = event;
    });
  }

  get state(): RouterStateSnapshot | undefined {
    const navigation = untracked(this.#router.currentNavigation);
    return navigation?.id === this.#lastRecognizedEvent?.id
      ? this.#lastRecognizedEvent?.state
      : undefined;
  }
}
