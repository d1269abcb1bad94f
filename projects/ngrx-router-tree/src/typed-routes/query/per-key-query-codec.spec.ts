import { runInInjectionContext } from '@angular/core';
import { type } from 'arktype';
import { defineRoute, injectRoute, ofRouteChange } from 'ngrx-router-tree';
import { mockNavigated, mockRouterState } from 'ngrx-router-tree/testing';
import { from } from 'rxjs';
import * as v from 'valibot';
import * as z from 'zod';
import {
  createRoute,
  getExpectedWarnings,
  roundTripJson,
  startApp,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const commaListSchema = z.string().transform((text) => text.split(','));
const listRoute = defineRoute({
  uid: 'list',
  path: '/list',
  query: {
    q: z.string().default(''),
    sort: z.enum(['name', 'new']).default('name'),
    inStock: z.boolean().default(false),
    page: { schema: z.number().int().min(1), default: 1 },
    ids: { schema: commaListSchema.default([]), write: (ids) => ids.join(',') },
    day: {
      schema: z.iso.date().transform((text) => new Date(text)),
      write: (day) => day.toISOString().slice(0, 10),
    },
  },
});
const defaults = { q: '', sort: 'name', inStock: false, page: 1, ids: [], day: undefined };
const routes = [createRoute('a'), createRoute('list', { data: { uid: 'list' } })];

const createRouteWithParam = (x): any => defineRoute({ uid: 'list', path: '/list', query: { x } });
const createMockState = (search: string) =>
  mockRouterState({ url: `/list?${search}`, uid: 'list' });

function parseQuery(route, search: string) {
  const state = createMockState(search);
  return [route.selectQuery(state), route.selectIssues(state).map(({ path }) => path.join('.'))];
}

describe('parsing a query with per-key schemas', () => {
  const editedUrlCases: [string, object, string[]][] = [
    ['sort=NEW', { sort: 'new' }, []],
    ['sort=old', {}, ['sort']],
    ['page=', {}, []],
    ['page=0', {}, ['page']],
    ['page=2&page=3', {}, ['page']],
    ['day=soon&inStock=yes', {}, ['inStock', 'day']],
    ['ids=', {}, []],
    ['ids=1&ids=2', {}, ['ids']],
    ['other=1&constructor=1&utm_source=mail', {}, []],
    ['ids=a+b,c', { ids: ['a b', 'c'] }, []],
    ['day=2030-01-31&page=2', { day: new Date('2030-01-31'), page: 2 }, []],
  ];
  for (const [search, values, issues] of editedUrlCases) {
    it(`keeps the other query params when the URL has "${search}"`, () => {
      expect(parseQuery(listRoute, `q=ada&${search}`)).toEqual([
        { ...defaults, q: 'ada', ...values },
        issues,
      ]);
      expect(warnings).toEqual([]);
    });
  }

  const definitionCases: [string, unknown, string, unknown][] = [
    ['a missing query param without a default', z.string(), '', undefined],
    ['a missing query param that is nullable', z.string().nullable(), '', null],
    ['a missing date that is coerced', z.coerce.date(), '', undefined],
    ['two defaults', { schema: z.number().default(1), default: 2 }, '', 2],
    ['an empty number that is coerced', { schema: z.coerce.number(), default: 1 }, 'x=', 1],
    ['an empty string', z.string().default('a'), 'x=', ''],
    ['an empty value for an array', z.array(z.string()).default([]), 'x=', []],
    [
      'an empty comma-separated list',
      { schema: commaListSchema, default: ['a'], write: (ids) => ids.join() },
      'x=',
      [],
    ],
    [
      'a flag without a value',
      { schema: z.literal('').transform(() => true), write: () => '' },
      'x',
      true,
    ],
  ];
  for (const [description, paramConfig, search, x] of definitionCases) {
    it(`returns ${JSON.stringify(x)} and no issue for ${description}`, () => {
      expect(parseQuery(createRouteWithParam(paramConfig), search)).toEqual([{ x }, []]);
    });
  }

  it('reports the index of an invalid array item', () => {
    expect(createRouteWithParam(type('number[]')).selectIssues(createMockState('x=1&x=b'))).toEqual(
      [jasmine.objectContaining({ source: 'query', path: ['x', '1'] })],
    );
  });

  it('uses the default if a transform throws, for which Zod returns a promise', () => {
    const route = createRouteWithParam({
      schema: z.string().transform((t) => JSON.parse(t)),
      default: 1,
    });

    expect(parseQuery(route, 'x=%7B')).toEqual([{ x: 1 }, ['x']]);
    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/"x".*"list" is asynchronous, or/)]),
    );
  });

  it('does not throw for a parsed value on which write throws', () => {
    const schema = z.string().transform((text) => new Date(text));
    const route = createRouteWithParam({ schema, write: (day) => day.toISOString() });
    parseQuery(route, 'x=2030');

    expect(route.selectQuery(createMockState('x=soon')).x.getTime()).toBeNaN();
  });

  it('returns a new deep copy of the default on each parse', () => {
    const fallback = { tags: [['a']], day: new Date(0), set: new Set([1]), map: new Map([[1, 2]]) };
    for (const paramConfig of [
      { schema: v.never(), default: fallback },
      v.fallback(v.never(), fallback as never),
    ]) {
      const [{ x }] = parseQuery(createRouteWithParam(paramConfig), '');

      expect(x).toEqual(fallback);
      expect(x.tags[0]).not.toBe(fallback.tags[0]);
      for (const key in fallback) expect(x[key]).not.toBe(fallback[key]);
    }
  });

  it('exposes a Standard Schema that keeps its per-key behaviour in another route', () => {
    const copiedRoute = defineRoute({ uid: 'copy', path: '/copy', query: listRoute.query });

    expect(listRoute.query!['~standard'].validate({ page: 'x' })).toEqual({
      value: defaults as any,
    });
    expect(`${copiedRoute.url({}, { page: 1, ids: ['a', 'b'] })}`).toBe('/copy?ids=a,b');
  });

  it('never returns undefined from injectRoute, even before the route is active', async () => {
    const app = await startApp(routes);
    const { query } = runInInjectionContext(app.ref.injector, () => injectRoute(listRoute));
    expect<unknown>([query(), app.readSelector(listRoute.selectQuery)]).toEqual([
      defaults,
      undefined,
    ]);

    await app.navigate('/list?q=ada&sort=old');
    expect<unknown>(query()).toEqual({ ...defaults, q: 'ada' });
  });
});

