import type { RouteId, RouteNode, TypedRoute } from 'ngrx-router-tree';

/** Returns the `path` of a typed route, or `undefined` if `route` is only a uid. */
export function getTypedRoutePath(route?: RouteId): string | undefined {
  return typeof route === 'object' ? (route as Partial<TypedRoute>).path : undefined;
}

export function splitPath(path: string | null): string[] {
  return path ? path.split('/') : [];
}

/** Returns the segments of `node.path`, URL-decoded and without matrix params. */
export function getDecodedSegments(node: RouteNode): string[] {
  return splitPath(node.path).map((segment) => decodeURIComponent(segment.split(';')[0]));
}

/**
 * Sets `configPath` and the path params of `node` from `configSegments`, such as `users` and `:id`.
 * Returns false, leaving `node` unchanged, if they do not match a prefix of `node.path`.
 */
export function applyConfigSegments(node: RouteNode, configSegments: string[]): boolean {
  const urlSegments = getDecodedSegments(node);
  const matchesUrlSegment = (configSegment: string, index: number): boolean =>
    index < urlSegments.length &&
    (configSegment[0] === ':' || configSegment === urlSegments[index]);
  if (!configSegments.every(matchesUrlSegment)) return false;

  configSegments.forEach((configSegment, index) => {
    if (configSegment[0] === ':') node.params[configSegment.slice(1)] = urlSegments[index];
  });
  node.configPath = configSegments.join('/');
  return true;
}
