// Runs the same app with `provideRouterStore` and with `withRouterStore`, and compares selector
// values.
import { Component, inject, NgModule } from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import { RouterModule, RouterOutlet } from '@angular/router';
import { Actions, createEffect, provideEffects } from '@ngrx/effects';
import {
  FullRouterStateSerializer,
  getRouterSelectors,
  NavigationActionTiming,
  provideRouterStore,
  ROUTER_NAVIGATION,
  routerReducer,
  RouterState,
  RouterStateSerializer,
  type StoreRouterConfig,
} from '@ngrx/router-store';
import { provideState, Store, StoreModule } from '@ngrx/store';
import {
  go,
  ofRouteChange,
  provideRouterTree,
  RouterTreeModule,
  selectRouteData,
  selectRouteUid,
  selectTargetParams,
  selectTitle,
  withRouterStore,
} from 'ngrx-router-tree';
import { filter, tap } from 'rxjs';
import { getAllSelectors } from '../../test-support/all-selectors';
import { startModuleApp } from '../../test-support/module-app';
import {
  type AppSetup,
  createGate,
  createRoute,
  createRoutes,
  FlatSerializer,
  getExpectedWarnings,
  skipInProduction,
  startApp,
  warnings,
} from '../../test-support/test-app';

let recordRead: (callSite: string) => true;

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class ReadingPage {
  constructor() {
    recordRead('constructor');
  }
}

const createTestRoutes = () => [
  createRoute('a'),
  createRoute('closed', { canActivate: [() => recordRead('rejecting guard') && false] }),
  createRoute('broken', { resolve: { x: () => Promise.reject('expected') } }),
  { path: 'old', redirectTo: 'orgs/old/users/3' },
  createRoute('orgs/:org', {
    canMatch: [() => recordRead('canMatch')],
    children: [
      {
        path: 'users/:id',
        component: ReadingPage,
        data: { uid: 'user' },
        canActivate: [() => recordRead('guard')],
        canDeactivate: [() => recordRead('canDeactivate')],
        resolve: { x: () => recordRead('resolver') },
      },
    ],
  }),
];

function reducerWithPreviousState(state, action) {
  const next = routerReducer(state, action);
  return action.type === ROUTER_NAVIGATION ? { ...next, previous: state?.state } : next;
}

function selectLeafParams(state) {
  let route = state.router?.state.root;
  while (route?.firstChild) route = route.firstChild;
  return route?.params;
}

const createStandardSelectors = (key: string) => (state) =>
  Object.values(getRouterSelectors((state: any) => state[key])).map((selector: any) =>
    (selector.projector ? selector : selector('id'))(state),
  );

interface AppVariant extends AppSetup {
  config?: StoreRouterConfig<any>;
  select?: (state: any) => unknown;
}

const postActivationConfig = { navigationActionTiming: NavigationActionTiming.PostActivation };
const selectRouterSlice = (state) => state.router;
const appVariants: Record<string, AppVariant> = {
  'getRouterSelectors()': {},
  'a flat serializer': { config: { serializer: FlatSerializer }, select: selectRouterSlice },
  'a provided serializer': {
    providers: [{ provide: RouterStateSerializer, useClass: FlatSerializer }],
    select: selectRouterSlice,
  },
  'the full serializer': { config: { serializer: FullRouterStateSerializer } },
  'the full state': { config: { routerState: RouterState.Full } },
  PostActivation: { config: postActivationConfig },
  'the state key "router"': { config: { stateKey: 'router' } },
  'a custom state key': {
    config: { stateKey: 'nav' },
    reducers: { nav: routerReducer },
    select: createStandardSelectors('nav'),
  },
  'a selector as state key': {
    config: { stateKey: (state: any) => state.nav },
    reducers: { nav: routerReducer },
    select: createStandardSelectors('nav'),
  },
  'a custom reducer': { reducers: { router: reducerWithPreviousState }, select: selectRouterSlice },
  'its reducer in a feature': { reducers: {}, providers: [provideState('router', routerReducer)] },
  'a walk down firstChild': { select: selectLeafParams },
};

