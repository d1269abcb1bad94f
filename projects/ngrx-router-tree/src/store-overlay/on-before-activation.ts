import type {
  ActivatedRouteSnapshot,
  Router,
  RouteReuseStrategy,
  RouterStateSnapshot,
} from '@angular/router';

/** Keyed by root snapshot, because the apps of concurrent server requests may share one strategy. */
const activationCallbacksByRootSnapshot = /* @__PURE__ */ new WeakMap<
  ActivatedRouteSnapshot,
  () => void
>();
const wrappedReuseStrategies = /* @__PURE__ */ new WeakSet<RouteReuseStrategy>();

/**
 * Calls `callback` once, after the router has destroyed the outgoing components and before it creates
 * or reattaches the first component of `pendingState`. If all components are reused, it is not called.
 *
 * The router emits no event at that point, but it calls `RouteReuseStrategy.shouldAttach`.
 */
export function onBeforeActivation(
  router: Router,
  pendingState: RouterStateSnapshot,
  callback: () => void,
): void {
  wrapShouldAttach(router.routeReuseStrategy);
  activationCallbacksByRootSnapshot.set(pendingState.root, () => {
    // The router also calls `shouldAttach` earlier, while it builds the `RouterState`.
    if (router.routerState.snapshot !== pendingState) return;
    activationCallbacksByRootSnapshot.delete(pendingState.root);
    callback();
  });
}

function wrapShouldAttach(strategy: RouteReuseStrategy): void {
  if (wrappedReuseStrategies.has(strategy)) return;
  wrappedReuseStrategies.add(strategy);
  const { shouldAttach } = strategy;
  strategy.shouldAttach = (route) => {
    activationCallbacksByRootSnapshot.get(route.root)?.();
    return shouldAttach.call(strategy, route);
  };
}
