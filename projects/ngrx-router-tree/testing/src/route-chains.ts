import type { EnvironmentInjector } from '@angular/core';
import { PRIMARY_OUTLET, type Route, type Routes } from '@angular/router';
import { loadLazyRoutes } from './load-lazy-routes';
import { splitPath } from './path-segments';

/** A route config preceded by its ancestors, outermost first. */
export type RouteChain = Route[];

/**
 * How many levels of a recursive lazy route are loaded. A `loadChildren` function that creates the
 * same routes at every level, as for nested directories, makes the route config infinite.
 */
const MAX_RECURSION_DEPTH = 3;

/** Returns the route chain of every route in `routes`, depth first, including lazy children. */
export async function collectRouteChains(
  routes: Routes,
  injector: EnvironmentInjector,
  ancestors: Route[] = [],
  chains: RouteChain[] = [],
): Promise<RouteChain[]> {
  for (const route of routes.filter((route) => !ancestors.includes(route))) {
    const chain = [...ancestors, route];
    chains.push(chain);
    const childConfig = route.children
      ? { routes: route.children, injector }
      : await loadChildConfig(chain, injector);
    if (childConfig) {
      await collectRouteChains(childConfig.routes, childConfig.injector, chain, chains);
    }
  }
  return chains;
}

/** Returns the full path of `chain` in the syntax of `defineRoute`: `/mail/(side:notes/:id)`. */
export function formatRouteChainPath(chain: Pick<Route, 'path' | 'outlet'>[]): string {
  let formattedPath = '';
  let closingParentheses = '';
  let outlet: string = PRIMARY_OUTLET;
  for (const route of chain) {
    // The `outlet` of an empty-path route applies to its children's first segment.
    if (route.outlet && route.outlet !== PRIMARY_OUTLET) outlet = route.outlet;
    for (const segment of splitPath(route.path ?? null).filter(Boolean)) {
      formattedPath += outlet === PRIMARY_OUTLET ? `/${segment}` : `/(${outlet}:${segment}`;
      if (outlet !== PRIMARY_OUTLET) closingParentheses += ')';
      outlet = PRIMARY_OUTLET;
    }
  }
  return formattedPath + closingParentheses || '/';
}

async function loadChildConfig(
  chain: RouteChain,
  injector: EnvironmentInjector,
): Promise<Awaited<ReturnType<typeof loadLazyRoutes>> | undefined> {
  const route = chain.at(-1)!;
  const { loadChildren } = route;
  const recursionDepth = chain.filter((ancestor) => isSameLazyRoute(ancestor, route)).length;
  if (!loadChildren || recursionDepth > MAX_RECURSION_DEPTH) return undefined;
  try {
    return await loadLazyRoutes(loadChildren, injector);
  } catch (cause) {
    throw new Error(
      `ngrx-router-tree: checkRoutes(): "loadChildren" of "${formatRouteChainPath(chain)}" failed: ${cause}. ` +
        `If it injects dependencies, pass them in "providers".`,
      { cause },
    );
  }
}

/**
 * Compares `path` and the source text of `loadChildren`, because each recursion level creates new
 * route objects and closures.
 */
function isSameLazyRoute(a: Route, b: Route): boolean {
  return !!a.path && a.path === b.path && `${a.loadChildren}` === `${b.loadChildren}`;
}
