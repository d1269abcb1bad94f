import { inject, provideAppInitializer } from '@angular/core';
import { UrlSerializer, withRouterConfig } from '@angular/router';
import { Store } from '@ngrx/store';
import { goToReturnUrl, storeGuard } from 'ngrx-router-tree';
import {
  createGate,
  createRoute,
  createRoutes,
  selectUser,
  setUser,
  startApp,
  TrailingSlashSerializer,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

async function navigateToReturnUrl(query: string, param?: string) {
  const app = await startApp([createRoute('**')], { url: `/login?${query}` });
  await app.dispatch(goToReturnUrl({ fallback: ['/home'], param }));
  return browser.entries;
}

describe('goToReturnUrl', () => {
  it('distinguishes one segment with an encoded slash from the two segments of the login URL', async () => {
    const app = await startApp([createRoute('**')], {
      url: '/auth/login?returnUrl=%2Fauth%252Flogin',
    });
    await app.dispatch(goToReturnUrl({ fallback: '/home' }));

    expect(browser.entries).toEqual(['/auth%2Flogin']);
  });

  it('replaces the history entry with the complete return URL', async () => {
    const url = '/files/a%20b;v=2?next=https:%2F%2Fexample.com#top';

    expect(await navigateToReturnUrl(`returnUrl=${encodeURIComponent(url)}`)).toEqual([url]);
    expect(await navigateToReturnUrl('next=%2Finbox&returnUrl=%2Fother', 'next')).toEqual([
      '/inbox',
    ]);
  });

  const adminRoute = createRoute('admin', {
    canActivate: [storeGuard(selectUser, { redirectTo: '/login' })],
  });
  const routes = [adminRoute, ...createRoutes('login', 'home')];
  const signInActions = [setUser('ada'), goToReturnUrl({ fallback: '/home' })];

  for (const defaultQueryParamsHandling of ['merge', 'preserve'] as const) {
    it(`navigates to the exact return URL when defaultQueryParamsHandling is '${defaultQueryParamsHandling}'`, async () => {
      const features = [withRouterConfig({ defaultQueryParamsHandling })];
      const app = await startApp(routes, { url: '/admin?tab=2', features });
      await app.dispatch(...signInActions);

      expect(browser.entries).toEqual(['/admin?tab=2']);
    });
  }

  it('parses the return URL with a UrlSerializer that adds a trailing slash', async () => {
    const providers = [{ provide: UrlSerializer, useClass: TrailingSlashSerializer }];
    const app = await startApp(routes, { url: '/admin?tab=2', providers });
    await app.dispatch(...signInActions);

    expect(browser.entries).toEqual(['/admin/?tab=2']);
  });

  it('reads the return URL from the browser URL before the initial navigation', async () => {
    const signInInitializer = provideAppInitializer(() =>
      signInActions.forEach((action) => inject(Store).dispatch(action)),
    );
    await startApp(routes, { url: '/login?returnUrl=%2Fadmin', providers: [signInInitializer] });

    expect(browser.entries).toEqual(['/admin']);
  });

  it('reads the return URL from an in-flight navigation to the login route', async () => {
    const slowLoginRoute = { path: 'login', loadChildren: createGate<[]>() };
    const app = await startApp([slowLoginRoute, ...routes], { url: '/home' });
    await app.navigate('/admin?tab=2');
    await app.dispatch(...signInActions);

    expect(app.router.url).toBe('/admin?tab=2');
  });

  it('uses the fallback without failing if no route matches the return URL', async () => {
    const app = await startApp(routes, { url: '/login?returnUrl=%2Fremoved' });
    const outcome = await app.dispatchForOutcome(goToReturnUrl({ fallback: '/home' }));

    expect([outcome, browser.entries]).toEqual([{ status: 'arrived', url: '/home' }, ['/home']]);
    expect([app.failures, app.errors]).toEqual([[], []]);
    expect(app.actions.map(({ type }) => type)).toContain('@ngrx/router-store/error');
  });

  it('fails if the navigation to the return URL throws any other error', async () => {
    const failingRoute = createRoute('broken', { resolve: { x: () => Promise.reject('offline') } });
    const app = await startApp([...routes, failingRoute], { url: '/login?returnUrl=%2Fbroken' });
    const { status } = await app.dispatchForOutcome(goToReturnUrl({ fallback: '/home' }));

    expect([status, app.renderedText, app.errors.splice(0)]).toEqual([
      'failed',
      '[login]',
      ['offline'],
    ]);
  });

  it('removes a trailing slash', async () => {
    expect(await navigateToReturnUrl('returnUrl=%2Finbox%2F%3Fq%3D1')).toEqual(['/inbox?q=1']);
  });

  const invalidReturnUrls = [
    'https://example.com',
    '//example.com',
    '/\\example.com',
    '/\t/example.com',
    '/.//example.com',
    '/x/%2E%2E/login',
    'javascript:void(0)',
    'inbox',
    '',
    '/100%',
    '/orgs//users',
    '/wiki/Ada_(language)',
    '/login',
    '/login/',
    '/login;a=1?returnUrl=%2Flogin',
  ];
  for (const value of invalidReturnUrls) {
    it(`uses the fallback for ${JSON.stringify(value)}`, async () => {
      expect(await navigateToReturnUrl(`returnUrl=${encodeURIComponent(value)}`)).toEqual([
        '/home',
      ]);
    });
  }

  it('uses the fallback for a repeated or a missing param', async () => {
    expect(await navigateToReturnUrl('returnUrl=%2Fa&returnUrl=%2Fb')).toEqual(['/home']);
    expect(await navigateToReturnUrl('other=%2Fa')).toEqual(['/home']);
  });
});
