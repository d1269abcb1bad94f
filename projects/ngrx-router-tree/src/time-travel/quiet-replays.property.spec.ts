import { Component, effect, inject, provideEnvironmentInitializer, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { ofType } from '@ngrx/effects';
import { createSelector, Store } from '@ngrx/store';
import * as fc from 'fast-check';
import {
  patchQuery,
  provideRouterTree,
  selectTargetParams,
  selectUrl,
  storeGuard,
  withQuietReplays,
} from 'ngrx-router-tree';
import { ignoreElements, pairwise, tap } from 'rxjs';
import { freezeClock } from '../../test-support/bursts';
import { isDeepEqual } from '../../test-support/is-deep-equal';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../test-support/property-testing';
import { devtoolsSetups } from '../../test-support/router-setups';
import {
  createRoute,
  createRoutes,
  provideEffect,
  selectUser,
  setUser,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const selectCanViewProfile = createSelector(
  selectUser,
  selectTargetParams,
  (user, { name }) => name === 'ann' || name === user,
);
const selectIsExpired = (state) => state.isExpired;

@Component({ template: 'profile' })
class Profile {
  constructor() {
    inject(Store).dispatch({ type: 'load' });
  }
}

/** Dispatches and navigates in response to state changes, from subscriptions and an `effect`. */
function registerStateReactions() {
  const [store, router] = [inject(Store), inject(Router)];
  const user = store.selectSignal(selectUser);
  store.select(selectUser).subscribe(() => store.dispatch({ type: 'load' }));
  effect(() => (user(), untracked(() => store.dispatch({ type: 'user seen' }))));
  store
    .select(selectIsExpired)
    .pipe(pairwise())
    .subscribe(([, isExpired]) => isExpired && router.navigateByUrl('/login'));
}

const steps = createStepsArbitrary(
  [
    6,
    ['link'],
    fc.constantFrom(
      '/a',
      '/profile/ann',
      '/profile/bob',
      '/closed',
      '/nowhere',
      '/inbox',
      '/inbox/1',
    ),
  ],
  [5, ['patch', 'user', 'sign out', 'expire', 'Back'], fc.nat(1)],
);

describe('with quiet replays, a jump has no side effects', () => {
  devtoolsSetups.forEach(({ name, start }, seed) => {
    it(`on any recorded state, with ${name}`, async () => {
      const clock = freezeClock();
      const jumpIndexesArbitrary = fc.array(fc.nat(), { maxLength: 10 });
      const property = fc.property(
        steps,
        jumpIndexesArbitrary,
        fc.boolean(),
        async (stepSequence, jumpIndexes, subscribesFirst) => {
          let requestCount = 0;
          const loadEffect = provideEffect((actions$) =>
            actions$.pipe(
              ofType('load'),
              tap(() => requestCount++),
              ignoreElements(),
            ),
          );
          const routes = [
            ...createRoutes('a', 'login'),
            createRoute('inbox', {
              canActivate: [storeGuard(selectUser, { redirectTo: '/login', watch: true })],
              children: [createRoute(':id', { canActivate: [storeGuard(selectUser)] })],
            }),
            createRoute('closed', { canActivate: [() => false] }),
            {
              path: 'profile/:name',
              component: Profile,
              canActivate: [storeGuard(selectCanViewProfile, { redirectTo: '/login' })],
              resolve: { x: () => Promise.resolve(1) },
            },
          ];
          const reactions = provideEnvironmentInitializer(registerStateReactions);
          const isProvidedBeforeLibrary = subscribesFirst && name !== 'withRouterStore';
          const app = await start(routes, {
            devtools: true,
            with: [withQuietReplays()],
            library: isProvidedBeforeLibrary
              ? [reactions, provideRouterTree(withQuietReplays())]
              : undefined,
            providers: [loadEffect, isProvidedBeforeLibrary ? [] : reactions],
            reducers: {
              isExpired: (state = false, { type, value }) => (type === 'expire' ? value : state),
            },
            runtimeChecks: { strictActionWithinNgZone: false },
          });
          const stepHandlers = {
            link: (url) => app.navigate(url),
            patch: (y) => app.dispatch(patchQuery({ y })),
            user: (value) => app.dispatch(setUser(value ? 'bob' : 'eve')),
            'sign out': () => app.dispatch(setUser(null)),
            expire: (value) => app.dispatch({ type: 'expire', value: !!value } as never),
            Back: () => browser.index > 0 && app.traverseHistory(-1),
          };
          await stepHandlers.user(1);
          for (const [step, value] of stepSequence) await stepHandlers[step](value);
          app.discardExpectedErrors(/NG04002/);
          warnings.length = 0;

          const getSideEffectCounts = () => [
            app.loggedActionTypes.length,
            requestCount,
            browser.entries.length,
            browser.index,
          ];
          const countsBefore = getSideEffectCounts();
          const indexes = [...app.loggedActionTypes.keys()].reverse();
          for (const index of [
            ...indexes,
            ...jumpIndexes.map((jumpIndex) => jumpIndex % indexes.length),
          ]) {
            clock.now += 1000;
            await app.jump(index);
            assertInvariant(
              isDeepEqual(getSideEffectCounts(), countsBefore),
              'no action, request or history entry is added',
              [index, countsBefore, getSideEffectCounts()],
            );

            const url = app.readSelector(selectUrl);
            // Without `watch`, a recorded state can have a route that its guard rejects in that
            // state.
            const isRejected =
              url?.startsWith('/profile/bob') && app.readSelector(selectUser) !== 'bob';
            assertInvariant(
              !url || isRejected || url === app.router.url,
              'the router URL equals the stored URL',
              [index, url, app.router.url],
            );
          }
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
