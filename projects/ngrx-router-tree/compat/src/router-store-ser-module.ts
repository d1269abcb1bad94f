import { type ModuleWithProviders, NgModule } from '@angular/core';
import { EffectsModule } from '@ngrx/effects';
import { RouterStateSerializer as SerializerToken } from '@ngrx/router-store';
import { NavigationGoEffects } from './navigation-go-effects';
import { PendingRouterState } from './pending-router-state';
import { RouterStateSerializer } from './router-state-serializer';

/** Exported only for Angular's compiler. Import `RouterStoreSerModule`. */
@NgModule({
  imports: [EffectsModule.forFeature([NavigationGoEffects])],
  providers: [PendingRouterState, RouterStateSerializer],
})
export class RouterStoreSerBaseModule {}

/**
 * Provides the serializer and the effect of `NavigationGoAction`.
 *
 * @example imports: [StoreRouterConnectingModule.forRoot(), RouterStoreSerModule]
 */
// Angular registers `forRoot()` providers after those of plain modules, so router-store's default
// serializer would override that of a plain module. This is therefore a `ModuleWithProviders`,
// typed as a module class because the compiler cannot evaluate such a constant from a declaration
// file.
export const RouterStoreSerModule: typeof RouterStoreSerBaseModule = {
  ngModule: RouterStoreSerBaseModule,
  providers: [{ provide: SerializerToken, useExisting: RouterStateSerializer }],
} as ModuleWithProviders<RouterStoreSerBaseModule> as never;
