import { effect, inject, isDevMode } from '@angular/core';
import {
  ActivatedRoute,
  DefaultUrlSerializer,
  NavigationStart,
  RedirectCommand,
  Router,
  UrlSerializer,
  type UrlTree,
  withNavigationErrorHandler,
  withRouterConfig,
} from '@angular/router';
import { ofType } from '@ngrx/effects';
import { routerNavigationAction } from '@ngrx/router-store';
import {
  back,
  forward,
  go,
  patchQuery,
  replace,
  search,
  selectNavigation,
  selectQueryParams,
  selectRouteParams,
  selectRouterTree,
  selectUrl,
  show,
} from 'ngrx-router-tree';
import { EMPTY, filter, map } from 'rxjs';
import {
  createGate,
  createRoute,
  createRoutes,
  provideEffect,
  setUser,
  startApp,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const routes = [
  ...createRoutes('', 'a', 'b', 'files/:name'),
  createRoute('shop/:shop', {
    data: { uid: 'shop' },
    children: [...createRoutes('items/:id', 'settings'), createRoute('cart', { outlet: 'side' })],
  }),
  createRoute('help', { outlet: 'side' }),
];

describe('go', () => {
  it('starts one navigation when dispatched from an effect', async () => {
    const navigateEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType('set user'),
        map(() => go(['/b'])),
      ),
    );
    const app = await startApp(routes, { providers: [navigateEffect] });
    const startedUrls: string[] = [];
    app.router.events.subscribe(
      (event) => event instanceof NavigationStart && startedUrls.push(event.url),
    );
    await app.dispatch(setUser('ada'));

    expect(startedUrls).toEqual(['/b']);
    expect(browser.entries).toEqual(['/a', '/b']);
  });

  const relativeToShop = { relativeTo: 'shop' };
  const relativePathCases: [Parameters<typeof go>, string][] = [
    [[['../4']], '/shop/7/items/4'],
    [[['..', 4]], '/shop/7/items/4'],
    [['../4;v=2?q=1#f'], '/shop/7/items/4;v=2?q=1#f'],
    [['../../settings'], '/shop/7/settings'],
    [['./?q=1'], '/shop/7/items/3?q=1'],
    [[['settings'], undefined, relativeToShop], '/shop/7/settings'],
    [['settings?q=1', { r: 2 }, relativeToShop], '/shop/7/settings?q=1&r=2'],
    [['(side:cart)', null, relativeToShop], '/shop/7/(items/3//side:cart)'],
    [['settings(side:cart)', null, relativeToShop], '/shop/7/(settings//side:cart)'],
    [[[{ outlets: { side: ['cart'] } }], null, relativeToShop], '/shop/7/(items/3//side:cart)'],
    [['/b', null, relativeToShop], '/b'],
    [[['b']], '/b'],
    [['b'], '/b'],
  ];
  for (const [args, url] of relativePathCases) {
    it(`navigates from /shop/7/items/3 to ${url} with ${JSON.stringify(args)}`, async () => {
      const app = await startApp(routes, { url: '/shop/7/items/3' });
      await app.dispatch(go(...args));

      expect([app.readSelector(selectUrl), app.failures]).toEqual([url, []]);
    });
  }

  it('resolves relativeTo in the pending router state for an effect on ROUTER_NAVIGATION', async () => {
    const settingsEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(routerNavigationAction),
        filter(({ payload }) => payload.event.url === '/shop/7'),
        map(() => go(['settings'], null, relativeToShop)),
      ),
    );
    const app = await startApp(routes, { providers: [settingsEffect] });
    await app.navigate('/shop/7');

    expect(browser.entries).toEqual(['/a', '/shop/7/settings']);
  });

  it('preserves every part of a URL string without double encoding', async () => {
    const url = '/files/a%20b;v=2(side:help)?q=x%26y#top';
    const app = await startApp(routes);
    await app.dispatch(go(url));

    expect(browser.url).toBe(url);
    expect(app.readSelector(selectRouterTree)).toEqual(
      jasmine.objectContaining({
        url,
        params: { name: 'a b', v: '2' },
        queryParams: { q: 'x&y' },
        fragment: 'top',
      }),
    );
  });

  it('round-trips a param value that contains reserved URL characters', async () => {
    const value = '../a/b;c=d(e:f)?g&h=i#j %2F+\\';
    const app = await startApp(routes);
    await app.dispatch(go(['/files', value], { value }));
    const reloadedApp = await app.reload();

    expect([
      reloadedApp.readSelector(selectRouteParams),
      reloadedApp.readSelector(selectQueryParams),
    ]).toEqual([{ name: value }, { value }]);
  });

  it("applies Angular's NavigationExtras", async () => {
    const app = await startApp(routes, { url: '/a?keep=1&drop=1#f' });
    await app.dispatch(
      go(
        '/b',
        { add: new Date(0), drop: undefined },
        { queryParamsHandling: 'merge', preserveFragment: true, state: { n: 1 } },
      ),
    );
    expect(app.router.url).toBe('/b?keep=1&add=1970-01-01T00:00:00.000Z#f');
    expect(history.state.n).toBe(1);

    await app.dispatch(
      go(['/a'], null, {
        queryParams: { x: 1 },
        fragment: 'g',
        browserUrl: app.router.parseUrl('/mask'),
      }),
    );
    expect([app.router.url, browser.url]).toEqual(['/a?x=1#g', '/mask']);
  });

  for (const defaultQueryParamsHandling of ['merge', 'preserve'] as const) {
    it(`keeps the action's query params when defaultQueryParamsHandling is '${defaultQueryParamsHandling}'`, async () => {
      const app = await startApp(routes, {
        url: '/a?old=1&tab=1',
        features: [withRouterConfig({ defaultQueryParamsHandling })],
      });
      await app.dispatch(go('/b?tab=2', { q: 'x' }));
      expect(app.router.url).toBe('/b?old=1&tab=2&q=x');

      await app.dispatch(go('/a', { q: 'y' }, { queryParamsHandling: 'preserve' }));
      expect(app.router.url).toBe('/a?old=1&tab=2&q=x');
    });
  }

  it('passes an object query param to a UrlSerializer that supports objects', async () => {
    class JsonQuerySerializer extends DefaultUrlSerializer {
      override serialize(tree: UrlTree) {
        const { range } = tree.queryParams;
        const queryParams = range ? { range: JSON.stringify(range) } : {};
        return super.serialize({ ...tree, queryParams } as UrlTree);
      }
      override parse(url: string) {
        const tree = super.parse(url);
        tree.queryParams['range'] &&= JSON.parse(tree.queryParams['range']);
        return tree;
      }
    }
    const app = await startApp(routes, {
      providers: [{ provide: UrlSerializer, useClass: JsonQuerySerializer }],
    });
    await app.dispatch(go('/b', { range: { to: 5 } }));

    expect(app.readSelector(selectQueryParams)).toEqual({ range: { to: 5 } });
  });

  it('copies its arguments into a plain payload, and freezes none of them', async () => {
    const args: any = [['/files', 'x', { v: 2 }], { tags: ['a'] }, { state: { list: [] } }];
    const action = go(args[0], args[1], args[2]);
    const app = await startApp(routes);
    await app.dispatch(action);

    expect(
      [args[0], args[0][2], args[1].tags, args[2].state.list].some(Object.isFrozen),
    ).toBeFalse();
    for (const plainAction of [action, go('/a'), back(), forward()]) {
      expect(JSON.parse(JSON.stringify(plainAction))).toEqual(plainAction);
    }
  });

  it("does not make an Angular effect() depend on the router's signals", async () => {
    const app = await startApp(routes);
    let runCount = 0;
    effect(() => (runCount++, app.runInZone(() => app.store.dispatch(go('/b')))), {
      injector: app.ref.injector,
    });
    await app.settle();
    await app.navigate('/a');

    expect([runCount, app.router.url]).toEqual([1, '/a']);
  });

  const unusualUrls = [
    '/files/a%20b+c?q=a+b%20c',
    '/files/日本語?ключ=значение',
    '/a?empty=&bare',
    '/a?tag=a&tag=b',
    '/a#',
    '/a?',
  ];
  for (const url of unusualUrls) {
    it(`parses ${url} as the router does`, async () => {
      const allRoutes = [...routes, createRoute('**')];
      const routerOnlyApp = await startApp(allRoutes, { url: '/b', library: [] });
      await routerOnlyApp.navigate(url);
      const expected = [
        routerOnlyApp.router.url,
        routerOnlyApp.router.routerState.snapshot.root.queryParams,
        browser.entries,
      ];

      const app = await startApp(allRoutes, { url: '/b' });
      await app.dispatch(go(url));
      expect([
        app.readSelector(selectUrl),
        app.readSelector(selectQueryParams),
        browser.entries,
      ]).toEqual(expected);
      expect(app.failures).toEqual([]);

      const deepLinkedApp = await startApp(allRoutes, { url });
      expect([deepLinkedApp.readSelector(selectUrl), browser.entries.length]).toEqual([
        deepLinkedApp.router.url,
        1,
      ]);
    });
  }
});

