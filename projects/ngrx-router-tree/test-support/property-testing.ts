// Shared by the property tests: arbitraries for route configs and URLs, and the property runner.
import { inject } from '@angular/core';
import { Router, type Routes } from '@angular/router';
import { Store } from '@ngrx/store';
import * as fc from 'fast-check';
import { getPropertyOptions } from './sweep';
import { createRoute, selectUser, type TestApp } from './test-app';

const ROUTE_BEHAVIORS = [
  'none',
  'none',
  'slow',
  'resolves',
  'lazy',
  'rejects',
  'redirects',
  'throws',
  'needs user',
] as const;

/**
 * Generates the guard, resolver or lazy-loading behaviour of the routes `r0/:id` to `r3/:id` and of
 * their `child` routes. `toRoutes` converts the result to a route config.
 */
export const routeConfigArbitrary = fc.array(
  fc.tuple(fc.constantFrom(...ROUTE_BEHAVIORS), fc.constantFrom(...ROUTE_BEHAVIORS)),
  {
    minLength: 4,
    maxLength: 4,
  },
);

export const urlArbitrary = fc
  .tuple(
    fc.nat(3),
    fc.nat(1),
    fc.constantFrom('', '/child'),
    fc.constantFrom('', '(side:note)'),
    fc.constantFrom('', '?x=1', '?x=1&x=2#f'),
  )
  .map(([routeIndex, id, ...urlSuffixes]) => `/r${routeIndex}/${id}${urlSuffixes.join('')}`);

let pendingGuardCallbacks: (() => void)[] = [];

export function toRoutes(behaviorPairs: (typeof ROUTE_BEHAVIORS)[number][][]): Routes {
  pendingGuardCallbacks = [];
  let resolverRunCount = 0;
  const createRouteWithBehavior = (
    path: string,
    behavior: string,
    uid: string,
    children: Routes,
  ) => {
    const guard = {
      slow: () => new Promise((resolve) => pendingGuardCallbacks.push(() => resolve(true))),
      rejects: () => false,
      redirects: () => inject(Router).parseUrl('/a?redirected=1'),
      throws: () => Promise.reject('expected'),
      'needs user': () =>
        !!inject(Store).selectSignal(selectUser)() || inject(Router).parseUrl('/a'),
    }[behavior];
    return createRoute(path, {
      title: uid,
      data: { uid, when: new Date(0) },
      canActivate: guard ? [guard as any] : [],
      resolve:
        behavior === 'resolves'
          ? { x: () => ({ run: resolverRunCount++ % 2, list: [undefined] }) }
          : {},
      ...(behavior === 'lazy' ? { loadChildren: async () => children } : { children }),
    });
  };
  const generatedRoutes = behaviorPairs.map(([parentBehavior, childBehavior], index) =>
    createRouteWithBehavior(`r${index}/:id`, parentBehavior, index ? `r${index}` : 'x', [
      createRouteWithBehavior('child', childBehavior, `child${index}`, []),
    ]),
  );
  return [createRoute('a'), createRoute('note', { outlet: 'side' }), ...generatedRoutes];
}

/** Resolves every pending `slow` guard with true, until none is pending. */
export async function releaseSlowGuards(app: TestApp) {
  while (pendingGuardCallbacks.length) {
    pendingGuardCallbacks.splice(0).forEach((resolveGuard) => resolveGuard());
    await app.settle();
  }
}

export function assertInvariant(condition: boolean, description: string, details: unknown) {
  if (!condition) throw new Error(`${description}: ${JSON.stringify(details)}`);
}

/**
 * Generates sequences of 6 to 16 `[name, argument]` test steps. Each of `stepKinds` is a tuple of
 * weight, step names and argument arbitrary.
 */
export function createStepsArbitrary(...stepKinds: [number, string[], fc.Arbitrary<any>][]) {
  const choices = stepKinds.map(([weight, stepNames, argumentArbitrary]) => ({
    weight,
    arbitrary: fc.tuple(fc.constantFrom(...stepNames), argumentArbitrary),
  }));
  return fc.array(fc.oneof(...choices), { minLength: 6, maxLength: 16, size: 'max' });
}

export function expectPropertyToHold(property: fc.Property<any>, seed: number) {
  const options = {
    ...getPropertyOptions(seed, 12),
    endOnFailure: true,
    noDefaultPlugins: true,
    plugins: [fc.defaultReporter({ includeErrorInReport: true })],
  };
  return expectAsync(fc.assert(property, options)).toBeResolved();
}
