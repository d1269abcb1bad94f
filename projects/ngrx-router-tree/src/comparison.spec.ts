// Runs each row of docs/comparison.md on both libraries, and compares the results with its cells.
// The keys of `scenarios` must equal the table's first column.
import { Component, DestroyRef, inject, type OnInit } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router, type Routes } from '@angular/router';
import { ofType } from '@ngrx/effects';
import { getRouterSelectors, provideRouterStore, routerReducer } from '@ngrx/router-store';
import { createAction, provideState, Store } from '@ngrx/store';
import * as routerTree from 'ngrx-router-tree';
import { config, map, withLatestFrom } from 'rxjs';
// @ts-expect-error TypeScript does not know the builder's loaders.
import comparisonMarkdown from '../../../docs/comparison.md' with { loader: 'text' };
import { countChangeDetectionCycles } from '../test-support/change-detection';
import {
  type AppSetup,
  createGate,
  createRoute,
  createRoutes,
  hasZone,
  provideEffect,
  skipInProduction,
  startApp,
  type TestApp,
} from '../test-support/test-app';
import { browser } from '../test-support/test-browser';

const libraries = [
  { libraryApi: routerTree as any, start: startApp },
  {
    libraryApi: getRouterSelectors<any>(),
    start: (routes: Routes, setup: AppSetup = {}) =>
      startApp(routes, {
        ...setup,
        reducers: { ...setup.reducers, router: routerReducer },
        library: [provideRouterStore()],
      }),
  },
];

const formatCodeList = (values: unknown[]) => values.map((value) => `\`${value}\``).join(', ');

/** Returns the values of the `id` param that the two components and an effect receive. */
async function navigateFromUserToOrder({ start, libraryApi }: (typeof libraries)[number]) {
  const ids: Record<string, unknown[]> = { userIds: [], orderIds: [], effectIds: [] };
  const selectId = () => inject(Store).select(libraryApi.selectRouteParam('id'));
  @Component({ selector: 'test-user', template: '' })
  class UserComponent {
    constructor() {
      selectId()
        .pipe(takeUntilDestroyed())
        .subscribe((id) => ids.userIds.push(id));
    }
  }
  @Component({ selector: 'test-order', template: '' })
  class OrderComponent {
    constructor() {
      selectId().subscribe((id) => ids.orderIds.push(id));
      inject(Store).dispatch({ type: 'order opened' });
    }
  }
  const effect = provideEffect((actions$) =>
    actions$.pipe(
      ofType('order opened'),
      withLatestFrom(selectId()),
      map(([, id]) => (ids.effectIds.push(id), { type: 'order requested' })),
    ),
  );
  const routes = [
    { path: 'users/:id', component: UserComponent },
    { path: 'orders/:id', component: OrderComponent },
  ];
  const app = await start(routes, { url: '/users/7', providers: [effect] });
  await app.navigate('/orders/3');
  return ids;
}

