// Runs the same random steps in an app with the library and in one with only the Angular router.
import { provideState } from '@ngrx/store';
import * as fc from 'fast-check';
import { go, replace } from 'ngrx-router-tree';
import { config } from 'rxjs';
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
import { historySetups } from '../../test-support/router-setups';
import savedSlice from '../../test-support/stored/slice-1.json';
import { createRoute, setUser, type TestApp } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const appSetupArbitrary = fc.record({
  devtools: fc.constantFrom(false, true, { logOnly: true }),
  isSaved: fc.boolean(),
  hasFeature: fc.boolean(),
  followStore: fc.constantFrom('devtools' as const, 'always' as const),
});

const steps = createStepsArbitrary(
  [6, ['go', 'replace', 'link'], urlArbitrary],
  [3, ['traverse'], fc.constantFrom(-2, -1, -1, 1)],
  [2, ['pushState', 'replaceState'], urlArbitrary],
  [1, ['writes'], fc.constantFrom('succeed', 'are dropped', 'throw')],
  [3, ['user', 'release', 'add reducer', 'break'], fc.nat(1)],
);

function throwingReducer(state = 0, { type }) {
  if (type === 'break') throw 'expected';
  return state;
}

/** Returns the URL, rendered text, history entries and history write count after each step. */
async function recordSnapshots(
  app: TestApp,
  stepSequence: [string, any][],
  prefix: string,
  isBare: boolean,
) {
  let writeMode = 'succeed';
  let hasReducerThrown = false;
  const writes = browser.spyOnHistoryWrites(() => {
    if (writeMode === 'throw') throw 'expected';
    return writeMode === 'succeed';
  });
  const navigateOrDispatch = (action, url, extras) =>
    isBare || hasReducerThrown ? app.navigate(url, extras) : app.dispatch(action(url));
  const createHistoryWriter = (name) => (url) =>
    writeMode === 'throw' || history[name](null, '', prefix + url);
  // Known limitation: with hash URLs, an unobserved `pushState` followed by a traversal to an entry
  // without state looks like a manual hash edit. Only the Navigation API distinguishes them.
  const isHashWithoutNavigationApi = prefix.includes('#') && !window['navigation'];
  let hasUnobservedPush = false;
  let resemblesManualHashEdit = false;
  // Known limitation: without the Navigation API, a traversal from an external entry to one of two
  // entries with the same URL and navigation id looks like a traversal between those two.
  let hasDuplicateEntries = false;
  let hasExternalEntry = false;
  function traverseHistory(delta: number) {
    const onPopState = ({ state }) => {
      resemblesManualHashEdit ||= isHashWithoutNavigationApi && hasUnobservedPush && !state;
      hasUnobservedPush = false;
    };
    addEventListener('popstate', onPopState, { once: true });
    return app.traverseHistory(delta);
  }
  const stepHandlers = {
    go: (url) => navigateOrDispatch(go, url, {}),
    replace: (url) => navigateOrDispatch(replace, url, { replaceUrl: true }),
    link: (url) => app.navigate(url),
    traverse: (delta) => browser.entries[browser.index + delta] && traverseHistory(delta),
    pushState: createHistoryWriter('pushState'),
    replaceState: createHistoryWriter('replaceState'),
    writes: (value) => (writeMode = value),
    user: (value) => app.dispatch(setUser(value ? 'ada' : null)),
    release: () => releaseSlowGuards(app),
    'add reducer': (value) => app.addReducer(`feature${value}`),
    break: () => ((hasReducerThrown = true), app.dispatch({ type: 'break' })),
  };

  const snapshots = [
    { routerState: [app.router.url, app.renderedText, browser.entries], writes: 0 },
  ];
  for (const [name, value] of stepSequence) {
    const { length } = browser.entries;
    await stepHandlers[name](value);
    hasUnobservedPush ||= name === 'pushState' && browser.entries.length > length;
    await app.settle();
    hasDuplicateEntries ||= new Set(browser.entries).size < browser.entries.length;
    hasExternalEntry ||= name === 'pushState';
    const areEntriesAmbiguous = hasDuplicateEntries && hasExternalEntry && !window['navigation'];
    snapshots.push({
      routerState: [app.router.url, app.renderedText, browser.entries],
      writes: writes.count,
    });
    if (isBare || hasReducerThrown || resemblesManualHashEdit || areEntriesAmbiguous) continue;
    // A navigation ended by a throwing history write stays in flight until a timer detects it.
    if (app.router.currentNavigation() || app.slice.pendingId) continue;
    assertInvariant(
      !app.position.canGoBack || browser.index > 0,
      'Back stays in the app',
      browser.entries,
    );
  }
  assertInvariant(
    app.errors.splice(0).every((error) => error === 'expected'),
    'no other error',
    stepSequence,
  );
  return snapshots;
}

const properties = {
  'the URL, view and history equal those of the bare router': (actual, expected) =>
    isDeepEqual(actual.routerState, expected.routerState),
  'history gets no more writes than from the bare router': (actual, expected) =>
    actual.writes <= expected.writes,
};

describe('with no DevTools command', () => {
  afterEach(() => (config.onUnhandledError = null));

  // With `canceledNavigationResolution: 'computed'`, external entries make the router traverse out
  // of the test page.
  const setups = historySetups.filter(({ name }) => /^(path|hash|eager URL)/.test(name));
  setups.forEach(({ name, start, prefix }, index) => {
    Object.entries(properties).forEach(([title, checkInvariant], offset) => {
      it(`${title}, with ${name}`, async () => {
        const property = fc.property(
          appSetupArbitrary,
          routeConfigArbitrary,
          steps,
          async (setup, routeConfig, stepSequence) => {
            async function startAndRecord(isBare: boolean) {
              const app = await start([...toRoutes(routeConfig), createRoute('users/:id')], {
                devtools: setup.devtools,
                options: { followStore: setup.followStore },
                reducers: { fragile: throwingReducer },
                initialState: setup.isSaved ? { router: structuredClone(savedSlice) } : undefined,
                providers: setup.hasFeature ? [provideState('root', (state = 1) => state)] : [],
                library: isBare ? [] : undefined,
              });
              return recordSnapshots(app, stepSequence, prefix, isBare);
            }
            const [expected, actual] = [await startAndRecord(true), await startAndRecord(false)];
            actual.forEach((snapshot, step) =>
              assertInvariant(checkInvariant(snapshot, expected[step]), title, [
                step,
                snapshot,
                expected[step],
              ]),
            );
          },
        );
        // Angular does not catch a history write's error, nor NgRx without DevTools a reducer's
        // error.
        await jasmine.spyOnGlobalErrorsAsync(async (globalErrorSpy) => {
          config.onUnhandledError = globalErrorSpy;
          await expectPropertyToHold(property, index * 2 + offset);
          expect(
            globalErrorSpy.calls
              .allArgs()
              .flat()
              .filter((error: unknown) => !/(^|: )expected$/.test(`${error}`)),
          ).toEqual([]);
        });
      });
    });
  });
});
