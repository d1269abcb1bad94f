import { runInInjectionContext } from '@angular/core';
import * as fc from 'fast-check';
import { defineRoute, injectRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import * as v from 'valibot';
import { z } from 'zod';
import { isDeepEqual } from '../../../test-support/is-deep-equal';
import { assertInvariant } from '../../../test-support/property-testing';
import { librarySetups } from '../../../test-support/router-setups';
import { getPropertyOptions } from '../../../test-support/sweep';
import { createRoute, warnings } from '../../../test-support/test-app';

function createSchemas(schemaLibrary: any) {
  const [stringSchema, numberSchema, booleanSchema] = [
    schemaLibrary.string(),
    schemaLibrary.number(),
    schemaLibrary.boolean(),
  ];
  return {
    params: schemaLibrary.object({ id: numberSchema }),
    query: schemaLibrary.object({
      text: stringSchema,
      number: numberSchema,
      flag: booleanSchema,
      date: schemaLibrary.date(),
      texts: schemaLibrary.array(stringSchema),
      numbers: schemaLibrary.array(numberSchema),
      flags: schemaLibrary.array(booleanSchema),
      pair: schemaLibrary.tuple([stringSchema, numberSchema]),
    }),
  };
}

const stringArbitrary = fc.oneof(
  fc.constantFrom('007', '7', 'true', '', '1e3', 'null', '1970-01-01T00:00:00.000Z'),
  fc.string({ unit: 'grapheme' }),
);
// JSON has no negative zero.
const numberArbitrary = fc
  .oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((value) => value || 0);
const createArrayArbitrary = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
const queryArbitrary = fc
  .record({
    text: stringArbitrary,
    number: numberArbitrary,
    flag: fc.boolean(),
    date: fc.date({ noInvalidDate: true }),
    // A form submits `?texts=` for an empty selection, so `['']` cannot round-trip.
    texts: createArrayArbitrary(stringArbitrary).filter(
      (texts) => texts.length !== 1 || !!texts[0],
    ),
    numbers: createArrayArbitrary(numberArbitrary),
    flags: createArrayArbitrary(fc.boolean()),
    pair: fc.tuple(stringArbitrary, numberArbitrary),
  })
  .map((query) => ({ ...query }));

describe('the values that a typed link serializes', () => {
  for (const { name, start } of librarySetups) {
    Object.entries({ Zod: z, Valibot: v }).forEach(([library, schemaLibrary], seed) => {
      it(`parse back unchanged, with ${library} and ${name}`, async () => {
        const route: any = defineRoute({
          uid: 'list',
          path: '/list/:id',
          ...createSchemas(schemaLibrary),
        });
        const app = await start([
          createRoute('a'),
          createRoute('list/:id', { data: { uid: 'list' } }),
        ]);
        const signals = runInInjectionContext(app.ref.injector, () => injectRoute(route));
        const navigationMethods = [
          (id, query) => app.dispatchForOutcome(route.go({ id }, query)),
          // Navigate with a `UrlTree`, as `routerLink` does, and with a string, as a reload does.
          (id, query) => app.runInZone(() => app.router.navigateByUrl(route.url({ id }, query))),
          (id, query) =>
            app.runInZone(() => app.router.navigateByUrl(`${route.url({ id }, query)}`)),
        ];

        const property = fc.property(
          numberArbitrary,
          queryArbitrary,
          fc.nat(2),
          async (id, query, methodIndex) => {
            await navigationMethods[methodIndex](id, query);
            const parsedValues = [
              app.readSelector(route.selectParams),
              app.readSelector(route.selectQuery),
              signals.query(),
            ];
            assertInvariant(
              isDeepEqual(parsedValues, [{ id }, query, query]),
              'values round-trip',
              parsedValues,
            );
          },
        );
        await fc.assert(property, getPropertyOptions(seed, 100));
        expect(warnings).toEqual([]);
      });
    });
  }
});

describe('parsing URL values', () => {
  function parseQuery(schema: z.ZodType, search: string) {
    const query = z.object({ x: schema, n: z.number().optional() });
    const route = defineRoute({ uid: 'list', path: '/list', query });
    const state = mockRouterState({ url: `/list?${search}`, uid: 'list' });
    return { query: route.selectQuery(state), issues: route.selectIssues(state) };
  }

  const validRawCases: [z.ZodType, string, unknown][] = [
    [z.union([z.number(), z.string()]), 'x=7', '7'],
    [z.union([z.array(z.string()), z.string()]), 'x=a', 'a'],
    [z.array(z.string()).optional(), '', undefined],
  ];
  for (const [schema, search, value] of validRawCases) {
    it(`does not coerce a valid raw value: "${search}" parses to ${JSON.stringify(value)}`, () => {
      expect(parseQuery(schema, search).query!.x).toBe(value);
    });
  }

  const invalidCases: [string, z.ZodType, string[]][] = [
    [
      'a number',
      z.number(),
      [
        '',
        'x=',
        'x=1.',
        'x=0.10000000000000000001',
        'x=1&x=2',
        'x=0x10',
        'x=Infinity',
        'x=9007199254740993',
      ],
    ],
    ['a boolean', z.boolean(), ['x=2', 'x=yes', 'x=true&x=false']],
    ['a date', z.date(), ['x=2030-02-30T00:00:00Z', 'x=2030-01-31T00:00:00', 'x=2030']],
    ['a coerced number', z.coerce.number(), ['', 'x=true', 'x=1970-01-01T00:00:00.000Z']],
    ['an array of coerced numbers', z.array(z.coerce.number()), ['x=true', 'x=true&x=false']],
  ];
  for (const [description, schema, searches] of invalidCases) {
    for (const search of searches) {
      it(`rejects "${search}" for ${description}`, () => {
        const { query, issues } = parseQuery(schema, search);
        // A required array that is treated as missing parses to an empty array.
        const expectedQuery = schema instanceof z.ZodArray ? { x: [] } : undefined;

        expect([query, issues[0].path[0]]).toEqual([expectedQuery, 'x']);
      });
    }
  }

  const nonCanonicalCases: [z.ZodType, string, unknown][] = [
    [z.number(), 'x=19.90', 19.9],
    [z.number(), 'x=007', 7],
    [z.number(), 'x=07.0', 7],
    [z.boolean(), 'x=1', true],
    [z.number().catch(1), 'x=7', 7],
    [z.number(), 'x=100.00', 100],
    [z.number(), 'x=-0.50', -0.5],
    [z.number(), 'x=7&x=7', 7],
    [z.boolean(), 'x=TRUE', true],
    [z.boolean(), 'x=False&x=False', false],
    [z.date(), 'x=2030-01-31T10:00:00Z', new Date('2030-01-31T10:00:00Z')],
    [z.enum(['a', 'b']), 'x=b&x=b', 'b'],
    [z.array(z.number()), 'x=1.50&x=1.50', [1.5, 1.5]],
    [z.string(), 'x=19.90', '19.90'],
    [z.array(z.string()).default(['a']), 'x=', []],
  ];
  for (const [schema, search, x] of nonCanonicalCases) {
    it(`parses "${search}" as ${JSON.stringify(x)} with an object schema and with per-key schemas`, () => {
      const perKeyRoute = defineRoute({ uid: 'list', path: '/list', query: { x: schema } });
      const state = mockRouterState({ url: `/list?${search}`, uid: perKeyRoute });

      expect(parseQuery(schema, search).query).toEqual({ x });
      expect([perKeyRoute.selectQuery(state), perKeyRoute.selectIssues(state)]).toEqual([
        { x },
        [],
      ]);
    });
  }

  it('does not coerce a non-canonical number in a path param', () => {
    const params = z.object({ id: z.number() });
    const route = defineRoute({ uid: 'user', path: '/users/:id', params });

    expect(route.selectParams(mockRouterState({ url: '/users/7.0', uid: route }))).toBeUndefined();
  });

  it('reports issues only for values that fail with every coercion', () => {
    expect(parseQuery(z.string().min(3), 'n=1&x=12').issues).toEqual([
      { source: 'query', path: ['x'], message: jasmine.stringMatching(/3 characters/) },
    ]);
  });

  it('passes a one-item array to a schema that coerces its items', () => {
    expect(parseQuery(z.array(z.coerce.number()), 'x=5').query).toEqual({ x: [5] });
  });

  describe('a long array', () => {
    const numbers = Array.from({ length: 300 }, (_, n) => n);
    const search = numbers.map((n) => `x=${n}`).join('&');

    it('parses like a short array', () => {
      expect(parseQuery(z.array(z.number()).min(250), search).query).toEqual({ x: numbers });
      expect(parseQuery(z.array(z.string()), search).query).toEqual({ x: numbers.map(String) });
      expect(parseQuery(z.array(z.number().or(z.literal('all'))), `${search}&x=all`).query).toEqual(
        {
          x: [...numbers, 'all'],
        },
      );
      expect(parseQuery(z.array(z.coerce.number()), search.replace(/\d+/g, 'true')).query).toEqual({
        x: [],
      });
    });

    it('reports the index of an invalid item', () => {
      expect(parseQuery(z.array(z.number()), `${search}&x=bad`).issues.at(-1)?.path).toEqual([
        'x',
        '300',
      ]);
    });
  });
});
