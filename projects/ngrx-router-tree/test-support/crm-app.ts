// A CRM fixture with a `:tenant` path param, and several route configs for the same URLs.
import type { Routes } from '@angular/router';
import { defineRoute } from 'ngrx-router-tree';
import { z } from 'zod';
import { createRoute } from './pages';

export const tenantRoute = defineRoute({ uid: 'tenant', path: '/:tenant' });
export const listRoute = defineRoute({
  uid: 'list',
  path: '/:tenant/contacts',
  query: {
    q: z.string().default(''),
    page: z.number().default(1),
    edit: z.boolean().default(false),
  },
});
export const contactRoute = defineRoute({
  uid: 'contact',
  path: '/:tenant/contacts/:id',
  params: z.object({ tenant: z.string(), id: z.number() }),
  query: { q: z.string().default(''), tab: z.string().default('info') },
});
export const taskRoute = defineRoute({ uid: 'task', path: '/:tenant/(side:task/:taskId)' });
export const helpRoute = defineRoute({ uid: 'help', path: '/(side:help/:topic)' });

const createRouteWithUid = (uid: string, path: string, route = {}) =>
  createRoute(path, { data: { uid }, ...route });
const createTaskRoute = () => createRouteWithUid('task', 'task/:taskId', { outlet: 'side' });
const createHelpRoute = () => createRouteWithUid('help', 'help/:topic', { outlet: 'side' });
const createTenantRoutes = (children: Routes) => [
  createHelpRoute(),
  createRouteWithUid('tenant', ':tenant', {
    children: [createRoute('deals'), createTaskRoute(), ...children],
  }),
];
const createListRoute = (route = {}) =>
  createRouteWithUid('list', 'contacts', {
    children: [createRouteWithUid('contact', ':id')],
    ...route,
  });

export const crmRouteConfigs = {
  nested: (route = {}) => createTenantRoutes([createListRoute(route)]),
  sibling: () =>
    createTenantRoutes([
      createRouteWithUid('list', 'contacts'),
      createRouteWithUid('contact', 'contacts/:id'),
    ]),
  lazy: (): Routes => [
    createHelpRoute(),
    createRouteWithUid('tenant', ':tenant', {
      loadChildren: async () => [createRoute('deals'), createTaskRoute(), createListRoute()],
    }),
  ],
  'empty-path': () =>
    createTenantRoutes([
      createRoute('', {
        children: [
          {
            path: 'contacts',
            children: [createRouteWithUid('list', ''), createRouteWithUid('contact', ':id')],
          },
        ],
      }),
    ]),
};

export const createFlatRoutes = (): Routes => [
  createHelpRoute(),
  createRoute(':tenant/deals'),
  createRouteWithUid('list', ':tenant/contacts'),
  createRouteWithUid('contact', ':tenant/contacts/:id'),
];
