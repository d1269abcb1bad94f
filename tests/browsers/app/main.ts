// A production build of an app that uses the built package. The tests control it through `window.app`.
import { APP_BASE_HREF } from '@angular/common';
import { Component, ErrorHandler, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  ActivatedRoute,
  provideRouter,
  Router,
  RouterLink,
  RouterOutlet,
  withHashLocation,
  withInMemoryScrolling,
  withRouterConfig,
  type Routes,
} from '@angular/router';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import * as library from 'ngrx-router-tree';
import { firstValueFrom } from 'rxjs';
import type { AppStatus } from './app-status';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: '<a routerLink="/linked">Link</a><router-outlet />',
})
class AppRoot {}

@Component({ selector: 'app-page', template: '<h1>{{ routePath }}</h1>' })
class RoutePathPage {
  protected readonly routePath = inject(ActivatedRoute).routeConfig?.path;
}

const paths = ['list', 'list/1', 'list/2', 'a', 'a/1', 'a/2', 'b', 'linked'];
/** The tests set `canLeave` to choose the result of the `canDeactivate` guard of `/list/edit`. */
const form = { canLeave: true, guardCallCount: 0 };
function canLeaveForm(): boolean {
  form.guardCallCount++;
  return form.canLeave;
}
const routes: Routes = [
  ...paths.map((path) => ({ path, component: RoutePathPage })),
  { path: 'list/edit', component: RoutePathPage, canDeactivate: [canLeaveForm] },
  { path: 'forbidden', component: RoutePathPage, canActivate: [() => false] },
  { path: 'first', redirectTo: 'list/1' },
];
/** The initial query param `config` is a list of optional router features, such as `scroll,eager`. */
const configNames = new URLSearchParams(location.search).get('config')?.split(',') ?? [];
const routerFeatures = [
  withRouterConfig({
    canceledNavigationResolution: configNames.includes('computed') ? 'computed' : 'replace',
    urlUpdateStrategy: configNames.includes('eager') ? 'eager' : 'deferred',
  }),
  ...(configNames.includes('scroll')
    ? [withInMemoryScrolling({ scrollPositionRestoration: 'enabled' })]
    : []),
];
/** The initial browser URL selects hash URLs (`/#/…`), a base href (`/base/…`) or path URLs. */
const urlMode = location.hash.startsWith('#/') ? 'hash' : location.pathname.split('/')[1];

const errors: string[] = [];
let historyWriteCount = 0;
for (const methodName of ['pushState', 'replaceState'] as const) {
  history[methodName] = (...args) => {
    historyWriteCount++;
    History.prototype[methodName].apply(history, args);
  };
}
let isRestoredFromCache = false;
addEventListener('pageshow', ({ persisted }) => (isRestoredFromCache = persisted));
addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));

async function bootstrapApp(): Promise<void> {
  const { injector } = await bootstrapApplication(AppRoot, {
    providers: [
      {
        provide: ErrorHandler,
        useValue: { handleError: (error: unknown) => errors.push(String(error)) },
      },
      provideRouter(routes, ...routerFeatures, ...(urlMode === 'hash' ? [withHashLocation()] : [])),
      { provide: APP_BASE_HREF, useValue: urlMode === 'base' ? '/base/' : '/' },
      provideStore(),
      provideStoreDevtools(),
      library.provideRouterTree(),
    ],
  });
  const store = injector.get(Store);
  const devtools = injector.get(StoreDevtools);
  const selectValue = <T>(selector: (state: object) => T): T => store.selectSignal(selector)();

  const app = {
    ...library,
    store,
    form,
    router: injector.get(Router),
    dispatcher: injector.get(library.NavigationDispatcher),
    /** Jumps in DevTools to the first recorded state whose URL is `url`. */
    async jumpToUrl(url: string): Promise<void> {
      const { computedStates } = await firstValueFrom(devtools.liftedState);
      devtools.jumpToState(
        computedStates.findIndex(({ state }) => library.selectUrl(state) === url),
      );
    },
    /** Calls `callback` with each number from 1 to `callCount`, and waits `intervalMs` after each call. */
    async callRepeatedly(
      callCount: number,
      intervalMs: number,
      callback: (callNumber: number) => unknown,
    ): Promise<void> {
      for (let callNumber = 1; callNumber <= callCount; callNumber++) {
        await callback(callNumber);
        await new Promise((resolve) => setTimeout(resolve, intervalMs));
      }
    },
    getStatus: (): AppStatus => ({
      heading: document.querySelector('h1')?.textContent,
      browserUrl: location.pathname + location.search,
      browserUrlWithHash: location.href.slice(location.origin.length),
      scrollY: Math.round(scrollY),
      storedUrl: selectValue(library.selectUrl),
      navigationKind: selectValue(library.selectNavigation)?.kind,
      canGoBack: selectValue(library.selectCanGoBack),
      canGoForward: selectValue(library.selectCanGoForward),
      isNavigating: selectValue(library.selectIsNavigating),
      hasNavigationApi: 'navigation' in window,
      errors,
      historyWriteCount,
      isRestoredFromCache,
    }),
  };
  Object.assign(window, { app });
}

void bootstrapApp();
