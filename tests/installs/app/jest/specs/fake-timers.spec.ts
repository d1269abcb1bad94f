import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { provideStore, Store } from '@ngrx/store';
import {
  go,
  linkedQuery,
  NavigationDispatcher,
  patchQuery,
  provideRouterTree,
  storeGuard,
} from 'ngrx-router-tree';
import { usersRoute } from './links';
import { selectUser, session, sessionActions } from './session';

const USER_LIST_URL = '/orgs/acme/users';
const dispatchNavigation = (action: Parameters<NavigationDispatcher['dispatch']>[0]) =>
  TestBed.inject(NavigationDispatcher).dispatch(action);

async function flushMicrotasks() {
  for (let iteration = 0; iteration < 200; iteration++) await Promise.resolve();
}

beforeEach(async () => {
  jest.useFakeTimers();
  const signedInGuard = storeGuard(selectUser, {
    redirectTo: '/login',
    returnParam: false,
    watch: true,
  });
  TestBed.configureTestingModule({
    providers: [
      provideRouter([
        {
          path: 'orgs/:org/users',
          data: { uid: 'users' },
          canActivate: [signedInGuard],
          children: [],
        },
        { path: 'login', children: [] },
      ]),
      provideLocationMocks(),
      provideStore(
        { session },
        { initialState: { session: { user: { name: 'Ada', role: 'admin' } } } },
      ),
      provideRouterTree(),
    ],
  });
  await dispatchNavigation(go(USER_LIST_URL));
});

afterEach(() => void jest.useRealTimers());

it('patchQuery completes, and the typed route parses the new query', async () => {
  expect(await dispatchNavigation(patchQuery({ page: 2, role: 'admin' }))).toEqual({
    status: 'arrived',
    url: `${USER_LIST_URL}?page=2&role=admin`,
  });

  const store = TestBed.inject(Store);
  expect(store.selectSignal(usersRoute.selectQuery)()).toMatchObject({ page: 2, role: ['admin'] });
  expect(store.selectSignal(usersRoute.selectIssues)()).toEqual([]);
});

it('linkedQuery writes to the URL, and updates after a navigation', async () => {
  const query = TestBed.runInInjectionContext(() => linkedQuery(usersRoute));
  query.update((values) => ({ ...values, q: 'ada' }));
  await flushMicrotasks();
  expect(TestBed.inject(Router).url).toBe(`${USER_LIST_URL}?q=ada`);

  await dispatchNavigation(go(`${USER_LIST_URL}?q=bob`));
  expect(query().q).toBe('bob');
});

it('a storeGuard with "watch" redirects when access is revoked', async () => {
  TestBed.inject(Store).dispatch(sessionActions.ended());
  await flushMicrotasks();

  expect(TestBed.inject(Router).url).toBe('/login');
});

it('a navigation action accepts a state object from another JavaScript realm', async () => {
  const crossRealmObject: unknown = jest
    .requireActual<{ runInNewContext(code: string): unknown }>('node:vm')
    .runInNewContext('({ a: 1 })');

  expect((await dispatchNavigation(patchQuery({}, { state: { crossRealmObject } }))).status).toBe(
    'arrived',
  );
});
