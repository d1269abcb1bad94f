import * as fc from 'fast-check';
import { findRoute, go, patchQuery, storeGuard } from 'ngrx-router-tree';
import { EMPTY } from 'rxjs';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../test-support/property-testing';
import { routerSetups } from '../../test-support/router-setups';
import { guestsOnly, logout, resetSetup } from '../../test-support/store-reset-app';
import {
  createGate,
  createRoute,
  selectUser,
  setUser,
  type TestApp,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const guardKindArbitrary = fc.constantFrom('canActivate', 'canActivateChild', 'canMatch');
const urlArbitrary = fc.constantFrom(
  '/a',
  '/admin/users',
  '/admin/form',
  '/admin/form',
  '/admin/slow',
  '/a(side:panel/users)',
  '/admin/users(side:panel/users)',
  '/a(side:open/(side:panel/users))',
  '/admin/(form//side:note)(side:open/(note//side:panel/form))',
);
const steps = createStepsArbitrary(
  [6, ['link'], urlArbitrary],
  [4, ['user'], fc.constantFrom('ada', 'ada', null, null, undefined)],
  [2, ['reset', 'reset and link'], fc.constantFrom('/login', '/admin/users')],
  [4, ['patch', 'patch and sign out', 'Back', 'release', 'dirty', 'offline', 'jump'], fc.nat(1)],
);

describe('a watched route is deactivated once access is revoked', () => {
  routerSetups.forEach(({ name, start }, seed) => {
    it(`with ${name}`, async () => {
      const property = fc.property(guardKindArbitrary, steps, async (kind, stepSequence) => {
        let gate = createGate();
        let [isDirty, isOffline, hasAccess] = [false, false, true];
        /** Whether the session is `undefined` because of a store reset, and not of a renewal. */
        let isReset = false;
        /** The path on which the `canDeactivate` guard last rejected a navigation. */
        let blockedPath: string | undefined;
        const getCurrentPath = () => app.router.url.split('?')[0];
        const guardConfig = {
          [kind]: [storeGuard(selectUser, { redirectTo: ['/login'], watch: true })],
        };
        const createChildRoutes = () => [
          createRoute('users'),
          createRoute('note', { outlet: 'side' }),
          createRoute('slow', { resolve: { x: () => gate() } }),
          createRoute('form', {
            canDeactivate: [() => !isDirty || ((blockedPath = getCurrentPath()), false)],
          }),
        ];
        const createPanelRoute = () =>
          createRoute('panel', {
            ...guardConfig,
            data: { uid: 'panel' },
            children: createChildRoutes(),
            outlet: 'side',
          });
        const resolveLogin = () => !isOffline || ((isOffline = false), EMPTY);
        const app: TestApp = await start(
          [
            createRoute('a'),
            createRoute('login', { canActivate: [guestsOnly], resolve: { x: resolveLogin } }),
            createRoute('admin', {
              ...guardConfig,
              data: { uid: 'admin' },
              children: createChildRoutes(),
            }),
            createPanelRoute(),
            createRoute('open', {
              outlet: 'side',
              children: [createRoute('note'), createPanelRoute()],
            }),
          ],
          {
            ...resetSetup,
            devtools: true,
            reducers: {
              ...resetSetup.reducers,
              count: (n = 0, { type }) => n + +(type === 'count'),
            },
          },
        );
        const releaseGate = () => (gate.open(true), (gate = createGate()), app.settle());
        const resetStore = (...laterActions) => (
          (hasAccess = false),
          (isReset = true),
          app.dispatch(logout, ...laterActions)
        );
        const stepHandlers = {
          link: (url) => app.navigate(url),
          user: (user) => (
            (hasAccess = user === undefined ? hasAccess : !!user),
            app.dispatch(setUser(user))
          ),
          reset: () => resetStore(),
          'reset and link': (url) => resetStore(go(url)),
          patch: (y) => app.dispatch(patchQuery({ y })),
          'patch and sign out': (y) => (
            (hasAccess = false),
            y
              ? app.dispatch(patchQuery({ y }), setUser(null))
              : app.dispatch(setUser(null), patchQuery({ y }))
          ),
          Back: () => browser.index > 0 && app.traverseHistory(-1),
          release: releaseGate,
          dirty: (value) => (isDirty = !!value),
          offline: () => (isOffline = true),
          jump: () =>
            app
              .jump(app.loggedActionTypes.length - 2)
              .then(() => app.resume())
              .then(releaseGate),
        };

        await app.dispatch(setUser('ada'));
        for (const [step, value] of [
          ['link', '/admin/form'],
          ...stepSequence,
          ['user', null],
          ['release'],
        ] as any[]) {
          await stepHandlers[step](value);
          // Dispatch actions: one triggers the retry of a failed redirect, and one ends time
          // travel.
          for (let count = 0; count < 2; count++) await app.dispatch({ type: 'count' });
          isReset &&= app.readSelector(selectUser) === undefined;
          if (hasAccess || blockedPath === getCurrentPath()) continue;

          const { root } = app.router.routerState;
          const isWatchedRouteActive = ['admin', 'panel'].some((uid) => findRoute(root, uid));
          // Only the slow resolver or a session renewal may keep a navigation in flight.
          const pendingUrl = `${app.router.currentNavigation()?.finalUrl}`;
          const isWaiting =
            (step !== 'release' && pendingUrl.includes('slow')) ||
            (app.readSelector(selectUser) === undefined && !isReset);
          assertInvariant(!isWatchedRouteActive || isWaiting, 'no watched route is active', {
            step,
            url: app.router.url,
            ahead: pendingUrl,
          });
        }
        assertInvariant(!app.router.currentNavigation(), 'no navigation is stuck', app.router.url);
      });
      await expectPropertyToHold(property, seed);
    });
  });
});
