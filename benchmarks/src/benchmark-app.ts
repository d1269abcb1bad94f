import { APP_BASE_HREF, PlatformLocation } from '@angular/common';
import { MockPlatformLocation } from '@angular/common/testing';
import type { Injector } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import {
  type NavigationBehaviorOptions,
  provideRouter,
  Router,
  type Routes,
  type RouterStateSnapshot,
  withDisabledInitialNavigation,
} from '@angular/router';
import { libraryAdapters } from './library-adapters';
import type { WorkloadName } from './navigation-options';
import { OutletComponent } from './routes';
import { workloadProviderFactories } from './workloads';

export interface BenchmarkApp {
  /** Navigates to `url` and runs change detection. Rejects if the navigation does not succeed. */
  navigateAndRender(url: string, extras?: NavigationBehaviorOptions): Promise<RouterStateSnapshot>;
  /** The emission count of each of 40 subscriptions: the ten selectors, repeated four times. */
  emissionCounts: number[];
  injector: Injector;
  destroy(): void;
}

interface BenchmarkAppOptions {
  /** By default, `MockPlatformLocation` excludes the cost of the History API from a navigation. */
  useBrowserHistory?: boolean;
  workload?: WorkloadName;
}

/** Bootstraps an app with `routes` and the providers of `libraryAdapters[libraryName]`. */
export async function createBenchmarkApp(
  libraryName: string,
  routes: Routes,
  { useBrowserHistory, workload }: BenchmarkAppOptions = {},
): Promise<BenchmarkApp> {
  const adapter = libraryAdapters[libraryName];
  const app = await createApplication({
    providers: [
      useBrowserHistory
        ? []
        : { provide: PlatformLocation, useFactory: () => new MockPlatformLocation() },
      { provide: APP_BASE_HREF, useValue: '/' },
      provideRouter(routes, withDisabledInitialNavigation()),
      adapter.createProviders(),
      workload ? workloadProviderFactories[workload](adapter) : [],
    ],
  });
  app.bootstrap(OutletComponent, document.body.appendChild(document.createElement('div')));
  const router = app.injector.get(Router);

  const observables = [1, 2, 3, 4].flatMap(() => adapter.selectRouterValues(app.injector));
  const emissionCounts = observables.map(() => 0);
  observables.forEach((values$, index) => values$.subscribe(() => emissionCounts[index]++));

  async function navigateAndRender(
    url: string,
    extras?: NavigationBehaviorOptions,
  ): Promise<RouterStateSnapshot> {
    if (!(await router.navigateByUrl(url, extras))) {
      throw new Error(`${libraryName}: the navigation to ${url} did not succeed.`);
    }
    app.tick();
    return router.routerState.snapshot;
  }
  return {
    navigateAndRender,
    emissionCounts,
    injector: app.injector,
    destroy: () => app.destroy(),
  };
}
