import type { NavigationExtras } from '@angular/router';
import type { Action } from '@ngrx/store';

/** The type of `NavigationGoAction`. */
export const ACTION_NAVIGATION_GO = 'NAVIGATION_GO';

/**
 * Navigates to `commands`, relative to the route with the id `relativeRouteId`, or else to the
 * root.
 *
 * @example new NavigationGoAction({ commands: ['../next'], relativeRouteId: 'start' })
 */
// eslint-disable-next-line @ngrx/prefer-action-creator -- router-store-ser's API is a class
export class NavigationGoAction implements Action {
  readonly type = ACTION_NAVIGATION_GO;

  constructor(
    public payload: {
      commands: readonly unknown[];
      relativeRouteId?: unknown;
      /** Options for the navigation. `relativeTo` is ignored. */
      extras?: NavigationExtras;
    },
  ) {}
}
