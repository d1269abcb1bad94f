import type { EnvironmentProviders, Injector } from '@angular/core';
import type { ActivatedRouteSnapshot, Params, RouterStateSnapshot } from '@angular/router';
import * as routerStore from '@ngrx/router-store';
import { provideStore, Store } from '@ngrx/store';
import * as ngxsRouter from '@ngxs/router-plugin';
import * as ngxs from '@ngxs/store';
import * as routerTree from 'ngrx-router-tree';
import type { Observable } from 'rxjs';
import { baselineLibrary } from './baseline';

/** Configures one of the compared libraries, and selects router state from its store. */
export interface LibraryAdapter {
  createProviders(): EnvironmentProviders[];
  /** Returns an observable for each of ten selectors. The first two are the params and the data. */
  selectRouterValues(injector: Injector): Observable<unknown>[];
  /** Defined only for the libraries that use an NgRx store. */
  selectRouteParams?: (state: object) => Params;
  /** Defined only for the libraries that use an NgRx store. */
  selectRouteParam?: (name: string) => (state: object) => unknown;
  createSerializer?(): { serialize(snapshot: RouterStateSnapshot): unknown };
  /** The exports of ngrx-router-tree, from the working tree or from the baseline commit. */
  routerTreeApi?: typeof routerTree;
}

function selectNgrxRouterValues(
  injector: Injector,
  routerSelectors: typeof routerTree | ReturnType<typeof routerStore.getRouterSelectors<object>>,
): Observable<unknown>[] {
  const selectors: ((state: object) => unknown)[] = [
    routerSelectors.selectRouteParams,
    routerSelectors.selectRouteData,
    routerSelectors.selectUrl,
    routerSelectors.selectFragment,
    routerSelectors.selectTitle,
    routerSelectors.selectCurrentRoute,
    routerSelectors.selectQueryParams,
    routerSelectors.selectQueryParam('page'),
    routerSelectors.selectRouteParam('p1'),
    routerSelectors.selectRouteDataParam('label3'),
  ];
  return selectors.map((selector) => injector.get(Store).select(selector));
}

const routerStoreSelectors = routerStore.getRouterSelectors<object>();

// NGXS has selectors only for the state and the URL, so these reimplement the others of router-store.
const selectNgxsRouterState = ngxsRouter.RouterState.state<RouterStateSnapshot>();
const selectNgxsLeafRoute = ngxs.createSelector([selectNgxsRouterState], (state) => {
  let route = state?.root;
  while (route?.firstChild) route = route.firstChild;
  return route;
});
const createNgxsLeafSelector = (
  project: (route: ActivatedRouteSnapshot) => unknown,
): (() => unknown) =>
  ngxs.createSelector(
    [selectNgxsLeafRoute],
    (route?: ActivatedRouteSnapshot) => route && project(route),
  ) as () => unknown;
const ngxsSelectors = [
  createNgxsLeafSelector(({ params }) => params),
  createNgxsLeafSelector(({ data }) => data),
  ngxsRouter.RouterState.url,
  createNgxsLeafSelector(({ fragment }) => fragment),
  createNgxsLeafSelector(({ title }) => title),
  selectNgxsLeafRoute,
  createNgxsLeafSelector(({ queryParams }) => queryParams),
  createNgxsLeafSelector(({ queryParams }) => queryParams['page']),
  createNgxsLeafSelector(({ params }) => params['p1']),
  createNgxsLeafSelector(({ data }) => data['label3']),
] as (() => unknown)[];

function createRouterTreeAdapter(library: typeof routerTree): LibraryAdapter {
  return {
    createProviders: () => [provideStore(), library.provideRouterTree()],
    selectRouterValues: (injector) => selectNgrxRouterValues(injector, library),
    selectRouteParams: library.selectRouteParams,
    selectRouteParam: library.selectRouteParam,
    createSerializer: () => new library.RouterTreeSerializer(),
    routerTreeApi: library,
  };
}

function createWithRouterStoreAdapter(library: typeof routerTree): LibraryAdapter {
  return {
    createProviders: () => [
      provideStore({ router: routerStore.routerReducer }),
      library.provideRouterTree(library.withRouterStore()),
    ],
    selectRouterValues: (injector) => selectNgrxRouterValues(injector, routerStoreSelectors),
    selectRouteParams: routerStoreSelectors.selectRouteParams,
    selectRouteParam: routerStoreSelectors.selectRouteParam,
  };
}

export const libraryAdapters: Record<string, LibraryAdapter> = {
  'ngrx-router-tree': createRouterTreeAdapter(routerTree),
  withRouterStore: createWithRouterStoreAdapter(routerTree),
  ...(baselineLibrary && {
    'baseline ngrx-router-tree': createRouterTreeAdapter(baselineLibrary),
    'baseline withRouterStore': createWithRouterStoreAdapter(baselineLibrary),
  }),
  'router-store': {
    createProviders: () => [
      provideStore({ router: routerStore.routerReducer }),
      routerStore.provideRouterStore(),
    ],
    selectRouterValues: (injector) => selectNgrxRouterValues(injector, routerStoreSelectors),
    selectRouteParams: routerStoreSelectors.selectRouteParams,
    selectRouteParam: routerStoreSelectors.selectRouteParam,
    createSerializer: () => new routerStore.MinimalRouterStateSerializer(),
  },
  NGXS: {
    createProviders: () => [ngxs.provideStore([], ngxsRouter.withNgxsRouterPlugin())],
    selectRouterValues: (injector) =>
      ngxsSelectors.map((selector) => injector.get(ngxs.Store).select(selector)),
    createSerializer: () => new ngxsRouter.DefaultRouterStateSerializer(),
  },
  'bare router': { createProviders: () => [], selectRouterValues: () => [] },
};
