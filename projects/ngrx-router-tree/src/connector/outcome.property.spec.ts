import { NavigationEnd, NavigationSkipped, NavigationStart } from '@angular/router';
import * as fc from 'fast-check';
import { back, forward, go, patchQuery, replace } from 'ngrx-router-tree';
import { invalidActions } from '../../test-support/invalid-actions';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
  releaseSlowGuards,
  routeConfigArbitrary,
  toRoutes,
  urlArbitrary,
} from '../../test-support/property-testing';
import { historySetups } from '../../test-support/router-setups';
import { browser } from '../../test-support/test-browser';

/** Functions that rewrite a URL into an equivalent form. */
const urlVariantArbitrary = fc.constantFrom<(url: string) => string>(
  (url) => url,
  (url) => url,
  (url) => url.replace(/(?=[?#]|$)/, '/'),
  (url) => url.replace(/(?<=\d)\//, '//'),
  (url) => ` ${url}\n`,
  (url) => url.replace('?', '??'),
);

const steps = createStepsArbitrary(
  [6, ['go', 'go', 'replace'], fc.tuple(urlArbitrary, urlVariantArbitrary)],
  [3, ['patch', 'patch twice'], fc.nat(1)],
  [3, ['bad', 'bad and patch'], fc.constantFrom(...Object.keys(invalidActions))],
  [4, ['back', 'close', 'forward', 'release', 'jump'], fc.nat(1)],
);

describe('a navigation outcome matches the router state', () => {
  const setups = historySetups.filter(({ name }) => /^(path|hash|eager URL)/.test(name));
  setups.forEach(({ name, start }, seed) => {
    it(`with ${name}`, async () => {
      const property = fc.property(
        routeConfigArbitrary,
        steps,
        async (routeConfig, stepSequence) => {
          const app = await start(toRoutes(routeConfig), { devtools: true });
          const incorrectOutcomes: unknown[] = [];
          const unsettledActions = new Set<unknown>();
          let navigationStartCount = 0;
          let lastEvent: unknown;
          app.router.events.subscribe((event) => {
            if (event instanceof NavigationStart) navigationStartCount++;
            lastEvent = event;
          });

          function dispatchAndVerify(action, isExpectedUrl: (url: string) => boolean = () => true) {
            const startCountBefore = navigationStartCount;
            const entry = { type: action.type };
            unsettledActions.add(entry);
            void app.dispatchForOutcome(action).then(({ status, url }) => {
              unsettledActions.delete(entry);
              const hasEnded = [NavigationEnd, NavigationSkipped].some(
                (type) => lastEvent instanceof type,
              );
              if (
                status === 'arrived' &&
                !(hasEnded && url === app.router.url && isExpectedUrl(url))
              ) {
                incorrectOutcomes.push([action, status, url]);
              }
              if (status === 'ignored' && navigationStartCount !== startCountBefore) {
                incorrectOutcomes.push([action, status]);
              }
            });
            return app.settle();
          }
          const dispatchUrlAction = (creator, [url, toVariant]) =>
            dispatchAndVerify(creator(toVariant(url)), (actualUrl) => actualUrl === url);
          const dispatchPatch = (y) =>
            dispatchAndVerify(patchQuery({ y }), (actualUrl) => actualUrl.includes(`y=${y}`));
          const stepHandlers = {
            go: (value) => dispatchUrlAction(go, value),
            replace: (value) => dispatchUrlAction(replace, value),
            patch: dispatchPatch,
            'patch twice': (y) => dispatchPatch(y).then(() => dispatchPatch(y)),
            bad: (name) => dispatchAndVerify(invalidActions[name], () => false),
            'bad and patch': (name) =>
              Promise.all([dispatchAndVerify(invalidActions[name], () => false), dispatchPatch(2)]),
            back: () => browser.index > 0 && dispatchAndVerify(back()),
            close: () => dispatchAndVerify(back({ fallback: '/a' })),
            forward: () => browser.position.canGoForward && dispatchAndVerify(forward()),
            release: () => releaseSlowGuards(app),
            jump: () =>
              app
                .jump('/a')
                .then(() => app.resume())
                .then(() => releaseSlowGuards(app)),
          };

          for (const [step, value] of [...stepSequence, ['release']]) {
            await stepHandlers[step](value);
          }
          // A traversal that starts no navigation times out after 500 ms.
          for (let pollCount = 0; unsettledActions.size && pollCount < 100; pollCount++) {
            await app.wait(50).then(() => releaseSlowGuards(app));
          }
          assertInvariant(!unsettledActions.size, 'every outcome settles', [...unsettledActions]);
          // Next to a named outlet, the browser keeps the segment "..", which no route matches.
          app.discardExpectedErrors(/^expected$|NG04002/);
          assertInvariant(!incorrectOutcomes.length, 'every outcome is correct', incorrectOutcomes);
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
