import {
  ActivatedRouteSnapshot,
  type Params,
  type Route,
  type RouterStateSnapshot,
  type UrlSegment,
} from '@angular/router';
import { getFullConfigPath } from '../tree/tree-warnings';

/** A guard's arguments, normalized across `canMatch`, `canActivate` and `canActivateChild`. */
export interface GuardArguments {
  route: Route;
  isCanMatch: boolean;
  /** The route's snapshot. Undefined for `canMatch`. */
  snapshot?: ActivatedRouteSnapshot;
  /** The requested router state. Undefined for `canMatch`. */
  state?: RouterStateSnapshot;
  /** For `canMatch`: the URL segments that are not yet consumed. */
  segments?: UrlSegment[];
  /** For `canMatch`: the params matched so far. Angular passes them from version 21.2. */
  params?: Params;
}

export function parseGuardArguments(
  routeOrSnapshot: unknown,
  stateOrSegments: unknown,
  partialSnapshot?: { params?: Params },
): GuardArguments {
  const snapshot = routeOrSnapshot instanceof ActivatedRouteSnapshot ? routeOrSnapshot : undefined;
  return {
    route: (snapshot?.routeConfig ?? routeOrSnapshot) as Route,
    isCanMatch: !snapshot,
    snapshot,
    params: partialSnapshot?.params,
    ...(Array.isArray(stateOrSegments)
      ? { segments: stateOrSegments as UrlSegment[] }
      : { state: stateOrSegments as RouterStateSnapshot | undefined }),
  };
}

/** Returns the route's path for a diagnostic. `canMatch` has no snapshot, and so no parent paths. */
export function getGuardedPath({ route, snapshot }: GuardArguments): string | undefined {
  return snapshot?.routeConfig ? getFullConfigPath(snapshot) : route?.path;
}
