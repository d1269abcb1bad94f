import { Component, inject, type OnInit } from '@angular/core';
import { Router, UrlSerializer } from '@angular/router';
import { provideState, Store, UPDATE } from '@ngrx/store';
import {
  back,
  go,
  isReplaying,
  selectRoute,
  selectTargetParams,
  selectUrl,
  show,
  skipOnReplay,
  storeGuard,
  withQuietReplays,
} from 'ngrx-router-tree';
import { devtoolsSetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  getExpectedWarnings,
  roundTripJson,
  selectUser,
  setUser,
  startApp,
  type TestApp,
  TestPage,
  TrailingSlashSerializer,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const devtools = true;

/**
 * Runs `timeTravel`, and expects the action log and the history length and index to be unchanged.
 */
async function expectNoSideEffects(app: TestApp, timeTravel: () => Promise<unknown>) {
  const getLogAndHistory = () => [app.loggedActionTypes, browser.entries.length, browser.index];
  const expected = getLogAndHistory();
  await timeTravel();
  await app.settle();
  expect(getLogAndHistory()).toEqual(expected);
}

/**
 * Visits `/a`, `/b` and `/c`, then starts a replay of `/a` whose guard waits for the returned
 * `gate`.
 */
async function startSlowReplay(start: typeof startApp) {
  let guard: () => any = () => true;
  const routes = ['a', 'b', 'c'].map((path) => createRoute(path, { canActivate: [() => guard()] }));
  const app = await start(routes, { devtools });
  await app.visit('/b', '/c');
  const gate = (guard = createGate());
  await app.jump('/a');
  return { app, slow: gate };
}

for (const { name, start, entries, getBrowserUrl } of devtoolsSetups) {
  describe(`a replay with ${name}`, () => {
    it('renders each of six jumps, and adds no history entry', async () => {
      const app = await start(createRoutes('a', 'b', 'c'), { devtools });
      await app.visit('/b', '/c');

      await expectNoSideEffects(app, async () => {
        for (const path of ['a', 'c', 'b', 'a', 'b', 'c']) {
          await app.jump(`/${path}`);
          expect([app.renderedText, getBrowserUrl()]).toEqual([`[${path}]`, `/${path}`]);
        }
      });
      expect([entries(), warnings]).toEqual([['/a', '/b', '/c'], []]);
    });

    it('ends on the last of several consecutive jumps with slow resolvers', async () => {
      let resolver: () => unknown = () => 1;
      const app = await start([createRoute('p/:n', { resolve: { x: () => resolver() } })], {
        url: '/p/0',
        devtools,
      });
      await app.visit('/p/1', '/p/2', '/p/3');
      const gate = (resolver = createGate());

      await expectNoSideEffects(app, async () => {
        for (
          let index = app.loggedActionTypes.length - 1;
          index >= app.findLogIndex('/p/1');
          index--
        ) {
          await app.jump(index);
        }
        gate.open(true);
      });
      expect([app.router.url, getBrowserUrl(), warnings]).toEqual(['/p/1', '/p/1', []]);
    });

    it('ends on the current URL when a second jump returns to it during the first replay', async () => {
      let guard: () => any = () => true;
      const app = await start(
        [createRoute('a', { canActivate: [() => guard()] }), createRoute('b')],
        {
          devtools,
        },
      );
      await app.navigate('/b');
      const gate = (guard = createGate());

      await expectNoSideEffects(app, async () => {
        await app.jump('/a');
        await app.resume();
        gate.open(true);
      });
      expect([app.renderedText, getBrowserUrl(), warnings]).toEqual(['[b]', '/b', []]);
    });

    it('ignores navigation actions', async () => {
      const { app, slow: gate } = await startSlowReplay(start);

      await app.dispatch(go('/b'), back());
      gate.open(true);
      await app.settle();
      expect([app.renderedText, entries(), warnings]).toEqual(['[a]', ['/a', '/b', '/a'], []]);
    });

    it('is superseded by a browser Back traversal, which is logged', async () => {
      const { app, slow: gate } = await startSlowReplay(start);

      await app.traverseHistory(-1);
      gate.open(true);
      await app.settle();
      await app.resume();
      expect([app.renderedText, app.readSelector(selectUrl), getBrowserUrl()]).toEqual([
        '[b]',
        '/b',
        '/b',
      ]);
      expect(warnings).toEqual(
        getExpectedWarnings([jasmine.stringContaining('DevTools is locked or time-travelling')]),
      );
    });

    it('steps through a recorded guard redirect, with guards that read the recorded state', async () => {
      const admin = createRoute('admin', {
        canActivate: [storeGuard(selectUser, { redirectTo: '/login' })],
      });
      const app = await start([...createRoutes('a', 'login'), admin], { devtools });
      await app.navigate('/admin');
      await app.dispatch(setUser('ada'), go('/admin'));
      await app.navigate('/a');
      await app.dispatch(setUser(null));

      await expectNoSideEffects(app, async () => {
        for (let index = app.findLogIndex('/a'); index < app.loggedActionTypes.length; index++) {
          await app.jump(index);
          expect(app.router.url).toBe(app.readSelector(selectUrl)!);
        }
      });
      expect(warnings).toEqual([]);
    });

    const guardsByBehaviour: Record<string, () => any> = {
      rejects: () => false,
      redirects: () => inject(Router).parseUrl('/login'),
      navigates: () => (inject(Router).navigateByUrl('/login'), false),
      'navigates to the current URL': () => (inject(Router).navigateByUrl('/b'), false),
    };
    for (const [description, replayGuard] of Object.entries(guardsByBehaviour)) {
      it(`keeps the route and history, and warns once, when a guard now ${description}`, async () => {
        let guard = () => true;
        const app = await start(
          [createRoute('a', { canActivate: [() => guard()] }), ...createRoutes('b', 'c', 'login')],
          { devtools },
        );
        await app.navigate('/b', { state: { mine: 1 } });
        guard = replayGuard;

        await expectNoSideEffects(app, () => app.jump('/a'));
        expect([app.renderedText, entries(), history.state.mine]).toEqual(['[b]', ['/a', '/b'], 1]);
        expect(warnings).toEqual(
          getExpectedWarnings([jasmine.stringMatching(/"\/a".*skipOnReplay\(guard\)/)]),
        );

        await app.resume();
        await app.navigate('/c');
        expect([app.readSelector(selectUrl), entries()]).toEqual(['/c', ['/a', '/b', '/c']]);
      });
    }

    it('restores the recorded browser URL of a skipLocationChange or browserUrl navigation', async () => {
      const app = await start(createRoutes('a', 'b', 'hidden', 'masked'), { devtools });
      await app.dispatch(show('/hidden'));
      await app.dispatch(go('/masked', null, { browserUrl: '/mask', state: { mine: 1 } }));
      await app.navigate('/b');

      await expectNoSideEffects(app, async () => {
        await app.jump('/hidden');
        expect([app.renderedText, getBrowserUrl()]).toEqual(['[hidden]', '/a']);
        await app.jump('/masked');
        expect([app.renderedText, getBrowserUrl(), history.state.mine]).toEqual([
          '[masked]',
          '/mask',
          1,
        ]);
      });
      expect(warnings).toEqual([]);
    });
  });
}

describe('a replay', () => {
  it('does not write a skipLocationChange URL to the browser when it is rejected', async () => {
    const app = await startApp(
      [...createRoutes('a', 'b'), createRoute('hidden', { canDeactivate: [() => false] })],
      { devtools },
    );
    await app.navigate('/b');
    await app.dispatch(show('/hidden'));
    await app.jump('/a');

    expect([app.renderedText, browser.url]).toEqual(['[hidden]', '/b']);
  });

  it('writes to history only through the router, even when it is rejected', async () => {
    const app = await startApp(
      [createRoute('a'), createRoute('b', { canDeactivate: [() => false] })],
      {
        devtools,
      },
    );
    await app.navigate('/b');
    const writes = browser.spyOnHistoryWrites();
    await app.jump('/a');

    expect([app.renderedText, writes.count]).toEqual(['[b]', 1]);
  });

  it('parses a URL from a serializer that adds a trailing slash', async () => {
    const providers = [{ provide: UrlSerializer, useClass: TrailingSlashSerializer }];
    const app = await startApp(createRoutes('a', 'b'), { devtools, providers });
    await app.navigate('/b');
    await app.jump('/a/');

    expect([app.renderedText, warnings]).toEqual(['[a]', []]);
  });

  it('follows DevTools back to the latest state when it registers a lazy feature', async () => {
    const createTestRoutes = () => [
      ...createRoutes('a', 'b'),
      createRoute('lazy', { providers: [provideState('feature', (state = 1) => state)] }),
    ];
    const firstApp = await startApp(createTestRoutes(), { devtools });
    await firstApp.visit('/lazy', '/b');
    const exportedState = roundTripJson(firstApp.liftedState);
    const app = await startApp(createTestRoutes(), { devtools });
    app.runInZone(() => app.devtools.importState(exportedState));
    await app.settle();
    const { loggedActionTypes } = app;
    await app.jump('/lazy');

    expect([app.renderedText, app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
      '[b]',
      '/b',
      [...loggedActionTypes, UPDATE],
    ]);
  });

  it('distinguishes two routes that canMatch selects for the same URL', async () => {
    const home = {
      path: 'a',
      canMatch: [storeGuard(selectUser)],
      data: { uid: 'member' },
      children: [{ path: '', component: TestPage }],
    };
    const app = await startApp([home, createRoute('a')], { devtools });
    await app.dispatch(setUser('ada'), go('/a', null, { onSameUrlNavigation: 'reload' }));
    expect(app.renderedText).toBe('[]');

    await app.jump('/a');
    expect(app.renderedText).toBe('[a]');
  });

  it('passes guards of every kind that are wrapped in skipOnReplay', async () => {
    let guardRunCount = 0;
    const guards = [skipOnReplay(() => ++guardRunCount > 0)];
    const guarded = createRoute('b', {
      canMatch: guards,
      canActivate: guards,
      canActivateChild: guards,
      canDeactivate: guards,
      children: createRoutes(''),
    });
    const app = await startApp([createRoute('a'), guarded], { devtools });
    await app.visit('/b', '/a');
    expect(guardRunCount).toBe(4);

    await app.jump('/b');
    expect(app.renderedText).toBe('[b][]');
    await app.resume();
    expect([app.renderedText, guardRunCount]).toEqual(['[a]', 4]);
  });

  it('sets isReplaying() for nested components, and blocks their navigations', async () => {
    const isReplayingValues: boolean[] = [];
    @Component({ template: 'child' })
    class Child implements OnInit {
      store = inject(Store);
      router = inject(Router);
      replaying = isReplaying();
      ngOnInit() {
        isReplayingValues.push(this.replaying);
        if (!this.replaying) return;
        this.store.dispatch(go('/c'));
        this.router.navigateByUrl('/c');
      }
    }
    const app = await startApp(
      [createRoute('a', { children: [{ path: '', component: Child }] }), ...createRoutes('b', 'c')],
      { devtools },
    );
    await app.navigate('/b');
    const { loggedActionTypes } = app;
    await app.jump('/a');

    expect([isReplayingValues, app.renderedText, browser.entries]).toEqual([
      [false, true],
      '[a]child',
      ['/a', '/a'],
    ]);
    expect([app.loggedActionTypes, warnings]).toEqual([[...loggedActionTypes, go.type], []]);
  });

  it('ignores a navigation action that a store subscriber dispatches during the jump', async () => {
    const app = await startApp(createRoutes('a', 'b', 'c'), { devtools });
    await app.navigate('/b');
    app.store.select(selectUrl).subscribe((url) => url === '/a' && app.store.dispatch(go('/c')));
    await app.runInZone(() => app.jump('/a'));

    expect([app.renderedText, browser.entries.length]).toEqual(['[a]', 2]);
  });

  it('cancels an in-flight live navigation, and logs the cancellation', async () => {
    const app = await startApp(
      [...createRoutes('a', 'b'), createRoute('slow', { canActivate: [createGate()] })],
      {
        devtools,
      },
    );
    await app.visit('/b', '/slow');
    const { loggedActionTypes } = app;
    await app.jump('/a');
    expect([app.renderedText, app.loggedActionTypes]).toEqual([
      '[a]',
      [...loggedActionTypes, '@ngrx/router-store/cancel'],
    ]);

    await app.resume();
    expect([app.renderedText, app.slice.pendingId]).toEqual(['[b]', null]);
  });

  const selectIsAnn = (state) => selectTargetParams(state)['name'] === 'ann';
  const targetReadingGuards = {
    storeGuard: storeGuard(selectIsAnn),
    'a custom guard': () => inject(Store).selectSignal(selectIsAnn)(),
  };
  for (const [kind, guard] of Object.entries(targetReadingGuards)) {
    it(`of a state from the middle of a navigation ${kind === 'storeGuard' ? 'passes' : 'warns why it fails'} ${kind}`, async () => {
      const routes = [createRoute('about'), createRoute('profile/:name', { canActivate: [guard] })];
      const app = await startApp(routes, { url: '/profile/ann', devtools });
      await app.navigate('/about');
      await app.jump(app.loggedActionTypes.length - 2);

      expect([app.router.url, warnings]).toEqual(
        kind === 'storeGuard'
          ? ['/profile/ann', []]
          : [
              '/about',
              getExpectedWarnings([
                jasmine.stringMatching(
                  /during the navigation to "\/about".*read the route argument/,
                ),
              ]),
            ],
      );
    });
  }

  it('omits the target selector hint from the warning if the app has not read those selectors', async () => {
    let canActivate = true;
    const app = await startApp(
      [createRoute('a', { canActivate: [() => canActivate] }), createRoute('b')],
      {
        devtools,
      },
    );
    await app.navigate('/b');
    canActivate = false;
    await app.jump(app.loggedActionTypes.length - 2);

    expect(warnings).toEqual(
      getExpectedWarnings([
        jasmine.stringMatching(/URL is "\/b"\. To skip a guard .*skipOnReplay/),
      ]),
    );
  });

  describe('of a route whose resolver now throws', () => {
    async function jumpWithServerDown(resolver: (fetch: () => string) => unknown) {
      let isDown = false;
      function fetch() {
        if (isDown) throw new Error('down');
        return 'Ada';
      }
      const user = createRoute('a', {
        data: { uid: 'user' },
        resolve: { name: () => resolver(fetch) },
      });
      const app = await startApp([user, createRoute('b')], { devtools });
      await app.navigate('/b');
      isDown = true;
      await app.jump('/a');
      return app;
    }

    it('keeps the current route, and warns with the fix for the resolver', async () => {
      const app = await jumpWithServerDown((fetch) => fetch());

      expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[b]', '/a']);
      expect(warnings).toEqual(
        getExpectedWarnings([
          jasmine.stringMatching(/has failed.*A resolver can check isReplaying/),
        ]),
      );
      app.discardExpectedErrors(/down/);
    });

    it('completes if the resolver returns the recorded data', async () => {
      const getRecordedName = () => inject(Store).selectSignal(selectRoute('user'))()?.data['name'];
      const app = await jumpWithServerDown((fetch) =>
        isReplaying() ? getRecordedName() : fetch(),
      );

      const { data } = app.router.routerState.snapshot.root.firstChild!;
      expect([app.renderedText, data['name'], warnings]).toEqual(['[a]', 'Ada', []]);
    });
  });

  it('retries after a link supersedes its navigation', async () => {
    const { app, slow: gate } = await startSlowReplay(startApp);
    await expectNoSideEffects(app, async () => {
      await app.navigate('/b');
      gate.open(true);
    });

    expect([app.renderedText, warnings]).toEqual(['[a]', []]);
  });

  it('reports an error to ErrorHandler, and logs no action', async () => {
    let resolver = () => Promise.resolve(1);
    const app = await startApp(
      [createRoute('a', { resolve: { x: () => resolver() } }), createRoute('b')],
      {
        devtools,
      },
    );
    await app.navigate('/b');
    resolver = () => Promise.reject('offline');

    await expectNoSideEffects(app, () => app.jump('/a'));
    expect([app.renderedText, app.errors.splice(0)]).toEqual(['[b]', ['offline']]);
  });
});

describe('a replay that still runs after three seconds', () => {
  const navigationTriggers = {
    'a link': (app: TestApp) => app.navigate('/b'),
    'an action': (app: TestApp) => app.dispatch(go('/b')),
  };
  for (const [description, navigateAway] of Object.entries(navigationTriggers)) {
    it(`logs a timeout warning, and is superseded by ${description}`, async () => {
      const createTestRoutes = (guard) => [
        ...createRoutes('a', 'b'),
        createRoute('stuck', { canActivate: [guard] }),
      ];
      const firstApp = await startApp(
        createTestRoutes(() => true),
        { devtools },
      );
      await firstApp.navigate('/stuck');
      const exportedState = roundTripJson(firstApp.liftedState);
      const app = await startApp(createTestRoutes(createGate()), {
        devtools,
        with: [withQuietReplays()],
      });
      const setTimeoutSpy = spyOn(window, 'setTimeout').and.callThrough();
      await app.sendDevtoolsCommand('importState', exportedState);
      expect(warnings).toEqual([]);

      const [onTimeout] = setTimeoutSpy.calls.allArgs().find(([, delay]) => delay === 3000)!;
      (onTimeout as () => void)();
      await navigateAway(app);
      expect([app.renderedText, app.readSelector(selectUrl), warnings]).toEqual([
        '[b]',
        '/b',
        getExpectedWarnings([jasmine.stringMatching(/"\/stuck" timed out/)]),
      ]);
    });
  }
});
