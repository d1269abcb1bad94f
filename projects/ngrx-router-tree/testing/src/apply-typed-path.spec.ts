import { defineRoute, selectRouteParams } from 'ngrx-router-tree';
import { mockNavigated, mockRouterState } from 'ngrx-router-tree/testing';
import { getExpectedWarnings, warnings } from '../../test-support/test-app';

describe('a mock with a typed route', () => {
  const cases: [string, string, object][] = [
    ['/:lang/items/:id', '/en/items/3', { lang: 'en', id: '3' }],
    ['/items/:id', '/items/items', { id: 'items' }],
    ['/items/:id', '/items/a%2Fb;v=2?q=x', { id: 'a/b', v: '2' }],
    ['/items/:id', '/items/3/reviews', { id: '3' }],
    ['/orgs/:org/(side:notes/:note)', '/orgs/a/(users//side:notes/1)', { org: 'a', note: '1' }],
    ['/orgs/:org/users/:id', '/orgs/a/(users/2//side:notes/1)', { org: 'a', id: '2' }],
    ['/(side:notes/:note)', '/(side:notes/1)', { note: '1' }],
    ['/', '/', {}],
  ];
  for (const [path, url, params] of cases) {
    it(`parses the params of ${path} from ${url}`, () => {
      const route = defineRoute({ uid: 'route', path });
      const state = mockRouterState({ url, uid: route });

      expect<unknown>([route.selectParams(state), warnings]).toEqual([params, []]);
      expect(mockNavigated({ url, uid: route }).payload.routerState).toEqual(state.router.state);
    });
  }

  it('overrides the path params with explicit "params"', () => {
    const route = defineRoute({ uid: 'item', path: '/:lang/items/:id' });
    const state = mockRouterState({ url: '/en/items/3', uid: route, params: { id: 4 } });

    expect([selectRouteParams(state), warnings]).toEqual([{ lang: 'en', id: '4' }, []]);
  });

  it('warns if the URL does not match the path', () => {
    const route = defineRoute({ uid: 'item', path: '/items/:id' });
    route.selectParams(mockRouterState({ url: '/things/3', uid: route }));

    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/is active at "\/things\/3"/)]),
    );
  });
});
