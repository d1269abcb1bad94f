import type { ActivatedRouteSnapshot, Params, UrlSegment } from '@angular/router';
import { mergeAncestorValues } from './route-paths';

/** Returns the serialized URL segments that `route` consumed, such as `users/7;tab=a`. */
export function getNonInheritedPath(route: ActivatedRouteSnapshot): string {
  // `UrlSegment.toString()` costs as much as serializing the rest of the node, and most segments
  // need no encoding.
  const needsNoEncoding = ({ path, parameters }: UrlSegment): boolean =>
    /^[\w-]*$/.test(path) && !Object.keys(parameters).length;
  return route.url.map((segment) => (needsNoEncoding(segment) ? segment.path : segment)).join('/');
}

/** Returns the path and matrix params of `route`, without those inherited from its ancestors. */
export function getNonInheritedParams(route: ActivatedRouteSnapshot): Params {
  const config = route.routeConfig;
  const params: Params = {};
  if (config?.matcher) {
    // A `matcher` declares no param names, so take the params that differ from the ancestors'.
    const inheritedParams = mergeAncestorValues(route.parent!.pathFromRoot, 'params');
    for (const key in route.params) {
      if (route.params[key] !== inheritedParams[key]) params[key] = route.params[key];
    }
  } else {
    const paramNames = config?.path?.match(/(?<=^:|\/:)[^/]*/g) ?? [];
    for (const name of paramNames) params[name] = route.params[name];
  }
  return Object.assign(params, route.url.at(-1)?.parameters);
}
