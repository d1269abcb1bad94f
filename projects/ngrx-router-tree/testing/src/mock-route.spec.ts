import { TestBed } from '@angular/core/testing';
import { provideMockStore } from '@ngrx/store/testing';
import {
  injectRoute,
  ofRouteChange,
  ofRouteEnter,
  ofRouteLeave,
  selectIsActive,
  selectOutlet,
  selectRouteParams,
} from 'ngrx-router-tree';
import { mockNavigated, mockRouterState, routerTreeFor } from 'ngrx-router-tree/testing';
import { firstValueFrom, of } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { getAllSelectors } from '../../test-support/all-selectors';
import { createGate, createRoute, startApp } from '../../test-support/test-app';

const url = '/users/7;v=2?id=a&id=b#top';
const route = { url, uid: 'id', params: { id: 7 }, data: { since: new Date(0) }, title: 'User' };

const createNestedRoutes = (slowGuard = createGate()) => [
  createRoute('a'),
  createRoute('slow/:id', { canActivate: [slowGuard] }),
  createRoute('orgs/:org', {
    data: { uid: 'org' },
    children: [createRoute('users', { data: { uid: 'users' } })],
  }),
];

describe('mockRouterState', () => {
  it('equals the slice of a real app, given a tree, a pending state and history fields', async () => {
    const app = await startApp(createNestedRoutes());
    await app.visit('/orgs/acme/users', '/slow/7');
    const tree = await routerTreeFor(createNestedRoutes(), '/orgs/acme/users');
    const sliceOverrides = {
      navigationId: 2,
      previousUrl: '/a',
      navigation: { kind: 'push' as const },
      canGoBack: true,
    };

    for (const pending of [
      { url: '/slow/7', params: { id: 7 } },
      await routerTreeFor(createNestedRoutes(), '/slow/7'),
    ]) {
      const state = mockRouterState(tree, { ...sliceOverrides, pending });
      expect(state.router).toEqual(app.slice);
      expect([selectIsActive('org')(state), selectIsActive('users')(state)]).toEqual([true, true]);
    }
  });

  it("works next to router-store's slice, as with withRouterStore", () => {
    const state = { router: { state: {} }, routerTree: mockRouterState(route).router };

    expect(selectIsActive('id')(state)).toBeTrue();
  });

  it('makes every selector return the same value as with the real router', async () => {
    const app = await startApp(
      [createRoute('users/:id', { title: 'User', data: { since: new Date(0), uid: 'id' } })],
      { url },
    );
    const state = mockRouterState(route);

    expect(state.router).toEqual(app.slice);
    for (const [name, selector] of Object.entries(getAllSelectors('id'))) {
      expect(selector(state)).withContext(name).toEqual(app.readSelector(selector));
    }
  });

  it("contains the URL's named outlets, and a primary route for an empty path", () => {
    const state = mockRouterState({ url: '/(side:note;n=1)', params: { id: 1 } });

    expect([selectOutlet('side')(state)?.params, selectRouteParams(state)]).toEqual([
      { n: '1' },
      { id: '1' },
    ]);
  });

  it('supports injectRoute with provideMockStore', () => {
    TestBed.configureTestingModule({
      providers: [provideMockStore({ initialState: mockRouterState(route) })],
    });

    expect(TestBed.runInInjectionContext(() => injectRoute('id')).params()).toEqual({
      id: '7',
      v: '2',
    });
  });
});

describe('mockNavigated', () => {
  it('accepts a RouterTree', async () => {
    const action = mockNavigated(await routerTreeFor(createNestedRoutes(), '/orgs/acme/users'));
    const visit = await firstValueFrom(of(action).pipe(ofRouteEnter('org')));

    expect([visit.params, action.payload.event.url]).toEqual([{ org: 'acme' }, '/orgs/acme/users']);
  });

  it('drives the route operators in marble tests', () => {
    const createUserAction = (id) =>
      mockNavigated({ url: `/users/${id}`, uid: 'user', params: { id } });
    const createVisit = (id) => ({ params: { id }, queryParams: {}, data: { uid: 'user' } });
    const visits = { 1: createVisit('1'), 2: createVisit('2') };

    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
      ({ hot, expectObservable }) => {
        const actions$ = hot('a-b-c', {
          a: createUserAction(1),
          b: createUserAction(2),
          c: mockNavigated({ url: '/' }),
        });
        expectObservable(actions$.pipe(ofRouteEnter('user'))).toBe('1', visits);
        expectObservable(actions$.pipe(ofRouteChange('user'))).toBe('1-2', visits);
        expectObservable(actions$.pipe(ofRouteLeave('user'))).toBe('----2', visits);
      },
    );
  });
});