describe('serializing a query with per-key schemas', () => {
  it('omits default values', () => {
    const query = { ...listRoute.selectQuery(createMockState('')), page: 2 };

    expect([`${listRoute.url({}, query)}`, listRoute.go({}, query).path]).toEqual([
      '/list?page=2',
      '/list?page=2',
    ]);
  });

  it('serializes a comma-separated list and a date with their write functions', () => {
    const url = listRoute.url({}, { ids: ['a', 'b'], day: new Date('2030-01-31T12:00Z') });

    expect([`${url}`, warnings]).toEqual(['/list?ids=a,b&day=2030-01-31', []]);
  });

  it('accepts a string array or null from write', () => {
    const route = createRouteWithParam({ schema: z.any(), write: (x) => (x ? ['a', 'b'] : null) });

    expect([1, 0].map((x) => `${route.url({}, { x })}`)).toEqual(['/list?x=a&x=b', '/list']);
  });

  it('sets removed query params to null in the patchQuery action', async () => {
    const app = await startApp(routes, { url: '/list?q=a&page=3&ids=x&sort=new&utm=mail' });
    const action = roundTripJson(
      listRoute.patchQuery({ q: undefined, page: 1, ids: [], inStock: true }),
    );
    await app.dispatch(action);

    expect(action.query).toEqual({ q: null, page: null, ids: null, inStock: 'true' });
    expect(browser.url).toBe('/list?sort=new&utm=mail&inStock=true');
  });
});

describe('query values that serialize equally', () => {
  const tags = {
    schema: commaListSchema.transform((t) => new Set(t)),
    write: (t) => [...t].sort().join(),
  };
  let defaultCallCount = 0;
  const query = {
    tags,
    page: z.number().default(1),
    computed: z.number().default(() => ++defaultCallCount),
  };
  const queryStrings = [
    'tags=a,b',
    'tags=a,b&utm=x',
    'tags=b,a&page=1',
    'tags=a,b&page=x',
    'tags=a',
  ];

  it('do not make ofRouteChange emit', () => {
    const route = defineRoute({ uid: 'list', path: '/list/:id', query });
    const urls = [...queryStrings.map((search) => `/list/1?${search}`), '/list/2?tags=a'];
    const emissions: string[] = [];
    from(urls.map((url) => mockNavigated({ url, uid: route })))
      .pipe(ofRouteChange(route))
      .subscribe(({ params, queryParams }) =>
        emissions.push(`${params!.id} ${[...queryParams.tags!]}`),
      );

    expect(emissions).toEqual(['1 a,b', '1 a', '2 a']);
  });

  it('do not make a selector emit or a signal change', async () => {
    const route = defineRoute({ uid: 'list', path: '/list', query: { tags, page: query.page } });
    const app = await startApp(routes, { url: '/list?tags=a,b' });
    const signals = runInInjectionContext(app.ref.injector, () => injectRoute(route));
    const emitted = [
      app.recordEmissions(route.selectQuery),
      app.recordEmissions(route.selectTargetQuery),
    ];
    const distinctSignalValues = new Set();
    for (const search of queryStrings) {
      await app.navigate(`/list?${search}`);
      distinctSignalValues.add(signals.query());
    }

    expect([emitted[0].length, emitted[1].length, distinctSignalValues.size]).toEqual([2, 2, 2]);
  });
});

describe('a long query', () => {
  const createQueryString = (length: number) =>
    Array.from({ length }, (_, n) => `x=${n}`).join('&');

  it("logs a warning and parses to the defaults if it exceeds the store's size limit", async () => {
    const app = await startApp(routes);
    await app.navigate(`/list?q=a&${createQueryString(60_000)}`, { skipLocationChange: true });

    expect<unknown>(app.readSelector(listRoute.selectQuery)).toEqual(defaults);
    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/query .* larger than 50,000 entries/)]),
    );
  });
});

describe('the go action of a route with per-key schemas', () => {
  it('resets a query param to its default in a merge, even after a JSON round trip', async () => {
    const app = await startApp(routes, { url: '/list?q=ada&page=3' });
    await app.dispatch(
      roundTripJson(listRoute.go({}, { page: 1 }, { queryParamsHandling: 'merge' })),
    );

    expect(browser.url).toBe('/list?q=ada');
  });
});
