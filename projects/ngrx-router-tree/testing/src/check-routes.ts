import type { EnvironmentProviders, Provider } from '@angular/core';
import {
  DefaultUrlSerializer,
  type Route,
  type Routes,
  type UrlSegmentGroup,
} from '@angular/router';
import type { RouteIssue, RouterTreeOptions, TypedRoute } from 'ngrx-router-tree';
import { mockRouterState } from './mock-route';
import { collectRouteChains, formatRouteChainPath, type RouteChain } from './route-chains';
import { runInIsolatedApp } from './run-in-isolated-app';
import { createShadowingRouteFinder } from './shadowing-route-finder';

type CheckedRoute = Pick<TypedRoute, 'uid' | 'path' | 'selectIssues'>;

/**
 * Matches a param name in a path: after the `:` that starts a segment, as in `/:id` or
 * `(side::id)`, or after the `;` of a matrix param.
 */
const PARAM_NAME_PATTERN = /(?<=(?:^|[/(:]):|;)[^/();=]+/g;

/**
 * Checks that the route config, including lazy children, has each typed route's uid at that route's
 * path, and that no earlier route shadows it. Rejects with one error that lists every problem.
 * `typedRoutes` is an array, or a module whose other exports are ignored. `options` is the same as
 * for `routerTreeFor`.
 *
 * @example
 * import * as links from './links';
 * it('has every typed route', () => checkRoutes(routes, links));
 */
export async function checkRoutes(
  routes: Routes,
  typedRoutes: object,
  options: RouterTreeOptions & { providers?: (Provider | EnvironmentProviders)[] } = {},
): Promise<void> {
  const routesToCheck = [...new Set(Object.values(typedRoutes).filter(isTypedRoute))];
  if (!routesToCheck.length) {
    throw new Error(
      'ngrx-router-tree: checkRoutes(): "typedRoutes" contains no typed route. Pass an array of ' +
        'defineRoute() results, or the module that exports them.',
    );
  }

  const { uidKey = 'uid' } = options;
  const chains = await runInIsolatedApp([], options, (injector) =>
    collectRouteChains(routes, injector),
  );
  const chainsByUid = new Map<unknown, RouteChain[]>();
  for (const chain of chains) {
    const uid: unknown = chain.at(-1)!.data?.[uidKey];
    if (!chainsByUid.has(uid)) chainsByUid.set(uid, []);
    chainsByUid.get(uid)!.push(chain);
  }
  const findShadowingChain = createShadowingRouteFinder(chains);
  const problems = routesToCheck.flatMap((route) => {
    const chainsWithUid = chainsByUid.get(route.uid) ?? [];
    // Skip routes under a `matcher`: it has no `path` to compare, and may return any params.
    if (chainsWithUid.some((chain) => chain.some(({ matcher }) => matcher))) return [];
    return [
      ...checkRoutePath(route, chainsWithUid, uidKey, findShadowingChain),
      ...checkParamsSchema(route),
    ];
  });
  if (problems.length) {
    throw new Error(
      [
        'ngrx-router-tree: checkRoutes(): "typedRoutes" does not match the route config in "routes".',
        ...problems,
      ].join('\n- '),
    );
  }
}

function isTypedRoute(value: Partial<CheckedRoute> | undefined): value is CheckedRoute {
  return typeof value?.uid === 'string' && typeof value.path === 'string' && !!value.selectIssues;
}

function checkRoutePath(
  { uid, path }: CheckedRoute,
  chainsWithUid: RouteChain[],
  uidKey: string,
  findShadowingChain: (chain: RouteChain) => RouteChain | undefined,
): string[] {
  const chains = chainsWithUid.filter((chain) => !endsInRedirect(chain));
  if (!chains.length) {
    return [
      chainsWithUid.length
        ? `The uid "${uid}" is on a route that only redirects, and so is never active. Move it to ` +
          `the redirect target of "${formatRouteChainPath(chainsWithUid[0])}", and pass that path to defineRoute().`
        : `No route has the uid "${uid}". Add data: { ${uidKey}: '${uid}' } to the route at "${path}".`,
    ];
  }
  const expectedPaths = toRouteChains(new DefaultUrlSerializer().parse(path).root).map(
    formatRouteChainPath,
  );
  const chainsAtPath = chains.filter((chain) =>
    expectedPaths.includes(formatRouteChainPath(chain)),
  );
  if (!chainsAtPath.length) {
    return [
      `The route "${uid}" is defined with the path "${path}", but the route config has its uid at ` +
        `"${[...new Set(chains.map(formatRouteChainPath))].join('" and "')}". Pass that path to defineRoute(), or move the uid.`,
    ];
  }
  const shadowingChains = chainsAtPath.map(findShadowingChain);
  if (shadowingChains.includes(undefined)) return [];
  const shadowingChain = shadowingChains[0]!;
  return [
    `The route "${uid}" at "${path}" is shadowed by the earlier ${endsInRedirect(shadowingChain) ? 'redirect' : 'route'} ` +
      `at "${formatRouteChainPath(shadowingChain)}", which matches all its URLs. Move "${uid}" before that route.`,
  ];
}

function endsInRedirect(chain: RouteChain): boolean {
  return chain.at(-1)!.redirectTo !== undefined;
}

/** Converts a typed route's parsed path to route chains, one from the root to each leaf outlet. */
function toRouteChains({ segments, children }: UrlSegmentGroup, outlet?: string): RouteChain[] {
  const groupRoute: Route = { outlet, path: segments.map(({ path }) => path).join('/') };
  const childChains = Object.entries(children).flatMap(([name, child]) =>
    toRouteChains(child, name),
  );
  return childChains.length
    ? childChains.map((childChain) => [groupRoute, ...childChain])
    : [[groupRoute]];
}

/**
 * Reports the params that the schema requires but `route.path` does not declare, by validating a
 * mock state whose URL is `route.path` itself.
 */
function checkParamsSchema(route: CheckedRoute): string[] {
  const { uid, path } = route;
  const pathParamNames = new Set(path.match(PARAM_NAME_PATTERN));
  const invalidParamNames = getRouteIssues(route).flatMap((issue) =>
    issue.source === 'params' ? issue.path.slice(0, 1) : [],
  );
  return [...new Set(invalidParamNames)]
    .filter((name) => !pathParamNames.has(name))
    .map(
      (name) =>
        `The params schema of the route "${uid}" requires "${name}", which the path "${path}" does not ` +
        `declare. Use the param name from the path, or make it optional.`,
    );
}

function getRouteIssues(route: CheckedRoute): RouteIssue[] {
  try {
    return route.selectIssues(mockRouterState({ url: route.path, uid: route }));
  } catch {
    // A schema transform may throw on a placeholder such as ":id", so its params cannot be checked.
    return [];
  }
}
