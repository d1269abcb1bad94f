import { APP_BASE_HREF, PlatformLocation } from '@angular/common';
import { MockPlatformLocation } from '@angular/common/testing';
import {
  type EnvironmentInjector,
  type EnvironmentProviders,
  importProvidersFrom,
  type Provider,
  provideZonelessChangeDetection,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRouter, type Routes } from '@angular/router';
import { EffectsModule } from '@ngrx/effects';
import { provideStore, StoreModule } from '@ngrx/store';
import { provideRouterTree, type RouterTreeOptions } from 'ngrx-router-tree';

/**
 * Runs `callback` in a temporary application with a mock location, so that TestBed stays
 * unconfigured and the browser URL does not change.
 */
export async function runInIsolatedApp<T>(
  routes: Routes,
  {
    providers = [],
    ...options
  }: RouterTreeOptions & { providers?: (Provider | EnvironmentProviders)[] },
  callback: (injector: EnvironmentInjector) => Promise<T>,
): Promise<T> {
  const app = await createApplication({
    providers: [
      provideZonelessChangeDetection(),
      { provide: PlatformLocation, useFactory: () => new MockPlatformLocation() },
      { provide: APP_BASE_HREF, useValue: '/' },
      provideRouter(routes),
      // Provide the NgModule and standalone APIs, because a lazy NgModule may register its store
      // features with either.
      importProvidersFrom(StoreModule.forRoot(), EffectsModule.forRoot()),
      provideStore(),
      provideRouterTree(options),
      providers,
    ],
  });
  try {
    return await callback(app.injector);
  } finally {
    app.destroy();
  }
}
