import { runInInjectionContext } from '@angular/core';
import { Actions } from '@ngrx/effects';
import {
  defineRoute,
  injectRoute,
  linkedQuery,
  ofRouteChange,
  switchMapRoute,
} from 'ngrx-router-tree';
import { mockNavigated } from 'ngrx-router-tree/testing';
import { map, Observable, of, timer } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { z } from 'zod';
import { contactRoute, crmRouteConfigs, listRoute, tenantRoute } from '../../test-support/crm-app';
import { librarySetups } from '../../test-support/router-setups';
import type { TestApp } from '../../test-support/test-app';

/**
 * Subscribes to `switchMapRoute`, and returns a log of the values of each load and of each
 * unsubscription.
 */
function recordLoads(app: TestApp, route: any, options?: { keys: string[] }) {
  const log: unknown[] = [];
  const load = ({ params, queryParams }) =>
    new Observable(() => (log.push({ ...params, ...queryParams }), () => log.push('unsubscribe')));
  app.ref.injector
    .get(Actions)
    .pipe(switchMapRoute(route, load, options as any))
    .subscribe();
  return log;
}

for (const { name, start } of librarySetups) {
  describe(`switchMapRoute, with ${name},`, () => {
    const startCrmApp = (setup = {}) =>
      start(crmRouteConfigs.nested(), { url: '/acme/deals', ...setup });

    it('loads when params or declared query params change, and unsubscribes on each change and on deactivation', async () => {
      const app = await startCrmApp();
      const loads = recordLoads(app, listRoute);
      await app.visit(
        '/acme/contacts',
        '/acme/contacts/7?tab=x&page=1',
        '/globex/contacts?page=2',
        '/globex/deals',
      );

      const query = { q: '', edit: false };
      expect(loads).toEqual([
        { tenant: 'acme', page: 1, ...query },
        'unsubscribe',
        { tenant: 'globex', page: 2, ...query },
        'unsubscribe',
      ]);
    });

    it('tracks only the query params in "keys"', async () => {
      const app = await startCrmApp();
      const [typedRouteLoads, uidLoads] = [listRoute, 'list'].map((route) =>
        recordLoads(app, route, { keys: ['page'] }),
      );
      await app.visit('/acme/contacts', '/acme/contacts?edit=true', '/acme/contacts?page=2');

      expect(typedRouteLoads).toEqual([
        { tenant: 'acme', page: 1 },
        'unsubscribe',
        { tenant: 'acme', page: 2 },
      ]);
      expect(uidLoads).toEqual([
        { tenant: 'acme', page: undefined },
        'unsubscribe',
        { tenant: 'acme', page: '2' },
      ]);
    });

    it('treats the first navigation after subscribing as an activation, and tracks no query params without a query schema', async () => {
      const app = await startCrmApp();
      const logs = [tenantRoute, 'tenant'].map((route) => recordLoads(app, route));
      await app.visit('/acme/contacts', '/acme/contacts?tab=2');

      expect(logs).toEqual([[{ tenant: 'acme' }], [{ tenant: 'acme' }]]);
    });

    it('does not load if the values fail validation', async () => {
      const app = await startCrmApp();
      const objectSchemaRoute = defineRoute({
        uid: 'contact',
        path: contactRoute.path,
        query: z.object({ n: z.number() }),
      });
      const [paramsSchemaLoads, querySchemaLoads] = [
        recordLoads(app, contactRoute, { keys: [] }),
        recordLoads(app, objectSchemaRoute),
      ];
      await app.visit(
        '/acme/contacts/7?n=1',
        '/acme/contacts/7?n=1&x=1',
        '/acme/contacts/new?n=many',
      );

      expect(paramsSchemaLoads).toEqual([{ tenant: 'acme', id: 7 }, 'unsubscribe']);
      expect(querySchemaLoads).toEqual([{ tenant: 'acme', id: '7', n: 1 }, 'unsubscribe']);
    });

    it('tracks a key that an object schema derives in a transform', async () => {
      const app = await startCrmApp();
      const query = z
        .object({ page: z.coerce.number().default(1) })
        .transform(({ page }) => ({ offset: page * 10 }));
      const loads = recordLoads(app, defineRoute({ uid: 'list', path: listRoute.path, query }), {
        keys: ['offset'],
      });
      await app.visit('/acme/contacts', '/acme/contacts?page=2');

      expect(loads).toEqual([
        { tenant: 'acme', offset: 10 },
        'unsubscribe',
        { tenant: 'acme', offset: 20 },
      ]);
    });

    it('does not load in a replay', async () => {
      const app = await startCrmApp({ devtools: true });
      await app.visit('/globex/deals');
      const loads = recordLoads(app, tenantRoute);
      await app.jump('/acme/deals');
      await app.resume();

      expect(loads).toEqual([]);
    });
  });
}

