import { defineRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import * as z from 'zod';
import { createGate, createRoute, startApp } from '../../../test-support/test-app';

const querySchemas = { tag: z.array(z.string()).default([]), owner: z.string().nullable() };
const params = z.object({ org: z.string(), id: z.number() });

for (const [schemaKind, query] of Object.entries({
  'per-key schemas': querySchemas,
  'an object schema': z.object(querySchemas),
})) {
  describe(`a typed route whose query has ${schemaKind}`, () => {
    const path = '/orgs/:org/lists/:id';
    const route = defineRoute({ uid: 'list', path, params, query: query as typeof querySchemas });
    const createRouteConfig = (listOverrides = {}, orgOverrides = {}) => [
      createRoute('orgs/:org', {
        ...orgOverrides,
        children: [createRoute('lists/:id', { data: { uid: 'list' }, ...listOverrides })],
      }),
    ];

    it('accumulates two patches based on selectTargetQuery while a resolver is pending', async () => {
      const resolverGate = createGate();
      const resolve = { rows: ({ queryParams }) => !queryParams.tag || resolverGate() };
      const app = await startApp(createRouteConfig({ resolve, runGuardsAndResolvers: 'always' }), {
        url: '/orgs/a/lists/1',
      });
      for (const tag of ['a', 'b']) {
        const { tag: selectedTags } = app.readSelector(route.selectTargetQuery)!;
        await app.dispatch(route.patchQuery({ tag: [...selectedTags, tag] }));
      }
      expect(app.readSelector(route.selectQuery)!.tag).toEqual([]);

      resolverGate.open(true);
      await app.settle();
      expect(app.readSelector(route.selectQuery)!.tag).toEqual(['a', 'b']);
    });

    it('selects target params from the pending router state, or else from the stored one', () => {
      const createMockRoute = (id: number) => ({ url: `/orgs/a/lists/${id}`, uid: route });
      const ids = [null, createMockRoute(2), { url: '/other' }].map(
        (pending) => route.selectTargetParams(mockRouterState(createMockRoute(1), { pending }))?.id,
      );

      expect(ids).toEqual([1, 2, undefined]);
    });

    it('parses the snapshot in a guard of the route or of its parent', async () => {
      const parsedSnapshots: unknown[] = [];
      const guardConfig = {
        canActivate: [(snapshot) => !!parsedSnapshots.push(route.read(snapshot))],
      };
      const app = await startApp(createRouteConfig(guardConfig, guardConfig), {
        url: '/orgs/a/lists/1?tag=x',
      });
      await app.navigate('/orgs/a/lists/x?owner=me');

      const expectedFirstResult = {
        params: { org: 'a', id: 1 },
        query: { tag: ['x'], owner: null },
      };
      expect(parsedSnapshots).toEqual([
        expectedFirstResult,
        expectedFirstResult,
        { params: undefined, query: { tag: [], owner: 'me' } },
      ]);
    });
  });
}

describe('the selectors of a route with an object schema', () => {
  it('return null for a missing query param with a nullable coercing schema', () => {
    const query = z.object({ x: z.coerce.number().nullable() });
    const route = defineRoute({ uid: 'list', path: '/list', query });

    expect(route.selectQuery(mockRouterState({ url: '/list', uid: route }))).toEqual({ x: null });
  });
});
