import { inject } from '@angular/core';
import { ofType } from '@ngrx/effects';
import { Store } from '@ngrx/store';
import {
  go,
  goToReturnUrl,
  ofRouteEnter,
  patchQuery,
  replace,
  selectTargetParams,
  skipOnReplay,
  storeGuard,
} from 'ngrx-router-tree';
import { EMPTY, map, throwError } from 'rxjs';
import {
  ADMIN_URL,
  createSignedInStarter,
  getLoginUrl,
  GUARD_KINDS,
  signedInGuard,
} from '../../test-support/guard-watch-app';
import { librarySetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  getExpectedWarnings,
  provideEffect,
  selectUser,
  setUser,
  startApp,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

for (const { name, start } of librarySetups) {
  const startSignedIn = createSignedInStarter(start);

  describe(`storeGuard with watch: true, with ${name},`, () => {
    for (const kind of GUARD_KINDS) {
      const guardConfig = { [kind]: [signedInGuard] };

      it(`as ${kind}, replaces the guarded URL with the login URL each time a session ends`, async () => {
        const app = await startSignedIn(guardConfig);
        await app.dispatch(setUser(null));
        expect([browser.entries, app.renderedText]).toEqual([
          ['/a', getLoginUrl(ADMIN_URL)],
          '[login]',
        ]);

        await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/a' }));
        await app.visit('/admin/keys', '/admin/keys?q=1');
        await app.dispatch(setUser(null));
        expect(browser.entries).toEqual([
          '/a',
          ADMIN_URL,
          '/admin/keys',
          getLoginUrl('/admin/keys?q=1'),
        ]);
      });

      it(`as ${kind}, does nothing once its route is deactivated`, async () => {
        const app = await startSignedIn(guardConfig);
        await app.navigate('/b');
        await app.dispatch(setUser(null));

        expect(app.router.url).toBe('/b');
      });

      it(`as ${kind}, does not retry a redirect that canDeactivate rejected until the path changes`, async () => {
        const canDeactivateSpy = jasmine.createSpy().and.returnValue(false);
        const children = [
          createRoute('users', { canDeactivate: [canDeactivateSpy] }),
          createRoute('keys'),
        ];
        const app = await startSignedIn({ ...guardConfig, children });
        await app.dispatch(setUser(null));
        await app.dispatch(patchQuery({ tab: 3 }));
        expect([app.router.url, canDeactivateSpy.calls.count()]).toEqual([
          '/admin/users?tab=3#top',
          1,
        ]);

        canDeactivateSpy.and.returnValue(true);
        await app.navigate('/admin/keys');
        expect(app.router.url).toBe(getLoginUrl('/admin/keys'));
      });

      for (const startUrl of ['/a', ADMIN_URL]) {
        it(`as ${kind}, supersedes a navigation from ${startUrl} that waits for a resolver`, async () => {
          const children = [
            createRoute('users'),
            createRoute('keys', { resolve: { x: createGate() } }),
          ];
          const app = await startSignedIn({ ...guardConfig, children });
          await app.visit(startUrl, '/admin/keys');
          const previousEntries = [...browser.entries];
          await app.dispatch(setUser(null));

          expect([app.renderedText, browser.entries]).toEqual([
            '[login]',
            [...previousEntries, getLoginUrl('/admin/keys')],
          ]);
        });
      }

      const resolverResults = {
        waits: () => createGate()(),
        throws: () => throwError(() => 'expected'),
        'completes empty': () => EMPTY,
      };
      for (const [description, getResult] of Object.entries(resolverResults)) {
        it(`as ${kind}, redirects a deep link to the login if its resolver ends the session and ${description}`, async () => {
          const x = () => (inject(Store).dispatch(setUser(null)), getResult());
          const admin = createRoute('admin', {
            ...guardConfig,
            children: [createRoute('users', { resolve: { x } })],
          });
          const initialState = { session: { user: 'ada' } };
          const app = await start([createRoute('login'), admin], { url: ADMIN_URL, initialState });
          app.discardExpectedErrors();

          expect([app.renderedText, browser.entries]).toEqual([
            '[login]',
            [getLoginUrl(ADMIN_URL)],
          ]);
        });
      }

      it(`as ${kind}, keeps watching when an effect navigates on route entry`, async () => {
        const replaceEffect = provideEffect((actions$) =>
          actions$.pipe(
            ofRouteEnter('admin'),
            map(() => replace('/admin/users?tab=1')),
          ),
        );
        const app = await startSignedIn({ ...guardConfig, data: { uid: 'admin' } }, [], {
          providers: [replaceEffect],
        });
        await app.dispatch(setUser(null));

        expect(app.router.url).toBe(getLoginUrl('/admin/users?tab=1'));
      });

      it(`as ${kind}, redirects even if a child guard's selector throws`, async () => {
        const innerGuard = storeGuard((state) => selectUser(state).length, {
          redirectTo: '/b',
          watch: true,
        });
        const app = await startSignedIn({
          ...guardConfig,
          children: [createRoute('users', { canActivate: [innerGuard] })],
        });
        await app.dispatch(patchQuery({ tab: 3 }));
        await app.dispatch(setUser(null));

        expect([app.renderedText, app.errors]).toEqual(['[login]', []]);
      });

      it(`as ${kind}, waits for a pending canDeactivate guard`, async () => {
        const dialog = createGate();
        const confirmSpy = jasmine.createSpy().and.callFake(dialog);
        const children = [
          createRoute('users', { canDeactivate: [confirmSpy] }),
          createRoute('keys'),
        ];
        const app = await startSignedIn({ ...guardConfig, children });
        await app.navigate('/admin/keys');
        await app.dispatch(setUser(null));
        expect(confirmSpy.calls.count()).toBe(1);

        dialog.open(true);
        await app.settle();
        expect(app.router.url).toBe(getLoginUrl('/admin/keys'));
      });

      it(`as ${kind}, does not redirect on a jump, and watches again afterwards`, async () => {
        const app = await startSignedIn(guardConfig);
        await app.dispatch(setUser(null));
        await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/a' }));
        const { loggedActionTypes } = app;
        // Jump to the state in which the user is signed out and the guarded route is still active.
        await app.jump(
          loggedActionTypes.indexOf('set user', loggedActionTypes.indexOf('set user') + 1),
        );
        expect([app.readSelector(selectUser), app.router.url, app.loggedActionTypes]).toEqual([
          null,
          ADMIN_URL,
          loggedActionTypes,
        ]);

        await app.jump('/a');
        await app.resume();
        await app.dispatch(setUser(null));
        expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
      });
    }

    const guardConfig = { canActivate: [signedInGuard] };

    it('has redirected by the time that the app is stable', async () => {
      const app = await startSignedIn(guardConfig);
      await app.ref.whenStable();
      app.runInZone(() => app.store.dispatch(setUser(null)));
      await app.ref.whenStable();

      expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
    });

    it('redirects when a falsy value is followed by undefined in the same tick', async () => {
      const app = await startSignedIn(guardConfig);
      await app.dispatch(setUser(null), setUser(undefined));

      expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
    });

    it('reports a selector error while its route stays active', async () => {
      const guard = storeGuard((state) => selectUser(state).length, {
        redirectTo: '/b',
        watch: true,
      });
      const app = await startSignedIn({ canActivate: [guard] });
      await app.dispatch(setUser(null));

      expect(app.errors.splice(0)).toEqual([jasmine.any(TypeError)]);
    });

    it('does not treat a resolver error as revoked access to the target', async () => {
      const ownProfileGuard = storeGuard(
        (state: object) => selectTargetParams(state)['name'] === 'ada',
        {
          redirectTo: '/login',
          watch: true,
        },
      );
      const toastEffect = provideEffect((actions$) =>
        actions$.pipe(
          ofType('@ngrx/router-store/error'),
          map(() => ({ type: 'toast' })),
        ),
      );
      const profile = createRoute('profile/:name', {
        canActivate: [ownProfileGuard],
        resolve: { x: () => Promise.reject('down') },
      });
      const app = await startSignedIn({}, [profile], { providers: [toastEffect] });
      await app.navigate('/profile/ada');

      expect([app.router.url, app.errors.splice(0)]).toEqual([ADMIN_URL, ['down']]);
    });

    it("prefers the parent guard's redirect, even after only that guard has rerun", async () => {
      const innerGuard = storeGuard(selectUser, { redirectTo: '/forbidden', watch: true });
      const children = [createRoute('users', { canActivate: [innerGuard] })];
      const app = await startSignedIn({
        ...guardConfig,
        runGuardsAndResolvers: 'always',
        children,
      });
      await app.dispatch(patchQuery({ tab: 3 }));
      await app.dispatch(setUser(null));

      expect(app.renderedText).toBe('[login]');
    });

    it('does nothing once the app has been destroyed', async () => {
      const redirectTo = jasmine.createSpy().and.returnValue('/login');
      const app = await startSignedIn({
        canActivate: [storeGuard(selectUser, { redirectTo, watch: true })],
      });
      app.runInZone(() => (app.store.dispatch(setUser(null)), app.ref.destroy()));
      await new Promise((resolve) => setTimeout(resolve));

      expect([redirectTo.calls.count(), app.errors]).toEqual([0, []]);
    });

    it('is off by default', async () => {
      const app = await startSignedIn({
        canActivate: [storeGuard(selectUser, { redirectTo: '/login' })],
      });
      await app.dispatch(setUser(null));

      expect(app.router.url).toBe(ADMIN_URL);
    });

    it('waits while the selector returns undefined', async () => {
      const app = await startSignedIn(guardConfig);
      await app.dispatch(setUser(undefined));
      expect(app.router.url).toBe(ADMIN_URL);

      await app.dispatch(setUser(null));
      expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
    });

    it('does not redirect if an effect navigates on the same action', async () => {
      const navigateEffect = provideEffect((actions$) =>
        actions$.pipe(
          ofType('signed out'),
          map(() => go('/b')),
        ),
      );
      const app = await startSignedIn(guardConfig, [], { providers: [navigateEffect] });
      await app.dispatch(setUser(null), { type: 'signed out' });

      expect(browser.entries).toEqual(['/a', ADMIN_URL, '/b']);
    });

    for (const [guardResult, url] of [
      [true, '/slow'],
      [false, getLoginUrl(ADMIN_URL)],
    ] as const) {
      it(`waits for an in-flight navigation, and ends on ${url}`, async () => {
        const gate = createGate();
        const app = await startSignedIn(guardConfig, [
          createRoute('slow', { canActivate: [gate] }),
        ]);
        await app.navigate('/slow');
        await app.dispatch(setUser(null));
        expect(app.router.url).toBe(ADMIN_URL);

        gate.open(guardResult);
        await app.settle();
        expect(app.router.url).toBe(url);
      });
    }

    it("redirects if the session ends while the route's resolver is pending", async () => {
      const gate = createGate();
      const app = await startSignedIn({ ...guardConfig, resolve: { x: gate } });
      await app.dispatch(setUser(null));
      gate.open(true);
      await app.settle();

      expect(browser.entries).toEqual(['/a', getLoginUrl(ADMIN_URL)]);
    });

    it('runs a canDeactivate guard once for two watched guards', async () => {
      const rejectDeactivation = jasmine.createSpy().and.returnValue(false);
      const duplicateGuard = storeGuard(selectUser, { redirectTo: '/forbidden', watch: true });
      const app = await startSignedIn({
        canActivate: [signedInGuard, duplicateGuard],
        canDeactivate: [rejectDeactivation],
      });
      await app.dispatch(setUser(null));
      await app.dispatch(setUser(null));

      expect([app.router.url, rejectDeactivation.calls.count()]).toEqual([ADMIN_URL, 1]);
    });

    it('retries when a navigation to a child route supersedes the redirect', async () => {
      const gate = createGate();
      const app = await startSignedIn({ ...guardConfig, canDeactivate: [gate] });
      await app.dispatch(setUser(null));
      await app.navigate('/admin/keys');
      gate.open(true);
      await app.settle();

      expect(app.router.url).toBe(getLoginUrl('/admin/keys'));
    });

    for (const [user, url] of [
      [null, getLoginUrl(ADMIN_URL)],
      ['bob', '/forbidden'],
    ]) {
      it(`uses the redirect of the first rejecting guard: ${url}`, async () => {
        const isAdaGuard = storeGuard((state) => selectUser(state) === 'ada', {
          redirectTo: '/forbidden',
          returnParam: false,
          watch: true,
        });
        const app = await startSignedIn({ canMatch: [signedInGuard, isAdaGuard] });
        await app.dispatch(setUser(user));

        expect(app.router.url).toBe(url!);
      });
    }

    it('keeps watching after a replay that skips the guard', async () => {
      const app = await startSignedIn({ canActivate: [skipOnReplay(signedInGuard)] });
      await app.jump('/a');
      await app.resume();
      await app.dispatch(setUser(null));

      expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
    });

    it('does not redirect when DevTools skips the sign-in action', async () => {
      const app = await startSignedIn(guardConfig);
      app.runInZone(() =>
        app.devtools.toggleAction(
          app.liftedState.stagedActionIds[app.loggedActionTypes.indexOf('set user')],
        ),
      );
      await app.settle();
      await app.dispatch({ type: 'other' });

      expect([app.readSelector(selectUser), app.router.url]).toEqual([null, ADMIN_URL]);
    });
  });
}

describe('storeGuard with watch: true', () => {
  it("waits for the end of a replay that an action starts under 'always'", async () => {
    const gate = createGate();
    let guard: () => unknown = () => true;
    const restoreMetaReducer = (reducer) => (state, action) =>
      action.state ?? reducer(state, action);
    const children = [
      createRoute('users', { canActivate: [() => guard() as boolean] }),
      createRoute('keys'),
    ];
    const app = await startApp(
      [
        ...createRoutes('a', 'login'),
        createRoute('admin', { canActivate: [signedInGuard], children }),
      ],
      { options: { followStore: 'always' }, metaReducers: [restoreMetaReducer] },
    );
    await app.dispatch(setUser('ada'), go(ADMIN_URL));
    const state = app.readSelector((state) => state);
    await app.navigate('/admin/keys');
    guard = gate;
    await app.dispatch({ type: 'restore', state } as never);
    await app.dispatch(setUser(null));
    gate.open(true);
    await app.settle();
    await app.settle();

    expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
  });

  it('warns with the fix when redirectTo is undefined', () => {
    // @ts-expect-error -- the warning is for callers without type checking
    storeGuard(selectUser, { watch: true });

    expect(warnings).toEqual(getExpectedWarnings([jasmine.stringMatching(/Set "redirectTo"/)]));
  });
});
