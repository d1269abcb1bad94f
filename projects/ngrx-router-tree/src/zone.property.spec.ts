// Runs the same random steps on this library and on router-store, and compares their change
// detection cycle counts.
import { type AfterViewChecked, Component, createComponent, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import * as fc from 'fast-check';
import { back, go, patchQuery, storeGuard } from 'ngrx-router-tree';
import {
  countChangeDetectionCycles,
  createRouterStoreSetup,
} from '../test-support/change-detection';
import { EAGER } from '../test-support/oldest-angular';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
  releaseSlowGuards,
  routeConfigArbitrary,
  toRoutes,
  urlArbitrary,
} from '../test-support/property-testing';
import { historySetups } from '../test-support/router-setups';
import { createRoute, hasZone, selectUser, setUser, type TestApp } from '../test-support/test-app';
import { browser } from '../test-support/test-browser';

const stepsArbitrary = createStepsArbitrary(
  [5, ['link', 'go'], urlArbitrary],
  [6, ['patch', 'Back', 'back()', 'idle', 'replaceState', 'release', 'jump'], fc.nat(1)],
);

const watchingGuards = [storeGuard(selectUser, { redirectTo: '/a', watch: true })];

async function countCyclesPerStep(app: TestApp, steps: [string, any][], usesRouterTree: boolean) {
  const dispatchOrCall = (action, routerStoreEquivalent: () => unknown) =>
    app.runInZone(
      () => void (usesRouterTree ? app.store.dispatch(action) : routerStoreEquivalent()),
    );
  const navigateByUrl = (url) => void app.router.navigateByUrl(url).catch(() => undefined);
  const isIdle = () => !app.router.currentNavigation();
  const stepHandlers = {
    link: (url) => app.runInZone(() => navigateByUrl(url)),
    go: (url) => dispatchOrCall(go(url), () => navigateByUrl(url)),
    patch: (y) =>
      isIdle() &&
      dispatchOrCall(patchQuery({ y }), () =>
        app.router.navigate([], {
          queryParams: { y },
          queryParamsHandling: 'merge',
          preserveFragment: true,
        }),
      ),
    Back: () => browser.index > 0 && browser.go(-1),
    'back()': () => browser.index > 0 && dispatchOrCall(back(), () => browser.go(-1)),
    idle: () => app.runInZone(() => app.store.dispatch({ type: 'idle' })),
    replaceState: () => history.replaceState(history.state, ''),
    release: () => releaseSlowGuards(app),
    // Jump only to the latest state: router-store's other jumps add history entries and actions,
    // after which the two apps cannot be compared.
    jump: () =>
      isIdle() && app.runInZone(() => app.devtools.jumpToState(app.loggedActionTypes.length - 1)),
  };

  await app.dispatch(setUser('ada'));
  await app.navigate('/watched');
  const cycleCounts: number[] = [];
  for (const [name, value] of steps) {
    cycleCounts.push(await countChangeDetectionCycles(app, () => stepHandlers[name](value)));
  }
  cycleCounts.push(
    await countChangeDetectionCycles(app, () =>
      app.runInZone(() => app.devtools.jumpToState(app.findLogIndex('/a'))),
    ),
  );
  // Router-store puts a route's `Date` into the state, which NgRx's runtime check reports.
  app.discardExpectedErrors(
    usesRouterTree ? undefined : /^expected$|unserializable state at "router/,
  );
  return cycleCounts;
}

describe('the library triggers no extra change detection', () => {
  if (hasZone) {
    it('in a build where async functions run in the zone', () => {
      expect((async () => undefined).constructor.name).toBe('Function');
    });
  }

  historySetups
    .filter(({ name }) => name.startsWith('path'))
    .forEach(({ name, start }, seed) => {
      it(`compared with router-store, with ${name}`, async () => {
        const property = fc.property(
          routeConfigArbitrary,
          stepsArbitrary,
          async (routeConfig, steps) => {
            const createRoutesWithGuards = (canActivate) => [
              ...toRoutes(routeConfig),
              createRoute('watched', { canActivate }),
            ];
            const routerStoreApp = await start(createRoutesWithGuards([() => true]), {
              devtools: true,
              ...createRouterStoreSetup(),
            });
            routerStoreApp.findLogIndex = () =>
              routerStoreApp.loggedActionTypes.indexOf('@ngrx/router-store/navigated');
            const routerStoreCounts = await countCyclesPerStep(routerStoreApp, steps, false);
            const routerTreeCounts = await countCyclesPerStep(
              await start(createRoutesWithGuards(watchingGuards), { devtools: true }),
              steps,
              true,
            );
            assertInvariant(
              routerTreeCounts.every(
                (cycleCount, stepIndex) => cycleCount <= routerStoreCounts[stepIndex],
              ),
              'no more change detection cycles than router-store',
              [routerTreeCounts, routerStoreCounts],
            );
          },
        );
        await expectPropertyToHold(property, seed);
      });

      it(`when a component dispatches after each view check on a route with a watching guard, with ${name}`, async () => {
        let viewCheckCount = 0;
        @Component({ template: '', changeDetection: EAGER })
        class DispatchingComponent implements AfterViewChecked {
          readonly store = inject(Store);
          ngAfterViewChecked() {
            if (++viewCheckCount < 100) this.store.dispatch({ type: 'idle' });
          }
        }
        const app = await start([
          createRoute('a'),
          createRoute('b', { canActivate: watchingGuards }),
        ]);
        await app.dispatch(setUser('ada'), go('/b'));
        const environmentInjector = app.ref.injector;
        app.runInZone(() =>
          app.ref.attachView(
            createComponent(DispatchingComponent, { environmentInjector }).hostView,
          ),
        );
        await app.settle();

        expect(viewCheckCount).toBeGreaterThan(0);
        expect(viewCheckCount).toBeLessThan(5);
      });
    });
});
