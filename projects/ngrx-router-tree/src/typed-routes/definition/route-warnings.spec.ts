import { defineRoute } from 'ngrx-router-tree';
import * as z from 'zod';
import {
  createRoute,
  getExpectedWarnings,
  startApp,
  warnings,
} from '../../../test-support/test-app';

const routes = [
  createRoute('orgs/:org', {
    children: [
      createRoute('', { data: { uid: 'org' } }),
      createRoute('users/:id'),
      createRoute('notes/:note', { outlet: 'side' }),
    ],
  }),
];

describe('a typed route', () => {
  for (const [path, url] of [
    ['/orgs/:org/users/:id', '/orgs/a/users/1'],
    ['/orgs/:org/(side:notes/:note)', '/orgs/a/(side:notes/1)'],
  ]) {
    it(`warns once when the active route at ${path} has no uid`, async () => {
      const app = await startApp(routes, { url });
      app.recordEmissions(defineRoute({ uid: 'missing', path }).selectParams);
      await app.navigate(`${url}?q=1`);

      expect(warnings).toEqual(
        getExpectedWarnings([jasmine.stringMatching(/has no uid.*data: { uid: 'missing' }/)]),
      );
    });
  }

  it('does not warn if its path matches a parent route, or a route with another uid', async () => {
    const app = await startApp(routes, { url: '/orgs/a/users/1' });
    for (const uid of ['org', 'other']) {
      app.recordEmissions(defineRoute({ uid, path: '/orgs/:org' }).selectParams);
    }
    await app.navigate('/orgs/a');

    expect(warnings).toEqual([]);
  });

  it('warns if its params schema requires a param that is not in the path', async () => {
    const params: any = z.object({
      org: z.number(),
      orgId: z.string(),
      tab: z.string().optional(),
    });
    const app = await startApp(routes, { url: '/orgs/a' });
    app.readSelector(defineRoute({ uid: 'org', path: '/orgs/:org', params }).selectParams);

    expect(warnings).toEqual(
      getExpectedWarnings([
        jasmine.stringMatching(/requires "orgId", which the path "\/orgs\/:org"/),
      ]),
    );
  });
});
