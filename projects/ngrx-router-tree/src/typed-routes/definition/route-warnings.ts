import { joinPaths } from '../../tree/route-paths';
import { getUidKey, type RouteId, type RouteNode } from '../../tree/router-tree';
import { logWarning, warnOnce } from '../../util/diagnostics';
import { getOutletBranches, getPathParamNames, parsePathTemplate } from '../schema/path-template';
import type { RouteDefinition } from '../schema/route-types';
import type { RouteIssue } from '../schema/standard-schema';

/**
 * Warns if the active route's config path differs from the typed route's `path`. `nodes` is the
 * path from the root to the active route. A uid may be configured at several paths, so this warns
 * only if a param is missing or the paths differ just in case or plural.
 */
export function warnIfPathMismatched(route: RouteId, nodes: RouteNode[]): void {
  const { uid, path } = route as Partial<RouteDefinition>;
  const activePath = joinConfigPaths(nodes);
  if (path === undefined || activePath === undefined) return;
  const branches = getOutletBranches(parsePathTemplate(path));
  if (branches.includes(activePath)) return;
  const missingParam = getPathParamNames(path).find(
    (name) => !activePath.split('/').includes(`:${name}`),
  );
  if (
    !missingParam &&
    !branches.some(
      (branch) => normalizeCaseAndPlurals(branch) === normalizeCaseAndPlurals(activePath),
    )
  ) {
    return;
  }
  warnOnce(
    route as object,
    `The route "${uid}" is defined with the path "${path}", but is active at "${activePath}"` +
      (missingParam
        ? `, which has no ":${missingParam}". Use the same param name in both paths, or a different uid for that route.`
        : `. Use the same path in defineRoute() and in the route config.`),
  );
}

function normalizeCaseAndPlurals(path: string): string {
  return path.toLowerCase().replace(/s\b/g, '');
}

/**
 * Warns if an active route has the typed route's path but no uid. Call it only if no node in the
 * tree has the uid.
 */
export function warnIfUidMissing(route: RouteId, root: RouteNode): void {
  const { uid, path } = route as Partial<RouteDefinition>;
  if (path === undefined) return;
  const uidKey = getUidKey(root);
  // Check only leaf routes: a parent's uid may be on its empty-path child, which is inactive.
  const leafPaths = findLeafPaths([root]);
  const matchedLeaves = getOutletBranches(parsePathTemplate(path)).map((branch) =>
    leafPaths.find((nodes) => joinConfigPaths(nodes) === branch)?.at(-1),
  );
  if (
    matchedLeaves.every(Boolean) &&
    matchedLeaves.some((node) => node?.data[uidKey] === undefined)
  ) {
    warnOnce(
      route as object,
      `The active route at "${path}" has no uid, so the typed route "${uid}" does not match it. ` +
        `Add data: { ${uidKey}: '${uid}' } to its route config.`,
    );
  }
}

export function warnIfPathHasWildcard({ uid, path }: RouteDefinition): void {
  if (!path.split(/[/:()]/).includes('**')) return;
  logWarning(
    `defineRoute(): the path "${path}" of the route "${uid}" has "**", which its links would ` +
      `contain literally. Define the wildcard's parent route instead, and append the ` +
      `remaining segments with go([...commands, ...segments]).`,
  );
}

export function warnIfSchemaParamUnknown(
  route: RouteDefinition,
  params: object,
  issues: RouteIssue[],
): void {
  for (const name of issues.flatMap(({ path }) => path.slice(0, 1))) {
    if (Object.hasOwn(params, name) || getPathParamNames(route.path).includes(name)) continue;
    warnOnce(
      route,
      `The params schema of the route "${route.uid}" requires "${name}", which the path ` +
        `"${route.path}" does not have. Use the param name from the path, or make it optional.`,
    );
  }
}

/** Joins the config paths of `nodes`. Returns `undefined` if one of them uses a `UrlMatcher`. */
function joinConfigPaths(nodes: RouteNode[]): string | undefined {
  const paths = nodes.slice(1).map(({ configPath }) => configPath);
  return paths.includes(null) ? undefined : joinPaths(paths);
}

/** Returns the path from the root to each route that has no child in its primary outlet. */
function findLeafPaths(nodes: RouteNode[]): RouteNode[][] {
  const { children } = nodes.at(-1)!;
  const descendantPaths = children.flatMap((child) => findLeafPaths([...nodes, child]));
  return nodes.length > 1 && children.every(({ outlet }) => outlet)
    ? [nodes, ...descendantPaths]
    : descendantPaths;
}