describe('switchMapRoute on mock actions', () => {
  it('discards the response for the previous tenant param', () => {
    const createContactState = (tenant) => ({
      url: `/${tenant}/contacts/7`,
      uid: contactRoute,
      parents: [tenantRoute, listRoute],
    });
    const values = {
      a: mockNavigated(createContactState('acme')),
      g: mockNavigated(createContactState('globex'), { from: createContactState('acme') }),
    };

    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
      ({ hot, expectObservable }) => {
        const load = ({ params }) => timer(3).pipe(map(() => params.tenant));
        expectObservable(hot('ag', values).pipe(switchMapRoute(listRoute, load))).toBe('----x', {
          x: 'globex',
        });
      },
    );
  });

  it('loads the same values again if time travel has activated other values since the last load', () => {
    const createContactState = (id) => ({ url: `/acme/contacts/${id}`, uid: contactRoute });
    const loads: number[] = [];
    of(
      mockNavigated(createContactState(7)),
      mockNavigated(createContactState(7)),
      mockNavigated(createContactState(7), { from: createContactState(6) }),
    )
      .pipe(switchMapRoute(contactRoute, ({ params }) => of(params.id)))
      .subscribe((id) => loads.push(id));

    expect(loads).toEqual([7, 7]);
  });
});

describe('an unchanged long array in the query', () => {
  it('is not parsed again by any consumer when another query param changes', async () => {
    const schema = z.array(z.number()).default([]);
    const validate = jasmine.createSpy().and.callFake(schema['~standard'].validate);
    const route = defineRoute({
      uid: 'list',
      path: listRoute.path,
      query: { q: z.string().default(''), ids: { '~standard': { validate } } },
    });
    const ids = Array.from({ length: 400 }, (_, id) => id);
    const app = await librarySetups[0].start(crmRouteConfigs.nested(), { url: '/acme/deals' });
    const logs = [undefined, { keys: ['ids'] }].map((options) => recordLoads(app, route, options));
    app.recordEmissions(route.selectQuery);
    app.ref.injector.get(Actions).pipe(ofRouteChange(route)).subscribe();
    const [signals, querySignal] = runInInjectionContext(
      app.ref.injector,
      () => [injectRoute(route), linkedQuery(route)] as const,
    );
    await app.dispatch(route.go({ tenant: 'acme' }, { ids }));
    expect([signals.query().ids, querySignal().ids]).toEqual([ids, ids]);

    validate.calls.reset();
    app.runInZone(() => querySignal.update((query) => ({ ...query, q: 'a' })));
    await app.settle();
    expect({
      q: signals.query().q,
      validateCallCount: validate.calls.count(),
      logs: logs.map(({ length }) => length),
    }).toEqual({ q: 'a', validateCallCount: 0, logs: [3, 1] });
  });
});

describe('the values passed to load', () => {
  for (const length of [2, 400]) {
    it(`can be mutated without affecting the next load, for an unchanged array of ${length} items`, () => {
      const query = { page: z.number().default(1), ids: z.array(z.number()).default([]) };
      const route = defineRoute({ uid: 'list', path: '/list', query });
      const ids = Array.from({ length }, (_, id) => id);
      const lengths: number[] = [];
      of(
        ...[1, 2, 3].map((page) =>
          mockNavigated({ url: `${route.url({}, { page, ids })}`, uid: route }),
        ),
      )
        .pipe(switchMapRoute(route, ({ queryParams }) => of(queryParams.ids.push(-1))))
        .subscribe((count) => lengths.push(count));

      expect(lengths).toEqual(Array(3).fill(length + 1));
    });
  }
});
