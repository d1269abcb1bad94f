import { inject, InjectionToken, isDevMode } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RedirectCommand, Router } from '@angular/router';
import { provideMockStore } from '@ngrx/store/testing';
import { type RedirectContext, storeGuard } from 'ngrx-router-tree';
import { firstValueFrom } from 'rxjs';
import { skipOnOldest } from '../../test-support/oldest-angular';
import {
  createRoute,
  createRoutes,
  selectUser,
  setUser,
  startApp,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const createLocalizedRoutes = (admin) => [
  createRoute('a'),
  createRoute(':lang', { children: [createRoute('login'), createRoute('admin/:id', admin)] }),
];

describe('a redirectTo function', () => {
  for (const kind of ['canActivate', 'canMatch']) {
    it(`receives the requested URL under ${kind}, and the current URL when watch redirects`, async () => {
      if (kind === 'canMatch') skipOnOldest('the params of a canMatch guard');
      const contexts: RedirectContext[] = [];
      const guard = storeGuard(selectUser, {
        redirectTo: (context) => (
          contexts.push(context),
          ['/', context.url.split('/')[1], 'login']
        ),
        watch: true,
      });
      const app = await startApp(createLocalizedRoutes({ [kind]: [guard] }), {
        url: '/de/admin/1?tab=2',
      });
      expect(browser.url).toBe('/de/login?returnUrl=%2Fde%2Fadmin%2F1%3Ftab%3D2');

      await app.dispatch(setUser('ada'));
      await app.visit('/fr/admin/2', '/fr/admin/2?returnUrl=%2Fa');
      await app.dispatch(setUser(null));
      expect(app.router.url).toMatch(/^\/fr\/login\?/);
      expect(contexts).toEqual([
        {
          url: '/de/admin/1?tab=2',
          params: { lang: 'de', id: '1' },
          queryParams: { tab: '2' },
          returnUrl: undefined,
        },
        {
          url: '/fr/admin/2?returnUrl=%2Fa',
          params: { lang: 'fr', id: '2' },
          queryParams: { returnUrl: '/a' },
          returnUrl: '/a',
        },
      ]);
    });
  }

  it("runs in the route's injection context, and may return a RedirectCommand", async () => {
    const LOGIN = new InjectionToken<string>('login');
    const redirectTo = () =>
      new RedirectCommand(inject(Router).parseUrl(inject(LOGIN)), { skipLocationChange: true });
    const canActivate = [storeGuard(selectUser, { redirectTo, watch: true })];
    const providers = [{ provide: LOGIN, useValue: '/login' }];
    const app = await startApp([
      ...createRoutes('a', 'login'),
      createRoute('admin', { canActivate, providers }),
    ]);
    await app.navigate('/admin');
    expect([app.router.url, browser.url]).toEqual(['/login?returnUrl=%2Fadmin', '/a']);

    await app.dispatch(setUser('ada'));
    await app.navigate('/admin');
    await app.dispatch(setUser(null));
    expect([app.renderedText, browser.url]).toEqual(['[login]', '/admin']);
  });

  for (const [returnUrl, expected] of [
    ['/b/?q=1', '/b?q=1'],
    ['//example.com', '/home'],
    ['/login', '/home'],
    ['/b?q=50%', '/home'],
  ]) {
    it(`redirects a signed-in user from the login to ${expected} for the return URL ${returnUrl}`, async () => {
      const guestGuard = storeGuard((state) => !selectUser(state), {
        redirectTo: ({ returnUrl }) => returnUrl ?? '/home',
        returnParam: false,
      });
      const app = await startApp([
        ...createRoutes('a', 'b', 'home'),
        createRoute('login', { canActivate: [guestGuard] }),
      ]);
      await app.dispatch(setUser('ada'));
      await app.navigate(`/login?returnUrl=${encodeURIComponent(returnUrl)}`);

      expect(app.router.url).toBe(expected);
    });
  }

  const redirectsWithMissingValue: Record<string, (context: RedirectContext) => any> = {
    'a command': ({ params }) => ['/', params['language'], 'login'],
    'an empty command': () => ['/', '', 'login'],
    'a template literal': ({ params }) => `/${params['language']}/login`,
    'an outlet': ({ params }) => [{ outlets: { side: [params['language']] } }],
    'the result': ({ returnUrl }) => returnUrl,
  };
  for (const [description, redirectTo] of Object.entries(redirectsWithMissingValue)) {
    it(`causes an error that names the route, if a value is missing in ${description}`, async () => {
      const app = await startApp(
        createLocalizedRoutes({ canActivate: [storeGuard(selectUser, { redirectTo })] }),
      );
      await app.navigate('/de/admin/1?x=undefined');

      expect([app.router.url, `${app.errors.splice(0)}`]).toEqual([
        '/a',
        jasmine.stringMatching(/route "admin\/:id" has a missing value/),
      ]);
    });
  }
});

describe('redirectTo as a string', () => {
  it('drops a trailing slash, and throws for a URL that Angular would parse incorrectly', async () => {
    const createGuardConfig = (redirectTo) => ({
      canActivate: [storeGuard(selectUser, { redirectTo, returnParam: false })],
    });
    const app = await startApp([
      ...createRoutes('a', 'login'),
      createRoute('b', createGuardConfig('/login/')),
      createRoute('c', createGuardConfig('/a//login')),
    ]);
    await app.visit('/b', '/c');

    expect([app.renderedText, `${app.errors.splice(0)}`]).toEqual([
      '[login]',
      jasmine.stringMatching(
        isDevMode() ? /route "c" is "\/a\/\/login".*empty segment/ : /route "c" is "\/a\/\/login"/,
      ),
    ]);
  });
});

describe('a guard that a spec calls directly, under provideMockStore', () => {
  for (const redirectTo of ['/login', ['/login']]) {
    it(`returns the redirect URL for ${JSON.stringify(redirectTo)}`, async () => {
      const initialState = { session: { user: null } };
      TestBed.configureTestingModule({ providers: [provideMockStore({ initialState })] });
      const guard = storeGuard(selectUser, { redirectTo, watch: true });

      const result = await firstValueFrom(
        TestBed.runInInjectionContext(() => guard({}, { url: '/admin' })),
      );
      expect(`${result}`).toBe('/login?returnUrl=%2Fadmin');
    });
  }
});
