import { PRIMARY_OUTLET } from '@angular/router';
import { getUidKey, type RouteNode, type RouterTree, type RouteView } from './router-tree';

/** The members shared by `RouteNode`, `ActivatedRoute` and `ActivatedRouteSnapshot`. */
export interface RouteLike<T> {
  readonly children: readonly T[];
  readonly outlet?: string;
}

/** Returns `route` and its descendants in the primary outlet, outermost first. */
export function getPrimaryPath<T extends RouteLike<T>>(route: T | undefined): T[] {
  const path: T[] = [];
  for (; route; route = route.children.find(isInPrimaryOutlet)) path.push(route);
  return path;
}

/**
 * Returns the routes from `route` down to the first that satisfies `predicate`. The search is
 * depth-first and covers every outlet.
 */
export function findPathFromRoot<T extends RouteLike<T>>(
  route: T,
  predicate: (route: T) => boolean,
): T[] | undefined {
  if (predicate(route)) return [route];
  for (const child of route.children) {
    const path = findPathFromRoot(child, predicate);
    if (path) return [route, ...path];
  }
  return undefined;
}

/** Merges the `params` or `data` of the nodes in `path`. Deeper nodes override their ancestors. */
export function mergeAncestorValues(
  path: Pick<RouteNode, 'params' | 'data'>[],
  key: 'params' | 'data',
): RouteNode[typeof key] {
  const merged = {};
  for (const node of path) Object.assign(merged, node[key]);
  return merged;
}

export function toRouteView(path: RouteNode[] | undefined): RouteView | undefined {
  return (
    path && {
      params: mergeAncestorValues(path, 'params'),
      data: mergeAncestorValues(path, 'data'),
      node: path.at(-1)!,
    }
  );
}

/** Whether two trees have the same URL, matched by the same routes. Route data is not compared. */
export function isSameRouterState(a: RouterTree, b: RouterTree): boolean {
  return a.url === b.url && isSameRoute(a.root, b.root, getUidKey(b.root));
}

// `canMatch` can choose between routes with the same path, so also compare the uid and children.
function isSameRoute(a: RouteNode, b: RouteNode, uidKey: string): boolean {
  return (
    a.configPath === b.configPath &&
    a.data[uidKey] === b.data[uidKey] &&
    a.children.length === b.children.length &&
    a.children.every((child, index) => isSameRoute(child, b.children[index], uidKey))
  );
}

function isInPrimaryOutlet({ outlet = PRIMARY_OUTLET }: RouteLike<unknown>): boolean {
  return outlet === PRIMARY_OUTLET;
}

/** Joins the configured paths of nested routes into one, such as `/users/:id`. */
export function joinPaths(paths: (string | null | undefined)[]): string {
  return `/${paths.filter(Boolean).join('/')}`;
}