async function collectReads(
  { select = createStandardSelectors('router'), providers = [], ...setup }: AppVariant,
  library,
) {
  const reads: string[] = [];
  const recordingEffect = createEffect(
    (store = inject(Store)) => {
      const state = store.selectSignal((state) => state);
      recordRead = (callSite) =>
        !!reads.push(`${callSite}: ${JSON.stringify(select(state()))}`) as true;
      return inject(Actions).pipe(
        filter(({ type }) => type.startsWith('@ngrx/router-store/')),
        tap(({ type, payload }: any) =>
          recordRead(`${type} ${JSON.stringify(payload.routerState)}`),
        ),
      );
    },
    { functional: true, dispatch: false },
  );
  const app = await startApp(createTestRoutes(), {
    reducers: { router: routerReducer },
    runtimeChecks: { strictStateSerializability: false, strictStateImmutability: false },
    ...setup,
    url: '/orgs/acme/users/1?id=q',
    library: [library],
    providers: [providers, provideEffects({ reader: recordingEffect })],
  });
  for (const url of ['/orgs/acme/users/2#f', '/closed?id=1', '/broken', '/a', '/old']) {
    await app.navigate(url);
    recordRead('afterwards');
  }
  await app.traverseHistory(-1);
  expect(app.errors.splice(0)).toEqual(['expected']);
  return reads;
}

describe('withRouterStore', () => {
  for (const [name, app] of Object.entries(appVariants)) {
    it(`produces the same selector values as provideRouterStore in an app with ${name}`, async () => {
      const expectedReads = await collectReads(app, provideRouterStore(app.config));
      const actualReads = await collectReads(app, provideRouterTree(withRouterStore(app.config)));

      expect(actualReads).toEqual(expectedReads);
      expect(expectedReads.filter((line) => /^(guard|constructor).*"id"/.test(line))).not.toEqual(
        [],
      );
      expect(warnings).toEqual([]);
    });
  }

  for (const [timing, config] of Object.entries({
    PreActivation: {},
    PostActivation: postActivationConfig,
  })) {
    it(`does not change the values of the library's selectors and operators, under ${timing}`, async () => {
      async function recordScenario(setup: AppSetup) {
        const gate = createGate();
        const user = createRoute('users/:id', { data: { uid: 'id' }, canActivate: [gate] });
        const app = await startApp(
          [createRoute('a'), user, ...createTestRoutes().slice(2, 3)],
          setup,
        );
        const values: unknown[][] = Object.values(getAllSelectors('id')).map((selector) =>
          app.recordEmissions(selector),
        );
        const visits: unknown[] = [];
        app.ref.injector
          .get(Actions)
          .pipe(ofRouteChange('id'))
          .subscribe((visit) => visits.push(visit));

        await app.dispatch(go('/users/7?id=1'));
        expect(app.readSelector(selectTargetParams)).toEqual({ id: '7' });
        gate.open(true);
        await app.settle();
        await app.dispatch(go('/broken'));
        await app.traverseHistory(-1);
        return [values, visits, app.slice, app.errors.splice(0)];
      }
      const routerStoreSetup = {
        with: [withRouterStore({ serializer: FlatSerializer, ...config })],
        reducers: { router: routerReducer },
      };

      expect(await recordScenario(routerStoreSetup)).toEqual(await recordScenario({}));
    });
  }

  const createRouterStoreSetup = () => ({
    with: [withRouterStore()],
    reducers: { router: routerReducer },
  });

  it("does not navigate when an action gives the app's slice another URL, and reverts the slice", async () => {
    const moveMetaReducer = (reducer) => (state, action) =>
      action.type === 'move'
        ? { ...state, router: { state: { url: '/b' } } }
        : reducer(state, action);
    const app = await startApp(createRoutes('a', 'b'), {
      ...createRouterStoreSetup(),
      metaReducers: [moveMetaReducer],
    });
    await app.dispatch({ type: 'move' });

    expect([app.renderedText, app.readSelector(selectRouterSlice).state.url]).toEqual([
      '[a]',
      '/a',
    ]);
  });

  it("restores the app's router slice on a jump", async () => {
    const app = await startApp(createRoutes('a', 'b'), {
      ...createRouterStoreSetup(),
      devtools: true,
    });
    await app.navigate('/b');
    await app.jump('/a');

    expect([app.renderedText, app.readSelector(getRouterSelectors().selectUrl)]).toEqual([
      '[a]',
      '/a',
    ]);
  });

  it("follows an undo of both slices under 'always'", async () => {
    const undoMetaReducer = (reducer) => (state, action) => action.state ?? reducer(state, action);
    const app = await startApp(createRoutes('a', 'b'), {
      ...createRouterStoreSetup(),
      options: { followStore: 'always' },
      metaReducers: [undoMetaReducer],
    });
    const state = app.readSelector((all) => all);
    await app.navigate('/b');
    await app.dispatch({ type: 'undo', state } as never);

    expect([app.renderedText, app.readSelector(getRouterSelectors().selectUrl)]).toEqual([
      '[a]',
      '/a',
    ]);
  });

  it('imports a log recorded with provideRouterStore without navigating', async () => {
    const routerStoreApp = await startApp(createRoutes('a', 'b'), {
      reducers: { router: routerReducer },
      devtools: true,
      library: [provideRouterStore()],
    });
    await routerStoreApp.navigate('/b');
    const log = JSON.stringify(routerStoreApp.liftedState);
    const app = await startApp(createRoutes('a', 'b'), {
      ...createRouterStoreSetup(),
      devtools: true,
    });
    app.devtools.importState(JSON.parse(log));
    await app.settle();

    expect([app.renderedText, app.readSelector(getRouterSelectors().selectUrl)]).toEqual([
      '[a]',
      '/b',
    ]);
  });

  it('throws with the fix when stateKey is "routerTree"', () => {
    skipInProduction('checks of the set-up');
    expect(() => withRouterStore({ stateKey: 'routerTree' })).toThrowError(/another key/);
  });

  it('works as an argument of RouterTreeModule.forRoot(), after the options', async () => {
    const app = await startModuleApp(AppModule, '/users/7');

    expect([
      app.readSelector((state) => state.nav.state),
      app.readSelector(selectRouteUid),
    ]).toEqual([{ url: '/users/7', params: { id: '7' }, queryParams: {} }, 'user']);
  });
});

