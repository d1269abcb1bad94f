import { inject, provideAppInitializer } from '@angular/core';
import { DefaultUrlSerializer, UrlSerializer, UrlTree, withRouterConfig } from '@angular/router';
import { Store } from '@ngrx/store';
import {
  back,
  go,
  patchQuery,
  search,
  selectNavigation,
  selectQueryParams,
  selectUrl,
  show,
} from 'ngrx-router-tree';
import {
  createGate,
  createRoute,
  createRoutes,
  startApp,
  TrailingSlashSerializer,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const routes = [...createRoutes('a', 'list/:id', 'list'), createRoute('help', { outlet: 'side' })];

describe('patchQuery', () => {
  it('batches the patches of one tick into one navigation', async () => {
    const app = await startApp(routes, { url: '/list?keep=1&old=1' });
    await app.dispatch(
      patchQuery({ a: 1 }),
      patchQuery({ b: ['x', 'y'] }),
      patchQuery({ old: null }),
    );

    expect(app.readSelector(selectQueryParams)).toEqual({ keep: '1', a: '1', b: ['x', 'y'] });
    expect(browser.entries).toEqual(['/list?keep=1&old=1', '/list?keep=1&a=1&b=x&b=y']);
  });

  it('navigates if only a nested value changes, with a UrlSerializer for nested query params', async () => {
    const mapQueryValues = ({ root, queryParams, fragment }: UrlTree, mapValue) =>
      new UrlTree(
        root,
        Object.fromEntries(
          Object.entries(queryParams).map(([name, value]) => [name, mapValue(value)]),
        ),
        fragment,
      );
    class JsonQuerySerializer extends DefaultUrlSerializer {
      override serialize = (tree: UrlTree) => super.serialize(mapQueryValues(tree, JSON.stringify));
      override parse = (url: string) => mapQueryValues(super.parse(url), JSON.parse);
    }
    const providers = [{ provide: UrlSerializer, useClass: JsonQuerySerializer }];
    const app = await startApp(routes, { url: '/list', providers });
    const queries = app.recordEmissions(selectQueryParams);
    for (const createAction of [patchQuery, search, (query) => go('/list', query)]) {
      for (const to of [5, 6, 6]) await app.dispatch(createAction({ range: { to } }));
    }

    expect(queries).toEqual([{}, ...[5, 6, 5, 6, 5, 6].map((to) => ({ range: { to } }))]);
    expect(browser.entries.map(decodeURIComponent)).toEqual([
      '/list',
      ...[5, 6, 5, 6, 5, 6].map((to) => `/list?range={"to":${to}}`),
    ]);
  });

  it('preserves matrix params, outlets and the fragment, and applies extras', async () => {
    const app = await startApp(routes, { url: '/list/a%2Fb;v=2(side:help)?old=1#top' });
    await app.dispatch(patchQuery({ q: 'x&y', old: undefined }, { replaceUrl: true }));

    expect(browser.entries).toEqual(['/list/a%2Fb;v=2(side:help)?q=x%26y#top']);
  });

  for (const urlUpdateStrategy of ['deferred', 'eager'] as const) {
    it(`applies to the target of a navigation in flight, with ${urlUpdateStrategy} URL updates`, async () => {
      const guard = createGate();
      const app = await startApp(
        [createRoute('a'), createRoute('slow', { canActivate: [guard] })],
        {
          features: [withRouterConfig({ urlUpdateStrategy })],
        },
      );
      const urls = app.recordEmissions(selectUrl);
      await app.dispatch(go('/slow?q=1', null, { state: { n: 1 } }));
      await app.dispatch(patchQuery({ a: 1 }));
      await app.dispatch(patchQuery({ b: 2 }));
      guard.open(true);
      await app.settle();

      expect(urls).toEqual(['/a', '/slow?q=1&a=1&b=2']);
      expect([browser.entries, history.state.n, app.failures]).toEqual([urls, 1, []]);
    });
  }

  for (const urlUpdateStrategy of ['deferred', 'eager'] as const) {
    it(`does not replace the entry that an in-flight link navigation leaves, with ${urlUpdateStrategy} URL updates`, async () => {
      const guard = createGate();
      const app = await startApp([...routes, createRoute('item/:id', { canActivate: [guard] })], {
        url: '/list',
        features: [withRouterConfig({ urlUpdateStrategy })],
      });
      await app.navigate('/item/7');
      await app.dispatch(patchQuery({ q: 'x' }, { replaceUrl: true }));
      guard.open(true);
      await app.settle();

      expect(browser.entries).toEqual(['/list', '/item/7?q=x']);
    });
  }

  it('stores the query params as they would be parsed after a reload', async () => {
    const app = await startApp(routes, { url: '/list?tag=a' });
    await app.dispatch(patchQuery({ tag: [], one: ['x'], some: [1, null, 2] }));

    const query = { one: 'x', some: ['1', '2'] };
    expect([app.readSelector(selectQueryParams), browser.url]).toEqual([
      query,
      '/list?one=x&some=1&some=2',
    ]);
    expect((await app.reload()).readSelector(selectQueryParams)).toEqual(query);
  });

  it('applies its browserUrl when the current URL is masked', async () => {
    const app = await startApp(routes);
    await app.dispatch(go('/list', null, { browserUrl: '/mask' }));
    await app.dispatch(patchQuery({ q: 1 }, { browserUrl: '/mask?q=1' }));

    expect([app.router.url, browser.url]).toEqual(['/list?q=1', '/mask?q=1']);
  });

  it('works with a UrlSerializer that adds a trailing slash', async () => {
    const providers = [{ provide: UrlSerializer, useClass: TrailingSlashSerializer }];
    const app = await startApp(routes, { url: '/list', providers });
    await app.dispatch(patchQuery({ q: 1 }));

    expect([browser.url, app.readSelector(selectNavigation)]).toEqual([
      '/list/?q=1',
      { kind: 'push' },
    ]);
  });

  it('applies after a redirectTo that drops the query params', async () => {
    const app = await startApp([...routes, { path: 'old', redirectTo: '/list' }]);
    await app.dispatch(go('/old'), patchQuery({ a: 1 }));

    expect(browser.entries).toEqual(['/a', '/list?a=1']);
  });

  it('waits for the initial navigation', async () => {
    const patchInitializer = provideAppInitializer(() => {
      inject(Store).dispatch(patchQuery({ a: 1 }));
      return new Promise<void>((resolve) => setTimeout(resolve));
    });
    await startApp(routes, { url: '/list?q=1', providers: [patchInitializer] });

    expect(browser.entries).toEqual(['/list?q=1&a=1']);
  });

  it('does not loop if an async guard patches the pending URL', async () => {
    const guard = () => {
      inject(Store).dispatch(patchQuery({ page: 1 }));
      return new Promise<boolean>((resolve) => setTimeout(resolve, 0, true));
    };
    const app = await startApp([createRoute('a'), createRoute('list', { canActivate: [guard] })]);
    await app.navigate('/list');

    expect(browser.entries).toEqual(['/a', '/list?page=1']);
  });

  it('is superseded by a later show, and then inherits skipLocationChange', async () => {
    const app = await startApp(routes);
    await app.dispatch(patchQuery({ lost: 1 }), show('/list'));
    await app.dispatch(patchQuery({ q: 1 }));

    expect([app.router.url, browser.entries]).toEqual(['/list?q=1', ['/a']]);
  });

  it('is superseded by a later back', async () => {
    const app = await startApp(routes);
    await app.navigate('/list');
    await app.dispatch(patchQuery({ lost: 1 }), back());

    expect([app.router.url, browser.entries]).toEqual(['/a', ['/a', '/list']]);
  });

  it('fails once for a batch that a guard rejects', async () => {
    const guard = ({ queryParams }) => !queryParams.a;
    const app = await startApp([
      createRoute('a', { canActivate: [guard], runGuardsAndResolvers: 'always' }),
    ]);
    await app.dispatch(patchQuery({ a: 1 }), patchQuery({ b: 1 }));

    expect(app.failures).toEqual([
      jasmine.objectContaining({ reason: 'guard', url: '/a?a=1&b=1' }),
    ]);
  });
});

describe('search', () => {
  it("replaces all query params even if defaultQueryParamsHandling is 'merge'", async () => {
    const app = await startApp(routes, {
      url: '/list/1?old=1',
      features: [withRouterConfig({ defaultQueryParamsHandling: 'merge' })],
    });
    await app.dispatch(patchQuery({ before: 1 }), search({ q: 'x' }), patchQuery({ after: 1 }));

    expect(browser.entries).toEqual(['/list/1?old=1', '/list/1?q=x&after=1']);
  });
});
