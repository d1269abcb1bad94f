import type { ActivatedRoute, ActivatedRouteSnapshot, Route } from '@angular/router';
import { findPathFromRoot, type RouteLike } from './route-paths';
import { getUidKey, type RouteId, type RouteNode } from './router-tree';

/**
 * Returns the first node at or below `root`, in any outlet, that declares `uid` or one of an array
 * of uids. The root node of a tree stores a custom `uidKey`; pass it if you start at another node.
 *
 * @example findNode(action.payload.routerState.root, 'user')?.params
 */
export function findNode(
  root: RouteNode,
  uid: RouteId | readonly RouteId[],
  uidKey?: string,
): RouteNode | undefined {
  return findPathToUid(root, uid, uidKey)?.at(-1);
}

/**
 * Returns the `ActivatedRoute` or `ActivatedRouteSnapshot` at or below `route`, in any outlet, that
 * declares `uid`. Pass `uidKey` if the app uses a custom one.
 *
 * @example findRoute(router.routerState.root, 'user')
 */
export function findRoute<T extends ActivatedRoute | ActivatedRouteSnapshot>(
  route: T,
  uid: RouteId,
  uidKey = 'uid',
): T | undefined {
  const declaresUid = ({ routeConfig }: T): boolean => routeConfig?.data?.[uidKey] === getUid(uid);
  return findPathFromRoot(route as T & RouteLike<never>, declaresUid)?.at(-1);
}

export function findPathToUid(
  root: RouteNode,
  uid: RouteId | readonly RouteId[],
  uidKey = getUidKey(root),
): RouteNode[] | undefined {
  const uids = [uid].flat().map(getUid);
  return findPathFromRoot(root, (node) => uids.includes(node.data[uidKey]));
}

/** Returns the snapshots from `root` down to the one whose `routeConfig` is `route`. */
export function findPathToConfig(
  root: ActivatedRouteSnapshot,
  route: Route,
): ActivatedRouteSnapshot[] | undefined {
  return findPathFromRoot(root, ({ routeConfig }) => routeConfig === route);
}

export function getUid(route: RouteId): string {
  return typeof route === 'string' ? route : route.uid;
}
