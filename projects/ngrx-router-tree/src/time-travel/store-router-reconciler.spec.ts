import { inject, isDevMode } from '@angular/core';
import { ROUTER_NAVIGATED } from '@ngrx/router-store';
import { INIT, META_REDUCERS, provideState, Store, UPDATE } from '@ngrx/store';
import {
  go,
  provideRouterTree,
  selectCanGoBack,
  selectIsNavigating,
  selectPreviousUrl,
  selectUrl,
} from 'ngrx-router-tree';
import { librarySetups, routerSetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  roundTripJson,
  selectUser,
  setUser,
  skipInProduction,
  startApp,
  warnings,
} from '../../test-support/test-app';

const routes = createRoutes('a', 'b', 'c');
const restore = (state) => ({ type: 'restore', state });
const restoreMetaReducer = (reducer) => (state, action) =>
  action.type === 'restore'
    ? action.state
    : reducer(action.type === 'logout' ? undefined : state, action);
const createRehydrateMetaReducer = (savedState) => (reducer) => (state, action) =>
  reducer([INIT, UPDATE].includes(action.type) ? { ...state, ...savedState } : state, action);

for (const { name, start, entries } of routerSetups) {
  for (const followStore of ['devtools', 'always', 'never'] as const) {
    for (const devtools of [false, true]) {
      describe(`followStore '${followStore}' ${devtools ? 'with' : 'without'} DevTools, with ${name}`, () => {
        const setup = { devtools, options: { followStore }, metaReducers: [restoreMetaReducer] };

        if (devtools) {
          it(`${followStore === 'never' ? 'does not navigate on' : 'replays'} a jump`, async () => {
            const app = await start(routes, setup);
            await app.navigate('/b');
            const { loggedActionTypes: log } = app;
            await app.jump('/a');

            const expectedText = followStore === 'never' ? '[b]' : '[a]';
            expect([app.renderedText, app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
              expectedText,
              '/a',
              log,
            ]);
          });
        }

        it(`${followStore === 'always' ? 'replays' : 'reverts the slice after'} an undo`, async () => {
          const app = await start(routes, setup);
          const savedState = app.readSelector((root) => root);
          await app.dispatch(setUser('ada'), go('/b'));
          await app.dispatch(restore(savedState));

          const url = followStore === 'always' ? '/a' : '/b';
          expect([app.readSelector(selectUrl), entries(), app.readSelector(selectUser)]).toEqual([
            url,
            ['/a', url],
            null,
          ]);
          expect([app.actions.at(-1).type, app.readSelector(selectCanGoBack)]).toEqual([
            'restore',
            true,
          ]);
        });

        it('navigates to the deep link instead of the rehydrated URL', async () => {
          const firstApp = await start(routes);
          await firstApp.visit('/c', '/a');
          const savedState = roundTripJson(firstApp.readSelector((root) => root));
          const urlsDuringGuard: unknown[] = [];
          const guard = async () => {
            const url = inject(Store).selectSignal(selectUrl);
            await new Promise((resolve) => setTimeout(resolve));
            urlsDuringGuard.push(url());
            return true;
          };
          const routeConfig = [
            createRoute('a'),
            createRoute('b', {
              canActivate: [guard],
              providers: [provideState('feature', (state = 1) => state)],
            }),
          ];

          for (const rehydrationSetup of [
            { initialState: savedState },
            { metaReducers: [createRehydrateMetaReducer(savedState)] },
          ]) {
            const app = await start(routeConfig, { ...setup, ...rehydrationSetup, url: '/b' });
            expect(urlsDuringGuard.splice(0)).toEqual([undefined]);
            expect([
              app.readSelector(selectUrl),
              app.readSelector(selectPreviousUrl),
              entries(),
            ]).toEqual(['/b', undefined, ['/b']]);
          }
        });

        it('keeps the router slice when a logout clears the store', async () => {
          const app = await start(routes, setup);
          const urls = app.recordEmissions(selectUrl);
          await app.dispatch(
            setUser('ada'),
            { type: 'logout' },
            restore({ session: { user: null } }),
          );

          expect([urls, app.readSelector(selectUser)]).toEqual([['/a'], null]);
        });
      });
    }
  }
}

