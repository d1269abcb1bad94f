import { defineRoute, go, patchQuery } from 'ngrx-router-tree';
import * as v from 'valibot';
import { z } from 'zod';
import { librarySetups } from '../../../test-support/router-setups';
import {
  createGate,
  createRoute,
  getExpectedWarnings,
  roundTripJson,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const schemas = {
  Zod: z.object({
    org: z.string(),
    page: z.number().default(1),
    open: z.boolean().default(true),
    tag: z.array(z.string()).default([]),
  }),
  Valibot: v.object({
    org: v.string(),
    page: v.optional(v.number(), 1),
    open: v.optional(v.boolean(), true),
    tag: v.optional(v.array(v.string()), []),
  }),
};

for (const { name, start } of librarySetups) {
  for (const [library, query] of Object.entries(schemas)) {
    describe(`a typed patchQuery, with ${library} and ${name},`, () => {
      const route = defineRoute({ uid: 'list', path: '/list', query: query as typeof schemas.Zod });
      const url = '/list?org=acme&page=3&utm=mail';
      const startListApp = (guardGate = createGate()) =>
        start(
          [
            createRoute('list', { data: { uid: 'list' } }),
            createRoute('b'),
            createRoute('slow', { canActivate: [guardGate] }),
          ],
          { url },
        );

      it('merges into the query, and keeps undeclared query params', async () => {
        const app = await startListApp();
        await app.dispatch(route.patchQuery({ tag: ['007'], open: false }, { replaceUrl: true }));

        expect(browser.entries).toEqual([`${url}&tag=007&open=false`]);
        expect(app.readSelector(route.selectQuery)).toEqual({
          org: 'acme',
          page: 3,
          open: false,
          tag: ['007'],
        });
      });

      it('removes default values from the URL only for the patched query params', async () => {
        const app = await startListApp();
        await app.dispatch(patchQuery({ open: true }), route.patchQuery({ page: 1, tag: [] }));
        expect(browser.url).toBe('/list?org=acme&utm=mail&open=true');

        await app.dispatch(route.patchQuery({ open: null, page: 2 }));
        expect(browser.url).toBe('/list?org=acme&utm=mail&page=2');
      });

      it('navigates to the same URL if the action is copied with a spread', async () => {
        const app = await startListApp();
        await app.dispatch({ ...route.patchQuery({ page: 1 }) });

        expect(browser.url).toBe('/list?org=acme&utm=mail');
      });

      it('is ignored after its route is deactivated', async () => {
        const app = await startListApp();
        await app.navigate('/b');

        expect(await app.dispatchForOutcome(route.patchQuery({ page: 2 }))).toEqual({
          status: 'ignored',
          url: '/b',
        });
      });

      it('is ignored if a pending navigation deactivates its route, and applies if one activates it', async () => {
        const guardGate = createGate();
        const app = await startListApp(guardGate);
        await app.dispatch(go('/slow'), route.patchQuery({ page: 2 }));
        await app.dispatch(route.patchQuery({ page: 4 }));
        guardGate.open(true);
        await app.settle();
        expect(browser.url).toBe('/slow');

        await app.dispatch(go(url), route.patchQuery({ page: 2 }));
        expect(browser.url).toBe('/list?org=acme&page=2&utm=mail');
      });
    });
  }
}

describe('a typed link', () => {
  const createRouteWithSchema = (x): any =>
    defineRoute({ uid: 'list', path: '/list', query: z.object({ x, q: z.string().optional() }) });

  it('creates a JSON-serializable patchQuery action', () => {
    const action = createRouteWithSchema(z.date()).patchQuery({ x: new Date(0), q: undefined });

    expect(action).toEqual(roundTripJson(action));
    expect(action).toEqual({ ...patchQuery({ x: new Date(0), q: null }), uid: 'list' });
  });

  const warningCases: [string, z.ZodType, unknown][] = [
    ['a value that the schema rejects', z.number().min(1).default(1), 0],
  ];
  for (const [description, schema, x] of warningCases) {
    for (const createAction of [
      (route) => route.go({}, { x }),
      (route) => route.patchQuery({ x }),
    ]) {
      it(`warns once with the fix for ${description}, in ${/\.(\w+)/.exec(`${createAction}`)![1]}`, () => {
        const route = createRouteWithSchema(schema);
        createAction(route);
        createAction(route);

        expect(warnings).toEqual(
          getExpectedWarnings([jasmine.stringMatching(/"list" does not parse "x".*Use a schema/)]),
        );
      });
    }
  }

  const noWarningCases: [string, z.ZodType, unknown][] = [
    ['a number with catch', z.number().catch(1), 2],
    ['an array with catch', z.array(z.string()).catch([]), ['a']],
    ['a coerced boolean', z.coerce.boolean(), false],
    ['a number for a string', z.string().catch(''), 7],
    ['a coerced number with catch', z.coerce.number().catch(1), 2],
    ['a boolean parsed from a string', z.stringbool(), false],
    ['an empty optional array', z.array(z.string()).optional(), []],
    ['an asynchronous schema', z.number().refine(async () => true), 1],
  ];
  for (const [description, schema, x] of noWarningCases) {
    it(`does not warn for ${description}`, () => {
      createRouteWithSchema(schema).url({}, { x });

      expect(warnings).toEqual([]);
    });
  }
});
