import { UrlSerializer, withHashLocation, withRouterConfig } from '@angular/router';
import {
  commandsFor,
  defineRoute,
  go,
  NavigationDispatcher,
  patchParams,
  selectUrl,
  within,
} from 'ngrx-router-tree';
import {
  contactRoute,
  createFlatRoutes,
  crmRouteConfigs,
  helpRoute,
  listRoute,
  taskRoute,
  tenantRoute,
} from '../../../test-support/crm-app';
import { serverAppSetups, startServerApp } from '../../../test-support/request-app';
import {
  createGate,
  createRoute,
  getExpectedWarnings,
  roundTripJson,
  startApp,
  TrailingSlashSerializer,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const [withinTenant, withinList] = [within(tenantRoute), within(listRoute)];
const switchTenantAction = patchParams(tenantRoute, { tenant: 'globex' });

const primaryOutletCases: [string, object, string][] = [
  ['/acme/deals?page=3#top', withinTenant.go(contactRoute, { id: 7 }), '/acme/contacts/7'],
  ['/acme/deals', withinTenant.go(listRoute, {}, { q: 'a', page: 1 }), '/acme/contacts?q=a'],
  ['/acme/contacts/7', withinTenant.go(listRoute), '/acme/contacts'],
  ['/acme/contacts?q=ada&utm=x', withinList.go(contactRoute, { id: 7 }), '/acme/contacts/7?q=ada'],
  [
    '/acme/contacts/6?q=ada&tab=x',
    withinList.go(contactRoute, { id: 7 }),
    '/acme/contacts/7?q=ada',
  ],
  ['/acme/contacts/7?q=ada&tab=x', withinList.close(contactRoute), '/acme/contacts?q=ada'],
  [
    '/acme/contacts/7?q=ada&tab=x',
    withinList.go(listRoute, {}, { page: 2 }),
    '/acme/contacts?q=ada&page=2',
  ],
  [
    '/acme/contacts/7;v=2?q=a#top',
    patchParams(contactRoute, { id: 8 }),
    '/acme/contacts/8;v=2?q=a#top',
  ],
  ['/acme/contacts/7?q=a', switchTenantAction, '/globex/contacts/7?q=a'],
  ['/acme/deals', patchParams(tenantRoute, { tenant: 'a/b (c)' }), '/a%2Fb%20%28c%29/deals'],
  ['/acme/deals?x=1', within().go(helpRoute, { topic: 'faq' }), '/acme/deals(side:help/faq)?x=1'],
  ['/acme/deals(side:help/faq)?x=1', within().close(helpRoute), '/acme/deals?x=1'],
  ['/acme/deals(side:help/faq)', withinTenant.go(listRoute), '/acme/contacts(side:help/faq)'],
];
const namedOutletCases: typeof primaryOutletCases = [
  [
    '/acme/contacts?q=ada#top',
    withinTenant.go(taskRoute, { taskId: 5 }),
    '/acme/(contacts//side:task/5)?q=ada#top',
  ],
  [
    '/acme/(contacts//side:task/5)',
    withinTenant.go(taskRoute, { taskId: 6 }),
    '/acme/(contacts//side:task/6)',
  ],
  ['/acme/(contacts//side:task/5)', withinTenant.close(taskRoute), '/acme/contacts'],
  [
    '/acme/(contacts//side:task/5)',
    withinList.go(contactRoute, { id: 7 }),
    '/acme/(contacts/7//side:task/5)',
  ],
  [
    '/acme/(contacts/7//side:task/5)?q=a',
    switchTenantAction,
    '/globex/(contacts/7//side:task/5)?q=a',
  ],
];

describe('within and patchParams', () => {
  for (const [name, createRouteConfig] of Object.entries({
    ...crmRouteConfigs,
    flat: createFlatRoutes,
  })) {
    for (const [url, action, expected] of name === 'flat'
      ? primaryOutletCases
      : [...primaryOutletCases, ...namedOutletCases]) {
      it(`navigate from ${url} to ${expected} with a ${name} route config`, async () => {
        const app = await startApp(createRouteConfig(), { url });
        await app.dispatch(roundTripJson(action));

        expect([browser.entries, app.failures, warnings]).toEqual([[url, expected], [], []]);
      });
    }
  }

  it('work with hash URLs, a custom serializer, merge as the default queryParamsHandling, and on a server', async () => {
    const mergeQueryFeature = withRouterConfig({ defaultQueryParamsHandling: 'merge' });
    const providers = [{ provide: UrlSerializer, useClass: TrailingSlashSerializer }];
    for (const [url, action, expected] of [...primaryOutletCases, ...namedOutletCases] as [
      string,
      any,
      string,
    ][]) {
      const hashApp = await startApp(crmRouteConfigs.nested(), {
        url: `/context.html#${url}`,
        features: [withHashLocation(), mergeQueryFeature],
      });
      await hashApp.dispatch(action);
      expect(hashApp.router.url).toBe(expected);

      const trailingSlashApp = await startApp(crmRouteConfigs.nested(), { url, providers });
      await trailingSlashApp.dispatch(action);
      expect(trailingSlashApp.router.url).toBe(expected.replace(/(?=[?#]|$)/, '/'));

      const serverApp = await startServerApp(
        crmRouteConfigs.nested(),
        serverAppSetups['the plain set-up'](),
      );
      await serverApp.router.navigateByUrl(url);
      await serverApp.injector.get(NavigationDispatcher).dispatch(action);
      expect(serverApp.store.selectSignal(selectUrl)()).toBe(expected);
    }
  });

  it('are batched into one navigation with other URL patches in the same tick', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: '/acme/deals' });
    await app.dispatch(
      withinTenant.go(listRoute),
      listRoute.patchQuery({ q: 'a' }),
      withinTenant.go(taskRoute, { taskId: 5 }),
      switchTenantAction,
    );

    expect(browser.entries).toEqual(['/acme/deals', '/globex/(contacts//side:task/5)?q=a']);
  });

  it('apply a query patch to the parent after closing a route that is configured as its sibling', async () => {
    const app = await startApp(crmRouteConfigs.sibling(), { url: '/acme/contacts/7?q=a&page=3' });
    await app.dispatch(withinList.close(contactRoute), listRoute.patchQuery({ page: 1 }));

    expect(app.router.url).toBe('/acme/contacts?q=a');
  });

  it('keep the pending URL when a named outlet closes during a navigation', async () => {
    const resolverGate = createGate();
    const app = await startApp(crmRouteConfigs.nested({ resolve: { slow: resolverGate } }), {
      url: '/acme/(deals//side:task/5)',
    });
    await app.dispatch(withinTenant.go(listRoute));
    await app.dispatch(withinTenant.close(taskRoute));
    resolverGate.open(true);
    await app.settle();

    expect(browser.entries).toEqual(['/acme/(deals//side:task/5)', '/acme/contacts']);
  });

  it('fail or are ignored if the URL does not match the route', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: '/acme/deals' });
    const actions = [
      withinList.go(contactRoute, { id: 7 }),
      withinTenant.close(taskRoute),
      patchParams(contactRoute, { id: 7 }),
    ];
    const outcomes = await Promise.all(actions.map((action) => app.dispatchForOutcome(action)));

    expect(outcomes.map(({ status }) => status)).toEqual(['failed', 'ignored', 'ignored']);
    expect([app.failures[0].reason, browser.entries]).toEqual(['inactive-uid', ['/acme/deals']]);
  });

  it('throw the same error as url() for a value that cannot be serialized', () => {
    const expectedError = /"tenant" of the route "tenant": cannot serialize/;
    for (const tenant of ['', '..', NaN, undefined] as any[]) {
      expect(() => patchParams(tenantRoute, { tenant })).toThrowError(expectedError);
      expect(() => within().go(tenantRoute, { tenant })).toThrowError(expectedError);
      expect(() => commandsFor(tenantRoute, { tenant })).toThrowError(expectedError);
    }
  });

  it('throw if the parent is not an ancestor of the route', () => {
    expect(() => withinList.close(taskRoute as any)).toThrowError(
      /"task" does not begin with "\/:tenant\/contacts"/,
    );
  });

  it("warn if a named outlet stops an index route with pathMatch 'full' from matching", async () => {
    const children = [
      createRoute('', { pathMatch: 'full' }),
      createRoute('task/:taskId', { outlet: 'side' }),
    ];
    const app = await startApp([createRoute(':tenant', { children })], { url: '/acme' });
    await app.dispatch(withinTenant.go(taskRoute, { taskId: 5 }));

    expect(warnings).toEqual(getExpectedWarnings([jasmine.stringMatching(/pathMatch/)]));
  });
});