const scenarios: Record<string, (library: (typeof libraries)[number]) => Promise<unknown>> = {
  async 'On `/a`, a slow guard rejects `/admin`: the values of `selectUrl`'({ start, libraryApi }) {
    const guard = createGate();
    const app = await start([createRoute('a'), createRoute('admin', { canActivate: [guard] })]);
    const emittedUrls = app.recordEmissions(libraryApi.selectUrl);
    await app.navigate('/admin');
    guard.open(false);
    await app.settle();
    return formatCodeList(emittedUrls);
  },

  async 'From `/u/1` to `/u/7`: the id that a guard finds in `selectRouteParams`'({
    start,
    libraryApi,
  }) {
    let id;
    const guard = () => (
      (id = inject(Store).selectSignal<any>(libraryApi.selectRouteParams)().id),
      true
    );
    const app = await start([createRoute('u/:id', { canActivate: [guard] })], { url: '/u/1' });
    await app.navigate('/u/7');
    return formatCodeList([id]);
  },

  async 'A resolved value and a resolved title, afterwards'({ start, libraryApi }) {
    const app = await start([
      createRoute('a', { resolve: { user: () => 'ada' }, title: () => 'Ada' }),
    ]);
    return formatCodeList([
      app.readSelector(libraryApi.selectRouteDataParam('user')),
      app.readSelector(libraryApi.selectTitle),
    ]);
  },

  async 'Route data holds a function, with the runtime checks on'({ start }) {
    let outcome = 'no error';
    config.onUnhandledError = () => (outcome = 'a check throws');
    const app = await start([createRoute('a'), createRoute('b', { data: { format: () => '' } })]);
    await app.navigate('/b');
    config.onUnhandledError = null;
    return app.errors.splice(0).length ? 'a check throws' : outcome;
  },

  async 'Only the query changes, three times: emissions of params'({ start, libraryApi }) {
    const app = await start(createRoutes('u/:id'), { url: '/u/7' });
    const values = app.recordEmissions(libraryApi.selectRouteParams);
    await app.visit('/u/7?p=1', '/u/7?p=2', '/u/7?p=3');
    return values.length - 1;
  },

  async 'On `/u/7/(side:note/99)`: the param `id`'({ start, libraryApi }) {
    const children = [createRoute('note/:id', { outlet: 'side' })];
    const app = await start([createRoute('u/:id', { children })], { url: '/u/7/(side:note/99)' });
    return formatCodeList([app.readSelector(libraryApi.selectRouteParam('id'))]);
  },

  async 'Leaving `/list?q=a` for `/other?q=b`: the values that the list receives'({
    start,
    libraryApi,
  }) {
    const emissions: unknown[] = [];
    @Component({ template: '' })
    class ListComponent {
      constructor() {
        const q$ = inject(Store).select(libraryApi.selectQueryParam('q'));
        const subscription = q$.subscribe((q) => q && emissions.push(q));
        inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
      }
    }
    const app = await start([{ path: 'list', component: ListComponent }, createRoute('other')], {
      url: '/list?q=a',
    });
    await app.navigate('/other?q=b');
    return formatCodeList(emissions);
  },

  async 'From `/users/7` to `/orders/3`: the id that the new constructor selects'(library) {
    return formatCodeList((await navigateFromUserToOrder(library)).orderIds);
  },

  async 'From `/users/7` to `/orders/3`: the id that an effect selects for an action from the constructor'(
    library,
  ) {
    return formatCodeList((await navigateFromUserToOrder(library)).effectIds);
  },

  async 'From `/users/7` to `/orders/3`: the ids that the old component receives'(library) {
    return formatCodeList((await navigateFromUserToOrder(library)).userIds);
  },

  async 'Six jumps: history entries added'({ start }) {
    const app = await start(createRoutes('a', 'b', 'c'), { devtools: true });
    await app.visit('/b', '/c');
    const initialEntryCount = browser.entries.length;
    for (const url of ['/a', '/b', '/c', '/a', '/b', '/c']) await app.jump(url);
    return browser.entries.length - initialEntryCount;
  },

  async 'Dragging the DevTools slider over three routes with slow resolvers: actions added'({
    start,
  }) {
    const { app, releaseResolvers } = await startWithBlockedResolvers(start);
    const initialActionCount = app.loggedActionTypes.length;
    for (const url of ['/c', '/b', '/a']) await app.jump(url);
    await releaseResolvers();
    return app.loggedActionTypes.length - initialActionCount;
  },

  async 'A jump from `/d` to `/b`, and back before it ends: the current URL'({ start }) {
    const { app, releaseResolvers } = await startWithBlockedResolvers(start);
    await app.jump('/b');
    await app.resume();
    await releaseResolvers();
    return formatCodeList([app.router.url]);
  },

  async 'A guard now redirects a jump: actions added'({ start }) {
    let isAllowed = true;
    const guard = () => isAllowed || inject(Router).parseUrl('/login');
    const app = await start(
      [...createRoutes('a', 'c', 'login'), createRoute('b', { canActivate: [guard] })],
      {
        devtools: true,
      },
    );
    await app.visit('/b', '/c');
    const initialActionCount = app.loggedActionTypes.length;
    isAllowed = false;
    await app.jump('/b');
    return app.loggedActionTypes.length - initialActionCount;
  },

  async 'A jump to `/hidden`, whose `browserUrl` was `/a`: the browser URL'({ start }) {
    const app = await start(createRoutes('a', 'b', 'hidden'), { devtools: true });
    await app.navigate('/hidden', { skipLocationChange: true });
    await app.navigate('/b');
    await app.jump('/hidden');
    return formatCodeList([browser.url]);
  },

  async 'Three jumps to a component that loads in `ngOnInit`, with `withQuietReplays`: requests'({
    start,
  }) {
    const loadAction = createAction('[Page] Opened');
    @Component({ template: '' })
    class LoadingComponent implements OnInit {
      readonly store = inject(Store);
      ngOnInit() {
        this.store.dispatch(loadAction());
      }
    }
    const app = await start([createRoute('a'), { path: 'b', component: LoadingComponent }], {
      devtools: true,
      with: [routerTree.withQuietReplays()],
    });
    await app.visit('/b');
    app.actions.length = 0;
    for (const url of ['/a', '/b', '/a', '/b', '/a', '/b']) await app.jump(url);
    return app.actions.filter(({ type }) => type === loadAction.type).length;
  },

  async 'A log that ends on `/b` is exported and imported: the current URL'({ start }) {
    const exportingApp = await start(createRoutes('a', 'b'), { devtools: true });
    await exportingApp.navigate('/b');
    const exportedLog = JSON.stringify(exportingApp.liftedState);
    const app = await start(createRoutes('a', 'b'), { devtools: true });
    app.devtools.importState(JSON.parse(exportedLog));
    await app.settle();
    return formatCodeList([app.router.url]);
  },

  async 'State was saved on `/a`, and the user opens `/b`: the current URL'({ start }) {
    const savedSliceJson = JSON.stringify((await start(createRoutes('a', 'b'))).slice);
    const initialState = { router: JSON.parse(savedSliceJson) };
    return formatCodeList([
      (await start(createRoutes('a', 'b'), { url: '/b', initialState })).router.url,
    ]);
  },

  async 'The same, with DevTools as `logOnly` and `provideState` at the root'({ start }) {
    const savedSliceJson = JSON.stringify((await start(createRoutes('a', 'b'))).slice);
    const app = await start(createRoutes('a', 'b'), {
      url: '/b',
      initialState: { router: JSON.parse(savedSliceJson) },
      devtools: { logOnly: true },
      providers: [provideState('feature', (state = 1) => state)],
    });
    return formatCodeList([app.router.url]);
  },

  async 'A reducer throws under `logOnly`, and the user navigates to `/b`: the current URL'({
    start,
  }) {
    function throwingReducer(state = 0, { type }) {
      if (type === 'break') throw 'expected';
      return state;
    }
    const app = await start(createRoutes('a', 'b'), {
      devtools: { logOnly: true },
      reducers: { fragile: throwingReducer },
    });
    await app.dispatch({ type: 'break' });
    await app.navigate('/b');
    expect(app.errors.splice(0)).toEqual(['expected']);
    return formatCodeList([app.router.url]);
  },

  async 'Three navigations that replace the first history entry: history writes'({ start }) {
    const app = await start(createRoutes('a'));
    const writes = browser.spyOnHistoryWrites();
    for (const v of [1, 2, 3]) await app.navigate(`/a?v=${v}`, { replaceUrl: true });
    return writes.count;
  },

  async 'On `/a`, a logout clears the store: the values of `selectUrl`'({ start, libraryApi }) {
    const clearOnLogout = (reducer) => (state, action) =>
      reducer(action.type === 'logout' ? undefined : state, action);
    const app = await start(createRoutes('a'), { metaReducers: [clearOnLogout] });
    await app.dispatch({ type: 'logout' });
    return formatCodeList([app.readSelector(libraryApi.selectUrl)]);
  },

  'With zone.js, a link: change detection cycles': createCycleCountScenario((app) =>
    app.runInZone(() => app.router.navigateByUrl('/a')),
  ),

  'With zone.js, a query change: cycles': createCycleCountScenario((app, { patchQuery }) =>
    app.runInZone(() =>
      patchQuery
        ? app.store.dispatch(patchQuery({ q: 1 }))
        : app.router.navigate([], { queryParams: { q: 1 } }),
    ),
  ),

  "With zone.js, the browser's Back: cycles": createCycleCountScenario((app) =>
    app.traverseHistory(-1),
  ),

  'With zone.js, an action that changes nothing: cycles': createCycleCountScenario((app) =>
    app.dispatch({ type: 'idle' }),
  ),

  'With zone.js, 20 raw `replaceState` calls outside the zone: cycles': createCycleCountScenario(
    () => {
      for (let count = 0; count < 20; count++) history.replaceState(history.state, '');
    },
  ),
};

