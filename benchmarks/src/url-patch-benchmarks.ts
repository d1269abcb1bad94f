import { runInInjectionContext } from '@angular/core';
import { NavigationEnd, Router } from '@angular/router';
import { Store } from '@ngrx/store';
import { defineRoute, linkedQuery } from 'ngrx-router-tree';
import { filter, firstValueFrom } from 'rxjs';
import * as z from 'zod/mini';
import { type BenchmarkApp, createBenchmarkApp } from './benchmark-app';
import { libraryAdapters } from './library-adapters';
import { createNestedRoutes } from './routes';

/** Returns the milliseconds from `patchCount` patches of distinct params in one tick to `NavigationEnd`. */
export async function measurePatchBatchTime(
  libraryName: string,
  patchCount: number,
): Promise<number> {
  const { patchQuery } = libraryAdapters[libraryName].routerTreeApi!;
  const app = await createBenchmarkApp(libraryName, createNestedRoutes(1));
  await app.navigateAndRender('/l1/1');
  const store = app.injector.get(Store);

  const { elapsedMs, url } = await timeNavigation(app, () => {
    for (let index = 0; index < patchCount; index++)
      store.dispatch(patchQuery({ [`k${index}`]: index }));
  });
  const paramCount = url.split('&').length;
  if (paramCount !== patchCount)
    throw new Error(`Expected ${patchCount} query params; received ${paramCount}.`);
  return elapsedMs;
}

/** Returns the milliseconds from `writeCount` debounced writes and one immediate write to `NavigationEnd`. */
export async function measureDebouncedWritesTime(
  libraryName: string,
  writeCount: number,
): Promise<number> {
  const route = defineRoute({
    uid: 'level1',
    path: '/l1/:p1',
    query: { q: z._default(z.string(), ''), page: z._default(z.number(), 1) },
  });
  const app = await createBenchmarkApp(libraryName, createNestedRoutes(1));
  await app.navigateAndRender('/l1/1');
  const query = runInInjectionContext(app.injector, () =>
    linkedQuery(route, { debounce: { q: 200 } }),
  );

  const { elapsedMs, url } = await timeNavigation(app, () => {
    for (let count = 1; count <= writeCount; count++) query.set({ q: `${count}`, page: 1 });
    query.update((values) => ({ ...values, page: 2 }));
  });
  const expectedUrl = `/l1/1?q=${writeCount}&page=2`;
  if (url !== expectedUrl) throw new Error(`Expected the URL ${expectedUrl}; received ${url}.`);
  return elapsedMs;
}

/** Times `startNavigation` up to `NavigationEnd`, and destroys `app`. */
async function timeNavigation(
  app: BenchmarkApp,
  startNavigation: () => void,
): Promise<{ elapsedMs: number; url: string }> {
  const navigationEnd = firstValueFrom(
    app.injector.get(Router).events.pipe(filter((event) => event instanceof NavigationEnd)),
  );
  const startTime = performance.now();
  startNavigation();
  const { url } = await navigationEnd;
  const elapsedMs = performance.now() - startTime;
  app.destroy();
  return { elapsedMs, url };
}
