import {
  Component,
  createEnvironmentInjector,
  inject,
  Injectable,
  type OnInit,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { Actions, ofType, provideEffects } from '@ngrx/effects';
import { META_REDUCERS, provideStore, Store } from '@ngrx/store';
import { provideRouterTree, selectUrl, skipOnReplay, withQuietReplays } from 'ngrx-router-tree';
import { map, switchMap, take, tap } from 'rxjs';
import { librarySetups } from '../../test-support/router-setups';
import {
  type AppSetup,
  createGate,
  createRoute,
  createRoutes,
  getExpectedWarnings,
  provideEffect,
  roundTripJson,
  selectUser,
  setUser,
  skipInProduction,
  startApp,
  warnings,
} from '../../test-support/test-app';

@Component({ template: 'list' })
class List implements OnInit {
  readonly #store = inject(Store);

  ngOnInit() {
    this.#store.dispatch({ type: 'opened' });
  }
}

/** Visits `/a`, then `/list`, whose component dispatches a load action in `ngOnInit`, then `/b`. */
async function visitList(start: typeof startApp, setup: AppSetup) {
  const requests = { count: 0 };
  const loadEffect = provideEffect((actions$) =>
    actions$.pipe(
      ofType('opened'),
      tap(() => requests.count++),
      map(() => ({ type: 'loaded' })),
    ),
  );
  const routes = [...createRoutes('a', 'b'), { path: 'list', component: List }];
  const app = await start(routes, { devtools: true, providers: [loadEffect], ...setup });
  await app.visit('/list', '/b');
  return { app, requests };
}

for (const { name, start } of librarySetups) {
  describe(`withQuietReplays, with ${name},`, () => {
    const createQuietSetup = () => ({ with: [withQuietReplays()] });

    for (const [preposition, setup, expectedCounts] of [
      ['without', () => ({}), [3, 6]],
      ['with', createQuietSetup, [0, 0]],
    ] as const) {
      it(`causes ${expectedCounts[0]} requests and ${expectedCounts[1]} actions for three jumps ${preposition} it`, async () => {
        const { app, requests } = await visitList(start, setup());
        const initialActionCount = app.loggedActionTypes.length;
        for (const url of ['/list', '/a', '/list', '/a', '/list']) await app.jump(url);

        expect(app.renderedText).toBe('list');
        expect([requests.count - 1, app.loggedActionTypes.length - initialActionCount]).toEqual([
          ...expectedCounts,
        ]);
      });
    }

    it('lists the suppressed actions in one warning per replay', async () => {
      const { app } = await visitList(start, createQuietSetup());
      // A store subscriber receives the jump's state before the replay starts.
      app.store.select(selectUrl).subscribe((url) => {
        if (url === '/list') app.runInZone(() => app.store.dispatch({ type: 'url seen' }));
      });
      for (const url of ['/list', '/a', '/list']) await app.jump(url);

      const expectedWarning = 'ngrx-router-tree: The replay suppressed "url seen", "opened".';
      expect(warnings).toEqual(getExpectedWarnings([expectedWarning, expectedWarning]));
    });

    it('stops suppressing actions once the route has rendered', async () => {
      const { app, requests } = await visitList(start, createQuietSetup());
      await app.jump('/list');
      await app.resume();
      await app.dispatch(setUser('ada'));
      await app.navigate('/list');

      expect([app.readSelector(selectUser), requests.count]).toEqual(['ada', 2]);
    });

    it('logs the cancellation of a live navigation that a jump supersedes', async () => {
      const routes = [
        ...createRoutes('a', 'b'),
        createRoute('slow', { canActivate: [createGate()] }),
      ];
      const app = await start(routes, { devtools: true, ...createQuietSetup() });
      await app.visit('/b', '/slow');
      await app.jump('/a');

      expect(app.loggedActionTypes.at(-1)).toBe('@ngrx/router-store/cancel');
    });
  });
}

describe('withQuietReplays', () => {
  it("suppresses nothing in a replay that an action starts under 'always'", async () => {
    const undoMetaReducer = (reducer) => (state, action) => action.state ?? reducer(state, action);
    const { app, requests } = await visitList(startApp, {
      with: [withQuietReplays()],
      options: { followStore: 'always' },
      metaReducers: [undoMetaReducer],
    });
    const { state } = app.liftedState.computedStates[app.findLogIndex('/list')];
    await app.dispatch({ type: 'undo', state } as never);

    expect([app.renderedText, requests.count, warnings]).toEqual(['list', 2, []]);
  });

  for (const [preposition, expectedActionCount] of [
    ['with', 0],
    ['without', 2],
  ] as const) {
    it(`causes ${expectedActionCount} actions from a subscriber that dispatches on jumps within one router state, ${preposition} it`, async () => {
      const app = await startApp(createRoutes('a'), {
        devtools: true,
        with: expectedActionCount ? [] : [withQuietReplays()],
      });
      app.store
        .select(selectUser)
        .subscribe(() => app.runInZone(() => app.store.dispatch({ type: 'seen' })));
      await app.dispatch(setUser('ada'));
      const { length } = app.loggedActionTypes;
      for (const jumpTarget of ['/a', length - 1]) await app.runInZone(() => app.jump(jumpTarget));

      expect(app.loggedActionTypes.length - length).toBe(expectedActionCount);
    });
  }

  it('runs the guards and redirects of an in-flight navigation during a jump within one router state', async () => {
    const gate = createGate();
    const redirectGuard = skipOnReplay(() => inject(Router).parseUrl('/b'));
    const children = [createRoute('', { canActivate: [redirectGuard] })];
    const routes = [
      ...createRoutes('a', 'b'),
      createRoute('slow', { canActivate: [gate], children }),
    ];
    const app = await startApp(routes, { devtools: true, with: [withQuietReplays()] });
    await app.navigate('/slow');
    await app.jump('/a');
    app.devtools.jumpToState(app.loggedActionTypes.length - 1);
    gate.open(true);
    await app.settle();

    expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[b]', '/b']);
  });

  it('does not suppress the ngrxOnInitEffects action of effects that a replay registers', async () => {
    @Injectable()
    class LazyEffects {
      ngrxOnInitEffects = () => ({ type: 'effects started' });
    }
    const createTestRoutes = () => [
      createRoute('a'),
      createRoute('lazy', { providers: [provideEffects(LazyEffects)] }),
    ];
    const firstApp = await startApp(createTestRoutes(), { devtools: true });
    await firstApp.navigate('/lazy');
    const exportedState = roundTripJson(firstApp.liftedState);
    const app = await startApp(createTestRoutes(), { devtools: true, with: [withQuietReplays()] });
    await app.sendDevtoolsCommand('importState', exportedState);

    expect(app.renderedText).toBe('[lazy]');
    expect(app.actions).toContain({ type: 'effects started' });
  });

  it('does not treat a state returned by an outer meta-reducer as a jump', async () => {
    const restoreMetaReducer = (reducer) => (state, action) =>
      action.type === 'restore' ? { ...state, session: { user: 'ada' } } : reducer(state, action);
    const outerMetaReducer = { provide: META_REDUCERS, useValue: restoreMetaReducer, multi: true };
    const app = await startApp(createRoutes('a'), {
      library: [outerMetaReducer, provideRouterTree(withQuietReplays())],
    });
    app.store.select(selectUser).subscribe((user) => user && app.store.dispatch({ type: 'seen' }));
    await app.dispatch({ type: 'restore' });

    expect(app.actions.at(-1).type).toBe('seen');
  });

  it('keeps working after a lazy injector with the same providers is destroyed', async () => {
    const library = provideRouterTree(withQuietReplays());
    const responseEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType('ping'),
        map(() => setUser('ada')),
      ),
    );
    const app = await startApp(createRoutes('a'), { library: [library] });
    createEnvironmentInjector([library, responseEffect], app.ref.injector).destroy();
    await app.dispatch({ type: 'ping' });

    expect(app.readSelector(selectUser)).toBe('ada');
  });

  it('warns with the fix when a resolver waits for a suppressed action', async () => {
    skipInProduction('diagnostics');
    const responseEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType('load'),
        switchMap(async () => ({ type: 'loaded' })),
      ),
    );
    function resolver() {
      inject(Store).dispatch({ type: 'load' });
      return inject(Actions).pipe(ofType('loaded'), take(1));
    }
    const app = await startApp([createRoute('a', { resolve: { x: resolver } }), createRoute('b')], {
      devtools: true,
      with: [withQuietReplays()],
      providers: [responseEffect],
    });
    await app.navigate('/b');
    await app.jump('/a');
    while (!warnings.length) await app.wait(100);
    // Destroying the app ends the replay without a rejection warning.
    app.ref.destroy();
    await new Promise((resolve) => setTimeout(resolve, 50));

    expect(warnings).toEqual(
      getExpectedWarnings([
        jasmine.stringMatching(/"load"\. It is still running.*isReplaying\(\)/),
      ]),
    );
  });

  it('throws with the fix when provideStore() comes after it', () => {
    skipInProduction('diagnostics');
    TestBed.configureTestingModule({
      providers: [provideRouter([]), provideRouterTree(withQuietReplays()), provideStore()],
    });

    expect(() => TestBed.inject(Store)).toThrowError(
      /Put provideRouterTree\(\) after provideStore\(\)/,
    );
  });
});
