import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { defineRoute, selectRoute, selectRouteData, selectRouteParams } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { filter, map, switchMap, take } from 'rxjs';
import * as z from 'zod';
import { flushMicrotasks } from '../../../test-support/bursts';
import { serverAppSetups, startServerApp } from '../../../test-support/request-app';
import { createRoute, provideEffect, setUser } from '../../../test-support/test-app';

const itemRoute = defineRoute({
  uid: 'item',
  path: '/items/:id',
  params: z.object({ id: z.number() }),
});
const routes = [
  createRoute('items/:id', {
    data: { uid: 'item' },
    resolve: { id: ({ params }) => params['id'] },
  }),
];

for (const [setupName, createProviders] of Object.entries(serverAppSetups)) {
  describe(`two concurrent server requests, with ${setupName},`, () => {
    const selectors = {
      selectParams: itemRoute.selectParams,
      selectRouteData,
      selectRoute: selectRoute(itemRoute),
    };
    for (const [name, selector] of Object.entries<any>(selectors)) {
      it(`each load once from an effect on ${name}`, async () => {
        let loadCount = 0;
        const loadEffect = provideEffect(() =>
          inject(Store)
            .select(selector)
            .pipe(
              filter((value: any) => !!value && Object.keys(value).length > 0),
              take(200),
              switchMap(async () => ++loadCount),
              map((count) => setUser(`${count}`)),
            ),
        );
        const apps = [
          await startServerApp(routes, [createProviders(), loadEffect]),
          await startServerApp(routes, [createProviders(), loadEffect]),
        ];
        await Promise.all(apps.map(({ router }, id) => router.navigateByUrl(`/items/${id}`)));
        for (const { store } of [...apps, ...apps]) store.dispatch(setUser(`${Math.random()}`));
        await flushMicrotasks();

        expect(loadCount).toBe(2);
      });
    }

    it('each compute a separate query default for the same URL', async () => {
      let count = 0;
      const since = z.object({ day: z.number() }).default(() => ({ day: ++count }));
      const typedRoutes = [
        defineRoute({ uid: 'item', path: '/items/:id', query: { since } }),
        defineRoute({ uid: 'item', path: '/items/:id', query: z.object({ since }) }),
      ];
      const defaultDays: unknown[] = [];
      for (const app of [
        await startServerApp(routes, createProviders()),
        await startServerApp(routes, createProviders()),
      ]) {
        await app.router.navigateByUrl('/items/1');
        defaultDays.push(
          ...typedRoutes.map((route) => app.store.selectSignal<any>(route.selectQuery)().since.day),
        );
      }

      expect(new Set(defaultDays).size).toBe(4);
    });
  });
}

describe('a router selector', () => {
  it('has separate caches for two stores that share one initial state object', async () => {
    const initialState = mockRouterState({ url: '/items/0', uid: itemRoute });
    const startWithInitialState = () =>
      startServerApp(routes, serverAppSetups['the plain set-up']({ initialState }));
    const [firstApp, secondApp] = [await startWithInitialState(), await startWithInitialState()];
    const emissions: unknown[] = [];
    firstApp.store.select(itemRoute.selectParams).subscribe((value) => emissions.push(value));
    await firstApp.router.navigateByUrl('/items/0');
    secondApp.store.select(itemRoute.selectParams).subscribe();
    await secondApp.router.navigateByUrl('/items/1');
    firstApp.store.dispatch(setUser('ada'));

    expect(emissions).toEqual([{ id: 0 }]);
  });

  it('clears its cache on release(), and exposes its projector', async () => {
    const { router, store } = await startServerApp(routes, serverAppSetups['the plain set-up']());
    await router.navigateByUrl('/items/1');
    const state = store.selectSignal((root) => root)();
    const data = selectRouteData(state);
    expect(selectRouteData({ ...state })).toBe(data);

    selectRouteData.release();
    expect(selectRouteData(state)).not.toBe(data);
    expect(selectRouteParams.projector(state.router.state)).toEqual({ id: '1' });
  });
});
