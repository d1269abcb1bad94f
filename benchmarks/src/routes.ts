import { Component } from '@angular/core';
import { type Route, RouterOutlet, type Routes } from '@angular/router';

@Component({ selector: 'app-outlet', imports: [RouterOutlet], template: '<router-outlet />' })
export class OutletComponent {}

/**
 * Returns `depth` nested routes, each with one param, a uid and one other data key.
 * `leafOverrides` is merged into the deepest route.
 */
export function createNestedRoutes(depth: number, leafOverrides: Route = {}, level = 1): Routes {
  const route = {
    path: `l${level}/:p${level}`,
    component: OutletComponent,
    data: { uid: `level${level}`, [`label${level}`]: `Level ${level}` },
  };
  return level < depth
    ? [{ ...route, children: createNestedRoutes(depth, leafOverrides, level + 1) }]
    : [{ ...route, ...leafOverrides, data: { ...route.data, ...leafOverrides.data } }];
}

/** Returns a URL for `createNestedRoutes(depth)`, with `paramValue` for every route param. */
export function buildNestedUrl(depth: number, paramValue: number, pageNumber = 1): string {
  const paths = Array.from({ length: depth }, (_, index) => `/l${index + 1}/${paramValue}`);
  return `${paths.join('')}?sort=name&page=${pageNumber}`;
}

/** Returns a route whose resolver returns different records for odd and even values of `p1`. */
export function createResolverRoute(recordCount: number): Route {
  const dataSets = [0, 1].map((dataSetIndex) => createDataSet(recordCount, dataSetIndex));
  return {
    resolve: {
      result: ({ params }: { params: Record<string, string> }) => dataSets[+params['p1'] % 2],
    },
  };
}

/** Returns a route with `recordCount` records in its static `data`. */
export function createStaticDataRoute(recordCount: number): Route {
  return { data: { table: createDataSet(recordCount, 0) } };
}

/** Wraps the records in an object, because the router sorts a top-level array in `data` to compare it. */
function createDataSet(recordCount: number, dataSetIndex: number): object {
  return {
    records: Array.from({ length: recordCount }, (_, index) => ({
      id: dataSetIndex * recordCount + index,
      name: `Record ${index} of ${dataSetIndex}`,
      done: index % 2 === dataSetIndex,
    })),
  };
}
