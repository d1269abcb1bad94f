import { NavigationEnd, Router } from '@angular/router';
import { Store } from '@ngrx/store';
import { filter, firstValueFrom, timeout } from 'rxjs';
import { type BenchmarkApp, createBenchmarkApp } from './benchmark-app';
import { libraryAdapters } from './library-adapters';
import type { NavigationOptions } from './navigation-options';
import {
  buildNestedUrl,
  createNestedRoutes,
  createResolverRoute,
  createStaticDataRoute,
} from './routes';

/** Counts the emissions of the params and data selectors when only the query params change. */
export async function countEmissionsOnQueryChange(libraryName: string): Promise<number> {
  const app = await createBenchmarkApp(libraryName, createNestedRoutes(3));
  await app.navigateAndRender(buildNestedUrl(3, 1, 1));
  app.emissionCounts.fill(0);
  await app.navigateAndRender(buildNestedUrl(3, 1, 2));
  app.destroy();
  const [paramsEmissionCount, dataEmissionCount] = app.emissionCounts;
  return paramsEmissionCount + dataEmissionCount;
}

/** Returns the microseconds per navigation with three nested routes, whose components are reused. */
export async function measureNavigationTime(
  libraryName: string,
  options: NavigationOptions,
): Promise<number> {
  const { navigationCount, changedPart, history, workload, recordCount } = options;
  window.history.replaceState(null, '');
  const createLeafRoute = options.useStaticData ? createStaticDataRoute : createResolverRoute;
  const routes = createNestedRoutes(3, recordCount ? createLeafRoute(recordCount) : {});
  const app = await createBenchmarkApp(libraryName, routes, {
    useBrowserHistory: history !== 'memory',
    workload,
  });
  const buildUrl = (index: number): string =>
    changedPart === 'params' ? buildNestedUrl(3, index) : buildNestedUrl(3, 1, index);
  await app.navigateAndRender(buildUrl(0));
  await app.navigateAndRender(buildUrl(1));

  const startTime = performance.now();
  for (let index = 2; index < navigationCount + 2; index++) {
    await app.navigateAndRender(buildUrl(index));
  }
  const elapsedMs = performance.now() - startTime;
  app.destroy();
  return (elapsedMs * 1000) / navigationCount;
}

/** Returns the milliseconds from `go` to `NavigationEnd`, with `spaceCount` spaces in a query param. */
export async function measureGoWithSpacesTime(
  libraryName: string,
  spaceCount: number,
): Promise<number> {
  const app = await createBenchmarkApp(libraryName, createNestedRoutes(3));
  await app.navigateAndRender(buildNestedUrl(3, 1));
  const url = `${buildNestedUrl(3, 1)}&q=a${' '.repeat(spaceCount)}b`;
  const navigationEnd = firstValueFrom(
    app.injector.get(Router).events.pipe(
      filter((event) => event instanceof NavigationEnd),
      timeout(60_000),
    ),
  );

  const startTime = performance.now();
  app.injector.get(Store).dispatch(libraryAdapters[libraryName].routerTreeApi!.go(url));
  await navigationEnd;
  const elapsedMs = performance.now() - startTime;
  app.destroy();
  return elapsedMs;
}

let longLivedApp: BenchmarkApp | undefined;
let totalNavigationCount = 0;

/** Navigates to unique URLs in an app that is kept between calls, so that heap growth shows a leak. */
export async function navigateRepeatedly(
  libraryName: string,
  navigationCount: number,
): Promise<number> {
  longLivedApp ??= await createBenchmarkApp(libraryName, createNestedRoutes(3), {
    useBrowserHistory: true,
  });
  for (let index = 0; index < navigationCount; index++) {
    const id = ++totalNavigationCount;
    await longLivedApp.navigateAndRender(buildNestedUrl(3, id, id));
    // Lets the timers of earlier navigations fire, because pending timers would look like a leak.
    if (index % 100 === 99) await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return totalNavigationCount;
}
