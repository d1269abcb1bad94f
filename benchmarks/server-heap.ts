// Server-renders requests, and prints the heap size in kB before and after 2,000 of them as JSON.
//
//   node --expose-gc benchmarks/server-heap.ts <ngrx-router-tree | router-store>
import '@angular/compiler';
import {
  Component,
  enableProdMode,
  type EnvironmentProviders,
  inject,
  PendingTasks,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { provideRouter, RouterOutlet } from '@angular/router';
import { createEffect, provideEffects } from '@ngrx/effects';
import { getRouterSelectors, provideRouterStore, routerReducer } from '@ngrx/router-store';
import { type Action, provideStore, Store } from '@ngrx/store';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { filter, switchMap } from 'rxjs';

const WARM_UP_REQUEST_COUNT = 1000;
const MEASURED_REQUEST_COUNT = 2000;
const CONCURRENT_REQUEST_COUNT = 50;

type RouterTreeApi = Pick<
  ReturnType<typeof getRouterSelectors<object>>,
  'selectRouteParams' | 'selectQueryParam'
> & { provideRouterTree(): EnvironmentProviders };

// Node.js resolves this name to the built package. With a literal specifier, `tsc` would follow
// `paths` in tsconfig.json to the library's source, which does not compile as a Node.js module.
const PACKAGE_NAME = 'ngrx-router-tree';
const routerTree: RouterTreeApi = await import(PACKAGE_NAME);

const usesRouterTree = process.argv[2] === PACKAGE_NAME;
const { selectRouteParams, selectQueryParam } = usesRouterTree
  ? routerTree
  : getRouterSelectors<object>();
enableProdMode();

const selectItemName = (state: { itemName: string }): string => state.itemName;
// The query param's name depends on the URL, so each request creates a new selector.
const selectItemNote = (state: object): unknown =>
  selectQueryParam(`note${selectRouteParams(state).id}`)(state);

// Node.js does not support decorator syntax, so `Component` is called as a function.
const RootComponent = Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template: '<router-outlet />',
})(class {});
const ItemComponent = Component({ selector: 'app-item', template: '{{ name() }}, {{ note() }}' })(
  class {
    name = inject(Store).selectSignal(selectItemName);
    note = inject(Store).selectSignal(selectItemNote);
  },
);

const loadItem = createEffect(
  (store = inject(Store), pendingTasks = inject(PendingTasks)) => {
    return store.select(selectRouteParams).pipe(
      filter((params) => params?.id),
      switchMap(async ({ id }) => {
        await setImmediate().finally(pendingTasks.add());
        return { type: 'loaded', name: `name${id}` };
      }),
    );
  },
  { functional: true },
);
const itemNameReducer = (state = '', action: Action & { name?: string }): string =>
  action.name ?? state;
const providers = [
  provideServerRendering(),
  provideRouter([{ path: 'items/:id', component: ItemComponent }]),
  usesRouterTree
    ? [provideStore({ itemName: itemNameReducer }), routerTree.provideRouterTree()]
    : [provideStore({ itemName: itemNameReducer, router: routerReducer }), provideRouterStore()],
  provideEffects({ loadItem }),
];

let nextItemId = 0;

async function renderRequest(): Promise<void> {
  const id = nextItemId++;
  const html = await renderApplication(
    (context) => bootstrapApplication(RootComponent, { providers }, context),
    { document: '<app-root></app-root>', url: `/items/${id}?note${id}=x` },
  );
  const expectedText = `name${id}, x`;
  if (!html.includes(expectedText)) {
    throw new Error(`The HTML of request ${id} must contain "${expectedText}"; received ${html}`);
  }
}

/** Renders `requestCount` requests, collects garbage, and returns the heap size in kB. */
async function measureHeapAfterRequests(requestCount: number): Promise<number> {
  for (let sentCount = 0; sentCount < requestCount; sentCount += CONCURRENT_REQUEST_COUNT) {
    await Promise.all(Array.from({ length: CONCURRENT_REQUEST_COUNT }, renderRequest));
  }
  for (let gcIndex = 0; gcIndex < 4; gcIndex++) {
    await setTimeout(50);
    globalThis.gc?.();
  }
  return Math.round(process.memoryUsage().heapUsed / 1000);
}

const heapBeforeKb = await measureHeapAfterRequests(WARM_UP_REQUEST_COUNT);
const heapAfterKb = await measureHeapAfterRequests(MEASURED_REQUEST_COUNT);
console.log(JSON.stringify([heapBeforeKb, heapAfterKb]));
