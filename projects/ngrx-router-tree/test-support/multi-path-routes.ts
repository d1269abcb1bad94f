// A fixture in which the uid `item` is configured at several paths with different segment counts.
import type { Route, Routes } from '@angular/router';
import { defineRoute } from 'ngrx-router-tree';
import { createRoute } from './pages';

export const itemsRoute = defineRoute({ uid: 'items', path: '/items' });
export const itemRoute = defineRoute({ uid: 'item', path: '/items/:id' });
export const fullRoute = defineRoute({ uid: 'full', path: '/items/:id/full' });
export const fileRoute = defineRoute({ uid: 'file', path: '/items/:id/files/:file' });
export const infoRoute = defineRoute({ uid: 'info', path: '/items/:id/(side:info/:topic)' });

const createRouteWithUid = (uid: string, path: string, route: Route = {}) =>
  createRoute(path, { data: { uid }, ...route });

/**
 * Creates routes with the uid `item` at `/items/:id` (its typed path), `/bare/:id` (no children),
 * `/latest` (no `id` param) and each of `extraPaths`.
 */
export function createMultiPathRoutes(...extraPaths: string[]): Routes {
  const createChildRoutes = () => [
    createRouteWithUid('full', 'full'),
    createRouteWithUid('file', 'files/:file'),
    createRouteWithUid('info', 'info/:topic', { outlet: 'side' }),
  ];
  return [
    createRouteWithUid('items', 'items'),
    ...['items/:id', 'latest', ...extraPaths].map((path) =>
      createRouteWithUid('item', path, { children: createChildRoutes() }),
    ),
    createRouteWithUid('item', 'bare/:id'),
    createRoute('**'),
  ];
}
