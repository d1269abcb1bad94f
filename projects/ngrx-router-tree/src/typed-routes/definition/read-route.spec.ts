import { VERSION } from '@angular/router';
import { defineRoute } from 'ngrx-router-tree';
import * as z from 'zod';
import { createRoute, startApp } from '../../../test-support/test-app';

const userRoute = defineRoute({
  uid: 'user',
  path: '/orgs/:org/users/:id',
  params: z.object({ org: z.string(), id: z.number() }),
  query: { page: z.number().default(1) },
});

describe('the read method of a typed route', () => {
  // Angular 21.0 does not pass a snapshot to `canMatch`.
  if (!VERSION.full.startsWith('21.0.')) {
    it('parses the partial snapshot of canMatch', async () => {
      const results: unknown[] = [];
      function hasValidParams(...args) {
        results.push(userRoute.read(args[2]));
        return !!userRoute.read(args[2]).params;
      }
      const children = [createRoute('users/:id', { canMatch: [hasValidParams] })];
      const app = await startApp([{ path: 'orgs/:org', children }, createRoute('**')]);
      await app.visit('/orgs/acme/users/7?page=2', '/orgs/acme/users/new');

      expect(results).toEqual([
        { params: { org: 'acme', id: 7 }, query: { page: 2 } },
        { params: undefined, query: { page: 1 } },
      ]);
    });
  }

  it('parses the partial snapshot of a redirectTo function', async () => {
    function redirectTo(snapshot) {
      const { params, query } = userRoute.read(snapshot);
      return userRoute.url({ ...params!, id: params!.id + 1 }, { page: query.page + 1 });
    }
    const children = [{ path: 'next/:id', redirectTo }, createRoute('users/:id')];
    const app = await startApp([{ path: 'orgs/:org', children }, createRoute('a')]);
    await app.navigate('/orgs/acme/next/7?page=2');

    expect(app.router.url).toBe('/orgs/acme/users/8?page=3');
  });
});
