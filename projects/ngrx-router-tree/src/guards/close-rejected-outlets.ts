import {
  type ActivatedRouteSnapshot,
  PRIMARY_OUTLET,
  type Route,
  type Router,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { buildSegmentTree, toSegmentGroup, type UrlSegmentNode } from '../url/segment-tree';

/**
 * Removes the named outlets of `rejectedRoutes` from `target`. Router commands and `createUrlTree`
 * preserve open outlets, so the redirect would otherwise activate those routes again.
 */
export function closeRejectedOutlets(
  rejectedRoutes: Route[],
  target: UrlTree,
  router: Router,
): void {
  const outletPaths = findNamedOutletPaths(
    rejectedRoutes,
    router.routerState.snapshot.root,
    [],
    PRIMARY_OUTLET,
  );
  if (!outletPaths.length) return;

  const [currentTree, targetTree] = [router.parseUrl(router.url), target].map((url) =>
    buildSegmentTree(url.root),
  );
  const serializeSubtree = (rootNode: UrlSegmentNode, outletPath: string[]): string | undefined => {
    const node = findNode(rootNode, outletPath);
    return node && `${new UrlTree(new UrlSegmentGroup([], { primary: toSegmentGroup(node) }))}`;
  };
  const unchangedPaths = outletPaths.filter(
    (outletPath) =>
      serializeSubtree(targetTree, outletPath) &&
      serializeSubtree(targetTree, outletPath) === serializeSubtree(currentTree, outletPath),
  );
  for (const outletPath of unchangedPaths) {
    delete findNode(targetTree, outletPath.slice(0, -1))?.next[outletPath.at(-1)!];
  }
  if (unchangedPaths.length) target.root = toSegmentGroup(targetTree);
}

/**
 * Returns an outlet path for each rejected route inside a named outlet: the outlet name of every
 * segment from the root to the last named outlet.
 */
function findNamedOutletPaths(
  rejectedRoutes: Route[],
  route: ActivatedRouteSnapshot,
  parentPath: string[],
  outlet: string,
): string[][] {
  // The children of an empty-path route inherit its outlet.
  if (route.outlet !== PRIMARY_OUTLET) outlet = route.outlet;
  const outletPath = [
    ...parentPath,
    ...route.url.map((_, index) => (index ? PRIMARY_OUTLET : outlet)),
  ];
  if (route.url.length) outlet = PRIMARY_OUTLET;
  const descendantPaths = route.children.flatMap((child) =>
    findNamedOutletPaths(rejectedRoutes, child, outletPath, outlet),
  );
  const routeOutletPath = [...outletPath, outlet];
  while (routeOutletPath.at(-1) === PRIMARY_OUTLET) routeOutletPath.pop();
  return routeOutletPath.length && rejectedRoutes.includes(route.routeConfig!)
    ? [routeOutletPath, ...descendantPaths]
    : descendantPaths;
}

function findNode(rootNode: UrlSegmentNode, outletPath: string[]): UrlSegmentNode | undefined {
  return outletPath.reduce<UrlSegmentNode | undefined>(
    (node, outlet) => node?.next[outlet],
    rootNode,
  );
}