for (const { name, start, entries } of librarySetups) {
  for (const devtools of [true, { logOnly: true }]) {
    describe(`with ${name} and DevTools${devtools === true ? '' : ' as logOnly'}, the router`, () => {
      const provideFeature = () => provideState('feature', (state = 1) => state);
      const throwingReducer = (state = 0, { type }) => {
        if (type === 'break') throw 'broken';
        return state;
      };

      it('navigates to the deep link instead of the rehydrated URL when a root feature is provided last', async () => {
        const initialState = roundTripJson((await start(routes)).readSelector((root) => root));
        const app = await start(routes, {
          devtools,
          initialState,
          url: '/b',
          providers: [provideFeature()],
        });

        expect([app.renderedText, app.readSelector(selectUrl), entries()]).toEqual([
          '[b]',
          '/b',
          ['/b'],
        ]);
        expect(app.loggedActionTypes).toContain(ROUTER_NAVIGATED);
      });

      const throwingActions = {
        'a reducer': { type: 'break' },
        'a runtime check': { type: 'x', at: new Date() },
      };
      for (const [errorSource, action] of Object.entries(throwingActions)) {
        for (const jumpsFirst of [false, true]) {
          it(`keeps navigating after ${errorSource} has thrown${jumpsFirst ? ', some time after a jump' : ''}`, async () => {
            if (errorSource === 'a runtime check') skipInProduction('runtime checks');
            const app = await start(routes, { devtools, reducers: { fragile: throwingReducer } });
            if (jumpsFirst) await app.jump(0).then(() => app.resume());
            await app.dispatch(setUser('ada'), action);
            expect(app.errors.splice(0).length).toBe(1);

            await app.navigate('/b');
            app.devtools.refresh();
            await app.dispatch(go('/c'));
            expect([app.renderedText, entries(), warnings]).toEqual([
              '[c]',
              ['/a', '/b', '/c'],
              [],
            ]);
          });
        }
      }

      it('does not navigate when a reducer is added to an errored store', async () => {
        const app = await start(routes, { devtools, reducers: { fragile: throwingReducer } });
        await app.dispatch({ type: 'break' }, go('/b'));
        await app.addReducer();

        expect([app.renderedText, app.errors.splice(0)]).toEqual(['[b]', ['broken', 'broken']]);
      });

      it('does not navigate when adding a reducer ends time travel', async () => {
        const app = await start(routes, { devtools });
        await app.navigate('/b');
        await app.jump('/a');
        await app.addReducer();

        expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[a]', '/a']);
      });
    });
  }
}

describe("a meta-reducer that runs outside the library's", () => {
  it('cannot overwrite the router slice', async () => {
    const outerMetaReducer = { provide: META_REDUCERS, useValue: restoreMetaReducer, multi: true };
    const app = await startApp(routes, { library: [outerMetaReducer, provideRouterTree()] });
    const savedState = app.readSelector((root) => root);
    await app.navigate('/b');
    await app.dispatch(restore(savedState));

    expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[b]', '/b']);
  });
});

describe("followStore 'always'", () => {
  const setup = { options: { followStore: 'always' as const }, metaReducers: [restoreMetaReducer] };

  it('syncs the slice when a guard rejects the replay of an undo', async () => {
    const app = await startApp(
      [createRoute('a'), createRoute('b', { canDeactivate: [() => false] })],
      setup,
    );
    const savedState = app.readSelector((root) => root);
    await app.navigate('/b');
    await app.dispatch(restore(savedState));

    expect([app.renderedText, app.readSelector(selectUrl), warnings.length]).toEqual([
      '[b]',
      '/b',
      isDevMode() ? 1 : 0,
    ]);
  });

  it('does not navigate when a lazy feature rehydrates the saved state again', async () => {
    const savedState = roundTripJson((await startApp(routes)).readSelector((root) => root));
    const app = await startApp(routes, {
      ...setup,
      metaReducers: [createRehydrateMetaReducer(savedState)],
      url: '/b',
    });
    await app.addReducer();

    expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[b]', '/b']);
  });

  it('does not restore a navigation that was in flight when the state was saved', async () => {
    const app = await startApp(
      [...routes, createRoute('slow', { canActivate: [createGate()] })],
      setup,
    );
    await app.navigate('/slow');
    const savedState = app.readSelector((root) => root);
    await app.navigate('/b');
    await app.dispatch(restore(savedState));

    expect([app.renderedText, app.readSelector(selectIsNavigating)]).toEqual(['[a]', false]);
  });
});