@Component({ selector: 'test-root', standalone: false, template: '<router-outlet />' })
class Root {}

@NgModule({
  declarations: [Root],
  imports: [
    BrowserModule,
    RouterModule.forRoot([createRoute('users/:id', { data: { name: 'user' } })]),
    StoreModule.forRoot({ nav: routerReducer }),
    RouterTreeModule.forRoot({ uidKey: 'name' }, withRouterStore({ stateKey: 'nav' })),
  ],
  providers: [{ provide: RouterStateSerializer, useClass: FlatSerializer }],
  bootstrap: [Root],
})
class AppModule {}

describe('provideRouterTree(), in an app that needs withRouterStore,', () => {
  const serializer = { provide: RouterStateSerializer, useClass: FlatSerializer };
  const conflictingSetups: [AppSetup, RegExp][] = [
    [{ reducers: { router: reducerWithPreviousState } }, /displaces the reducer under "router"\./],
    [{ providers: [provideState('router', reducerWithPreviousState)] }, /displaces the reducer/],
    [{ providers: [serializer] }, /\(\) ignores the provided RouterStateSerializer/],
    [
      { reducers: { router: reducerWithPreviousState }, providers: [serializer] },
      /displaces .* and ignores/,
    ],
  ];
  for (const [setup, expectedWarning] of conflictingSetups) {
    it(`warns once: ${expectedWarning.source}`, async () => {
      const app = await startApp(createRoutes('a'), setup);
      await app.addReducer();

      expect(warnings).toEqual(getExpectedWarnings([jasmine.stringMatching(expectedWarning)]));
      expect(warnings).toEqual(
        getExpectedWarnings([jasmine.stringContaining('withRouterStore()')]),
      );
    });
  }
});

describe('the route data under withRouterStore', () => {
  const rows = Array.from({ length: 2000 }, (_, index) => ({ name: `row ${index}` }));

  function startWithResolvers(options = {}) {
    const route = createRoute('a', {
      data: { uid: 'list', section: 'admin', rows: [] },
      title: () => 'Rows',
      resolve: { rows: () => rows, total: () => 2000 },
    });
    return startApp([route], {
      options,
      reducers: { router: routerReducer },
      with: [withRouterStore({ serializer: FlatSerializer })],
    });
  }

  it('has static data and titles, and no resolved data in the state or in an action', async () => {
    const app = await startWithResolvers();
    expect(app.readSelector(selectRouteData)).toEqual({ uid: 'list', section: 'admin' });
    expect(app.readSelector(selectTitle)).toBe('Rows');
    expect(JSON.stringify([app.readSelector((state) => state), app.actions])).not.toContain(
      'row 1',
    );
  });

  it('has the resolved keys that the data option admits', async () => {
    const app = await startWithResolvers({ data: ['total'] });
    expect(app.readSelector(selectRouteData)).toEqual({ uid: 'list', total: 2000 });
  });

  it('has all resolved data with data: () => true', async () => {
    const app = await startWithResolvers({ data: () => true });
    expect(app.readSelector(selectRouteData)).toEqual({
      uid: 'list',
      section: 'admin',
      rows,
      total: 2000,
    });
  });
});
