import { EnvironmentInjector, inject } from '@angular/core';
import type { LoadChildren, Route, Routes } from '@angular/router';
import { loadLazyRoutes } from './load-lazy-routes';

/**
 * Returns a copy of `routes` that matches the same URLs, without guards, resolvers, providers or
 * components.
 */
export function stripSideEffects(routes: Routes): Routes {
  return routes.map((route) => {
    const { path, pathMatch, matcher, redirectTo, outlet, data, title, children, loadChildren } =
      route;
    const strippedRoute: Route = { path, pathMatch, matcher, redirectTo, outlet, data };
    if (typeof title === 'string') strippedRoute.title = title;
    if (loadChildren) strippedRoute.loadChildren = () => loadStrippedRoutes(loadChildren);
    else if (redirectTo === undefined) strippedRoute.children = stripSideEffects(children ?? []);
    // Keep a stub `loadComponent`: the children of a componentless route inherit its params, which
    // would change the input of `redirectTo` functions.
    if (route.component || route.loadComponent) {
      strippedRoute.loadComponent = () => new Promise<never>(() => undefined);
    }
    return strippedRoute;
  });
}

async function loadStrippedRoutes(loadChildren: LoadChildren): Promise<Routes> {
  const { routes } = await loadLazyRoutes(loadChildren, inject(EnvironmentInjector));
  return stripSideEffects(routes);
}
