import { Component, DestroyRef, inject } from '@angular/core';
import { ActivatedRoute, Router, RouterOutlet, type Routes } from '@angular/router';
import { Store } from '@ngrx/store';
import * as fc from 'fast-check';
import { back, findNode, go, patchQuery, selectRouterTree, selectUrl } from 'ngrx-router-tree';
import { filter, map, take } from 'rxjs';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../test-support/property-testing';
import { devtoolsSetups } from '../../test-support/router-setups';
import { selectUser, setUser } from '../../test-support/test-app';

const GUARDS = {
  none: () => true,
  'waits on the store': () =>
    inject(Store)
      .select(selectUser)
      .pipe(
        filter(Boolean),
        take(1),
        map(() => true),
      ),
  rejects: () => false,
  redirects: () => inject(Router).parseUrl('/a'),
  throws: () => Promise.reject('expected'),
};
type GuardName = keyof typeof GUARDS;
const BLOCKING_GUARDS = ['rejects', 'redirects', 'throws'];

const guardArbitrary = fc.constantFrom<GuardName>(
  'none',
  'none',
  'waits on the store',
  ...(Object.keys(GUARDS) as GuardName[]),
);
/** For each of the routes `r0/:id` to `r2/:id`, its guard and that of its child. */
const guardsArbitrary = fc.array(fc.tuple(guardArbitrary, guardArbitrary), {
  minLength: 3,
  maxLength: 3,
});
const urlArbitrary = fc
  .tuple(fc.nat(2), fc.nat(2), fc.constantFrom('', '/child'))
  .map(([routeIndex, id, child]) => `/r${routeIndex}/${id}${child}`);
const stepsArbitrary = createStepsArbitrary(
  [6, ['go', 'navigate'], urlArbitrary],
  [4, ['sign in', 'sign in', 'sign out', 'back', 'patch', 'jump'], fc.nat(100)],
);

let violations: string[];
let isTimeTravelling: boolean;

@Component({ selector: 'test-checked', imports: [RouterOutlet], template: '<router-outlet />' })
class CheckedPage {
  constructor() {
    const store = inject(Store);
    const route = inject(ActivatedRoute);
    const { uid } = route.routeConfig!.data!;
    const selectedUrl = store.selectSignal(selectUrl)();
    if (!isTimeTravelling && selectedUrl !== inject(Router).url) {
      violations.push(`The constructor of ${uid} selected ${selectedUrl}`);
    }
    const subscription = store.select(selectRouterTree).subscribe((tree) => {
      if (!isTimeTravelling && !findNode(tree!.root, uid))
        violations.push(`${uid} received ${tree!.url}`);
    });
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  }
}

function createCheckedRoutes(guardNames: GuardName[][]): Routes {
  const createCheckedRoute = (
    path: string,
    uid: string,
    guardName: GuardName,
    children?: Routes,
  ) => ({
    path,
    component: CheckedPage,
    data: { uid },
    canActivate: [GUARDS[guardName]],
    children,
  });
  return [
    createCheckedRoute('a', 'a', 'none'),
    ...guardNames.map(([parentGuard, childGuard], index) =>
      createCheckedRoute(`r${index}/:id`, `r${index}`, parentGuard, [
        createCheckedRoute('child', `child${index}`, childGuard),
      ]),
    ),
  ];
}

function isBlocked(url: string, guardNames: GuardName[][]): boolean {
  const [, routeIndex, child] = /^\/r(\d)\/\d(\/child)?/.exec(url) ?? [];
  return (
    !!routeIndex &&
    guardNames[routeIndex].slice(0, child ? 2 : 1).some((name) => BLOCKING_GUARDS.includes(name))
  );
}

describe('the selectors during random navigations', () => {
  devtoolsSetups.forEach(({ name, start }, seed) => {
    it(`give each component only its own route, and never a rejected URL, with ${name}`, async () => {
      const property = fc.property(guardsArbitrary, stepsArbitrary, async (guardNames, steps) => {
        violations = [];
        isTimeTravelling = false;
        const app = await start(createCheckedRoutes(guardNames), { devtools: true });
        const urls = app.recordEmissions(selectUrl);

        for (const [step, value] of steps) {
          if (step === 'navigate') await app.navigate(value);
          else if (step === 'go') await app.dispatch(go(value));
          else if (step === 'back') await app.dispatch(back({ fallback: '/a' }));
          else if (step === 'patch') await app.dispatch(patchQuery({ n: value }));
          else if (step !== 'jump') await app.dispatch(setUser(step === 'sign in' ? 'ada' : null));
          else {
            // A jump changes the store before the router, so the invariants hold again only after it.
            await app.dispatch(setUser('ada'));
            isTimeTravelling = true;
            await app.jump(value % app.loggedActionTypes.length);
            await app.resume();
            isTimeTravelling = false;
          }
          app.discardExpectedErrors();
          assertInvariant(!violations.length, 'a component has only its own route', violations);
        }
        assertInvariant(
          !urls.some((url) => isBlocked(`${url}`, guardNames)),
          'no rejected URL is emitted',
          urls,
        );
      });
      await expectPropertyToHold(property, seed);
    });
  });
});