/** Creates a scenario that counts the change detection cycles that `operation` causes on `/b`. */
function createCycleCountScenario(operation: (app: TestApp, library: any) => unknown) {
  return async ({ start, libraryApi }: (typeof libraries)[number]) => {
    const app = await start(createRoutes('a', 'b'));
    await app.navigate('/b');
    return countChangeDetectionCycles(app, () => operation(app, libraryApi));
  };
}

/**
 * Starts an app that has visited `/a` to `/d`, and whose resolvers now block until
 * `releaseResolvers`.
 */
async function startWithBlockedResolvers(start: typeof startApp) {
  const resolverGate = createGate();
  let resolver: () => unknown = () => true;
  const routes = ['a', 'b', 'c', 'd'].map((path) =>
    createRoute(path, { resolve: { x: () => resolver() } }),
  );
  const app = await start(routes, { devtools: true });
  await app.visit('/b', '/c', '/d');
  resolver = resolverGate;
  return { app, releaseResolvers: () => (resolverGate.open(true), app.settle()) };
}

describe('the comparison with @ngrx/router-store', () => {
  const documentedRows = (comparisonMarkdown as string)
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) => line.split(/\s*\|\s*/).slice(1, -1))
    .filter(([scenarioTitle]) => !/^(Situation|-+)$/.test(scenarioTitle));

  it('has one scenario for each row of docs/comparison.md', () => {
    expect(documentedRows.map(([scenarioTitle]) => scenarioTitle)).toEqual(Object.keys(scenarios));
  });

  for (const [scenarioTitle, runScenario] of Object.entries(scenarios)) {
    if (scenarioTitle.startsWith('With zone.js') && !hasZone) continue;
    it(scenarioTitle, async () => {
      if (scenarioTitle.includes('runtime checks')) skipInProduction('runtime checks');
      const actualRow = [scenarioTitle];
      for (const library of libraries) actualRow.push(`${await runScenario(library)}`);
      expect(actualRow).toEqual(documentedRows.find(([title]) => title === scenarioTitle)!);
    });
  }
});
