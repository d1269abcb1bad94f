import { selectQueryValue, selectUrl } from 'ngrx-router-tree';
import {
  createSliderPatch,
  dispatchBurst,
  flushMicrotasks,
  freezeClock,
} from '../../test-support/bursts';
import { createRoutes, startApp, type TestApp } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

/** WebKit has the strictest limit: it throws after 100 history writes in 10 seconds. */
const BROWSER_WRITE_LIMIT = 100;
const BROWSER_WINDOW_MS = 10_000;

const routes = createRoutes('a', 'b');

/** Dispatches patches for `v=1` to `v=patchCount`, and calls `beforePatch` before each. */
function dispatchPatches(app: TestApp, patchCount: number, beforePatch?: () => unknown) {
  return dispatchBurst(app, patchCount, (value) => {
    beforePatch?.();
    return createSliderPatch(value);
  });
}

/** Returns an array that receives the timestamp of each later history write. */
function recordWriteTimes() {
  const writeTimes: number[] = [];
  browser.spyOnHistoryWrites(() => {
    writeTimes.push(performance.now());
    return true;
  });
  return writeTimes;
}

function expectWithinBrowserLimit(writeTimes: number[]) {
  const writeCountsPerWindow = writeTimes.map(
    (start) =>
      writeTimes.filter((time) => time >= start && time <= start + BROWSER_WINDOW_MS).length,
  );
  expect(writeTimes.length).toBeGreaterThan(0);
  // The count is below the limit, because the initial navigation's write is not recorded.
  expect(Math.max(...writeCountsPerWindow)).toBeLessThan(BROWSER_WRITE_LIMIT);
}

describe('HistoryRateLimiter', () => {
  it('defers no write at typing speed', async () => {
    const clock = freezeClock();
    const app = await startApp(routes);
    const writes = browser.spyOnHistoryWrites();
    const patchCount = 80;
    await dispatchPatches(app, patchCount, () => (clock.now += 125));

    expect(writes.count).toBe(patchCount);
  });

  it('defers no write in a short burst', async () => {
    freezeClock();
    const app = await startApp(routes);
    const writes = browser.spyOnHistoryWrites();
    const patchCount = 25;
    await dispatchPatches(app, patchCount);

    expect([writes.count, browser.url]).toEqual([patchCount, `/a?v=${patchCount}`]);
  });

  it("keeps a long burst within the browsers' limits, and writes its last value", async () => {
    freezeClock();
    const app = await startApp(routes);
    const writeTimes = recordWriteTimes();
    await dispatchPatches(app, 300);
    await app.ref.whenStable();
    await app.settle();

    expectWithinBrowserLimit(writeTimes);
    expect([app.readSelector(selectQueryValue('v')), browser.url]).toEqual(['300', '/a?v=300']);
  });

  it("keeps updating the URL within the browsers' limits during sustained patches", async () => {
    const clock = freezeClock();
    const app = await startApp(routes);
    const writeTimes = recordWriteTimes();
    await dispatchPatches(app, 300, () => (clock.now += 50));

    expectWithinBrowserLimit(writeTimes);
    const gapsMs = writeTimes.map((time, index) => (writeTimes[index + 1] ?? clock.now) - time);
    expect(Math.max(...gapsMs)).toBeLessThan(500);
  });

  it("counts the router's writes, and leaves capacity for a link navigation", async () => {
    const clock = freezeClock();
    const app = await startApp(routes);
    const writeTimes = recordWriteTimes();
    const linkCount = 70;
    for (let index = 0; index < linkCount; index++) {
      await app.runInZone(() => app.router.navigateByUrl(`/a?x=${index}`));
    }
    await dispatchPatches(app, 40, () => (clock.now += 201));
    expect(writeTimes.length).toBeGreaterThan(linkCount);
    await app.navigate('/b');

    expectWithinBrowserLimit(writeTimes);
    expect([app.readSelector(selectUrl), browser.url]).toEqual(['/b', '/b']);
  });

  it('does not apply a deferred write to the next route', async () => {
    freezeClock();
    const app = await startApp(routes);
    await dispatchPatches(app, 50);
    await app.navigate('/b');
    await app.wait(250);

    expect([app.readSelector(selectUrl), browser.url]).toEqual(['/b', '/b']);
  });

  it('resets when fake timers set the clock back', async () => {
    const clock = freezeClock();
    clock.now += 11_000;
    const app = await startApp(routes);
    await dispatchPatches(app, 50);
    clock.now = 0;
    const writes = browser.spyOnHistoryWrites();
    await dispatchPatches(app, 1);

    expect([writes.count, browser.url]).toEqual([1, '/a?v=1']);
  });

  it("keeps a burst of replays within the browsers' limits, and completes the last", async () => {
    freezeClock();
    const app = await startApp(routes, { devtools: true });
    await app.navigate('/b');
    const actionTypesBeforeJumps = app.loggedActionTypes;
    const writeTimes = recordWriteTimes();
    for (let jumpIndex = 0; jumpIndex <= 150; jumpIndex++) {
      app.devtools.jumpToState(app.findLogIndex(jumpIndex % 2 ? '/b' : '/a'));
      await flushMicrotasks();
    }
    await app.ref.whenStable();

    expectWithinBrowserLimit(writeTimes);
    expect([app.renderedText, app.loggedActionTypes]).toEqual(['[a]', actionTypesBeforeJumps]);
  });
});
