import { defineRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import * as v from 'valibot';
import { z } from 'zod';
import {
  createRoute,
  getExpectedWarnings,
  roundTripJson,
  startApp,
  warnings,
} from '../../../test-support/test-app';

const arraySchemas = {
  tags: z.array(z.string()).default(['new']),
  ids: z.array(z.number()).default([]),
};

for (const [schemaKind, query] of Object.entries({
  'per-key schemas': arraySchemas,
  'an object schema': z.object(arraySchemas),
})) {
  describe(`an empty array in a query with ${schemaKind}`, () => {
    const route = defineRoute({ uid: 'list', path: '/list', query: query as any });

    it('is serialized only if its default is not empty', () => {
      expect(`${route.url({}, { tags: [], ids: [] })}`).toBe('/list?tags=');
      expect(warnings).toEqual([]);
    });

    it('round-trips through a patch and a reload', async () => {
      const app = await startApp([createRoute('list', { data: { uid: 'list' } })], {
        url: '/list?ids=1',
      });
      await app.dispatch(route.patchQuery({ tags: [], ids: [] }));
      const reloadedApp = await app.reload();

      expect(reloadedApp.router.url).toBe('/list?tags=');
      expect(reloadedApp.readSelector(route.selectQuery)).toEqual({ tags: [], ids: [] });
    });
  });
}

const filterSchemas = {
  q: z.string().default(''),
  page: z.number().default(1),
  size: z.coerce.number().default(20),
  status: z.enum(['open', 'done']).optional(),
  ids: z.array(z.number()).default([]),
  pageSize: z.number().default(10),
};
const defaults = { q: '', page: 1, size: 20, ids: [], pageSize: 10 };

for (const [schemaKind, createQuery] of Object.entries<any>({
  'per-key schemas': (schemas) => schemas,
  'an object schema': z.object,
})) {
  describe(`a query with ${schemaKind}`, () => {
    function parseQuery(search: string) {
      const route = defineRoute({ uid: 'list', path: '/list', query: createQuery(filterSchemas) });
      const state = mockRouterState({ url: `/list?${search}`, uid: route });
      return {
        query: roundTripJson(route.selectQuery(state) ?? null),
        issues: route.selectIssues(state),
      };
    }

    it('parses the empty fields of a GET form to the defaults, without issues', () => {
      expect(parseQuery('q=ada&page=&size=&status=&ids=')).toEqual({
        query: { ...defaults, q: 'ada' },
        issues: [],
      });
    });

    it('reports an invalid value when another value is empty', () => {
      expect(parseQuery('page=&status=odd').issues.map(({ path }) => path)).toEqual([['status']]);
    });

    for (const [search, misspelledName, name] of [
      ['Page=2', 'Page', 'page'],
      ['ids[]=1', 'ids[]', 'ids'],
      ['ids[0]=1&ids[1]=2', 'ids[0]', 'ids'],
      ['page_size=5', 'page_size', 'pageSize'],
      ['q=&amp;page=2', 'amp;page', 'page'],
    ]) {
      it(`uses the default for "${search}", and warns about the misspelled name`, () => {
        expect(parseQuery(search)).toEqual({ query: defaults, issues: [] });
        expect(warnings).toEqual(
          getExpectedWarnings([
            jasmine.stringContaining(`"${misspelledName}" but the route "list" declares "${name}"`),
          ]),
        );
      });
    }

    it('does not warn for an unrelated query param, or if the declared name is also present', () => {
      parseQuery('pages=2&utm_source=mail&size=5&Size=6');

      expect(warnings).toEqual([]);
    });
  });
}

describe('an object schema for the query', () => {
  const numberSchema = z.coerce.number();
  function parseQuery(query, search: string): unknown {
    const route = defineRoute({ uid: 'list', path: '/list', query });
    return route.selectQuery(mockRouterState({ url: `/list?${search}`, uid: route }));
  }

  const rangeSchema = z.object({ min: numberSchema.optional(), max: numberSchema.optional() });
  for (const [description, schema, search, expected] of [
    [
      'an array of coerced numbers',
      z.object({ ids: z.array(numberSchema).default([]) }),
      'ids=',
      { ids: [] },
    ],
    ['a coerced bigint', z.object({ id: z.coerce.bigint().optional() }), 'id=', {}],
    [
      'a range',
      rangeSchema.refine(({ min = 0, max = Infinity }) => min <= max),
      'min=5&max=',
      { min: 5 },
    ],
  ] as const) {
    it(`treats an empty value as a missing query param for ${description}`, () => {
      expect(parseQuery(schema, search)).toEqual(expected);
    });
  }

  it('runs a bounded number of times even if it rejects one empty value at a time', () => {
    const schema = v.strictObject({ page: v.optional(v.number(), 1) });
    const validate = jasmine.createSpy().and.callFake(schema['~standard'].validate);
    const search = Array.from({ length: 200 }, (_, n) => `k${n}=`).join('&');

    expect(parseQuery({ '~standard': { validate } }, search)).toEqual({ page: 1 });
    expect(validate.calls.count()).toBeLessThan(30);
  });

  it('warns about a misspelled optional query param', () => {
    parseQuery(z.object({ page: z.number().optional() }), 'Page=2');

    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringContaining('has the query param "Page" but')]),
    );
  });

  it('does not warn for a query param that its transform renames', () => {
    const schema = z
      .object({ page_size: numberSchema })
      .transform((query) => ({ pageSize: query.page_size }));

    expect({ query: parseQuery(schema, 'page_size=50'), warnings }).toEqual({
      query: { pageSize: 50 },
      warnings: [],
    });
  });
});
