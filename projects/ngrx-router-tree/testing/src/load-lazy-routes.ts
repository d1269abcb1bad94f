import {
  createNgModule,
  DestroyRef,
  type EnvironmentInjector,
  NgModuleFactory,
  runInInjectionContext,
  type Type,
} from '@angular/core';
import { type LoadChildren, ROUTES, type Routes } from '@angular/router';
import { firstValueFrom, isObservable } from 'rxjs';

/**
 * Calls `loadChildren`, and returns its routes with the injector for loading their lazy children.
 */
export async function loadLazyRoutes(
  loadChildren: LoadChildren,
  injector: EnvironmentInjector,
): Promise<{ routes: Routes; injector: EnvironmentInjector }> {
  const loaderResult = runInInjectionContext(injector, loadChildren);
  const loadedValue = await (isObservable(loaderResult)
    ? firstValueFrom<unknown>(loaderResult)
    : loaderResult);
  const routesOrModule = (loadedValue as { default?: unknown }).default ?? loadedValue;
  if (Array.isArray(routesOrModule)) return { routes: routesOrModule, injector };

  // An NgModule's `ROUTES` can only be read from its injector, so instantiate the module.
  const moduleRef =
    routesOrModule instanceof NgModuleFactory
      ? routesOrModule.create(injector)
      : createNgModule(routesOrModule as Type<unknown>, injector);
  injector.get(DestroyRef).onDestroy(() => moduleRef.destroy());
  return {
    routes: moduleRef.injector.get(ROUTES, [], { self: true }).flat(),
    injector: moduleRef.injector,
  };
}
