import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import {
  go,
  goToReturnUrl,
  selectIsNavigating,
  selectNavigation,
  selectQueryParams,
  storeGuard,
} from 'ngrx-router-tree';
import {
  createRoute,
  createRoutes,
  selectUser,
  setUser,
  startApp,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const REQUESTED_URL = '/admin/users;v=2?q=x%26y&tag=a&tag=b#top';
const loginRoute = { path: 'login', loadChildren: async () => createRoutes('') };

describe('storeGuard', () => {
  for (const kind of ['canActivate', 'canActivateChild', 'canMatch']) {
    const createGuardedRoutes = (...guards) => [
      createRoute('a'),
      loginRoute,
      createRoute('admin', { [kind]: guards, children: createRoutes('users') }),
    ];

    it(`as ${kind}, runs once on a cold start, and returns to the requested URL after login`, async () => {
      let guardRunCount = 0;
      const guard = storeGuard(selectUser, { redirectTo: '/login' });
      const dispatchingGuard = (route, state) => {
        guardRunCount++;
        inject(Store).dispatch({ type: 'guard ran' });
        return guard(route, state);
      };
      const app = await startApp(createGuardedRoutes(dispatchingGuard), { url: REQUESTED_URL });
      expect([guardRunCount, app.readSelector(selectQueryParams)]).toEqual([
        1,
        { returnUrl: REQUESTED_URL },
      ]);
      expect(app.readSelector(selectNavigation)).toEqual({
        kind: 'initial',
        redirectedFrom: REQUESTED_URL,
      });

      await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/a' }));
      expect([browser.entries, app.renderedText]).toEqual([[REQUESTED_URL], '[admin][users]']);
    });

    it(`as ${kind}, waits while the selector returns undefined`, async () => {
      const app = await startApp(
        createGuardedRoutes(storeGuard(selectUser, { redirectTo: '/login' })),
      );
      await app.dispatch(setUser(undefined), go(REQUESTED_URL));
      expect([app.router.url, app.readSelector(selectIsNavigating)]).toEqual(['/a', true]);

      await app.dispatch(setUser('ada'));
      expect(app.router.url).toBe(REQUESTED_URL);
    });
  }

  const outcomes: [Parameters<typeof storeGuard>[1], string][] = [
    [undefined, '/a'],
    [{ redirectTo: '/login?why=role', returnParam: 'next' }, '/login?why=role&next=%2Fb'],
    [{ redirectTo: ['/login'], returnParam: false }, '/login'],
  ];
  for (const [options, url] of outcomes) {
    it(`ends on ${url} with the options ${JSON.stringify(options)}`, async () => {
      const app = await startApp([
        createRoute('a'),
        loginRoute,
        createRoute('b', { canActivate: [storeGuard(selectUser, options)] }),
      ]);
      await app.navigate('/b');

      expect(app.router.url).toBe(url);
    });
  }
});
