// A shop fixture for back navigation specs: an order list, order details, a named outlet and a
// wizard.
import type { Route, Routes } from '@angular/router';
import { back, defineRoute, within } from 'ngrx-router-tree';
import { z } from 'zod';
import { createRoute, createRoutes } from './pages';

export const shopRoute = defineRoute({ uid: 'shop', path: '/:shop' });
export const listRoute = defineRoute({
  uid: 'list',
  path: '/:shop/orders',
  query: {
    q: z.string().default(''),
    page: z.number().default(1),
    invite: z.boolean().default(false),
  },
});
export const orderRoute = defineRoute({ uid: 'order', path: '/:shop/orders/:id' });
export const editRoute = defineRoute({ uid: 'edit', path: '/:shop/orders/:id/edit' });
export const wizardRoute = defineRoute({ uid: 'wizard', path: '/:shop/new' });
export const noteRoute = defineRoute({ uid: 'note', path: '/:shop/(side:note/:note)' });

export const backToList = back({ to: within(listRoute).go(listRoute) });

/** Creates the shop's route config after `leadingRoutes`, merging in `overridesByUid`. */
export function createShopRoutes(
  overridesByUid: Record<string, Route> = {},
  leadingRoutes: Routes = [],
): Routes {
  const createRouteWithUid = (uid: string, path: string, route: Route = {}) =>
    createRoute(path, { data: { uid }, ...route, ...overridesByUid[uid] });
  return [
    ...leadingRoutes,
    createRoute('', { pathMatch: 'full' }),
    ...createRoutes('home', 'about', 'login', 'login/register'),
    createRouteWithUid('shop', ':shop', {
      children: [
        createRouteWithUid('list', 'orders'),
        createRouteWithUid('order', 'orders/:id', {
          children: [createRoute('tab'), createRouteWithUid('edit', 'edit')],
        }),
        createRoute('order/:id'),
        createRouteWithUid('wizard', 'new', { children: [createRouteWithUid('step', ':step')] }),
        createRouteWithUid('note', 'note/:note', { outlet: 'side' }),
      ],
    }),
  ];
}
