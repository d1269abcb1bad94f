import { runInInjectionContext } from '@angular/core';
import { Actions, ofType } from '@ngrx/effects';
import { ROUTER_NAVIGATED } from '@ngrx/router-store';
import { createAction } from '@ngrx/store';
import * as fc from 'fast-check';
import { findRoute, patchQuery, switchMapRoute } from 'ngrx-router-tree';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
  releaseSlowGuards,
  routeConfigArbitrary,
  toRoutes,
  urlArbitrary,
} from '../../test-support/property-testing';
import { librarySetups } from '../../test-support/router-setups';
import { roundTripJson, setUser } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const refresh = createAction('[Page] Refresh');

const stepsArbitrary = createStepsArbitrary(
  [6, ['link'], urlArbitrary],
  [2, ['traverse'], fc.constantFrom(-1, -1, 1)],
  [7, ['respond', 'respond', 'patch', 'user', 'release', 'jump', 'add effect'], fc.nat(3)],
  [5, ['reload', 'reload', 'commit', 'import'], fc.nat(3)],
);

describe('switchMapRoute after a successful navigation or a reload', () => {
  librarySetups.forEach(({ name, start }, seed) => {
    it(`emits the response for the current values and no stale response, with ${name}`, async () => {
      const property = fc.property(
        routeConfigArbitrary,
        stepsArbitrary,
        async (routeConfig, steps) => {
          const app = await start(toRoutes(routeConfig), { devtools: true });
          const actions$ = app.ref.injector.get(Actions);
          const pendingRequests: (() => void)[] = [];
          const staleResponses: unknown[] = [];
          /**
           * For each effect: the route values at its last navigation or reload, and the last response
           * that it emitted.
           */
          const effects: { expected?: string; actual?: string }[] = [];

          function addEffect(n: number) {
            const [uid, effect] = [n ? `r${n}` : 'x', {} as (typeof effects)[number]];
            effects.push(effect);
            function getCurrentValues() {
              const route = findRoute(app.router.routerState.snapshot.root, uid);
              return route && `${route.params['id']} ${route.queryParams['x']}`;
            }
            actions$
              .pipe(ofType(ROUTER_NAVIGATED, '@ngrx/router-tree/sync'))
              .subscribe(() => (effect.expected = getCurrentValues()));
            actions$.pipe(ofType(refresh)).subscribe(() => {
              if (getCurrentValues()) {
                Object.assign(effect, { expected: getCurrentValues(), actual: undefined });
              }
            });
            const load = ({ params, queryParams }) =>
              new Promise<string>((resolve) =>
                pendingRequests.push(() => resolve(`${params.id} ${queryParams.x}`)),
              );
            const operator = runInInjectionContext(app.ref.injector, () =>
              switchMapRoute(uid, load, { keys: ['x'], reloadOn: [refresh] }),
            );
            actions$.pipe(operator).subscribe((response) => {
              if ((effect.actual = response) !== effect.expected) {
                staleResponses.push({ ...effect });
              }
            });
          }
          let savedLiftedState = roundTripJson(app.liftedState);
          const stepHandlers = {
            link: (url) => app.navigate(url),
            traverse: (delta) =>
              browser.entries[browser.index + delta] && app.traverseHistory(delta),
            respond: (n) => pendingRequests.splice(n % pendingRequests.length, 1)[0]?.(),
            patch: (x) => app.dispatch(patchQuery({ x })),
            user: (n) => app.dispatch(setUser(n ? 'ada' : null)),
            release: () => releaseSlowGuards(app),
            jump: (n) =>
              app
                .jump(Math.floor((app.loggedActionTypes.length * n) / 4))
                .then(() => app.resume())
                .then(() => releaseSlowGuards(app)),
            'add effect': addEffect,
            reload: () => app.dispatch(refresh()),
            async commit(n) {
              await app.jump(Math.floor((app.loggedActionTypes.length * n) / 4));
              await app.sendDevtoolsCommand('commit');
              await releaseSlowGuards(app);
            },
            // Imports the lifted state saved before the previous import, or the initial one.
            async import() {
              const currentLiftedState = roundTripJson(app.liftedState);
              await app.sendDevtoolsCommand('importState', savedLiftedState);
              savedLiftedState = currentLiftedState;
              await releaseSlowGuards(app);
            },
          };

          [0, 1, 2].forEach(addEffect);
          for (const [step, value] of steps) {
            await stepHandlers[step](value);
            await app.settle();
          }
          await releaseSlowGuards(app);
          pendingRequests.reverse().forEach((respond) => respond());
          await app.settle();
          assertInvariant(!staleResponses.length, 'no stale response', staleResponses);
          assertInvariant(
            effects.every(({ expected, actual }) => !expected || actual === expected),
            'no response is missing',
            effects,
          );
          app.discardExpectedErrors();
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
