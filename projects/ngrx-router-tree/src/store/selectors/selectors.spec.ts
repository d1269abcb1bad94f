import { Component, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { withRouterConfig } from '@angular/router';
import { getRouterSelectors, provideRouterStore, routerReducer } from '@ngrx/router-store';
import { Store } from '@ngrx/store';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import * as routerTree from 'ngrx-router-tree';
import { getAllSelectors } from '../../../test-support/all-selectors';
import { createRoute, createRoutes, startApp } from '../../../test-support/test-app';

const routes = [
  createRoute('org/:id', {
    title: 'Org',
    data: { uid: 'org', area: 'org' },
    children: [
      createRoute('user/:id', {
        title: () => 'User',
        data: { uid: 'user', area: 'user' },
        children: createRoutes('roles'),
      }),
      createRoute('note/:id', {
        outlet: 'side',
        title: 'Note',
        data: { uid: 'note' },
        children: createRoutes('edit'),
      }),
    ],
  }),
];

describe('selectors', () => {
  it('return defaults before the first navigation, and without the slice', async () => {
    const app = await startApp([createRoute('a', { canActivate: [() => false] })]);

    for (const state of [{}, { router: app.slice }]) {
      const values = Object.entries(getAllSelectors('x')).map(([name, selector]) => [
        name,
        selector(state),
      ]);
      expect(Object.fromEntries(values.filter(([, value]) => value !== undefined))).toEqual({
        selectQueryParams: {},
        selectRouteParams: {},
        selectRouteData: {},
        selectTargetParams: {},
        selectTargetQueryParams: {},
        selectQueryValues: [],
        selectBreadcrumbs: [],
        selectIsActive: false,
        selectIsNavigating: false,
        selectCanGoBack: false,
        selectCanGoForward: false,
      });
    }
  });

  it("return the same values as router-store's selectors", async () => {
    const url = '/org/1/user/2?id=a&id=b#top';
    const readSharedSelectors = (app, selectorSet) =>
      Object.keys(getRouterSelectors())
        .filter((name) => name !== 'selectCurrentRoute')
        .map((name) =>
          app.readSelector(
            name.endsWith('Param')
              ? selectorSet[name](name.includes('Data') ? 'area' : 'id')
              : selectorSet[name],
          ),
        );
    const staticRoutes = [
      createRoute('org/:org', {
        data: { area: 'org' },
        children: [createRoute('user/:id', { title: 'User' })],
      }),
    ];

    const routerStoreApp = await startApp(staticRoutes, {
      url,
      features: [withRouterConfig({ paramsInheritanceStrategy: 'always' })],
      library: [provideRouterStore()],
      reducers: { router: routerReducer },
    });
    const expected = JSON.parse(
      JSON.stringify(readSharedSelectors(routerStoreApp, getRouterSelectors())),
    );
    const app = await startApp(staticRoutes, { url });

    expect(expected.length).toBe(9);
    expect(readSharedSelectors(app, routerTree)).toEqual(expected);
  });

  it('distinguish two same-named params by uid, and prefer the deepest when merging', async () => {
    const app = await startApp(routes, { url: '/org/1/user/2/roles' });

    expect(app.readSelector(routerTree.selectRoute('org'))).toEqual({
      params: { id: '1' },
      data: { uid: 'org', area: 'org' },
      node: app.slice.state.root.children[0],
    });
    expect(app.readSelector(routerTree.selectRoute('user'))?.params).toEqual({ id: '2' });
    expect(app.readSelector(routerTree.selectRouteParam('id'))).toBe('2');
    expect(app.readSelector(routerTree.selectRouteDataParam('area'))).toBe('user');
  });

  it('find the deepest uid and title above a child that has neither', async () => {
    const app = await startApp(routes, { url: '/org/1/user/2/roles' });

    expect(app.readSelector(routerTree.selectCurrentRoute)).toEqual({
      configPath: 'roles',
      path: 'roles',
      params: {},
      data: {},
      children: [],
    });
    expect([
      app.readSelector(routerTree.selectRouteUid),
      app.readSelector(routerTree.selectTitle),
    ]).toEqual(['user', 'User']);
  });

  it('derive the current route from the primary outlet only', async () => {
    const app = await startApp(routes, { url: '/org/7/(side:note/99/edit)' });

    expect(app.readSelector(routerTree.selectRouteParams)).toEqual({ id: '7' });
    expect([
      app.readSelector(routerTree.selectRouteUid),
      app.readSelector(routerTree.selectTitle),
    ]).toEqual(['org', 'Org']);
    expect(app.readSelector(routerTree.selectIsActive('note'))).toBeTrue();
    expect(app.readSelector(routerTree.selectOutlet('side'))).toEqual({
      params: { id: '99' },
      data: { uid: 'note', area: 'org' },
      node: jasmine.objectContaining({ path: 'edit' }),
    });
    expect(app.readSelector(routerTree.selectOutlet('primary'))?.node.path).toBe('org/7');
    expect(app.readSelector(routerTree.selectOutlet('other'))).toBeUndefined();
  });

  it('build breadcrumbs with the encoded URL of each titled route', async () => {
    const app = await startApp([createRoute('', { title: 'Home', children: routes })], {
      url: '/org/a%2Fb;v=2/user/2/roles?q=1',
    });

    expect(app.readSelector(routerTree.selectBreadcrumbs)).toEqual([
      { title: 'Home', url: '/' },
      { title: 'Org', url: '/org/a%2Fb;v=2', uid: 'org' },
      { title: 'User', url: '/org/a%2Fb;v=2/user/2', uid: 'user' },
    ]);
  });

  it('return a query param as its first value, or always as an array', async () => {
    const app = await startApp(createRoutes('a'), { url: '/a?many=1&many=2&one=3&empty=' });
    const paramNames = ['many', 'one', 'empty', 'none'];

    expect(paramNames.map((name) => app.readSelector(routerTree.selectQueryValue(name)))).toEqual([
      '1',
      '3',
      '',
      undefined,
    ]);
    expect(paramNames.map((name) => app.readSelector(routerTree.selectQueryValues(name)))).toEqual([
      ['1', '2'],
      ['3'],
      [''],
      [],
    ]);
  });

  it('do not emit params or data when only the query changes', async () => {
    const app = await startApp(routes, { url: '/org/1/(user/2//side:note/3)' });
    const selectors = [
      routerTree.selectRouteParams,
      routerTree.selectRouteData,
      routerTree.selectTargetParams,
      routerTree.selectCurrentRoute,
      routerTree.selectBreadcrumbs,
      routerTree.selectRoute('org'),
      routerTree.selectOutlet('side'),
    ];
    const emissionsPerSelector = selectors.map((selector) =>
      app.recordEmissions<unknown>(selector),
    );
    await app.visit(...[1, 2, 3].map((q) => `/org/1/(user/2//side:note/3)?q=${q}`));

    expect(app.readSelector(routerTree.selectQueryValue('q'))).toBe('3');
    expect(emissionsPerSelector.map(({ length }) => length)).toEqual(selectors.map(() => 1));
  });

  it("never emit the next route's query params to the outgoing component", async () => {
    const emissions: unknown[] = [];
    @Component({ template: '' })
    class ListComponent {
      constructor() {
        inject(Store)
          .select(routerTree.selectQueryValue('q'))
          .pipe(takeUntilDestroyed())
          .subscribe((q) => emissions.push(q));
      }
    }
    const app = await startApp([{ path: 'list', component: ListComponent }, createRoute('other')], {
      url: '/list?q=a',
    });
    await app.navigate('/other?q=b');

    expect(emissions.filter(Boolean)).toEqual(['a']);
  });

  it('are memoized per argument, so that MockStore can override them', () => {
    const [firstSelectors, secondSelectors] = [getAllSelectors('id'), getAllSelectors('id')];
    for (const name in firstSelectors)
      expect(firstSelectors[name]).withContext(name).toBe(secondSelectors[name]);

    TestBed.configureTestingModule({ providers: [provideMockStore()] });
    const store = TestBed.inject(MockStore);
    store.overrideSelector(routerTree.selectRouteParam('id'), '42');
    store.overrideSelector(routerTree.selectQueryParams, { q: 'x' });
    expect(store.selectSignal(routerTree.selectRouteParam('id'))()).toBe('42');
    expect(store.selectSignal(routerTree.selectQueryValue('q'))()).toBe('x');
    store.resetSelectors();
    expect(routerTree.selectRouteParam('id')({})).toBeUndefined();
    expect(routerTree.selectRouteParam('id').projector({ id: '1' })).toBe('1');
  });
});
