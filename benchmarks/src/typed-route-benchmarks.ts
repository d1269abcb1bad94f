import { Actions } from '@ngrx/effects';
import { Store } from '@ngrx/store';
import { checkRoutes } from 'ngrx-router-tree/testing';
import { firstValueFrom } from 'rxjs';
import * as z from 'zod/mini';
import { createBenchmarkApp } from './benchmark-app';
import { libraryAdapters } from './library-adapters';
import { createNestedRoutes } from './routes';

/** The uid and path of the only route in `createNestedRoutes(1)`. */
const TOP_LEVEL_ROUTE = { uid: 'level1', path: '/l1/:p1' } as const;

/** Returns the milliseconds that `selectQuery` takes for a query param with `valueCount` numbers. */
export async function measurePerKeySchemaTime(
  libraryName: string,
  valueCount: number,
): Promise<number> {
  const { defineRoute } = libraryAdapters[libraryName].routerTreeApi!;
  const route = defineRoute({ ...TOP_LEVEL_ROUTE, query: { x: z.array(z.number()) } });
  const queryString = buildQueryString(valueCount, (index) => `x=${index}`);
  const { result, elapsedMs } = await timeSelector(libraryName, queryString, route.selectQuery);
  if (result?.x?.length !== valueCount) {
    throw new Error(
      `${libraryName}: expected ${valueCount} values; received ${result?.x?.length}.`,
    );
  }
  return elapsedMs;
}

/** Returns the milliseconds that `selectQuery` takes for an object schema whose array has a `catch`. */
export async function measureCatchSchemaTime(
  libraryName: string,
  valueCount: number,
): Promise<number> {
  const { defineRoute } = libraryAdapters[libraryName].routerTreeApi!;
  const query = z.object({ x: z.catch(z.array(z.number()), []), page: z.catch(z.number(), 1) });
  const route = defineRoute({ ...TOP_LEVEL_ROUTE, query });
  const queryString = `page=2&${buildQueryString(valueCount, (index) => `x=${index}`)}`;
  const { result, elapsedMs } = await timeSelector(libraryName, queryString, route.selectQuery);
  if (result?.x.length !== valueCount) {
    throw new Error(`${libraryName}: expected ${valueCount} values; received ${result?.x.length}.`);
  }
  return elapsedMs;
}

/** Returns the milliseconds that `selectIssues` takes if half of `valueCount` values fail validation. */
export async function measureInvalidValuesTime(
  libraryName: string,
  valueCount: number,
): Promise<number> {
  const { defineRoute } = libraryAdapters[libraryName].routerTreeApi!;
  const route = defineRoute({ ...TOP_LEVEL_ROUTE, query: { x: z.array(z.number()) } });
  const queryString = buildQueryString(valueCount, (index) => `x=${index % 2 ? 'no' : index}`);
  const { result, elapsedMs } = await timeSelector(libraryName, queryString, route.selectIssues);
  if (result.length < valueCount / 2) {
    throw new Error(
      `${libraryName}: expected at least ${valueCount / 2} issues; received ${result.length}.`,
    );
  }
  return elapsedMs;
}

/** Returns the milliseconds that an object schema takes to parse `paramCount` empty query params. */
export async function measureEmptyQueryParamsTime(
  libraryName: string,
  paramCount: number,
): Promise<number> {
  const { defineRoute } = libraryAdapters[libraryName].routerTreeApi!;
  const query = z.object({ page: z.optional(z.coerce.number()) });
  const route = defineRoute({ ...TOP_LEVEL_ROUTE, query });
  const queryString = `page=&${buildQueryString(paramCount, (index) => `k${index}=`)}`;
  const { result, elapsedMs } = await timeSelector(libraryName, queryString, route.selectQuery);
  if (!result) throw new Error(`${libraryName}: expected a parsed query; received ${result}.`);
  return elapsedMs;
}

/** Returns the milliseconds that `checkRoutes` takes for `routeCount` typed routes. */
export async function measureCheckRoutesTime(
  libraryName: string,
  routeCount: number,
): Promise<number> {
  const { defineRoute } = libraryAdapters[libraryName].routerTreeApi!;
  const uids = Array.from({ length: routeCount }, (_, index) => `r${index}`);
  const routeConfig = uids.map((uid) => ({ path: `${uid}/:id`, data: { uid }, children: [] }));
  const typedRoutes = uids.map((uid) => defineRoute({ uid, path: `/${uid}/:id` }));

  const startTime = performance.now();
  await checkRoutes(routeConfig, typedRoutes);
  return performance.now() - startTime;
}

/**
 * Counts the validations of a query param with 4,000 values when another query param changes, while
 * ten effects observe the route with `switchMapRoute`.
 */
export async function countUnchangedArrayValidations(libraryName: string): Promise<number> {
  const { defineRoute, switchMapRoute } = libraryAdapters[libraryName].routerTreeApi!;
  const arraySchema = z.array(z.number())['~standard'];
  let validationCount = 0;
  const countingSchema = {
    '~standard': { validate: (value: unknown) => (validationCount++, arraySchema.validate(value)) },
  };
  const route = defineRoute({ ...TOP_LEVEL_ROUTE, query: { ids: countingSchema, q: z.string() } });

  const app = await createBenchmarkApp(libraryName, createNestedRoutes(1));
  let effectRunCount = 0;
  for (let effectIndex = 0; effectIndex < 10; effectIndex++) {
    app.injector
      .get(Actions)
      .pipe(switchMapRoute(route, () => [effectRunCount++]))
      .subscribe();
  }
  const url = `/l1/1?${buildQueryString(4000, (index) => `ids=${index}`)}`;
  await app.navigateAndRender(url);
  validationCount = 0;
  await app.navigateAndRender(`${url}&q=a`);
  app.destroy();
  if (effectRunCount !== 20) {
    throw new Error(`${libraryName}: expected 20 effect runs; received ${effectRunCount}.`);
  }
  return validationCount;
}

function buildQueryString(pairCount: number, formatPair: (index: number) => string): string {
  return Array.from({ length: pairCount }, (_, index) => formatPair(index)).join('&');
}

/** Navigates to `TOP_LEVEL_ROUTE` with `queryString`, and times the first call of `selector`. */
async function timeSelector<Result>(
  libraryName: string,
  queryString: string,
  selector: (state: object) => Result,
): Promise<{ result: Result; elapsedMs: number }> {
  const app = await createBenchmarkApp(libraryName, createNestedRoutes(1));
  await app.navigateAndRender(`/l1/1?${queryString}`);
  const state = await firstValueFrom(app.injector.get(Store));

  const startTime = performance.now();
  const result = selector(state);
  const elapsedMs = performance.now() - startTime;
  app.destroy();
  return { result, elapsedMs };
}
