import { PRIMARY_OUTLET, type Route, type UrlSegment } from '@angular/router';
import { findPathFromRoot } from '../tree/route-paths';
import { getUidKey, type RouteNode, type RouterTree } from '../tree/router-tree';

/**
 * Whether the tree has a node for the route config `route`. Pass `segments` for a `canMatch` guard.
 */
export function isRouteInTree(
  { root }: RouterTree,
  route: Route,
  segments?: UrlSegment[],
): boolean {
  const uidKey = getUidKey(root);
  // Empty-path layout routes differ only in their children, which are unknown for a lazy route.
  const matchesRoute = (node: RouteNode, { path, outlet, data, children }: Route): boolean =>
    node.configPath === (path ?? null) &&
    (node.outlet ?? PRIMARY_OUTLET) === (outlet ?? PRIMARY_OUTLET) &&
    node.data[uidKey] === data?.[uidKey] &&
    node.children.every(
      (childNode) => children?.some((childRoute) => matchesRoute(childNode, childRoute)) ?? true,
    );
  return !!findPathFromRoot(
    root,
    (node) =>
      node !== root &&
      matchesRoute(node, route) &&
      (segments?.join('/').startsWith(node.path) ?? true),
  );
}
