import { inject } from '@angular/core';
import { Router, UrlSerializer, withRouterConfig } from '@angular/router';
import { Store } from '@ngrx/store';
import { go, storeGuard } from 'ngrx-router-tree';
import {
  ADMIN_URL,
  createSignedInStarter,
  getLoginUrl,
  GUARD_KINDS,
  signedInGuard,
} from '../../test-support/guard-watch-app';
import { librarySetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  selectUser,
  setUser,
  type TestApp,
  TrailingSlashSerializer,
} from '../../test-support/test-app';

for (const { name, start } of librarySetups) {
  const startSignedIn = createSignedInStarter(start);

  describe(`the redirect of GuardWatcher, with ${name},`, () => {
    for (const kind of GUARD_KINDS) {
      const guardConfig = { [kind]: [signedInGuard] };

      it(`as ${kind}, retries after the next action, when the login route fails to load`, async () => {
        let loadCount = 0;
        const loadChildren = async () =>
          loadCount++ ? createRoutes('') : Promise.reject('offline');
        const app = await startSignedIn(guardConfig, [], {}, { path: 'login', loadChildren });
        await app.dispatch(setUser(null));
        expect([app.router.url, app.errors.splice(0)]).toEqual([ADMIN_URL, ['offline']]);

        await app.dispatch({ type: 'other' });
        expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
      });

      const returningGuards = {
        navigates: () => (inject(Router).navigateByUrl(ADMIN_URL), false),
        redirects: () => inject(Router).parseUrl(ADMIN_URL),
        dispatches: () => (inject(Store).dispatch(go(ADMIN_URL)), false),
      };
      for (const [method, returnToAdmin] of Object.entries(returningGuards)) {
        for (const urlUpdateStrategy of ['deferred', 'eager'] as const) {
          it(`as ${kind}, stops after three attempts when the login guard ${method} back, with ${urlUpdateStrategy} URLs`, async () => {
            let attemptCount = 0;
            const login = createRoute('login', {
              canActivate: [() => ++attemptCount < 50 && returnToAdmin()],
            });
            const features = [withRouterConfig({ urlUpdateStrategy })];
            const app = await startSignedIn(guardConfig, [], { features }, login);
            for (let count = 0; count < 5; count++) await app.dispatch(setUser(null));
            expect([app.router.url, attemptCount]).toEqual([ADMIN_URL, 3]);
          });
        }
      }

      for (const [url, redirectTo, expected] of [
        ['/a(side:panel/keys)', ['/login'], '/login'],
        ['/a(side:panel/keys//aside:chat)', ['/login'], '/login(aside:chat)'],
        ['/a(side:panel/keys)', () => inject(Router).createUrlTree(['/login']), '/login'],
        ['/shop/(items//side:panel/keys)', ['/shop', 'login'], '/shop/login'],
        ['/shop/(items//side:panel/keys)', ['/shop', 'join'], '/shop/join'],
        ['/a(side:panel/keys)', [{ outlets: { side: 'login' } }], '/a(side:login)'],
      ] as const) {
        it(`as ${kind}, redirects from ${url} to ${expected} by ${typeof redirectTo === 'function' ? 'a UrlTree' : 'commands'}`, async () => {
          let selectorRunCount = 0;
          const guard = storeGuard((state) => ++selectorRunCount > 500 || selectUser(state), {
            redirectTo: redirectTo as never,
            returnParam: false,
            watch: true,
          });
          const panel = createRoute('panel', {
            outlet: 'side',
            [kind]: [guard],
            children: createRoutes('keys'),
          });
          const shop = createRoute('shop', {
            children: [...createRoutes('items', 'login'), panel],
          });
          const otherOutletRoutes = [
            createRoute('chat', { outlet: 'aside' }),
            createRoute('login', { outlet: 'side' }),
          ];
          const app = await startSignedIn({}, [
            panel,
            createRoute('shop/join'),
            shop,
            ...otherOutletRoutes,
          ]);
          await app.navigate(url);
          await app.dispatch(setUser(null));

          expect(app.router.url).toBe(expected);
        });
      }

      it(`as ${kind}, closes a named outlet with a serializer that appends a trailing slash`, async () => {
        const panel = createRoute('panel', {
          outlet: 'side',
          [kind]: [signedInGuard],
          children: createRoutes('keys'),
        });
        const providers = [{ provide: UrlSerializer, useClass: TrailingSlashSerializer }];
        const app = await startSignedIn({}, [panel], { providers });
        await app.navigate('/a(side:panel/keys)');
        expect(app.renderedText).toContain('[panel]');

        await app.dispatch(setUser(null));
        expect(app.renderedText).toBe('[login]');
      });

      const supersedingNavigations = {
        'four query param navigations': async (app: TestApp) => {
          for (const tab of [3, 4, 5, 6]) await app.navigate(`/admin/users?tab=${tab}`);
        },
        'a rejected navigation': (app: TestApp) => app.navigate('/closed'),
      };
      for (const [description, supersede] of Object.entries(supersedingNavigations)) {
        it(`as ${kind}, retries without an action after being superseded by ${description}`, async () => {
          const gate = createGate();
          const closed = createRoute('closed', { canActivate: [() => false] });
          const app = await startSignedIn(
            guardConfig,
            [closed],
            {},
            createRoute('login', { resolve: { x: gate } }),
          );
          await app.dispatch(setUser(null));
          await supersede(app);
          gate.open(true);
          await app.settle();

          expect(app.renderedText).toBe('[login]');
        });
      }
    }
  });
}
