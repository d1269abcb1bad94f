import { defineRoute } from 'ngrx-router-tree';
import * as z from 'zod';
import { getExpectedWarnings, warnings } from '../../../test-support/test-app';

const queryFactories = {
  'per-key schemas': (x) => ({ x }),
  'an object schema': (x) => z.object({ x }),
};

for (const [schemaKind, createQuery] of Object.entries(queryFactories)) {
  describe(`the round-trip check of a query with ${schemaKind}`, () => {
    function createLinks(schema: z.ZodType, x: unknown) {
      const route: any = defineRoute({
        uid: 'list',
        path: '/list',
        query: createQuery(schema) as any,
      });
      route.url({}, { x });
      route.patchQuery({ x });
    }

    const warningCases: [string, z.ZodType, unknown][] = [
      ['a comma-separated list', z.string().transform((text) => text.split(',')), ['a', 'b']],
      ['a date-only string schema', z.iso.date().transform((text) => new Date(text)), new Date(0)],
      ['a value that the schema rejects', z.number().min(1), 0],
      ['a string that the schema transforms', z.string().toLowerCase(), 'A'],
      ['a value that catch replaces', z.number().min(1).catch(1), 0],
      ['null with a non-null default', z.string().nullable().default('a'), null],
    ];
    for (const [description, schema, x] of warningCases) {
      it(`warns once for ${description}`, () => {
        createLinks(schema, x);

        expect(warnings).toEqual(
          getExpectedWarnings([jasmine.stringMatching(/"list" does not parse "x".*schema, write/)]),
        );
      });
    }

    const noWarningCases: [string, z.ZodType, unknown][] = [
      ['null for a nullable schema', z.string().nullable(), null],
      ['null that requests the default', z.number().default(1), null],
      ['an empty optional array', z.array(z.string()).optional(), []],
      ['a number with catch', z.number().catch(1), 2],
      ['a date', z.date(), new Date(0)],
    ];
    for (const [description, schema, x] of noWarningCases) {
      it(`does not warn for ${description}`, () => {
        createLinks(schema, x);

        expect(warnings).toEqual([]);
      });
    }
  });
}

describe('the round-trip check of params', () => {
  it('warns only for params that are in the path', () => {
    const params = z.object({ id: z.number().int(), name: z.string().min(3).optional() });
    const route = defineRoute({ uid: 'user', path: '/:org/:id', params });
    const user = { org: 'a', id: 1, name: 'x' };
    route.url(user);
    expect(warnings).toEqual([]);

    route.url({ ...user, id: 1.5 });
    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/params schema .* does not parse "id"/)]),
    );
  });
});
