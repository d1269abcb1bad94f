import { runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import { defineRoute, linkedQuery, patchQuery } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { z } from 'zod';
import { countChangeDetectionCycles } from '../../test-support/change-detection';
import { serverAppSetups, startServerApp } from '../../test-support/request-app';
import { librarySetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  getExpectedWarnings,
  skipInProduction,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const route = defineRoute({
  uid: 'list',
  path: '/list',
  query: {
    q: z.string().default(''),
    page: z.number().min(1).default(1),
    tags: z.array(z.string()).default([]),
    status: z.string().nullable().default('open'),
  },
});
const defaults = { q: '', page: 1, tags: [], status: 'open' };

for (const { name, start } of librarySetups) {
  describe(`linkedQuery, with ${name},`, () => {
    async function startListApp(url = '/list', hooks = {}, options = {}) {
      const listRouteConfig = createRoute('list', {
        data: { uid: 'list' },
        runGuardsAndResolvers: 'always',
        ...hooks,
      });
      const app = await start([createRoute('a'), listRouteConfig], { url, devtools: true });
      const query = runInInjectionContext(app.ref.injector, () =>
        linkedQuery(route, { reset: ['page'], ...options }),
      );
      const writeValues = (values) => (
        app.runInZone(() => query.update((current) => ({ ...current, ...values }))),
        app.settle()
      );
      const getPatches = () =>
        app.actions.filter(({ type }) => type === patchQuery.type).map(({ query }) => query);
      return { app, query, writeValues, getPatches };
    }

    it('updates synchronously, patches only the changed query params, and replaces the history entry', async () => {
      const { query, writeValues, getPatches } = await startListApp('/list?utm=x&page=3&tags=a');
      const settled = writeValues({ q: 'ada' });
      expect(query()).toEqual({ ...defaults, q: 'ada', tags: ['a'] });
      await settled;
      await writeValues({ page: 2, tags: ['a'] });
      await writeValues({ q: '', page: 5 });
      await writeValues({});

      expect(getPatches()).toEqual([
        { q: 'ada', page: null },
        { page: '2' },
        { q: null, page: '5' },
      ]);
      expect(browser.entries).toEqual(['/list?utm=x&tags=a&page=5']);
    });

    it('resets a query param that a pending navigation is changing', async () => {
      let resolver = (): unknown => 1;
      const { app, writeValues } = await startListApp('/list', {
        resolve: { x: () => resolver() },
      });
      const { open: openGate } = (resolver = createGate());
      await app.navigate('/list?page=2');
      await writeValues({ q: 'a' });
      openGate(true);
      await app.settle();

      expect(app.router.url).toBe('/list?q=a');
    });

    it('includes the pending writes of another signal for the same route', async () => {
      let resolver = (): unknown => 1;
      const { app, writeValues } = await startListApp('/list', {
        resolve: { x: () => resolver() },
      });
      const otherQuery = runInInjectionContext(app.ref.injector, () => linkedQuery(route));
      const { open: openGate } = (resolver = createGate());
      await writeValues({ q: 'ada', tags: ['x'] });
      app.runInZone(() =>
        otherQuery.update((query) => ({ ...query, q: '', tags: [...query.tags, 'y'] })),
      );
      openGate(true);
      await app.settle();

      expect(app.router.url).toBe('/list?tags=x&tags=y');
    });

    it('passes navigation extras to patchQuery', async () => {
      const { writeValues } = await startListApp('/list', {}, { replaceUrl: false });
      await writeValues({ q: 'a' });

      expect(browser.entries).toEqual(['/list', '/list?q=a']);
    });

    it('updates on navigations and traversals, and keeps its last value after the route is deactivated', async () => {
      const { app, query, writeValues } = await startListApp();
      await writeValues({ q: 'a' });
      await app.navigate('/list?q=b');
      expect(query().q).toBe('b');
      await app.traverseHistory(-1);
      await app.navigate('/a?q=c');
      await writeValues({ q: 'late' });

      expect([query().q, app.router.url]).toEqual(['a', '/a?q=c']);
    });

    it('keeps an invalid or unserializable value until the next navigation', async () => {
      const { app, query, writeValues } = await startListApp('/list?page=2');
      await writeValues({ page: 0 });
      expect([query().page, app.router.url]).toEqual([0, '/list?page=0']);
      await writeValues({ page: NaN });
      expect([query().page, app.router.url, warnings]).toEqual([NaN, '/list', []]);
      await app.navigate('/list?q=x');

      expect(query().page).toBe(1);
    });

    it("reverts to the URL's value when a guard rejects the write", async () => {
      const { query, writeValues } = await startListApp('/list?q=a', {
        canActivate: [({ queryParams }) => queryParams.q !== 'no'],
      });
      await writeValues({ q: 'no' });

      expect(query().q).toBe('a');
    });

    it("has the current URL's values after a jump to an action in the middle of a navigation", async () => {
      const { app, query, writeValues } = await startListApp('/list?q=a');
      await writeValues({ q: 'ab' });
      await app.jump(app.loggedActionTypes.length - 2);

      expect([query().q, app.router.url]).toEqual(['a', '/list?q=a']);
    });

    it('reverts from null to a non-null default, and warns with the fix', async () => {
      const { query, writeValues } = await startListApp('/list?status=done');
      await writeValues({ status: null });

      expect([query().status, warnings]).toEqual([
        'open',
        getExpectedWarnings([jasmine.stringMatching(/"status".*'any'/)]),
      ]);
    });

    it('returns a frozen copy of the query', async () => {
      skipInProduction('frozen values');
      const { app, query } = await startListApp('/list?tags=a&tags=b');

      expect(() => (query().q = 'x')).toThrowError(TypeError);
      expect(() => query().tags.push('c')).toThrowError(TypeError);
      expect(query.asReadonly()()).toEqual(app.readSelector(route.selectQuery)!);
    });

    it('causes no more change detection cycles than patchQuery', async () => {
      const { app, writeValues } = await startListApp();
      const patchCycleCount = await countChangeDetectionCycles(app, () =>
        app.dispatch(route.patchQuery({ q: 'a' }, { replaceUrl: true })),
      );

      expect(
        await countChangeDetectionCycles(app, () => writeValues({ q: 'b' })),
      ).toBeLessThanOrEqual(patchCycleCount);
    });
  });
}

describe('linkedQuery', () => {
  it('keeps a write under MockStore until the state changes', async () => {
    const createMockState = (url) => mockRouterState({ url, uid: route });
    TestBed.configureTestingModule({
      providers: [provideMockStore({ initialState: createMockState('/list?q=a') })],
    });
    const store = TestBed.inject(MockStore);
    const dispatch = spyOn(store, 'dispatch');
    const query = TestBed.runInInjectionContext(() => linkedQuery(route));
    query.set({ ...query(), q: 'b' });
    await new Promise((resolve) => setTimeout(resolve, 5));
    expect([query().q, (dispatch.calls.argsFor(0)[0] as any).query]).toEqual(['b', { q: 'b' }]);
    store.setState(createMockState('/list?q=c'));

    expect(query().q).toBe('c');
  });

  it('isolates concurrent server requests', async () => {
    const querySignals = await Promise.all(
      ['a', 'b'].map(async (q) => {
        const serverApp = await startServerApp(
          [createRoute('list', { data: { uid: 'list' } })],
          serverAppSetups['the plain set-up'](),
        );
        await serverApp.router.navigateByUrl(`/list?q=${q}`);
        return runInInjectionContext(serverApp.injector, () => linkedQuery(route));
      }),
    );
    querySignals[0].update((query) => ({ ...query, q: 'c' }));

    expect(querySignals.map((query) => query().q)).toEqual(['c', 'b']);
  });

  it('throws for a route without per-key query schemas', () => {
    const objectSchemaRoute = defineRoute({ uid: 'objectSchema', path: '/', query: z.object({}) });

    expect(() =>
      TestBed.runInInjectionContext(() => linkedQuery(objectSchemaRoute as any)),
    ).toThrowError(/per-key query schemas.*"objectSchema"/);
  });
});
