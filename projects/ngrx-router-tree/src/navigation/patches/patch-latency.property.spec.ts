import * as fc from 'fast-check';
import { patchQuery, selectQueryParams, selectTargetQueryParams } from 'ngrx-router-tree';
import {
  dispatchBurst,
  flushMicrotasks,
  freezeClock,
  waitUntil,
} from '../../../test-support/bursts';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../../test-support/property-testing';
import { routerSetups } from '../../../test-support/router-setups';
import { createGate, createRoute, type TestApp } from '../../../test-support/test-app';

const stepsArbitrary = createStepsArbitrary(
  [5, ['replace', 'replace', 'push', 'replaceWithSlowResolver'], fc.integer({ min: 1, max: 30 })],
  [3, ['navigateAndGoBack', 'rejectNavigation', 'error', 'jump'], fc.constant(0)],
  [1, ['shiftClock'], fc.constantFrom(-60_000, 300, 10_000)],
);

describe('query param patches', () => {
  routerSetups.forEach(({ name, start, getBrowserUrl }, seed) => {
    it(`reach the store at any dispatch rate, with ${name}`, async () => {
      const clock = freezeClock();
      const property = fc.property(stepsArbitrary, async (steps) => {
        let resolver: () => unknown = () => 1;
        const routes = [
          createRoute('a', { resolve: { x: () => resolver() }, runGuardsAndResolvers: 'always' }),
          createRoute('b'),
          createRoute('closed', { canMatch: [() => true], canActivate: [() => false] }),
        ];
        const app: TestApp = await start(routes, { url: '/a?n=0', devtools: true });
        let expectedCount = 0;
        const dispatchIncrements = (patchCount: number, selector, replaceUrl: boolean) => {
          expectedCount += patchCount;
          return dispatchBurst(app, patchCount, () =>
            patchQuery({ n: +app.readSelector<any>(selector).n + 1 }, { replaceUrl }),
          );
        };
        const stepHandlers = {
          replace: (patchCount) => dispatchIncrements(patchCount, selectQueryParams, true),
          push: (patchCount) => dispatchIncrements(patchCount, selectQueryParams, false),
          async replaceWithSlowResolver(patchCount) {
            const resolverGate = (resolver = createGate());
            await dispatchIncrements(patchCount, selectTargetQueryParams, true);
            resolverGate.open(true);
            await flushMicrotasks();
          },
          navigateAndGoBack: () => app.navigate('/b').then(() => app.traverseHistory(-1)),
          rejectNavigation: () => app.navigate('/closed'),
          error: () => app.navigate('/nowhere').then(() => app.discardExpectedErrors(/NG04002/)),
          jump: () => app.jump('/a?n=0').then(() => app.resume()),
          shiftClock: (deltaMs) => (clock.now += deltaMs),
        };

        for (const [step, value] of steps) {
          await stepHandlers[step](value);
          // A replay waits for the history rate limit, so advance the clock.
          if (step === 'jump') await ((clock.now += 10_000), app.ref.whenStable());
          const { n } = app.readSelector(selectQueryParams);
          assertInvariant(n === `${expectedCount}`, 'the store reflects every patch', [
            step,
            n,
            expectedCount,
          ]);
        }
        await waitUntil(getBrowserUrl, `/a?n=${expectedCount}`);
      });
      await expectPropertyToHold(property, seed);
    });
  });
});
