import { APP_BASE_HREF, PlatformLocation } from '@angular/common';
import { MockPlatformLocation } from '@angular/common/testing';
import { type ApplicationRef, Injectable, provideZonelessChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRouter, Router, type Routes } from '@angular/router';
import { provideRouterStore, routerReducer } from '@ngrx/router-store';
import { provideStore, Store } from '@ngrx/store';
import { provideRouterTree, RouterTreeSerializer, withRouterStore } from 'ngrx-router-tree';
import { sessionReducer } from './store-fixtures';

const applicationRefs: ApplicationRef[] = [];
afterEach(() => applicationRefs.splice(0).forEach((ref) => ref.destroy()));

@Injectable()
class LanguageSerializer extends RouterTreeSerializer {
  override serialize(state) {
    return { ...super.serialize(state), language: 'en' };
  }
}

/**
 * Provider factories for each configuration that supports the selectors. `config` is passed to
 * `provideStore`.
 */
export const serverAppSetups: Record<string, (config?: object) => any[]> = {
  'the plain set-up': (config) => [
    provideStore({ session: sessionReducer }, config),
    provideRouterTree(),
  ],
  withRouterStore: (config) => [
    provideStore({ session: sessionReducer, router: routerReducer }, config),
    provideRouterTree(withRouterStore()),
  ],
  'the serializer alone': (config) => [
    provideStore({ session: sessionReducer, router: routerReducer }, config),
    provideRouterStore({ serializer: LanguageSerializer }),
  ],
};

/**
 * Starts an app with a separate mock location, as in a server request. Several can run
 * concurrently.
 */
export async function startServerApp(routes: Routes, providers: any[]) {
  const ref = await createApplication({
    providers: [
      provideZonelessChangeDetection(),
      { provide: PlatformLocation, useFactory: () => new MockPlatformLocation() },
      { provide: APP_BASE_HREF, useValue: '/' },
      provideRouter(routes),
      providers,
    ],
  });
  applicationRefs.push(ref);
  return {
    injector: ref.injector,
    router: ref.injector.get(Router),
    store: ref.injector.get<Store<any>>(Store),
  };
}