describe('replace and show', () => {
  it('replace the history entry and skip the browser URL update, respectively', async () => {
    const app = await startApp(routes);
    await app.dispatch(replace('/b', { q: 1 }));
    await app.dispatch(show(['/files', 'secret']));

    expect(browser.entries).toEqual(['/b?q=1']);
    expect([app.readSelector(selectUrl), app.readSelector(selectNavigation)]).toEqual([
      '/files/secret',
      { kind: 'replace', browserUrl: '/b?q=1' },
    ]);
  });
});

describe('navigationFailed', () => {
  it('is dispatched once per failed navigation, even if several actions share it', async () => {
    let guard;
    const app = await startApp([
      createRoute('a'),
      createRoute('b', { canActivate: [() => guard()] }),
    ]);
    for (const count of [1, 2]) {
      guard = createGate();
      await app.dispatch(go('/b', { q: 1 }));
      await app.dispatch(patchQuery({ q: 1 }));
      guard.open(false);
      await app.settle();
      expect(app.failures.length).toBe(count);
    }
  });

  const resolverError = new Error('boom');
  const allRoutes = [
    ...routes,
    createRoute('closed', { canActivate: [() => false] }),
    createRoute('empty', { resolve: { x: () => EMPTY } }),
    createRoute('broken', { resolve: { x: () => Promise.reject(resolverError) } }),
    createRoute('moved', { canActivate: [() => inject(Router).parseUrl('/b')] }),
    createRoute('moved-to-closed', { canActivate: [() => inject(Router).parseUrl('/closed')] }),
    createRoute('slow', { canActivate: [createGate()] }),
  ];

  const failureCases: [string, () => any, string, RegExp, string?][] = [
    ['a guard', () => go('/closed'), 'guard', /rejected/, '/closed'],
    ['a guard after a redirect', () => go('/moved-to-closed'), 'guard', /rejected/, '/closed'],
    ['an empty resolver', () => replace('/empty'), 'no-data', /without a value/, '/empty'],
    ['an inactive uid', () => go(['x'], null, { relativeTo: 'shop' }), 'inactive-uid', /"shop"/],
    ['a missing command', () => go(['/files', undefined]), 'invalid', /missing value/],
    ['no path', () => go(undefined as never), 'invalid', /missing value/],
    ['a relative path above the root', () => go(['../../../x']), 'invalid', /\.\.\//],
    ['a dot segment', () => go(['/files', '..']), 'invalid', /cannot contain/, '/files/..'],
    ['an object in the query', () => go('/b', { x: { a: 1 } }), 'invalid', /"x" is an object/],
    [
      'an object in an array',
      () => patchQuery({ x: [1, { a: 1 }] }),
      'invalid',
      /"x" is an object/,
    ],
    ['a nested array', () => search({ x: [[1, 2]] }), 'invalid', /"x" is an object/],
    ['half a surrogate pair', () => go(['/files', '\ud800']), 'invalid', /URI/],
    [
      'a class instance in the query',
      () => go('/b', { x: new Map() }),
      'invalid',
      /not plain JSON/,
    ],
    [
      'an ActivatedRoute',
      () => go('b', null, { relativeTo: Object.create(ActivatedRoute.prototype) }),
      'invalid',
      /a uid as "relativeTo"/,
    ],
  ];
  for (const [cause, action, reason, message, url] of failureCases) {
    it(`reports ${cause} as '${reason}'`, async () => {
      const app = await startApp(allRoutes);
      await app.dispatch(action());

      expect(app.failures).toEqual([
        {
          type: jasmine.any(String),
          reason,
          // Production builds omit the library's error messages.
          message: isDevMode() ? jasmine.stringMatching(message) : jasmine.any(String),
          ...(url && { url }),
        },
      ]);
      expect(browser.entries).toEqual(['/a']);
    });
  }

  it('never navigates to a URL with a scheme or a host', async () => {
    const urls = [
      'https://example.com/b',
      'javascript:void(0)',
      '//b',
      '/\\b',
      '\\\\b',
      ' HTTP://b',
      '/\t/b',
      'java\nscript:x',
    ];
    const app = await startApp([createRoute('**')]);
    await app.dispatch(...urls.flatMap((url) => [go(url), go([url])]));

    expect(app.failures.map(({ reason }) => reason)).toEqual(Array(16).fill('invalid'));
    expect(browser.entries).toEqual(['/a']);
  });

  for (const resolveNavigationPromiseOnError of [false, true]) {
    it(`passes each error to ErrorHandler once and keeps running if the navigation promise ${resolveNavigationPromiseOnError ? 'resolves' : 'rejects'}`, async () => {
      const app = await startApp(allRoutes, {
        features: [withRouterConfig({ resolveNavigationPromiseOnError })],
      });
      for (let count = 0; count < 12; count++) await app.dispatch(go('/broken'));
      await app.dispatch(go('/b'));

      expect(app.errors.splice(0)).toEqual(Array(12).fill(resolverError));
      expect(app.failures).toEqual(
        Array(12).fill(
          jasmine.objectContaining({ reason: 'error', message: 'boom', url: '/broken' }),
        ),
      );
      expect(app.router.url).toBe('/b');
    });
  }

  it('respects a navigation error handler that redirects or throws', async () => {
    const errorHandler = ({ url }) => {
      if (url === '/broken') return new RedirectCommand(inject(Router).parseUrl('/b'));
      throw resolverError;
    };
    const app = await startApp(allRoutes, { features: [withNavigationErrorHandler(errorHandler)] });
    await app.dispatch(go('/broken'));
    expect([app.router.url, app.failures]).toEqual(['/b', []]);

    await app.dispatch(go('/unknown'));
    expect([app.errors.splice(0), app.failures.map(({ reason }) => reason)]).toEqual([
      [resolverError],
      ['error'],
    ]);
  });

  it('is not dispatched for a redirect, a superseded navigation or the current URL', async () => {
    const app = await startApp(allRoutes);
    await app.dispatch(go('/a'));
    await app.dispatch(go('/slow'));
    await app.dispatch(go('/closed'), go('/moved'));
    await app.navigate('/closed');

    expect([app.router.url, app.failures]).toEqual(['/b', []]);
  });

  it('reports a back traversal that a guard rejects', async () => {
    const app = await startApp([
      createRoute('a'),
      createRoute('b', { canDeactivate: [() => false] }),
    ]);
    await app.navigate('/b');
    await app.dispatch(back());

    expect(app.failures).toEqual([jasmine.objectContaining({ reason: 'guard', url: '/a' })]);
  });
});
