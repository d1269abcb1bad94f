// Compares the actions of router-store's connector and of `connectRouter` over random navigations.
import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { Actions, createEffect, ofType, provideEffects } from '@ngrx/effects';
import {
  NavigationActionTiming,
  provideRouterStore,
  ROUTER_CANCEL,
  ROUTER_NAVIGATED,
  ROUTER_NAVIGATION,
  ROUTER_REQUEST,
  routerReducer,
  RouterState,
  type StoreRouterConfig,
} from '@ngrx/router-store';
import * as fc from 'fast-check';
import { provideRouterTree, RouterTreeSerializer, withRouterStore } from 'ngrx-router-tree';
import { take, tap } from 'rxjs';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
  releaseSlowGuards,
  routeConfigArbitrary,
  toRoutes,
  urlArbitrary,
} from '../../test-support/property-testing';
import { type AppSetup, FlatSerializer, setUser, startApp } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const steps = createStepsArbitrary(
  [6, ['navigate'], urlArbitrary],
  [2, ['traverse'], fc.constantFrom(-1, 1)],
  [2, ['user', 'release'], fc.nat(1)],
);

/** The action type that triggers a navigating effect, and the URL that the effect navigates to. */
const effectNavigationArbitrary = fc.tuple(
  fc.constantFrom('none', ROUTER_REQUEST, ROUTER_NAVIGATION, ROUTER_NAVIGATED, ROUTER_CANCEL),
  urlArbitrary,
);

function provideNavigatingEffect([type, url]: string[]) {
  const navigatingEffect = createEffect(
    (router = inject(Router)) =>
      inject(Actions).pipe(
        ofType(type),
        take(2),
        tap(() => router.navigated && router.navigateByUrl(url).catch(() => undefined)),
      ),
    { functional: true, dispatch: false },
  );
  return provideEffects({ detour: navigatingEffect });
}

/**
 * Runs the steps and returns each router-store action as JSON, including its event's class name.
 */
async function recordRouterActions(
  routeConfig,
  stepSequence,
  navigatingEffect,
  setup: AppSetup,
): Promise<string[]> {
  const app = await startApp(toRoutes(routeConfig), {
    ...setup,
    providers: [provideNavigatingEffect(navigatingEffect)],
    runtimeChecks: { strictStateSerializability: false, strictStateImmutability: false },
  });
  for (const [name, value] of stepSequence) {
    if (name === 'navigate') await app.navigate(value);
    else if (name === 'user') await app.dispatch(setUser(value ? 'ada' : null));
    else if (name === 'release') await releaseSlowGuards(app);
    else if (browser.entries[browser.index + value]) await app.traverseHistory(value);
  }
  app.discardExpectedErrors();

  return app.actions
    .filter(({ type }) => type.startsWith('@ngrx/router-store/'))
    .map(({ type, payload: { routerState, event, storeState } }) => {
      // Without `withRouterStore`, `routerState` is set even where router-store has reset it to
      // null.
      const isStartStateMissing = !setup.reducers && storeState === null;
      const state = storeState && [storeState.session, setup.reducers && storeState.router];
      const fields = [
        type,
        event.constructor.name,
        event,
        isStartStateMissing || routerState,
        state ?? `${state}`,
      ];
      return JSON.stringify(fields, (_, value) => (value === undefined ? 'undefined' : value));
    });
}

const postActivationConfig = { navigationActionTiming: NavigationActionTiming.PostActivation };
const configs: Record<string, StoreRouterConfig<any>> = {
  'no options': {},
  'a flat serializer': { serializer: FlatSerializer },
  'the full state': { routerState: RouterState.Full },
  PostActivation: postActivationConfig,
  'the full state and PostActivation': { routerState: RouterState.Full, ...postActivationConfig },
};

// Router-store also navigates when its slice differs from the router URL. The library omits that on
// purpose, so `stateKey` disables it here.
const provideReferenceConnector = (config) => [
  provideRouterStore({ ...config, stateKey: () => undefined }),
];
const reducers = { router: routerReducer };

const setupPairs: [string, AppSetup, AppSetup][] = [
  [
    'provideRouterTree() alone',
    { library: provideReferenceConnector({ serializer: RouterTreeSerializer }) },
    {},
  ],
  ...Object.entries(configs).map(([name, config]): [string, AppSetup, AppSetup] => [
    `withRouterStore and ${name}`,
    { reducers, library: provideReferenceConnector(config) },
    { reducers, library: [provideRouterTree(withRouterStore(config))] },
  ]),
];

describe("router-store's five actions", () => {
  setupPairs.forEach(([name, referenceSetup, librarySetup], seed) => {
    it(`equal those that provideRouterStore dispatches, with ${name}`, async () => {
      const property = fc.property(
        routeConfigArbitrary,
        steps,
        effectNavigationArbitrary,
        async (routeConfig, stepSequence, navigatingEffect) => {
          const expected = await recordRouterActions(
            routeConfig,
            stepSequence,
            navigatingEffect,
            referenceSetup,
          );
          const actual = await recordRouterActions(
            routeConfig,
            stepSequence,
            navigatingEffect,
            librarySetup,
          );
          assertInvariant(
            expected.length > 0 && actual.length === expected.length,
            'the action counts are equal',
            [actual, expected],
          );
          actual.forEach((action, index) =>
            assertInvariant(action === expected[index], 'the actions are equal', [
              action,
              expected[index],
            ]),
          );
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
