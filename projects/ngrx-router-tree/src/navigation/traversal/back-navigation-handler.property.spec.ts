import { Location } from '@angular/common';
import { runInInjectionContext } from '@angular/core';
import * as fc from 'fast-check';
import {
  back,
  forward,
  go,
  injectUrlOf,
  patchQuery,
  replace,
  show,
  within,
} from 'ngrx-router-tree';
import { mountLink } from '../../../test-support/links';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../../test-support/property-testing';
import { historySetups, rollbackSetups } from '../../../test-support/router-setups';
import {
  backToList,
  createShopRoutes,
  editRoute,
  listRoute,
  noteRoute,
  orderRoute,
  shopRoute,
  wizardRoute,
} from '../../../test-support/shop-app';
import { roundTripJson, type TestApp } from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const urlArbitrary = fc.constantFrom(
  ...['/home', '/s/orders', '/s/orders/1', '/s/orders/2/edit', '/s/new/1', '/s/new/2'].flatMap(
    (path) => [path, `${path}?q=a`],
  ),
);
const backActionArbitrary = fc.constantFrom(
  backToList,
  back({ to: go('/s/orders') }),
  back({ to: go('/home?q=a') }),
  back({ to: listRoute.patchQuery({ invite: false }) }),
  back({ to: within(shopRoute).close(noteRoute) }),
  back({ to: within(orderRoute).close(editRoute) }),
  back({ outOf: wizardRoute }),
  back({ outOf: listRoute, fallback: '/about' }),
  back({ outOf: wizardRoute, to: go('/s/orders/1') }),
  back({ outOf: shopRoute, to: go('/home') }),
);

const stepsArbitrary = createStepsArbitrary(
  [8, ['push'], urlArbitrary],
  [3, ['replace', 'show', 'rejected push'], urlArbitrary],
  [3, ['dialog', 'drawer', 'filter'], fc.nat(2)],
  [2, ['traverse', 'rejected traverse'], fc.constantFrom(-2, -1, 1)],
  [2, ['rejected back action'], backActionArbitrary],
  [2, ['jump', 'import', 'reload'], fc.nat(30)],
  [5, ['back action'], backActionArbitrary],
);

const traversalArbitrary = fc.oneof(
  backActionArbitrary,
  fc.constantFrom(back({ fallback: '/about' }), forward()),
);
/**
 * Steps after which the browser URL is the router's. After `show`, the router overwrites the current
 * entry whenever it rejects a navigation.
 */
const recordedStepsArbitrary = createStepsArbitrary(
  [8, ['push'], urlArbitrary],
  [2, ['dialog', 'drawer'], fc.nat(2)],
  [1, ['traverse'], fc.constantFrom(-2, -1, 1)],
).map((steps) => steps.slice(0, 6));

// plan-back.spec.ts covers the omitted setups.
const setups = rollbackSetups.filter(({ name }) => !/base href|blocking/.test(name));

