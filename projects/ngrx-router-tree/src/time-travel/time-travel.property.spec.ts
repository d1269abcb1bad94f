import { isDevMode } from '@angular/core';
import * as fc from 'fast-check';
import { back, forward, go, patchQuery, replace, selectUrl, show } from 'ngrx-router-tree';
import { getAllSelectors } from '../../test-support/all-selectors';
import { isDeepEqual } from '../../test-support/is-deep-equal';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
  releaseSlowGuards,
  routeConfigArbitrary,
  toRoutes,
  urlArbitrary,
} from '../../test-support/property-testing';
import { devtoolsSetups } from '../../test-support/router-setups';
import { setUser, type TestApp, warnings } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const steps = createStepsArbitrary(
  [5, ['go', 'go', 'navigate', 'replace', 'show'], urlArbitrary],
  [3, ['jump'], fc.nat(100)],
  [4, ['back', 'forward', 'patch', 'user', 'release', 'resume', 'add reducer'], fc.nat(1)],
);

async function performStep(
  app: TestApp,
  [name, value]: [string, any],
  pendingActions: Set<unknown>,
) {
  const actions = {
    go: () => go(value),
    replace: () => replace(value),
    show: () => show(value),
    back: () => back({ fallback: '/a' }),
    forward: () => forward(),
    patch: () => patchQuery({ x: value || null }),
  };
  if (name === 'navigate') await app.navigate(value);
  else if (name === 'jump') await app.jump(value % app.loggedActionTypes.length);
  else if (name === 'resume') await app.resume();
  else if (name === 'release') await releaseSlowGuards(app);
  else if (name === 'add reducer') await app.addReducer(`feature${value}`);
  else if (name === 'user') await app.dispatch(setUser(value ? 'ada' : null));
  else {
    const action = actions[name]();
    pendingActions.add(action);
    void app.dispatchForOutcome(action).then(() => pendingActions.delete(action));
    await app.settle();
  }
}

function getExpectedText(node): string {
  return (
    (node.configPath === null ? '' : `[${node.configPath}]`) +
    node.children.map(getExpectedText).join('')
  );
}

const isPlainJson = (value) => isDeepEqual(JSON.parse(JSON.stringify(value)), value);

describe('random navigation and time travel', () => {
  devtoolsSetups.forEach(({ name, start }, seed) => {
    it(`preserve all invariants with ${name}`, async () => {
      const property = fc.property(
        routeConfigArbitrary,
        steps,
        async (routeConfig, stepSequence) => {
          const app = await start(toRoutes(routeConfig), { devtools: true });
          const emissions = Object.entries(getAllSelectors('x')).map(([name, selector]) => ({
            name,
            values: app.recordEmissions(selector),
          }));
          const pendingActions = new Set();
          let hasJumped = false;
          let wasReplayRejected = false;

          for (const step of [...stepSequence, ['release'], ['resume'], ['release']] as [
            string,
            any,
          ][]) {
            const isJump = step[0] === 'jump' || step[0] === 'resume';
            const getSideEffectCounts = () => [
              app.loggedActionTypes.length,
              browser.entries.length,
              browser.index,
            ];
            const countsBefore = getSideEffectCounts();
            const wasIdle = !app.router.currentNavigation();
            warnings.length = 0;

            await performStep(app, step, pendingActions);
            assertInvariant(
              app.errors.splice(0).every((error) => error === 'expected'),
              'no other error',
              step,
            );

            if (isJump && wasIdle) {
              assertInvariant(
                isDeepEqual(getSideEffectCounts(), countsBefore),
                'a replay adds no action or history entry',
                [countsBefore, getSideEffectCounts()],
              );
            }
            const { slice } = app;
            if (slice) assertInvariant(isPlainJson(slice), 'the slice is plain JSON', slice);

            hasJumped ||= isJump;
            // Without the warning, in production mode, any jump may have been rejected.
            wasReplayRejected ||= isDevMode()
              ? warnings.some((text) => text.includes('skipOnReplay'))
              : isJump;
            if (app.router.currentNavigation() || !slice?.state) continue;
            const actualState = [app.router.url, app.renderedText];
            const isInSync = isDeepEqual(
              [app.readSelector(selectUrl), getExpectedText(slice.state.root)],
              actualState,
            );
            assertInvariant(isInSync || wasReplayRejected, 'store, router and view agree', [
              slice.state.url,
              actualState,
            ]);
            if (isInSync) wasReplayRejected = false;

            const { position } = app;
            if (!hasJumped) {
              assertInvariant(
                isDeepEqual(position, browser.position),
                'the stored history position equals that of the browser',
                [position, browser.entries],
              );
            }
          }

          assertInvariant(!pendingActions.size, 'no outcome is left pending', [...pendingActions]);
          for (const { name, values } of emissions) {
            assertInvariant(
              values.every((value, index) => !index || !isDeepEqual(value, values[index - 1])),
              'no value is emitted twice',
              name,
            );
          }
        },
      );

      await expectPropertyToHold(property, seed);
    });
  });
});