describe('commandsFor', () => {
  const fileRoute = defineRoute({ uid: 'file', path: '/:tenant/(side::name)' });
  const gridRoute = defineRoute({ uid: 'grid', path: '/:tenant/contacts;view=grid' });
  const commandCases: [unknown[], string][] = [
    [commandsFor(gridRoute, { tenant: 'x' }), '/x/contacts;view=grid?q=a#f'],
    [commandsFor(contactRoute, { tenant: 'acme', id: 7 }), '/acme/(contacts/7//side:task/5)?q=a#f'],
    [commandsFor(contactRoute, { tenant: 'a/b', id: 7 }), '/a%2Fb/contacts/7?q=a#f'],
    [commandsFor(taskRoute, { tenant: 'acme', taskId: 6 }), '/acme/(deals//side:task/6)?q=a#f'],
    [commandsFor(fileRoute, { tenant: 'acme', name: 'a/b' }), '/acme/(deals//side:a%2Fb)?q=a#f'],
    [commandsFor(helpRoute, { topic: 'x' }), '/acme/(deals//side:task/5)(side:help/x)?q=a#f'],
  ];
  for (const [commands, expected] of commandCases) {
    it(`returns the commands for ${expected}`, async () => {
      const app = await startApp(crmRouteConfigs.nested(), {
        url: '/acme/(deals//side:task/5)?q=a',
      });
      const url = app.router.createUrlTree(commands, {
        fragment: 'f',
        queryParamsHandling: 'preserve',
      });

      expect(`${url}`).toBe(expected);
    });
  }

  it('returns commands that go() accepts', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: '/acme/deals' });
    await app.dispatch(go(commandsFor(listRoute, { tenant: 'acme' })));

    expect(app.router.url).toBe('/acme/contacts');
  });
});