for (const { name, start } of setups) {
  let isRejecting = false;

  /**
   * Runs `steps`, and calls `onBackAction` for each 'back action' step and finally for
   * `lastAction`.
   */
  async function runSteps(
    steps: [string, any][],
    lastAction,
    onBackAction: (app: TestApp, action) => unknown,
  ) {
    isRejecting = false;
    const guard = { canActivateChild: [() => !isRejecting], runGuardsAndResolvers: 'always' };
    const routes = [{ path: '', children: createShopRoutes(), ...guard }] as any;
    let app = await start(routes, { url: '/home', devtools: true });
    const traverseHistory = (delta: number) =>
      browser.entries[browser.index + delta] && app.traverseHistory(delta);

    for (const [step, value] of [...steps, ['back action', lastAction]]) {
      isRejecting = step.startsWith('rejected');
      if (step === 'push' || step === 'rejected push') await app.dispatch(go(value));
      if (step === 'replace') await app.dispatch(replace(value));
      if (step === 'show') await app.dispatch(show(value));
      if (step === 'dialog') await app.dispatch(listRoute.patchQuery({ invite: true }));
      if (step === 'drawer') await app.dispatch(within(shopRoute).go(noteRoute, { note: value }));
      if (step === 'filter') await app.dispatch(patchQuery({ q: value }, { replaceUrl: !value }));
      if (step.endsWith('traverse')) await traverseHistory(value);
      if (step === 'reload') app = await app.reload();
      if (step === 'import') {
        await app.sendDevtoolsCommand('importState', roundTripJson(app.liftedState));
      }
      if (step === 'jump') {
        await app.jump(value % app.loggedActionTypes.length);
        await app.resume();
      }
      if (step === 'rejected back action') await app.dispatch(value);
      if (step === 'back action') await onBackAction(app, value);
    }
  }

  describe(`after any navigation sequence, with ${name},`, () => {
    it('a rejected traversal leaves the history and the router as they were', () =>
      expectPropertyToHold(
        fc.property(recordedStepsArbitrary, traversalArbitrary, (steps, lastAction) =>
          runSteps(steps, lastAction, async (app, action) => {
            const getState = () => [app.router.url, browser.index, browser.entries] as const;
            const initialState = getState();
            let hasTraversed = false;
            app.ref.injector.get(Location).subscribe(() => (hasTraversed = true));
            // Without a known target entry, the traversal may leave the app or time out.
            if (action.type === forward.type && !app.position.canGoForward) return;
            isRejecting = true;
            const { status } = await app.dispatchForOutcome(action);
            await app.settle();

            const state = getState();
            // With these two options, Angular does not restore the current entry's URL after it
            // rejects a `replaceUrl` navigation, which is what an action without a target entry runs.
            if (!hasTraversed && name.startsWith('eager updates and computed')) {
              state[2][browser.index] = initialState[2][browser.index];
            }
            assertInvariant(
              status !== 'failed' || `${state}` === `${initialState}`,
              'the URL, the index and the entries are unchanged',
              { action, initialState, state },
            );
          }),
        ),
        3803,
      ));

    // The remaining properties reject no action under test.
    if (!historySetups.some((setup) => setup.name === name)) return;

    it("a second back action ends on its outcome's URL, however late the browser commits", () =>
      expectPropertyToHold(
        fc.property(
          recordedStepsArbitrary,
          fc.tuple(backActionArbitrary, fc.constantFrom('/home', '/s/orders', '/s/orders/1')),
          fc.boolean(),
          (steps, [firstAction, path], isLate) =>
            runSteps(steps, firstAction, async (app, action) => {
              if (isLate) browser.delayTraversals();
              const secondAction = back({ to: go(path, null, { state: { isSecond: true } }) });
              void app.dispatchForOutcome(action);
              const outcome = await app.dispatchForOutcome(secondAction);
              await app.settle();

              const details = { action, path, isLate, outcome, url: app.router.url };
              assertInvariant(
                outcome.status === 'arrived' && outcome.url === app.router.url,
                "the outcome is 'arrived', and its URL stays current",
                details,
              );
              assertInvariant(
                outcome.url.replace(/\(|\/\/side.*|\?.*/g, '') === path,
                'the second action determines the path',
                details,
              );
              assertInvariant(browser.index >= 0, 'the current entry belongs to the app', details);
            }),
        ),
        3804,
      ));

    it('back() navigates to the URL of its link and never leaves the app', () =>
      expectPropertyToHold(
        fc.property(
          stepsArbitrary,
          backActionArbitrary,
          fc.boolean(),
          (steps, lastAction, isLate) =>
            runSteps(steps, lastAction, async (app, action) => {
              if (isLate && action === lastAction) browser.delayTraversals();
              const link = await mountLink(app, action);
              const linkUrl = runInInjectionContext(app.ref.injector, injectUrlOf)(action);
              const [href, initialUrl, { length }] = [link.href(), app.router.url, browser.entries];
              const { status, url } = await app.dispatchForOutcome(action);
              await app.settle();

              const details = { action, initialUrl, linkUrl: `${linkUrl}`, href, status, url };
              assertInvariant(
                (status === 'arrived') === !!linkUrl,
                "the status is 'arrived' exactly if the link has a URL",
                details,
              );
              assertInvariant(
                app.router.url === `${linkUrl ?? initialUrl}`,
                'the current URL is the link URL',
                details,
              );
              assertInvariant(
                linkUrl ? !!href?.endsWith(`${linkUrl}`) : !href,
                'href matches the link URL',
                details,
              );
              assertInvariant(
                browser.index >= 0,
                'the current history entry belongs to the app',
                details,
              );
              assertInvariant(
                browser.entries.length === length,
                'no history entry is pushed',
                details,
              );
            }),
        ),
        3801,
      ));

    const nextActionArbitrary = fc.constantFrom(
      go('/login'),
      replace('/login'),
      patchQuery({ last: 1 }),
    );

    it('an action dispatched in the same tick as a traversal takes effect after it', () =>
      expectPropertyToHold(
        fc.property(
          stepsArbitrary,
          traversalArbitrary,
          nextActionArbitrary,
          (steps, traversalAction, nextAction) =>
            runSteps(steps, traversalAction, async (app, action) => {
              const linkUrl = runInInjectionContext(app.ref.injector, injectUrlOf)(action);
              // Without the Navigation API, actions do not wait for a traversal whose target entry is
              // unknown.
              if (action.type === forward.type && !app.position.canGoForward) return;
              const [, outcome] = await Promise.all(
                [action, nextAction].map((dispatchedAction) =>
                  app.dispatchForOutcome(dispatchedAction),
                ),
              );
              await app.settle();

              const { url } = app.router;
              const details = { action, nextAction, outcome, url };
              const isPatch = nextAction.type === patchQuery.type;
              assertInvariant(
                outcome.status === 'arrived' && outcome.url === url,
                'the second action completes successfully',
                details,
              );
              assertInvariant(
                isPatch ? url.includes('last=1') : url === '/login',
                'the second action determines the URL',
                details,
              );
              if (isPatch && linkUrl && (action.to || action.outOf)) {
                const getPath = (fullUrl: unknown) => `${fullUrl}`.split('?')[0];
                assertInvariant(
                  getPath(url) === getPath(linkUrl),
                  "the patch applies to the traversal's target URL",
                  details,
                );
              }
            }),
        ),
        3802,
      ));
  });
}
