import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { NavigationActionTiming, routerReducer } from '@ngrx/router-store';
import {
  selectBreadcrumbs,
  selectNavigation,
  selectOutlet,
  selectRoute,
  selectUrl,
  withRouterStore,
} from 'ngrx-router-tree';
import { getAllSelectors } from '../../test-support/all-selectors';
import log from '../../test-support/stored/devtools-log-1.json';
import slice from '../../test-support/stored/slice-1.json';
import routerStoreLog from '../../test-support/stored/with-router-store-log-1.json';
import routerStoreState from '../../test-support/stored/with-router-store-slices-1.json';
import {
  createGate,
  createRoute,
  FlatSerializer,
  roundTripJson,
  startApp,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

// The fixtures are data stored by released versions. Never edit one; add new files for a new
// format.
const createTestRoutes = () => [
  createRoute('a'),
  createRoute('held', { canDeactivate: [() => false] }),
  createRoute('closed', { canActivate: [() => false] }),
  createRoute('broken', { resolve: { x: () => Promise.reject('broken') } }),
  createRoute('old', {
    canActivate: [() => inject(Router).parseUrl('/users/7;tab=keys(side:note)?q=1&q=2#top')],
  }),
  createRoute('users/:id', {
    title: 'User',
    data: { uid: 'user' },
    resolve: { since: () => new Date(0) },
  }),
  createRoute('note', { outlet: 'side' }),
];

const createRestoreMetaReducer = (savedSlice) => (reducer) => (state, action) =>
  action.type === 'restore'
    ? { ...state, router: structuredClone(savedSlice) }
    : reducer(state, action);

describe('format 1', () => {
  it('of a persisted slice is read by the selectors, and replayed', async () => {
    const app = await startApp(createTestRoutes(), {
      metaReducers: [createRestoreMetaReducer(slice)],
      options: { followStore: 'always' },
    });
    await app.dispatch({ type: 'restore' });

    expect([app.renderedText, browser.url]).toEqual([
      '[users/:id][note]',
      '/users/7;tab=keys(side:note)?q=1&q=2#top',
    ]);
    expect(app.readSelector(selectRoute('user'))?.data).toEqual({
      uid: 'user',
      since: '1970-01-01T00:00:00.000Z',
    });
    expect(app.readSelector(selectOutlet('side'))?.node.path).toBe('note');
    expect(app.readSelector(selectBreadcrumbs)).toEqual([
      { title: 'User', url: '/users/7;tab=keys', uid: 'user' },
    ]);
    expect(app.readSelector(selectNavigation)).toEqual({ kind: 'push', redirectedFrom: '/old' });
  });

  it('of an exported log recomputes every recorded state and replays the last one', async () => {
    const app = await startApp(createTestRoutes(), { devtools: true });
    app.runInZone(() => app.devtools.importState(structuredClone(log)));
    await app.settle();

    expect(JSON.parse(JSON.stringify(app.liftedState.computedStates))).toEqual(log.computedStates);
    expect(app.renderedText).toBe('[held]');
  });
});

describe('format 1, under withRouterStore,', () => {
  const navigationActionTiming = NavigationActionTiming.PostActivation;
  const createRouterStoreSetup = () => ({
    with: [withRouterStore({ serializer: FlatSerializer, navigationActionTiming })],
    reducers: { router: routerReducer },
  });

  it('of both persisted slices is read by the selectors, and replayed', async () => {
    const restoreMetaReducer = (reducer) => (state, action) =>
      action.type === 'restore'
        ? { ...state, ...roundTripJson(routerStoreState) }
        : reducer(state, action);
    const app = await startApp(createTestRoutes(), {
      ...createRouterStoreSetup(),
      metaReducers: [restoreMetaReducer],
      options: { followStore: 'always' },
    });
    await app.dispatch({ type: 'restore' });

    expect([app.renderedText, browser.url]).toEqual([
      '[users/:id][note]',
      routerStoreState.router.state.url,
    ]);
    expect(app.readSelector(selectRoute('user'))?.params).toEqual({ id: '7', tab: 'keys' });
    expect(app.readSelector((state) => state.router)).toEqual(routerStoreState.router);
  });

  it('of an exported log recomputes every recorded state and replays the last one', async () => {
    const app = await startApp(createTestRoutes(), { ...createRouterStoreSetup(), devtools: true });
    app.runInZone(() => app.devtools.importState(structuredClone(routerStoreLog)));
    await app.settle();

    expect(roundTripJson(app.liftedState.computedStates)).toEqual(routerStoreLog.computedStates);
    expect(app.renderedText).toBe('[held]');
  });
});

describe('a slice that was saved with another serializer', () => {
  const savedSlice = { state: { url: '/a', params: {}, queryParams: {} }, navigationId: 4 };

  it('is treated as empty when it is the initial state', async () => {
    const guard = createGate();
    const app = await startApp([createRoute('a', { canActivate: [guard] })], {
      initialState: { router: structuredClone(savedSlice) },
    });
    for (const selector of Object.values(getAllSelectors('x'))) app.readSelector(selector);
    expect(app.readSelector(selectUrl)).toBeUndefined();

    guard.open(true);
    await app.settle();
    expect(app.readSelector(selectUrl)).toBe('/a');
  });

  it('is discarded when an action restores it', async () => {
    const app = await startApp(createTestRoutes(), {
      metaReducers: [createRestoreMetaReducer(savedSlice)],
      options: { followStore: 'always' },
    });
    const sliceBefore = app.slice;
    await app.dispatch({ type: 'restore' });

    expect(app.slice).toBe(sliceBefore);
  });
});
