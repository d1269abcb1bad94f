import { inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { ROUTER_STATE_SOURCE } from '../route-source/route-source-token';

/**
 * Returns a reactive function that reports whether the caller's `ActivatedRoute` is in the current
 * router state, rather than detached by a `RouteReuseStrategy`. It is always `true` for a caller
 * outside any routed component.
 */
export function injectIsComponentAttached(): () => boolean {
  return inject(ROUTER_STATE_SOURCE).createIsAttachedGetter(
    inject(ActivatedRoute, { optional: true }),
  );
}
