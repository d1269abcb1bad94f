import type { ActivatedRouteSnapshot } from '@angular/router';
import { warnOnce } from '../util/diagnostics';
import { toPlainJson } from '../util/to-plain';
import { joinPaths } from './route-paths';

export function warnNonSerializableData(
  owner: object,
  route: ActivatedRouteSnapshot,
  key: string,
): void {
  warnOnce(
    owner,
    `RouterTreeSerializer: the data "${key}" of the route "${getFullConfigPath(route)}" ` +
      `is not plain JSON, so all or part of it ` +
      `is omitted from the store. It contains a function, a class instance or a cycle, or exceeds ` +
      `32 levels or 50,000 entries. Convert it to plain JSON, or exclude the key with the ` +
      `"data" option of provideRouterTree().`,
  );
}

export function warnIfQueryTooLarge(owner: object, { queryParams }: ActivatedRouteSnapshot): void {
  if (!queryParams || toPlainJson(queryParams)) return;
  warnOnce(
    owner,
    `RouterTreeSerializer: the query of the URL is larger than 50,000 entries, so "queryParams" ` +
      `is omitted from the store and the selectors return {}. Keep the values in the store or on ` +
      `the server, and put only their id in the URL.`,
  );
}

export function warnIfUidDuplicated(
  owner: object,
  route: ActivatedRouteSnapshot,
  uidKey: string,
  routesByUid = new Map<unknown, ActivatedRouteSnapshot>(),
): void {
  const uid: unknown = route.routeConfig?.data?.[uidKey];
  const routeWithSameUid = routesByUid.get(uid);
  if (routeWithSameUid) {
    warnOnce(
      owner,
      `RouterTreeSerializer: the routes "${getFullConfigPath(routeWithSameUid)}" and ` +
        `"${getFullConfigPath(route)}" are both active and have ` +
        `the uid "${uid}", so a lookup by uid finds only the first. ` +
        `Set a unique "data.${uidKey}" on each.`,
    );
  } else if (uid !== undefined) {
    routesByUid.set(uid, route);
  }
  for (const child of route.children) warnIfUidDuplicated(owner, child, uidKey, routesByUid);
}

/**
 * Component input binding applies route data after params, so a uid overrides a same-named param.
 */
export function warnIfUidShadowsParam(
  owner: object,
  route: ActivatedRouteSnapshot,
  uidKey: string,
): void {
  if (route.component && Object.hasOwn(route.params, uidKey) && Object.hasOwn(route.data, uidKey)) {
    warnOnce(
      owner,
      `provideRouterTree(): the route "${getFullConfigPath(route)}" has both a param and a data key ` +
        `named "${uidKey}", so component input binding sets that input to the uid instead of the ` +
        `param. Rename the param, or set the "uidKey" option to another key.`,
    );
  }
  for (const child of route.children) warnIfUidShadowsParam(owner, child, uidKey);
}

export function getFullConfigPath(route: ActivatedRouteSnapshot): string {
  return joinPaths(route.pathFromRoot.map(({ routeConfig }) => routeConfig?.path));
}
