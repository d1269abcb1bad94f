import type { EnvironmentProviders, Provider } from '@angular/core';
import { Router, type Routes, RoutesRecognized } from '@angular/router';
import { type RouterTree, type RouterTreeOptions, RouterTreeSerializer } from 'ngrx-router-tree';
import { runInIsolatedApp } from './run-in-isolated-app';
import { stripSideEffects } from './strip-side-effects';

/**
 * Returns the `RouterTree` that the real router and serializer produce for `url`, including lazy
 * children. No guard, resolver or component runs, so resolved data and resolved titles are absent.
 * `options` takes the options of `provideRouterTree`, plus `providers` for the dependencies of
 * redirect functions and lazy NgModules.
 *
 * @example expect((await routerTreeFor(routes, '/users/7')).params).toEqual({ id: '7' });
 */
export async function routerTreeFor(
  routes: Routes,
  url: string,
  options: RouterTreeOptions & { providers?: (Provider | EnvironmentProviders)[] } = {},
): Promise<RouterTree> {
  return runInIsolatedApp(stripSideEffects(routes), options, (injector) => {
    const router = injector.get(Router);
    const serializer = injector.get(RouterTreeSerializer);
    return new Promise((resolve, reject) => {
      router.events.subscribe((event) => {
        if (!(event instanceof RoutesRecognized)) return;
        resolve(serializer.serialize(event.state));
        router.currentNavigation()?.abort();
      });
      router
        .navigateByUrl(url)
        .then(
          () =>
            reject(
              new Error(
                `ngrx-router-tree: routerTreeFor(): the navigation to "url" ("${url}") was cancelled before RoutesRecognized. Check the "redirectTo" and "loadChildren" functions in "routes".`,
              ),
            ),
          reject,
        );
    });
  });
}
