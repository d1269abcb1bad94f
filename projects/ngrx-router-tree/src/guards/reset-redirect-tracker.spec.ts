import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { META_REDUCERS, UPDATE } from '@ngrx/store';
import { go, goToReturnUrl, provideRouterTree, storeGuard } from 'ngrx-router-tree';
import {
  ADMIN_URL,
  createSignedInStarter,
  getLoginUrl,
  GUARD_KINDS,
  signedInGuard,
} from '../../test-support/guard-watch-app';
import { librarySetups } from '../../test-support/router-setups';
import {
  createResetMetaReducer,
  guestsOnly,
  logout,
  resetOnLogout,
  resetSetup,
} from '../../test-support/store-reset-app';
import {
  createGate,
  createRoute,
  createRoutes,
  selectUser,
  setUser,
  startApp,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const selectIsAdmin = (state) => selectUser(state) && selectUser(state) === 'ada';
const loginRoute = createRoute('login', { canActivate: [guestsOnly] });
const signedInConfig = { canActivate: [signedInGuard] };

describe('a store reset that leaves a watched selector undefined', () => {
  const startSignedIn = createSignedInStarter(startApp);

  for (const { name, start } of librarySetups) {
    for (const kind of GUARD_KINDS) {
      it(`redirects to a login for guests only, as ${kind} with ${name}`, async () => {
        const app = await createSignedInStarter(start)(
          { [kind]: [signedInGuard] },
          [],
          resetSetup,
          createRoute('login', { [kind]: [guestsOnly], children: createRoutes('') }),
        );
        await app.dispatch(logout);
        expect(browser.entries).toEqual(['/a', getLoginUrl(ADMIN_URL)]);

        await app.dispatch(setUser('ada'), goToReturnUrl({ fallback: '/a' }));
        await app.dispatch(setUser(undefined));
        expect(app.router.url).withContext('a later renewal').toBe(ADMIN_URL);
      });
    }
  }

  it("redirects if the app's meta-reducer runs outside the library's", async () => {
    const library = [
      { provide: META_REDUCERS, useValue: resetOnLogout, multi: true },
      provideRouterTree(),
    ];
    const setup = { ...resetSetup, metaReducers: [], library };
    const app = await startSignedIn(signedInConfig, [], setup, loginRoute);
    await app.dispatch(logout);

    expect([app.router.url, app.slice.state.url]).toEqual(Array(2).fill(getLoginUrl(ADMIN_URL)));
  });

  it('redirects from the initial navigation while its resolver runs', async () => {
    const admin = createRoute('admin', { ...signedInConfig, resolve: { x: createGate() } });
    const app = await startApp([loginRoute, admin], { ...resetSetup, url: '/admin' });
    await app.dispatch(setUser('ada'));
    await app.dispatch(logout);

    expect(app.router.url).toBe(getLoginUrl('/admin'));
  });

  it('supersedes a navigation whose guard waits for the session', async () => {
    const app = await startSignedIn(signedInConfig, [], resetSetup, loginRoute);
    await app.dispatch(logout, go('/login'));

    expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
  });

  it('does not supersede a slow navigation to a public route', async () => {
    const gate = createGate();
    const goodbye = createRoute('goodbye', { resolve: { x: gate } });
    const app = await startSignedIn(signedInConfig, [goodbye], resetSetup, loginRoute);
    await app.dispatch(logout, go('/goodbye'));
    gate.open(true);
    await app.settle();

    expect(app.router.url).toBe('/goodbye');
  });

  for (const watch of [true, false]) {
    it(`skips a canMatch layout with watch: ${watch} that precedes the login`, async () => {
      const layout = createRoute('', {
        canMatch: [storeGuard(selectUser, { redirectTo: '/login', watch })],
        children: [createRoute('admin', signedInConfig), createRoute('**')],
      });
      const app = await startApp([createRoute('a'), layout, loginRoute], resetSetup);
      await app.dispatch(setUser('ada'), go('/admin'));
      await app.dispatch(logout);

      expect(app.renderedText).toBe('[login]');
    });
  }

  it('continues to the login if the redirect target has a watched guard', async () => {
    const adminGuard = storeGuard(selectIsAdmin, {
      redirectTo: '/home',
      returnParam: false,
      watch: true,
    });
    const home = createRoute('home', signedInConfig);
    const app = await startSignedIn({ canActivate: [adminGuard] }, [home], resetSetup, loginRoute);
    await app.dispatch(logout);

    expect(app.router.url).toBe(getLoginUrl('/home'));
  });

  const reportsRoute = createRoute('reports', { canActivate: [storeGuard(selectIsAdmin)] });

  it('does not pass the guard of a route that the login redirects to', async () => {
    const login = createRoute('login', {
      canActivate: [() => inject(Router).parseUrl('/reports')],
    });
    const reports = createRoute('reports', {
      canActivate: [storeGuard(selectIsAdmin, { redirectTo: '/forbidden' })],
    });
    const app = await startSignedIn(signedInConfig, [reports], resetSetup, login);
    await app.dispatch(logout);

    expect(app.renderedText).toBe('[forbidden]');
  });

  const loginRedirects = {
    'a UrlTree': () => inject(Router).parseUrl('/en/login'),
    'a call of navigateByUrl': () => (inject(Router).navigateByUrl('/en/login'), false),
  };
  for (const [method, redirectGuard] of Object.entries(loginRedirects)) {
    it(`follows a custom guard that redirects with ${method}`, async () => {
      const login = createRoute('login', { canActivate: [redirectGuard] });
      const localizedLogin = createRoute('en/login', { canActivate: [guestsOnly] });
      const app = await startSignedIn(signedInConfig, [localizedLogin], resetSetup, login);
      await app.dispatch(logout);

      expect(app.router.url).toBe('/en/login');
    });
  }

  const redirectToHome = {
    canActivate: [storeGuard(selectIsAdmin, { redirectTo: '/home', watch: true })],
  };
  const selectIsAuditor = (state) => selectUser(state) && selectUser(state) === 'bob';
  const homeGuards = {
    'admitted the user': storeGuard(selectUser, { redirectTo: '/login' }),
    'rejected the user for a missing permission': storeGuard(selectIsAuditor, {
      redirectTo: '/login',
      returnParam: false,
    }),
  };
  for (const [condition, homeGuard] of Object.entries(homeGuards)) {
    it(`follows the redirect of an unwatched guard that ${condition}`, async () => {
      const home = createRoute('home', { canActivate: [homeGuard] });
      const app = await startSignedIn(redirectToHome, [home], resetSetup, loginRoute);
      await app.dispatch(logout);

      expect(app.renderedText).toBe('[login]');
    });
  }

  it('matches no private variant of the redirect target', async () => {
    const variants = [selectIsAuditor, selectUser].map((selector) =>
      createRoute('home', { canMatch: [storeGuard(selector)] }),
    );
    const publicHome = createRoute('home', { data: { uid: 'public' } });
    const app = await startSignedIn(redirectToHome, [...variants, publicHome], resetSetup);
    await app.dispatch(logout);

    expect(app.router.routerState.snapshot.root.firstChild!.data['uid']).toBe('public');
  });

  it('passes a guard for guests that derives undefined from a status', async () => {
    const selectIsGuest = ({ status, session }) => (status === 'known' ? !session.user : undefined);
    const login = createRoute('login', {
      canActivate: [storeGuard(selectIsGuest, { redirectTo: '/a', returnParam: false })],
    });
    const status = (state = 'unknown', { type }) => (type === 'set user' ? 'known' : state);
    const setup = { ...resetSetup, reducers: { ...resetSetup.reducers, status } };
    const app = await startSignedIn(signedInConfig, [], setup, login);
    await app.dispatch(logout);

    expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
  });

  const resets = {
    'keeps the router slice': ({ router }) => ({ router }),
    'clears only the session': (state) => ({ ...state, session: undefined }),
    'clears every slice': () => undefined,
  };
  for (const [condition, reset] of Object.entries(resets)) {
    const metaReducers = [createResetMetaReducer(reset)];

    for (const user of ['ada', undefined]) {
      it(`redirects if the reset ${condition} while the user is ${user}`, async () => {
        const app = await startSignedIn(
          signedInConfig,
          [],
          { ...resetSetup, metaReducers },
          loginRoute,
        );
        await app.dispatch(setUser(user));
        await app.dispatch(logout);

        expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
      });
    }
  }

  it('does not pass the guard of a later navigation', async () => {
    const app = await startSignedIn(signedInConfig, [reportsRoute], resetSetup, loginRoute);
    await app.dispatch(logout);
    await app.navigate('/reports');
    expect(app.renderedText).toBe('[login]');

    await app.dispatch(setUser('ada'));
    expect(app.router.url).toBe('/reports');
  });
});

describe('a store reset that makes a watched selector null', () => {
  const startSignedIn = createSignedInStarter(startApp);
  const config = (state = {}, { type }) => (type === 'set user' ? { isLoaded: true } : state);
  const configLogin = createRoute('login', {
    canActivate: [storeGuard((state: any) => state.config.isLoaded), guestsOnly],
  });

  for (const keepsRouter of [false, true]) {
    it(`passes a guard that waits for a cleared slice, keepsRouter: ${keepsRouter}`, async () => {
      const reset = ({ router }) => (keepsRouter ? { router } : undefined);
      const setup = { metaReducers: [createResetMetaReducer(reset)], reducers: { config } };
      const app = await startSignedIn(signedInConfig, [], setup, configLogin);
      await app.dispatch(logout);

      expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
    });
  }

  it('waits for a session that the app restores after the reset', async () => {
    const setup = { metaReducers: [resetOnLogout] };
    const app = await startSignedIn(signedInConfig, [], setup, loginRoute);
    await app.dispatch(logout, setUser(undefined));
    expect(app.router.url).toBe(ADMIN_URL);

    await app.dispatch(setUser(null));
    expect(app.router.url).toBe(getLoginUrl(ADMIN_URL));
  });
});

describe('a watched route stays active', () => {
  const startSignedIn = createSignedInStarter(startApp);

  const metaReducers = {
    'a reset keeps the session': createResetMetaReducer(({ session }) => ({ session })),
    'hydration drops the router slice': (reducer) => (state, action) =>
      action.type === logout.type ? { session: state.session } : reducer(state, action),
    'a meta-reducer clones the state': createResetMetaReducer((state) => structuredClone(state)),
  };
  for (const [condition, metaReducer] of Object.entries(metaReducers)) {
    it(`if ${condition} during a renewal`, async () => {
      const count = (state = 0, { type }) => state + +(type === 'set user');
      const setup = { metaReducers: [metaReducer], reducers: { ...resetSetup.reducers, count } };
      const app = await startSignedIn(signedInConfig, [], setup);
      await app.dispatch(setUser(undefined));
      await app.dispatch(logout);

      expect(app.router.url).toBe(ADMIN_URL);
    });
  }

  it('after a store reset that keeps the session', async () => {
    const keepSession = (reducer) => (state, action) =>
      reducer(action.type === 'switch tenant' ? { session: state.session } : state, action);
    const app = await startSignedIn(signedInConfig, [], { metaReducers: [keepSession] });
    await app.dispatch({ type: 'switch tenant' });
    await app.dispatch(setUser(undefined));

    expect(app.router.url).toBe(ADMIN_URL);
  });

  it('if saved state replaces the store for a lazy feature during a renewal', async () => {
    const restoreSession = (reducer) => (state, action) =>
      reducer(action.type === UPDATE ? { session: state?.session } : state, action);
    const setup = { metaReducers: [restoreSession], devtools: false };
    const app = await startSignedIn(signedInConfig, [], setup);
    await app.dispatch(setUser(undefined));
    await app.addReducer();

    expect(app.router.url).toBe(ADMIN_URL);
  });
});
