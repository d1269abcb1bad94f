import type { Routes } from '@angular/router';
import { back, defineRoute } from 'ngrx-router-tree';
import { createRoute, startApp } from '../../../test-support/test-app';

const orderRoute = defineRoute({ uid: 'order', path: '/orders/:id' });
const leaveOrder = back({ outOf: orderRoute });

const createOrderRoutes = (): Routes => [
  createRoute('archive'),
  createRoute(':id', { data: { uid: 'order' } }),
  createRoute(':orderId/print'),
];
const orderConfigs = {
  eager: () => ({ children: createOrderRoutes() }),
  lazy: () => ({ loadChildren: async () => createOrderRoutes() }),
};

// prettier-ignore
const cases: [title: string, urls: string[], action: any, expectedUrl: string | undefined][] = [
  ['includes a second path', ['/home', '/latest'], leaveOrder, '/home'],
  ['includes earlier entries at a second path and below the typed path', ['/home', '/latest', '/orders/1/print', '/orders/2'], leaveOrder, '/home'],
  ['includes a route that is configured below the typed path', ['/home', '/orders/1/print'], leaveOrder, '/home'],
  ['excludes a static sibling', ['/home', '/orders/archive'], leaveOrder, undefined],
  ['excludes an earlier entry of a static sibling', ['/home', '/orders/archive', '/orders/1'], leaveOrder, '/orders/archive'],
  ['is matched by path if the payload has no uid', ['/home', '/orders/archive'], { type: back.type, outOf: '/orders/:id' }, '/home'],
];

for (const [configName, createConfig] of Object.entries(orderConfigs)) {
  describe(`the scope of a typed "outOf", with ${configName} routes and after a reload,`, () => {
    for (const [title, [url, ...urls], action, expectedUrl] of cases) {
      it(title, async () => {
        const routes = [
          createRoute('home'),
          createRoute('latest', { data: { uid: 'order' } }),
          { path: 'orders', ...createConfig() },
        ];
        const firstApp = await startApp(routes, { url });
        await firstApp.visit(...urls);
        const app = await firstApp.reload();

        expect(await app.dispatchForOutcome(action)).toEqual({
          status: expectedUrl ? 'arrived' : 'ignored',
          url: expectedUrl ?? urls.at(-1)!,
        });
      });
    }
  });
}
