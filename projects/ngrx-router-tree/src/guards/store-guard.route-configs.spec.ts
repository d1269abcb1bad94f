import { inject, Injectable } from '@angular/core';
import {
  RedirectCommand,
  Router,
  TitleStrategy,
  withNavigationErrorHandler,
} from '@angular/router';
import { Store } from '@ngrx/store';
import {
  go,
  goToReturnUrl,
  search,
  selectTitle,
  selectUrl,
  show,
  storeGuard,
} from 'ngrx-router-tree';
import { getLoginUrl, GUARD_KINDS, signedInGuard } from '../../test-support/guard-watch-app';
import { librarySetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  selectUser,
  setUser,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const sessionLoadingSetup = {
  initialState: { session: { user: undefined } },
  runtimeChecks: { strictStateSerializability: false },
};
const loginRedirectGuard = storeGuard(selectUser, { redirectTo: ['/login'], watch: true });

for (const { name, start } of librarySetups) {
  describe(`storeGuard, with ${name},`, () => {
    it('lets a TitleStrategy read the title after it has waited', async () => {
      const titles: unknown[] = [];
      @Injectable()
      class RecordingTitleStrategy extends TitleStrategy {
        title = inject(Store).selectSignal(selectTitle);
        updateTitle = () => titles.push(this.title());
      }
      const providers = [{ provide: TitleStrategy, useClass: RecordingTitleStrategy }];
      const app = await start([createRoute('a', { title: 'A', canActivate: [signedInGuard] })], {
        ...sessionLoadingSetup,
        providers,
      });
      await app.dispatch(setUser('ada'));

      expect(titles).toEqual(['A']);
    });

    it('uses the latest selector value if the session starts and ends in one tick', async () => {
      const app = await start(
        [createRoute('a', { canActivate: [signedInGuard] }), createRoute('login')],
        sessionLoadingSetup,
      );
      await app.dispatch(setUser('ada'), setUser(null));

      expect(app.router.url).toBe(getLoginUrl('/a'));
    });

    it('redirects from an empty-path layout to a sibling login route, and returns', async () => {
      const app = await start([
        createRoute('', { canMatch: [signedInGuard], children: createRoutes('a') }),
        createRoute('login'),
      ]);
      expect([app.router.url, app.renderedText]).toEqual([getLoginUrl('/a'), '[login]']);
      await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/' }));
      expect(app.renderedText).toBe('[][a]');
      await app.dispatch(setUser(null));

      expect([app.router.url, app.renderedText]).toEqual([getLoginUrl('/a'), '[login]']);
    });

    for (const kind of GUARD_KINDS) {
      it(`ends a loop of redirects as ${kind} with an error, even if the error handler redirects into it`, async () => {
        const errors: string[] = [];
        const createRedirectingRoute = (path, redirectTo) =>
          createRoute(path, {
            [kind]: [storeGuard(selectUser, { redirectTo })],
            children: createRoutes(''),
          });
        const handler = withNavigationErrorHandler(({ error }) => {
          errors.push(error.message);
          return new RedirectCommand(inject(Router).parseUrl('/b'));
        });
        const app = await start(
          [
            createRoute('a'),
            createRedirectingRoute('b', '/c'),
            createRedirectingRoute('c', '/b'),
            createRoute('**'),
          ],
          {
            features: [handler],
          },
        );
        await app.navigate('/b');

        expect(errors).toEqual([jasmine.stringMatching(/route "\/?b" is in a loop.*"redirectTo"/)]);
        expect(app.router.currentNavigation()).toBeNull();
      });
    }

    it('rejects before a later guard can throw on the missing user', async () => {
      const roleGuard = storeGuard(({ session: { user } }: any) =>
        user === undefined ? user : user.length,
      );
      const app = await start(
        [createRoute('a', { canActivate: [signedInGuard, roleGuard] }), createRoute('login')],
        sessionLoadingSetup,
      );
      await app.dispatch(setUser(null));

      expect(app.router.url).toBe(getLoginUrl('/a'));
    });

    it('redirects any number of separate navigations', async () => {
      const app = await start([
        createRoute('b', { canActivate: [signedInGuard] }),
        ...createRoutes('a', 'login'),
      ]);
      for (let count = 0; count < 12; count++) await app.visit('/a', '/b');

      expect(app.router.url).toBe(getLoginUrl('/b'));
    });

    it('throws if redirectTo has a host', async () => {
      const guard = storeGuard(selectUser, { redirectTo: 'https://id.example.com/login' });
      const app = await start([createRoute('a'), createRoute('b', { canActivate: [guard] })]);
      await app.navigate('/b');

      expect(`${app.errors.splice(0)}`).toMatch(/route "b".*has a scheme or a host/);
    });
  });

  describe(`the watch option, with ${name},`, () => {
    it('keeps the previous history entry when the session ends during a navigation', async () => {
      let request: () => unknown = createGate();
      const children = [
        createRoute('list'),
        createRoute('account', { resolve: { x: () => request() } }),
      ];
      const app = await start([
        ...createRoutes('a', 'login'),
        createRoute('in', { canActivate: [signedInGuard], children }),
      ]);
      await app.dispatch(setUser('ada'), go('/in/list'));
      await app.navigate('/in/account');
      await app.dispatch(setUser(null));
      request = () => 1;
      await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/a' }));

      expect(browser.entries).toEqual(['/a', '/in/list', '/in/account']);
    });

    for (const kind of GUARD_KINDS) {
      it(`as ${kind}, lets DevTools replay each recorded URL around a sign-out`, async () => {
        const selectRole = jasmine.createSpy().and.callFake((state) => state.session.user.length);
        const childRoute = createRoute('users', {
          [kind === 'canMatch' ? kind : 'canActivate']: [
            storeGuard(selectRole, { redirectTo: '/a' }),
          ],
        });
        const app = await start(
          [
            ...createRoutes('a', 'login'),
            createRoute('admin', { [kind]: [signedInGuard], children: [childRoute] }),
          ],
          { devtools: true },
        );
        await app.dispatch(setUser('ada'), go('/admin/users'));
        await app.dispatch(setUser(null));

        const [lastIndex, routerUrls, storedUrls] = [
          app.loggedActionTypes.length - 1,
          [] as unknown[],
          [] as unknown[],
        ];
        for (let index = lastIndex; index >= app.findLogIndex('/a'); index--) {
          await app.jump(lastIndex);
          await app.jump(index);
          routerUrls.push(app.router.url);
          storedUrls.push(app.readSelector(selectUrl));
        }
        expect(routerUrls).toEqual(storedUrls);
        expect([app.loggedActionTypes.length - 1, new Set(routerUrls).size]).toEqual([
          lastIndex,
          3,
        ]);
      });
    }

    for (const returnParam of ['returnUrl', false] as const) {
      it(`redirects to a fallback route with the same path, with the return param ${returnParam}`, async () => {
        const guard = storeGuard(selectUser, { redirectTo: '/', returnParam, watch: true });
        const routes = [
          createRoute('', { canMatch: [guard], children: createRoutes('') }),
          createRoute('**'),
        ];
        const app = await start(routes, { url: '/', initialState: { session: { user: 'ada' } } });
        expect(app.renderedText).toBe('[][]');
        await app.dispatch(setUser(null));

        expect([app.renderedText, browser.entries.length]).toEqual(['[**]', 1]);
      });
    }

    it('keeps the history entry of a public route when it supersedes show()', async () => {
      const app = await start([
        ...createRoutes('a', 'login'),
        createRoute('b', { canActivate: [signedInGuard], resolve: { x: createGate() } }),
      ]);
      await app.dispatch(setUser('ada'), show('/b'));
      await app.dispatch(setUser(null));

      expect(browser.entries).toEqual(['/a', getLoginUrl('/b')]);
    });

    it('does not confuse a public empty-path layout with the guarded one in a replay', async () => {
      const routes = [
        createRoute('', { canMatch: [signedInGuard], children: createRoutes('a', '**') }),
        createRoute('', { children: createRoutes('login') }),
      ];
      const app = await start(routes, { devtools: true });
      await app.dispatch(setUser('ada'), go('/a'));
      await app.jump(getLoginUrl('/a'));

      expect(app.renderedText).toBe('[][login]');
    });

    it('ignores search() while the redirect is in flight', async () => {
      const chunk = createGate();
      const app = await start([
        createRoute('a'),
        createRoute('login', { resolve: { chunk } }),
        createRoute('b', { canActivate: [signedInGuard] }),
      ]);
      await app.dispatch(setUser('ada'), go('/b'));
      await app.dispatch(setUser(null));
      const { status } = await app.dispatchForOutcome(search({ q: 'late' }));
      chunk.open(true);
      await app.settle();

      expect([status, app.router.url]).toEqual(['ignored', getLoginUrl('/b')]);
    });

    it('applies a queued URL patch first, and includes it in the return URL', async () => {
      const app = await start([
        ...createRoutes('a', 'login'),
        createRoute('b', { canActivate: [signedInGuard] }),
      ]);
      await app.dispatch(setUser('ada'), go('/b'));
      await app.dispatch(setUser(null), search({ q: 1 }));

      expect(app.router.url).toBe(getLoginUrl('/b?q=1'));
    });

    it('preserves an unguarded named outlet through the redirect and the return', async () => {
      const guard = storeGuard(selectUser, { redirectTo: ['/de', 'login'], watch: true });
      const children = [
        createRoute('login'),
        createRoute('account', { canActivate: [guard] }),
        createRoute('help', { outlet: 'side' }),
      ];
      const app = await start([createRoute('a'), createRoute('de', { children })]);
      await app.dispatch(setUser('ada'), go('/de/(account//side:help)'));
      await app.dispatch(setUser(null));
      expect(app.router.url).toMatch(/^\/de\/\(login\/\/side:help\)\?/);
      await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/a' }));

      expect(app.router.url).toBe('/de/(account//side:help)');
    });

    const createSideRoute = (path, route = {}) => createRoute(path, { outlet: 'side', ...route });
    const watchedGuardConfig = { canActivate: [loginRedirectGuard] };
    const expectedUrls = {
      '/a(side:panel/(side:secret))': '/login(side:panel)',
      '/a(side:panel/(open//side:secret))': '/login(side:panel/open)',
      '/a/(side:secret)(side:panel)': '/login(side:panel)',
      '/a/(side:open)(side:secret)': '/login',
      '/a(side:secret/(side:secret))': '/login',
    };
    for (const [url, expected] of Object.entries(expectedUrls)) {
      it(`closes the rejected outlet of ${url}`, async () => {
        const children = [
          createRoute('open'),
          createSideRoute('open'),
          createSideRoute('secret', watchedGuardConfig),
        ];
        const app = await start([
          createRoute('a', { children }),
          createRoute('login'),
          createSideRoute('panel', { children }),
          createSideRoute('secret', { ...watchedGuardConfig, children }),
        ]);
        await app.dispatch(setUser('ada'), go(url));
        await app.dispatch(setUser(null));

        expect(app.router.url.split('?')[0]).toBe(expected);
      });
    }

    it('follows the first return URL after a link to the login was clicked twice', async () => {
      const app = await start(createRoutes('a', 'b', 'login'), {
        url: getLoginUrl(getLoginUrl('/b?x=1')),
      });
      await app.dispatch(goToReturnUrl({ fallback: '/a' }));

      expect(app.router.url).toBe('/b?x=1');
    });
  });
}
