import { routerReducer } from '@ngrx/router-store';
import { combineReducers } from '@ngrx/store';
import { withRouterStore } from 'ngrx-router-tree';
import { createRoutes, FlatSerializer, startApp } from '../../test-support/test-app';

const restoreState = (reducer) => (state, action) =>
  reducer(action.type === 'restore' ? { ...state, ...action.state } : state, action);

const layouts = {
  'the default key': {
    reducers: { router: routerReducer },
    stateKey: undefined,
    select: (state) => state.router,
  },
  'another key': {
    reducers: { nav: routerReducer },
    stateKey: 'nav',
    select: (state) => state.nav,
  },
  'a selector as stateKey': {
    reducers: { shell: combineReducers<any>({ nav: routerReducer }) },
    stateKey: (state) => state.shell.nav,
    select: (state) => state.shell.nav,
  },
};

for (const [name, { reducers, stateKey, select }] of Object.entries(layouts)) {
  describe(`an action that restores router-store's slice, under ${name}`, () => {
    async function restoreAfterNavigation(options = {}) {
      const app = await startApp(createRoutes('a', 'b'), {
        reducers,
        options,
        metaReducers: [restoreState],
        with: [withRouterStore({ stateKey, serializer: FlatSerializer })],
      });
      const savedState = { ...app.readSelector((state) => state), session: { user: 'ada' } };
      await app.navigate('/b');
      const urls = app.recordEmissions((state) => select(state).state.url);
      await app.dispatch({ type: 'restore', state: savedState } as any);
      return [urls, app.router.url, app.readSelector((state) => state.session.user)];
    }

    it('leaves that slice on the current URL, and restores the others', async () => {
      expect(await restoreAfterNavigation()).toEqual([['/b'], '/b', 'ada']);
    });

    it("restores that slice too under followStore: 'always', which navigates there", async () => {
      expect(await restoreAfterNavigation({ followStore: 'always' })).toEqual([
        ['/b', '/a'],
        '/a',
        'ada',
      ]);
    });
  });
}
