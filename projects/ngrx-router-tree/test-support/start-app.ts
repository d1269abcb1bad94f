import { APP_BASE_HREF, PlatformLocation } from '@angular/common';
import {
  Component,
  type EnvironmentProviders,
  ErrorHandler,
  inject,
  provideEnvironmentInitializer,
  type Provider,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, type RouterFeatures, RouterOutlet, type Routes } from '@angular/router';
import { type Action, type MetaReducer, provideStore, ScannedActionsSubject } from '@ngrx/store';
import { provideStoreDevtools, type StoreDevtoolsOptions } from '@ngrx/store-devtools';
import {
  provideRouterTree,
  type RouterTreeFeature,
  type RouterTreeOptions,
} from 'ngrx-router-tree';
import { createFakeDevtoolsExtension } from './devtools-extension';
import { sessionReducer } from './store-fixtures';
import { stopApps, TestApp } from './test-app-driver';
import { browser, ObservedLocation } from './test-browser';

export const hasZone = 'Zone' in window;

// zone.js builds an event for Jasmine's `rejectionhandled` listener. Chromium wraps the promise in
// that event in a native one, and then reports it: a handled rejection would fail the spec.
if (hasZone) delete (window as any).Zone.__zone_symbol__rejectionHandledHandler;

export const runtimeChecks = {
  strictActionImmutability: true,
  strictActionSerializability: true,
  strictStateImmutability: true,
  strictStateSerializability: true,
  strictActionWithinNgZone: hasZone,
};

@Component({
  selector: 'test-root',
  imports: [RouterOutlet],
  template: '<router-outlet /><router-outlet name="side" />',
})
class RootComponent {}

export interface AppSetup {
  /** The initial browser URL. Defaults to `/a`. */
  url?: string;
  /** False for a browser without `window.navigation`. */
  hasNavigationApi?: boolean;
  options?: RouterTreeOptions;
  /** The features of `provideRouterTree`. */
  with?: RouterTreeFeature[];
  /** The features of `provideRouter`. */
  features?: RouterFeatures[];
  providers?: (Provider | EnvironmentProviders)[];
  metaReducers?: MetaReducer[];
  initialState?: object;
  reducers?: object;
  devtools?: boolean | StoreDevtoolsOptions;
  /** Whether DevTools commands are sent through the fake browser extension. */
  extension?: boolean;
  runtimeChecks?: object;
  /** Providers to use instead of `provideRouterTree()`. */
  library?: (Provider | EnvironmentProviders)[];
}

/**
 * Creates the `test-root` element, and returns the providers that standalone and NgModule test apps
 * share. Dispatched actions are appended to `actions`.
 */
export function provideTestEnvironment(actions: Action[]) {
  document.querySelector('test-root')?.remove();
  document.body.append(document.createElement('test-root'));
  return [
    hasZone ? provideZoneChangeDetection() : provideZonelessChangeDetection(),
    { provide: PlatformLocation, useClass: ObservedLocation },
    { provide: APP_BASE_HREF, useValue: '/' },
    provideEnvironmentInitializer(() => {
      inject(ScannedActionsSubject, { optional: true })?.subscribe((action) =>
        actions.push(action),
      );
    }),
  ];
}

/** Bootstraps an app on the real router, store, DevTools service and browser history. */
export async function startApp(routes: Routes, setup: AppSetup = {}): Promise<TestApp> {
  stopApps();
  browser.open(setup.url ?? '/a', setup.hasNavigationApi);
  return bootstrapTestApp(routes, setup);
}

async function bootstrapTestApp(routes: Routes, setup: AppSetup): Promise<TestApp> {
  const { metaReducers, initialState } = setup;
  const errors: unknown[] = [];
  const actions: Action[] = [];
  const extension = setup.extension ? createFakeDevtoolsExtension() : undefined;
  // `strictActionWithinNgZone` requires `connectInZone` when the extension recomputes actions.
  const devtools = { connectInZone: !!extension && hasZone, ...(setup.devtools as object) };
  const ref = await bootstrapApplication(RootComponent, {
    providers: [
      provideTestEnvironment(actions),
      { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error) } },
      provideRouter(routes, ...(setup.features ?? [])),
      provideStore<any>(
        { session: sessionReducer, ...setup.reducers },
        { runtimeChecks: { ...runtimeChecks, ...setup.runtimeChecks }, metaReducers, initialState },
      ),
      setup.devtools ? [provideStoreDevtools(devtools), extension?.provider ?? []] : [],
      setup.library ?? provideRouterTree(setup.options, ...(setup.with ?? [])),
      setup.providers ?? [],
    ],
  });
  const app = new TestApp(ref, errors, actions, () => bootstrapTestApp(routes, setup));
  app.extension = extension?.commands;
  await app.settle();
  return app;
}
