import { type ModuleWithProviders, NgModule } from '@angular/core';
import { provideRouterTree, type RouterTreeOptions } from './provide-router-tree';
import type { RouterTreeFeature } from './store/router-tree-feature';

/**
 * Provides `provideRouterTree()` to an NgModule-based app.
 *
 * @example imports: [RouterModule.forRoot(routes), StoreModule.forRoot(), RouterTreeModule.forRoot()]
 */
@NgModule()
export class RouterTreeModule {
  static forRoot(...features: RouterTreeFeature[]): ModuleWithProviders<RouterTreeModule>;
  static forRoot(
    options?: RouterTreeOptions,
    ...features: RouterTreeFeature[]
  ): ModuleWithProviders<RouterTreeModule>;
  static forRoot(...args: unknown[]): ModuleWithProviders<RouterTreeModule> {
    return { ngModule: RouterTreeModule, providers: [provideRouterTree(...(args as []))] };
  }
}
