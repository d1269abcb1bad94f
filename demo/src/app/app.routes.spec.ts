import { findNode } from 'ngrx-router-tree';
import { checkRoutes, routerTreeFor } from 'ngrx-router-tree/testing';
import { describe, expect, it } from 'vitest';
import { routes } from './app.routes';
import * as links from './links';
import { issuesRoute, personRoute } from './links';

describe('the route config', () => {
  it('matches the path of every typed route', () => checkRoutes(routes, links));

  it('activates the person route in the side outlet, beside the issue list', async () => {
    const params = { project: 'shop', person: 'lead' };
    const tree = await routerTreeFor(routes, `${personRoute.url(params)}`);

    expect(findNode(tree.root, issuesRoute)).toBeDefined();
    expect(findNode(tree.root, personRoute)).toEqual({
      configPath: 'people/:person',
      path: 'people/lead',
      params: { person: 'lead' },
      data: { uid: 'person' },
      outlet: 'side',
      children: [],
    });
  });

  it('redirects /admin to the lazy-loaded people route', async () => {
    expect((await routerTreeFor(routes, '/admin')).url).toBe('/admin/people');
  });
});
