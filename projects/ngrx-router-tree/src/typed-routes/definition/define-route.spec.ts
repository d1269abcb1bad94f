import { Component, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import * as fc from 'fast-check';
import {
  back,
  defineRoute,
  findNode,
  findRoute,
  go,
  selectIsActive,
  selectRoute,
  selectRouteParams,
  storeGuard,
} from 'ngrx-router-tree';
import * as v from 'valibot';
import { z } from 'zod';
import { getPropertyOptions } from '../../../test-support/sweep';
import {
  createRoute,
  createRoutes,
  getExpectedWarnings,
  selectUser,
  startApp,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const path = '/orgs/:org/users/:id';
const userRoute = defineRoute({ uid: 'user', path });
const noteRoute = defineRoute({ uid: 'note', path: '/orgs/:org/(side:notes/:note)' });
const routes = [
  createRoute('a'),
  createRoute('orgs/:org', {
    children: [
      createRoute('users/:id', { data: { uid: userRoute.uid }, children: createRoutes('roles') }),
      createRoute('notes/:note', { outlet: 'side', data: { uid: noteRoute.uid } }),
    ],
  }),
];

describe('defineRoute', () => {
  it('navigates to its route, and selects its values only while it is active', async () => {
    const app = await startApp(routes, { url: '/a?tab=other' });
    const readSelectors = () => [
      app.readSelector(userRoute.selectIsActive),
      app.readSelector(userRoute.selectParams),
      app.readSelector(userRoute.selectQuery),
    ];
    expect(readSelectors()).toEqual([false, undefined, undefined]);

    await app.dispatch(
      userRoute.go(
        { org: 'acme', id: 7 },
        { tab: 'roles', none: null },
        { fragment: 'top', replaceUrl: true },
      ),
    );
    expect(browser.entries).toEqual(['/orgs/acme/users/7?tab=roles#top']);
    expect(readSelectors()).toEqual([true, { org: 'acme', id: '7' }, { tab: 'roles' }]);
    expect(warnings).toEqual([]);
  });

  it('returns a route that is accepted as a uid, and URLs that are accepted as paths', async () => {
    const url = userRoute.url({ org: 'acme', id: 7 }, { q: 'x' });
    const app = await startApp([
      ...routes,
      createRoute('closed', { canActivate: [storeGuard(selectUser, { redirectTo: url })] }),
    ]);
    await app.dispatch(back({ fallback: url }));

    expect(selectIsActive(userRoute)).toBe(selectIsActive('user'));
    expect(app.readSelector(selectRoute(userRoute))?.node).toBe(
      findNode(app.slice.state.root, [userRoute]),
    );
    expect(findRoute(app.router.routerState.root, userRoute)?.snapshot.params['id']).toBe('7');
    await app.dispatch(go(['roles'], null, { relativeTo: userRoute }));
    expect(app.router.url).toBe('/orgs/acme/users/7/roles');
    await app.navigate('/closed');
    expect([app.router.url, `${url}`]).toEqual([
      '/orgs/acme/users/7?q=x&returnUrl=%2Fclosed',
      '/orgs/acme/users/7?q=x',
    ]);
  });

  it('creates a routerLink URL with query params in a template', async () => {
    const id = signal(1);
    @Component({
      imports: [RouterLink],
      template: `<a [routerLink]="route.url({ org: 'a/b', id: id() }, { q: 'x&y' })">link</a>`,
    })
    class LinkHostComponent {
      route = userRoute;
      id = id;
    }
    const app = await startApp([...routes, { path: 'links', component: LinkHostComponent }], {
      url: '/links',
    });
    id.set(2);
    await app.settle();
    const link = document.querySelector<HTMLElement>('test-root a')!;
    expect(link.getAttribute('href')).toBe('/orgs/a%2Fb/users/2?q=x%26y');

    link.click();
    await app.settle();
    expect(app.readSelector(userRoute.selectParams)).toEqual({ org: 'a/b', id: '2' });
  });

  it('round-trips any non-empty string param, or throws if it cannot be serialized', async () => {
    const reservedCharsArbitrary = fc.string({
      unit: fc.constantFrom(...'./\\%25;=():?&#+ a'),
      minLength: 1,
      maxLength: 4,
    });
    const stringArbitrary = fc.oneof(
      reservedCharsArbitrary,
      fc.string({ unit: 'binary', minLength: 1 }),
    );
    const app = await startApp(routes);

    const property = fc.property(stringArbitrary, stringArbitrary, async (param, q) => {
      if (param === '.' || param === '..') {
        expect(() => userRoute.go({ org: 'o', id: param })).toThrowError(
          /"id" of the route "user".*Use a query param/,
        );
        return;
      }
      await app.dispatch(noteRoute.go({ org: param, note: param }, { q }));
      expect([
        app.readSelector(noteRoute.selectParams),
        app.readSelector(noteRoute.selectQuery),
      ]).toEqual([{ org: param, note: param }, { q }]);
      await app.dispatch(go(['/orgs', param, 'users', param], null, { replaceUrl: true }));
      expect(app.readSelector(selectRouteParams)).toEqual({ org: param, id: param });
      // Navigate to the browser URL, as a reload would.
      await app.navigate(browser.url, { onSameUrlNavigation: 'reload', replaceUrl: true });
      expect(app.readSelector(userRoute.selectParams)).toEqual({ org: param, id: param });
    });
    await fc.assert(property, {
      ...getPropertyOptions(1, 60),
      examples: [
        ['.', 'x'],
        ['..', 'x'],
        ['%2e%2e', '..'],
        ['a:b', ' '],
      ],
    });
  });

  it('names the param that cannot be serialized in the error', () => {
    for (const id of ['', '\ud800', NaN, undefined, {}, new Date(NaN)] as any[]) {
      expect(() => userRoute.url({ org: 'o', id })).toThrowError(
        /"id" of the route "user": cannot serialize/,
      );
    }
    expect(() => userRoute.url({ org: 'o', id: 1 }, { q: ['\udfff'] })).toThrowError(
      /"q" .*surrogate/,
    );
  });

  it("warns once if its path differs from the active route's config path", async () => {
    const mismatchedRoute = defineRoute({ uid: 'user', path: '/orgs/:org/user/:id' });
    const app = await startApp(routes, { url: '/orgs/a/users/1' });
    app.recordEmissions(mismatchedRoute.selectParams);
    await app.navigate('/orgs/a/users/2');

    expect(warnings).toEqual(
      getExpectedWarnings([
        jasmine.stringMatching(/"\/orgs\/:org\/user\/:id".*"\/orgs\/:org\/users\/:id"/),
      ]),
    );
  });
});

const integerSchema = v.pipe(v.string(), v.transform(Number), v.integer());
const schemas = {
  Zod: {
    params: z.object({ id: z.coerce.number().int() }),
    query: z.object({ page: z.coerce.number().default(1), since: z.coerce.date().optional() }),
    asyncParams: z.object({ id: z.string().refine(async () => true) }),
  },
  Valibot: {
    params: v.object({ id: integerSchema }),
    query: v.object({
      page: v.optional(integerSchema, '1'),
      since: v.optional(
        v.pipe(
          v.string(),
          v.transform((value) => new Date(value)),
        ),
      ),
    }),
    asyncParams: v.objectAsync({ id: v.string() }),
  },
};

for (const [library, { params, query, asyncParams }] of Object.entries(schemas)) {
  describe(`defineRoute with ${library}`, () => {
    const route = defineRoute({ uid: 'user', path, params, query });

    it('parses in selectors, and keeps the raw strings in the store', async () => {
      const app = await startApp(routes);
      await app.dispatch(route.go({ org: 'a', id: 7 }, { since: new Date(0) }));

      expect([
        app.readSelector(route.selectParams),
        app.readSelector(route.selectQuery),
        app.readSelector(route.selectIssues),
      ]).toEqual([{ id: 7 }, { page: 1, since: new Date(0) }, []]);
      expect(app.slice.state.params.id).toBe('7');
    });

    it('emits only when the parsed value changes', async () => {
      const app = await startApp(routes, { url: '/orgs/a/users/7?since=2020' });
      const [paramsEmissions, queryEmissions] = [
        app.recordEmissions(route.selectParams),
        app.recordEmissions(route.selectQuery),
      ];
      await app.visit('/orgs/b/users/07?since=2020&page=1&other=1', '/orgs/b/users/7?since=2021');

      expect([
        paramsEmissions.length,
        queryEmissions.map((value) => value?.since?.getUTCFullYear()),
      ]).toEqual([1, [2020, 2021]]);
    });

    it('selects undefined params, the default query and the issues for invalid values', async () => {
      const app = await startApp(routes, { url: '/orgs/a/users/x?page=y' });

      expect([app.readSelector(route.selectParams), app.readSelector(route.selectQuery)]).toEqual([
        undefined,
        { page: 1 },
      ]);
      expect(app.readSelector(route.selectIssues)).toEqual([
        { source: 'params', path: ['id'], message: jasmine.any(String) as any },
        { source: 'query', path: ['page'], message: jasmine.any(String) as any },
      ]);
    });

    it('rejects an asynchronous schema', async () => {
      const app = await startApp(routes, { url: '/orgs/a/users/7' });

      expect(() =>
        app.readSelector(defineRoute({ uid: 'user', path, params: asyncParams }).selectParams),
      ).toThrowError(/params schema of the route "user" is asynchronous/);
    });
  });
}

describe('a schema that throws', () => {
  it('results in a validation issue', async () => {
    const query = v.object({
      filter: v.pipe(
        v.string(),
        v.transform((json) => JSON.parse(json)),
      ),
    });
    const route = defineRoute({ uid: 'user', path, query });
    const app = await startApp(routes, { url: '/orgs/a/users/7?filter=%7B' });

    expect([
      app.readSelector(route.selectQuery),
      app.readSelector(route.selectIssues).length,
    ]).toEqual([undefined, 1]);
  });
});
