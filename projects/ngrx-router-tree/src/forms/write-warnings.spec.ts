import { runInInjectionContext } from '@angular/core';
import { defineRoute, linkedQuery } from 'ngrx-router-tree';
import { z } from 'zod';
import { createRoute, getExpectedWarnings, startApp, warnings } from '../../test-support/test-app';

const createRouteWithParam = (x): any => defineRoute({ uid: 'list', path: '/list', query: { x } });
const commaListSchema = z.string().transform((text) => text.split(','));
const dateOnlySchema = z.iso.date().transform((text) => new Date(text));
const throwingParamConfig = { schema: dateOnlySchema, write: (date: Date) => date.toISOString() };

async function writeValue(paramConfig, x: unknown) {
  const app = await startApp([createRoute('list', { data: { uid: 'list' } })], { url: '/list' });
  const query = runInInjectionContext(app.ref.injector, () =>
    linkedQuery<any>(createRouteWithParam(paramConfig)),
  );
  app.runInZone(() => query.set({ x }));
  await app.settle();
}

describe('a value that is written to linkedQuery', () => {
  const warningCases: [
    description: string,
    paramConfig: object,
    value: unknown,
    expectedMessage: RegExp,
  ][] = [
    [
      'a write function that throws',
      throwingParamConfig,
      new Date(NaN),
      /"write" of the query param "x" .* "list" threw RangeError.*return null/,
    ],
    [
      'a write function that returns an object',
      { schema: dateOnlySchema, write: () => ({}) },
      new Date(0),
      /removed the query param "x".*Pass a string/,
    ],
    [
      'an array for a schema that splits a string',
      commaListSchema,
      ['a', 'b'],
      /does not parse "x".*schema, write/,
    ],
    [
      'a date for a date-only string schema',
      dateOnlySchema,
      new Date(0),
      /does not parse "x".*schema, write/,
    ],
    [
      'a set',
      z.string().transform((text) => new Set(text)),
      new Set('a'),
      /does not parse "x".*schema, write/,
    ],
  ];
  for (const [description, paramConfig, value, expectedMessage] of warningCases) {
    it(`logs a warning with the query param and the fix, for ${description}`, async () => {
      await writeValue(paramConfig, value);

      expect(warnings).toEqual(getExpectedWarnings([jasmine.stringMatching(expectedMessage)]));
    });
  }

  const noWarningCases: [description: string, paramConfig: object, value: unknown][] = [
    ['a one-item array for a schema that splits a string', commaListSchema, ['a']],
    ['an array below the minimum length', z.array(z.string()).min(3), ['a', 'b']],
    ['a date before the minimum', z.date().min(new Date(1)), new Date(0)],
  ];
  for (const [description, paramConfig, value] of noWarningCases) {
    it(`logs no warning for ${description}`, async () => {
      await writeValue(paramConfig, value);

      expect(warnings).toEqual([]);
    });
  }
});

describe('a link with a query param whose write function throws', () => {
  it('throws an error that names the query param', () => {
    expect(() =>
      createRouteWithParam(throwingParamConfig).url({}, { x: new Date(NaN) }),
    ).toThrowError(/"write" of the query param "x"/);
  });
});

describe('a query param named like an Object.prototype member', () => {
  it('is removed from the URL when its default is written', async () => {
    const route = defineRoute({
      uid: 'list',
      path: '/list',
      query: { constructor: z.string().default('') },
    });
    const url = '/list?constructor=ferrari';
    const app = await startApp([createRoute('list', { data: { uid: 'list' } })], { url });
    const query = runInInjectionContext(app.ref.injector, () => linkedQuery(route));
    app.runInZone(() => query.set({ constructor: '' }));
    await app.settle();

    expect({ url: app.router.url, failures: app.failures }).toEqual({ url: '/list', failures: [] });
  });
});
