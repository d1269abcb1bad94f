import { createSelector } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import * as fc from 'fast-check';
import { defineRoute, selectRouteData } from 'ngrx-router-tree';
import * as z from 'zod';
import { getAllSelectors } from '../../../test-support/all-selectors';
import { flushMicrotasks } from '../../../test-support/bursts';
import { isDeepEqual } from '../../../test-support/is-deep-equal';
import {
  assertInvariant,
  expectPropertyToHold,
  urlArbitrary,
} from '../../../test-support/property-testing';
import { serverAppSetups, startServerApp } from '../../../test-support/request-app';
import { createRoute, setUser } from '../../../test-support/test-app';

const params = z.object({ id: z.number() });
const typedRoutes = {
  perKeySchemas: defineRoute({
    uid: 'x',
    path: '/r0/:id',
    params,
    query: { x: z.array(z.number()).default([]) },
  }),
  objectSchema: defineRoute({
    uid: 'r1',
    path: '/r1/:id',
    params,
    query: z.object({ x: z.number().default(0) }),
  }),
};
const selectors = {
  ...getAllSelectors('x'),
  ...Object.fromEntries(
    Object.entries(typedRoutes).flatMap(([schemaKind, route]) =>
      Object.entries(route)
        .filter(([name]) => name.startsWith('select'))
        .map(([name, selector]) => [`${schemaKind}.${name}`, selector]),
    ),
  ),
  composed: createSelector(selectRouteData, (data) => data),
};

const routes = [
  createRoute('note', { outlet: 'side' }),
  ...['x', 'r1', 'r2', 'r3'].map((uid, routeIndex) =>
    createRoute(`r${routeIndex}/:id`, {
      title: uid,
      data: { uid },
      canActivate: [async () => routeIndex < 3],
      resolve: { x: async ({ params }) => ({ id: params['id'] }) },
      children: [createRoute('child')],
    }),
  ),
];

const stepsArbitrary = fc.array(
  fc.tuple(
    fc.nat(2),
    fc.constantFrom('link', 'link', 'link', 'user', 'user', 'jump'),
    urlArbitrary,
    fc.nat(30),
  ),
  { minLength: 8, maxLength: 20 },
);

/**
 * Runs in each store only the `steps` with its index, and returns every selector's emissions per
 * store.
 */
async function recordEmissionsPerStore(
  storeIndexes: number[],
  steps,
  createProviders: () => any[],
  allowJumps: boolean,
) {
  const apps = new Map();
  for (const storeIndex of storeIndexes) {
    const app = await startServerApp(routes, [createProviders(), provideStoreDevtools()]);
    const selectorEmissions = Object.entries<any>(selectors).map(([name, selector]) => {
      const values: unknown[] = [];
      app.store.select(selector).subscribe((value) => values.push(value));
      return { name, values };
    });
    apps.set(storeIndex, { ...app, selectorEmissions });
  }

  for (const [storeIndex, stepKind, url, randomInteger] of steps) {
    const app = apps.get(storeIndex);
    if (stepKind === 'link') await app?.router.navigateByUrl(url);
    if (stepKind === 'user') app?.store.dispatch(setUser(`${randomInteger}`));
    if (stepKind === 'jump' && app && allowJumps) {
      const devtools = app.injector.get(StoreDevtools);
      let stateCount = 0;
      devtools.liftedState
        .subscribe(({ computedStates }) => (stateCount = computedStates.length))
        .unsubscribe();
      for (const stateIndex of [randomInteger % stateCount, stateCount - 1])
        devtools.jumpToState(stateIndex);
    }
    await flushMicrotasks();
  }
  return storeIndexes.map((storeIndex) => apps.get(storeIndex).selectorEmissions);
}

describe('selector emissions are isolated per store', () => {
  Object.entries(serverAppSetups).forEach(([name, createProviders], seed) => {
    it(`with ${name}`, async () => {
      // Router-store's connector responds to a jump with extra navigations.
      const allowJumps = name !== 'the serializer alone';
      const property = fc.property(stepsArbitrary, async (steps) => {
        const concurrentEmissions = await recordEmissionsPerStore(
          [0, 1, 2],
          steps,
          createProviders,
          allowJumps,
        );
        for (const [storeIndex, selectorEmissions] of concurrentEmissions.entries()) {
          const [isolatedEmissions] = await recordEmissionsPerStore(
            [storeIndex],
            steps,
            createProviders,
            allowJumps,
          );
          selectorEmissions.forEach(({ name, values }, selectorIndex) => {
            assertInvariant(
              isDeepEqual(values, isolatedEmissions[selectorIndex].values),
              `${name} emits the same values as in a single store`,
              [values, isolatedEmissions[selectorIndex].values],
            );
            assertInvariant(
              values.every(
                (value, valueIndex) => !valueIndex || !isDeepEqual(value, values[valueIndex - 1]),
              ),
              `${name} emits no consecutive equal values`,
              values,
            );
          });
        }
      });
      await expectPropertyToHold(property, seed);
    });
  });
});