describe('closeOutlets', () => {
  const URL_WITH_OUTLETS = '/acme/(contacts/7//side:task/5)(side:help/faq)?q=a';
  const closeOutletsExtras = { closeOutlets: true };

  for (const [name, createRouteConfig] of Object.entries(crmRouteConfigs)) {
    for (const [action, url] of [
      [withinTenant.go(listRoute, {}, {}, closeOutletsExtras), '/acme/contacts'],
      [withinList.go(contactRoute, { id: 8 }, {}, closeOutletsExtras), '/acme/contacts/8?q=a'],
      [
        withinTenant.go(taskRoute, { taskId: 6 }, {}, closeOutletsExtras),
        '/acme/(contacts/7//side:task/6)?q=a',
      ],
      [
        within().go(helpRoute, { topic: 'faq' }, {}, closeOutletsExtras),
        '/acme/contacts/7(side:help/faq)?q=a',
      ],
    ] as const) {
      it(`closes the other outlets and navigates to ${url} with a ${name} route config`, async () => {
        const app = await startApp(createRouteConfig(), { url: URL_WITH_OUTLETS });

        expect(await app.dispatchForOutcome(roundTripJson(action))).toEqual({
          status: 'arrived',
          url,
        });
      });
    }
  }

  it('applies to batched URL patches, and is not passed to the router', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: '/acme/deals' });
    const action = withinTenant.go(listRoute, {}, {}, { ...closeOutletsExtras, replaceUrl: true });
    await app.dispatch(
      withinTenant.go(taskRoute, { taskId: 5 }),
      action,
      listRoute.patchQuery({ page: 2 }),
    );

    expect(app.router.url).toBe('/acme/contacts?page=2');
    expect(action).toEqual(
      jasmine.objectContaining({ closeOutlets: true, extras: { replaceUrl: true } }),
    );
    expect(Object.keys(app.router.lastSuccessfulNavigation()!.extras)).not.toContain(
      'closeOutlets',
    );
  });
});

describe('the query option of patchParams', () => {
  const action = patchParams(
    tenantRoute,
    { tenant: 'globex' },
    { query: { page: null }, state: { a: 1 } },
  );

  it('patches the query in the same navigation, as a field of the action', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: '/acme/contacts?q=ada&page=3' });
    await app.dispatch(action);

    expect({
      entries: browser.entries,
      query: action.query,
      isPassedToRouter: 'query' in app.router.lastSuccessfulNavigation()!.extras,
      state: app.slice.navigation.state,
    }).toEqual({
      entries: ['/acme/contacts?q=ada&page=3', '/globex/contacts?q=ada'],
      query: { page: null },
      isPassedToRouter: false,
      state: { a: 1 },
    });
  });

  it("omits query params that have the route's default value", () => {
    expect(patchParams(listRoute, {}, { query: { page: 1, q: 'a' } }).query).toEqual({
      page: null,
      q: 'a',
    });
  });
});
