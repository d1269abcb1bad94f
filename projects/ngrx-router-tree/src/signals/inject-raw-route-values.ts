import { computed, DestroyRef, inject, type Signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { startWith } from 'rxjs';
import type { RouterStateSource } from '../route-source/route-source';
import { ROUTER_STATE_SOURCE } from '../route-source/route-source-token';
import { getUid } from '../tree/find';
import type { RouteId } from '../tree/router-tree';
import { getRawRouteValues, type RawRouteValues } from '../typed-routes/definition/read-route';
import { injectIsComponentAttached } from './inject-is-attached';

type RawRouteValuesSignal = Signal<RawRouteValues | undefined>;

/**
 * Returns a signal of the unparsed params, query params and data of `route`. It keeps the last
 * values after the route is deactivated.
 */
export function injectRawRouteValues(route: RouteId): RawRouteValuesSignal {
  const routeSource = inject(ROUTER_STATE_SOURCE);
  const values = getOrCreateSharedSignal(route, () =>
    injectLastActiveRouteValues(routeSource, route),
  );

  // The shared signal may still hold values from an activation that ended before this call. Hide
  // those from this caller.
  const staleValues = untracked(() =>
    getRawRouteValues(routeSource.tree(), route) ? undefined : values(),
  );
  return computed(() => (values() === staleValues ? undefined : values()));
}

const signalsByDestroyRef = /* @__PURE__ */ new WeakMap<
  DestroyRef,
  Map<string, RawRouteValuesSignal>
>();

/**
 * Returns the cached signal for `route` in the current injector, or creates it. Each signal stays
 * subscribed until its injector is destroyed, so without the cache, an interceptor or guard would
 * leak one subscription per call.
 */
function getOrCreateSharedSignal(
  route: RouteId,
  createSignal: () => RawRouteValuesSignal,
): RawRouteValuesSignal {
  const destroyRef = inject(DestroyRef);
  const signalsByUid =
    signalsByDestroyRef.get(destroyRef) ?? new Map<string, RawRouteValuesSignal>();
  const values = signalsByUid.get(getUid(route)) ?? createSignal();
  signalsByDestroyRef.set(destroyRef, signalsByUid.set(getUid(route), values));
  return values;
}

function injectLastActiveRouteValues(
  routeSource: RouterStateSource,
  route: RouteId,
): RawRouteValuesSignal {
  const destroyRef = inject(DestroyRef);
  const isAttached = injectIsComponentAttached();

  let lastValues: RawRouteValues | undefined;
  const values = computed(() => {
    // While the children of a reused route are being destroyed, they must still read the previous
    // values.
    const shouldKeepLastValues =
      destroyRef.destroyed ||
      !isAttached() ||
      (routeSource.isDeactivatingChildren(route) && lastValues);
    if (shouldKeepLastValues) return lastValues;
    const currentValues = getRawRouteValues(routeSource.tree(), route);
    return routeSource.isServerRenderedState
      ? currentValues
      : (lastValues = currentValues ?? lastValues);
  });
  // Evaluate the lazy `computed` eagerly, so that `lastValues` is set even if nothing reads the
  // signal while the route is active.
  routeSource.navigationSettled$
    .pipe(startWith(null), takeUntilDestroyed())
    .subscribe(() => untracked(values));
  return values;
}
