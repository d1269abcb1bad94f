import type { ActivatedRoute, ActivatedRouteSnapshot } from '@angular/router';
import { findPathFromRoot } from '../tree/route-paths';

/**
 * Returns a function that checks whether `componentRoute` is in the route tree below `root`. A
 * `RouteReuseStrategy` or Ionic's navigation stack can keep a detached component alive.
 */
export function createRouteAttachedCheck(
  componentRoute: ActivatedRoute,
): (root: ActivatedRoute) => boolean {
  // Ionic injects an `ActivatedRoute` proxy that is in no route tree, and identifies the components
  // in its stack by URL path.
  const isProxy = !componentRoute.pathFromRoot?.includes(componentRoute);
  const matchesProxy = ({ routeConfig, snapshot }: ActivatedRoute): boolean =>
    routeConfig === componentRoute.routeConfig &&
    joinSegmentsFromRoot(snapshot) === joinSegmentsFromRoot(componentRoute.snapshot);

  let lastMatchedRoute = componentRoute;
  return (root) => {
    const path = findPathFromRoot(
      root,
      (route) => route === lastMatchedRoute || (isProxy && matchesProxy(route)),
    );
    lastMatchedRoute = path?.at(-1) ?? lastMatchedRoute;
    return !!path;
  };
}

/** `snapshot` is undefined until the route is activated. */
function joinSegmentsFromRoot(snapshot?: ActivatedRouteSnapshot): string | undefined {
  return snapshot?.pathFromRoot?.flatMap(({ url }) => url).join('/');
}
