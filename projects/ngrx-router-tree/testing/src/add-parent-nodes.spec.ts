import { defineRoute, selectIsActive, selectRouteParams, selectRouteUid } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { contactRoute, listRoute, taskRoute, tenantRoute } from '../../test-support/crm-app';
import { warnings } from '../../test-support/test-app';

describe('the "parents" of a mock route', () => {
  for (const url of ['/acme/contacts/7?page=2', '/acme/(contacts/7//side:task/5)?page=2']) {
    it(`are active on ${url}, each with the params that its path declares`, () => {
      const state = mockRouterState({
        url,
        uid: contactRoute,
        parents: ['shell', tenantRoute, listRoute, 'tabs'],
      });

      expect(['shell', 'tabs'].map((uid) => selectIsActive(uid)(state))).toEqual([true, true]);
      expect([tenantRoute, listRoute].map((route) => route.selectParams(state))).toEqual([
        { tenant: 'acme' },
        { tenant: 'acme' },
      ]);
      expect([contactRoute.selectParams(state), listRoute.selectQuery(state)?.page]).toEqual([
        { tenant: 'acme', id: 7 },
        2,
      ]);
      expect([selectRouteUid(state), warnings]).toEqual(['contact', []]);
    });
  }

  it('can be ancestors of a named outlet, or of a route with a string uid or no uid', () => {
    const mocks = [
      { url: '/acme/(contacts//side:task/5)', uid: taskRoute },
      { url: '/acme/deals/3', uid: 'deal', params: { id: 3 } },
      { url: '/acme/deals' },
      { url: '/acme', uid: 'home' },
    ];
    for (const mock of mocks) {
      const state = mockRouterState({ ...mock, parents: [tenantRoute] });

      expect(tenantRoute.selectParams(state)).withContext(mock.url).toEqual({ tenant: 'acme' });
      expect(selectRouteParams(state)).toEqual(jasmine.objectContaining({ tenant: 'acme' }));
    }
  });

  it('must match a prefix of the URL', () => {
    const parents = [defineRoute({ uid: 'admin', path: '/admin' })];

    expect(() => mockRouterState({ url: '/acme/deals', parents })).toThrowError(/parent "admin"/);
  });
});
