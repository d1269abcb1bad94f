import { DefaultUrlSerializer } from '@angular/router';
import { type } from 'arktype';
import * as fc from 'fast-check';
import { defineRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import * as v from 'valibot';
import * as z from 'zod';
import { isDeepEqual } from '../../../test-support/is-deep-equal';
import { assertInvariant } from '../../../test-support/property-testing';
import { getPropertyOptions } from '../../../test-support/sweep';
import { warnings } from '../../../test-support/test-app';

const text = fc.oneof(
  fc.constantFrom('7', '07', 'true', 'ON', ' a ', 'a,b', 'undefined', '1970-01-01T00:00:00.000Z'),
  fc.string({ unit: 'grapheme', minLength: 1 }).filter((value) => !/^\.\.?$/.test(value)),
);
// JSON has no negative zero.
const number = fc
  .oneof(fc.nat(2), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((value) => value || 0);
const scalarArbitraries = {
  text,
  number,
  flag: fc.boolean(),
  date: fc.date({ noInvalidDate: true }),
};
const queryArbitraries = {
  ...scalarArbitraries,
  text: fc.oneof(text, fc.constant('')),
  texts: fc.array(text, { maxLength: 3 }),
  numbers: fc.array(number, { maxLength: 6 }),
  flags: fc.array(fc.boolean(), { maxLength: 3 }),
  pair: fc.tuple(text, number),
};
const defaults = {
  text: 'all',
  number: 1,
  flag: true,
  date: new Date(0),
  texts: ['new'],
  numbers: [],
  flags: [true],
  pair: ['a', 1],
};

const mapValues = (object, transform) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, transform(value, name)]));
const createSchemas = (library: any, scalars = library) => ({
  text: scalars.string(),
  number: scalars.number(),
  flag: scalars.boolean(),
  date: scalars.date(),
  texts: library.array(scalars.string()),
  numbers: library.array(scalars.number()),
  flags: library.array(scalars.boolean()),
  pair: library.tuple([scalars.string(), scalars.number()]),
});
const zodSchemas = createSchemas(z);
const valibotSchemas = createSchemas(v);
const arkTypeSchemas = {
  text: type('string'),
  number: type('number'),
  flag: type('boolean'),
  date: type('Date'),
  texts: type('string[]'),
  numbers: type('number[]'),
  flags: type('boolean[]'),
  pair: type(['string', 'number']),
};
const abortEarly = (schema) => v.config(schema, { abortEarly: true });

const idioms: Record<string, [schemas: any, createObject: (schemas: any) => any]> = {
  'plain Zod': [zodSchemas, z.object],
  'Zod default': [
    mapValues(zodSchemas, (schema, name) => schema.default(defaults[name])),
    z.object,
  ],
  'Zod catch': [mapValues(zodSchemas, (schema, name) => schema.catch(defaults[name])), z.object],
  'Zod catch on the object': [zodSchemas, (schemas) => z.object(schemas).catch(defaults)],
  'Zod coerce': [createSchemas(z, z.coerce), z.object],
  'Zod coerce and catch': [
    mapValues(createSchemas(z, z.coerce), (schema, name) =>
      schema.default(defaults[name]).catch(defaults[name]),
    ),
    z.object,
  ],
  'plain Valibot': [valibotSchemas, v.object],
  'Valibot optional': [
    mapValues(valibotSchemas, (schema, name) => v.optional(schema, defaults[name])),
    v.object,
  ],
  'Valibot fallback': [
    mapValues(valibotSchemas, (schema, name) => v.fallback(schema, defaults[name])),
    v.object,
  ],
  'Valibot abortEarly': [
    mapValues(valibotSchemas, abortEarly),
    (schemas) => abortEarly(v.object(schemas)),
  ],
  'plain ArkType': [arkTypeSchemas, type],
  'an ArkType morph with a fallback': [
    mapValues(arkTypeSchemas, (schema, name) =>
      type('unknown').pipe((input) => (schema.allows(input) ? input : defaults[name])),
    ),
    (schemas) => type(mapValues(schemas, (schema) => schema.default(undefined)) as any),
  ],
};

describe('a route parses every valid value that its link serializes', () => {
  Object.entries(idioms).forEach(([idiom, [schemas, createObject]], seed) => {
    async function assertRoundTrip(config, arbitraries, createUrl, selectorName) {
      const route: any = defineRoute({ uid: 'list', path: '/list', ...config });
      const property = fc.property(fc.record(arbitraries), (record) => {
        const values = { ...record };
        const url = `${createUrl(route, values)}`;
        const segments = new DefaultUrlSerializer().parse(url).root.children['primary'].segments;
        const params = config.params && mapValues(arbitraries, () => segments.shift()!.path);
        const state = mockRouterState({ url, uid: 'list', params });
        const actual = [route[selectorName](state), route.selectIssues(state)];
        assertInvariant(isDeepEqual(actual, [values, []]), url, actual);
      });
      await fc.assert(property, getPropertyOptions(seed, 40));
      expect(warnings.filter((warning) => warning.includes('does not parse'))).toEqual([]);
    }
    const assertQueryRoundTrip = (query) =>
      assertRoundTrip(
        { query },
        queryArbitraries,
        (route, values) => route.url({}, values),
        'selectQuery',
      );

    it(`with ${idiom}, per query param`, () =>
      assertQueryRoundTrip(
        // Without a default, an omitted empty array parses to `undefined`.
        mapValues(schemas, (schema, name) => ({ schema, default: defaults[name] })),
      ));

    it(`with ${idiom}, as one object`, () => assertQueryRoundTrip(createObject(schemas)));

    it(`with ${idiom}, in path params`, () =>
      assertRoundTrip(
        {
          path: '/:text/:number/:flag/:date',
          params: createObject(mapValues(scalarArbitraries, (_, name) => schemas[name])),
        },
        scalarArbitraries,
        (route, values) => route.url(values),
        'selectParams',
      ));
  });
});
