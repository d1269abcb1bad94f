import { Location } from '@angular/common';
import { Actions } from '@ngrx/effects';
import * as fc from 'fast-check';
import { findRoute, ofRouteEnter, ofRouteLeave, patchQuery } from 'ngrx-router-tree';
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
import { setUser } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const UIDS = ['x', 'r1', 'r2', 'r3', 'child1'];

const stepsArbitrary = createStepsArbitrary(
  [5, ['link'], urlArbitrary],
  [3, ['traverse'], fc.constantFrom(-1, -1, 1)],
  [6, ['Location.go', 'Location.go', 'patch', 'user', 'release', 'jump'], fc.nat(1)],
);

describe('ofRouteEnter and ofRouteLeave', () => {
  librarySetups.forEach(({ name, start }, seed) => {
    it(`alternate, and emit once per activation or deactivation, with ${name}`, async () => {
      const property = fc.property(
        routeConfigArbitrary,
        stepsArbitrary,
        async (routeConfig, steps) => {
          const app = await start(toRoutes(routeConfig), { devtools: true });
          const actions$ = app.ref.injector.get(Actions);
          const isActive = (uid) => !!findRoute(app.router.routerState.root, uid);
          const isEnteredByUid = Object.fromEntries(UIDS.map((uid) => [uid, false]));
          const duplicateEmissions: string[] = [];
          for (const uid of UIDS) {
            for (const [operator, value] of [
              [ofRouteEnter, true],
              [ofRouteLeave, false],
            ] as const) {
              actions$.pipe(operator(uid)).subscribe(() => {
                if (isEnteredByUid[uid] === value) {
                  duplicateEmissions.push(`${operator.name} ${uid}`);
                }
                isEnteredByUid[uid] = value;
              });
            }
          }
          const stepHandlers = {
            link: (url) => app.navigate(url),
            traverse: (delta) =>
              browser.entries[browser.index + delta] && app.traverseHistory(delta),
            'Location.go': (tab) => app.ref.injector.get(Location).go(`/a?tab=${tab}`),
            patch: (y) => app.dispatch(patchQuery({ y })),
            user: (value) => app.dispatch(setUser(value ? 'ada' : null)),
            release: () => releaseSlowGuards(app),
            async jump() {
              await app
                .jump('/a')
                .then(() => app.resume())
                .then(() => releaseSlowGuards(app));
              // Resynchronize: the operators do not emit during replays, and a guard may reject the
              // replay that restores the latest state.
              for (const uid of UIDS) isEnteredByUid[uid] = isActive(uid);
            },
          };

          for (const [step, value] of steps) {
            await stepHandlers[step](value);
            await app.settle();
            assertInvariant(!duplicateEmissions.length, 'no operator emits twice in a row', [
              step,
              duplicateEmissions,
            ]);
            assertInvariant(
              UIDS.every((uid) => isEnteredByUid[uid] === isActive(uid)),
              'no emission is missed',
              [step, isEnteredByUid],
            );
          }
          app.discardExpectedErrors();
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
