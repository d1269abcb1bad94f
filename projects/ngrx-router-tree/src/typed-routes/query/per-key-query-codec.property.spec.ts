import { runInInjectionContext } from '@angular/core';
import { type } from 'arktype';
import * as fc from 'fast-check';
import { defineRoute, injectRoute } from 'ngrx-router-tree';
import * as v from 'valibot';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { isDeepEqual } from '../../../test-support/is-deep-equal';
import { assertInvariant } from '../../../test-support/property-testing';
import { getPropertyOptions } from '../../../test-support/sweep';
import { createRoute, roundTripJson, startApp, warnings } from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const splitAtCommas = (value: string) => value.split(',');
const createSchemas = (library: any, commaListSchema: unknown) => ({
  text: library.string(),
  number: library.number(),
  flag: library.boolean(),
  date: library.date(),
  texts: library.array(library.string()),
  numbers: library.array(library.number()),
  nullable: library.nullable(library.number()),
  commas: commaListSchema,
});
const schemasByLibrary = {
  Zod: createSchemas(z, z.string().transform(splitAtCommas)),
  'zod/mini': createSchemas(mini, mini.pipe(mini.string(), mini.transform(splitAtCommas))),
  Valibot: createSchemas(v, v.pipe(v.string(), v.transform(splitAtCommas))),
  ArkType: {
    text: type('string'),
    number: type('number'),
    flag: type('boolean'),
    date: type('Date'),
    texts: type('string[]'),
    numbers: type('number[]'),
    nullable: type('number | null'),
    commas: type('string').pipe(splitAtCommas),
  },
};

const stringArbitrary = fc.oneof(
  fc.constantFrom('007', '7', 'true', '', 'null', 'a+b c', 'all', '1970-01-01T00:00:00.000Z'),
  fc.string({ unit: 'grapheme' }),
);
// JSON has no negative zero.
const numberArbitrary = fc
  .oneof(fc.nat(2), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((value) => value || 0);
const createArrayArbitrary = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
const queryArbitrary = fc
  .record({
    schema: fc.option(stringArbitrary, { nil: undefined }),
    default: numberArbitrary,
    constructor: fc.boolean(),
    text: stringArbitrary,
    date: fc.option(fc.date({ noInvalidDate: true }), { nil: undefined }),
    // A form submits `?texts=` for an empty selection, so `['']` cannot round-trip.
    texts: createArrayArbitrary(stringArbitrary).filter(
      (texts: any) => texts.length !== 1 || texts[0] !== '',
    ),
    numbers: createArrayArbitrary(numberArbitrary),
    nullable: fc.option(numberArbitrary),
    commas: createArrayArbitrary(stringArbitrary.filter((item) => !!item && !item.includes(','))),
  })
  .map((query) => ({ ...query }));

describe('a query param value with per-key schemas', () => {
  Object.entries(schemasByLibrary).forEach(([library, schemas], seed) => {
    it(`round-trips through a link, the browser URL and a reload, with ${library}`, async () => {
      const route: any = defineRoute({
        uid: 'list',
        path: '/list',
        query: {
          schema: schemas.text,
          default: { schema: schemas.number, default: 1 },
          constructor: { schema: schemas.flag, default: true },
          text: { schema: schemas.text, default: 'all' },
          date: schemas.date,
          texts: { schema: schemas.texts, default: [] },
          numbers: { schema: schemas.numbers, default: [] },
          nullable: schemas.nullable,
          commas: {
            schema: schemas.commas as any,
            default: [],
            write: (items: any) => items.join(),
          },
        },
      });
      const resolve = { read: (snapshot) => void (resolverQuery = route.read(snapshot).query) };
      let resolverQuery: unknown;
      let app = await startApp(
        [createRoute('list', { data: { uid: 'list' }, resolve, runGuardsAndResolvers: 'always' })],
        { url: '/list' },
      );
      const navigationMethods = [
        (query) => app.dispatchForOutcome(roundTripJson(route.go({}, query))),
        (query) => app.dispatchForOutcome(roundTripJson(route.patchQuery(query))),
        // Navigate with a `UrlTree`, as `routerLink` does.
        (query) => app.runInZone(() => app.router.navigateByUrl(route.url({}, query))),
      ];

      function assertParsedQuery(query: unknown) {
        const signals = runInInjectionContext(app.ref.injector, () => injectRoute(route));
        const parsedQueries = [app.readSelector(route.selectQuery), signals.query(), resolverQuery];
        assertInvariant(
          isDeepEqual(parsedQueries, [query, query, query]),
          browser.url,
          parsedQueries,
        );
      }

      const property = fc.property(queryArbitrary, fc.nat(2), async (query, methodIndex) => {
        await navigationMethods[methodIndex](query);
        assertParsedQuery(query);
        app = await app.reload();
        assertParsedQuery(query);
      });
      await fc.assert(property, getPropertyOptions(seed, 40));
      expect(warnings).toEqual([]);
    }, 30_000);
  });
});
