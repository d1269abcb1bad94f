import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { type AppScenario, SLIDER_HANDLER } from './app-page.ts';

/** Scenarios for the history position, the rate limit on history writes, and time travel. */
export const historyScenarios: Record<string, AppScenario> = {
  async 'the history position tracks pushes and traversals, and persists across a reload'(
    page,
    { browserName },
  ) {
    await page.waitForUrl('/list', {
      canGoBack: false,
      hasNavigationApi: browserName !== 'WebKit',
    });
    await page.pushUrls('/a', '/b');
    await page.dispatchAction('back()');
    await page.waitForUrl('/a', {
      navigationKind: 'back',
      canGoBack: true,
      canGoForward: true,
      historyWriteCount: 4,
    });
    await page.startScript('location.reload()');
    await page.waitForUrl('/a', {
      navigationKind: 'initial',
      canGoBack: true,
      canGoForward: true,
      historyWriteCount: 1,
    });
    await page.dispatchAction('forward()');
    await page.waitForUrl('/b', { navigationKind: 'forward', canGoForward: false });
    await page.startScript('history.go(-2)');
    await page.waitForUrl('/list', {
      navigationKind: 'back',
      canGoBack: false,
      canGoForward: true,
    });
  },

  async 'back() does not traverse to an entry of another same-origin document'(page) {
    await page.loadPath('/a');
    await page.waitForUrl('/a', { canGoBack: false });
    await page.dispatchAction("back({ fallback: '/b' })");
    await page.waitForUrl('/b', { navigationKind: 'replace' });
  },

  async 'canGoBack is false on the first entry after a direct replaceState call'(page) {
    await page.runScript("history.replaceState(null, '', '/list?clean=1')");
    await page.pushUrls('/a');
    await page.startScript('history.back()');
    await page.waitForUrl('/list?clean=1', { navigationKind: 'back', canGoBack: false });
  },

  async 'back() leaves a page whose iframe has navigated, within two clicks'(
    page,
    { externalOrigin },
  ) {
    await page.pushUrls('/a');
    await page.navigateIframeTwice(externalOrigin);
    for (const clickCount of [1, 2]) {
      if ((await page.getStatus()).heading !== 'a') break;
      await page.dispatchAction("back({ fallback: '/list' })");
      await setTimeout(clickCount * 1000);
    }
    await page.waitForUrl('/list');
  },

  async 'canGoForward is false after a link to another origin and Back'(
    page,
    { browserName, externalOrigin },
  ) {
    await page.pushUrls('/a');
    await page.startScript('history.back()');
    await page.waitForUrl('/list', { canGoForward: true });
    await page.startScript(`location.href = '${externalOrigin}'`);
    await page.waitForFields("({ heading: document.querySelector('h1')?.textContent })", {
      heading: 'External site',
    });
    await page.startScript('history.back()');
    await page.waitForUrl('/list', {
      canGoForward: false,
      ...(browserName === 'Chromium' && { isRestoredFromCache: true }),
    });
  },

  async '70 rapid replaceUrl navigations by the router all write to history'(page) {
    await page.runScript(
      "await app.callRepeatedly(70, 0, (v) => app.router.navigateByUrl('/list?v=' + v, { replaceUrl: true }))",
    );
    await page.waitForUrl('/list?v=70', { historyWriteCount: 71 });
  },

  async 'rate-limited slider patches end on the last value, and a link still navigates'(page) {
    await page.pushUrls('/a');
    await page.startScript('history.back()');
    await page.waitForUrl('/list');
    await page.runScript(
      `window.startTime = performance.now(); await app.callRepeatedly(300, 16, ${SLIDER_HANDLER})`,
    );
    const { historyWriteCount } = await page.waitForUrl('/list?v=300');
    const elapsedSeconds = (await page.evaluate<number>('performance.now() - startTime')) / 1000;
    assert.ok(
      historyWriteCount > 45 && historyWriteCount < 40 + 5 * elapsedSeconds,
      `Expected between 45 and 40 + 5 per second history writes; counted ${historyWriteCount} in ${elapsedSeconds} s.`,
    );

    await page.startScript("document.querySelector('a').click()");
    await page.waitForUrl('/linked');
  },

  async 'key repeat that increments the stored page param loses no increment'(page) {
    const storedPageParam = "app.store.selectSignal(app.selectQueryValue('page'))() ?? 1";
    await page.runScript(
      `await app.callRepeatedly(150, 25, () => app.store.dispatch(app.patchQuery({ page: +(${storedPageParam}) + 1 })))`,
    );
    await page.waitForUrl('/list?page=151');
  },

  async "Back restores a slider's last value even if a link was clicked immediately after it"(
    page,
  ) {
    await page.runScript(
      `await app.callRepeatedly(120, 0, ${SLIDER_HANDLER}); document.querySelector('a').click()`,
    );
    await page.waitForUrl('/linked');
    await page.startScript('history.back()');
    await page.waitForUrl('/list?v=120', {
      navigationKind: 'back',
      canGoBack: false,
      canGoForward: true,
    });
  },

  async 'back() uses its fallback after a fragment navigation replaces the first entry'(page) {
    await page.startScript("location.replace('/list#x')");
    await page.waitForStatus({ storedUrl: '/list#x', canGoBack: false });
    await page.dispatchAction("back({ fallback: '/b' })");
    await page.waitForUrl('/b', { navigationKind: 'replace' });
  },

  async 'a traversal completes even if the main thread is blocked'(page) {
    await page.pushUrls('/a');
    await page.startScript(`
      const outcome = app.dispatcher.dispatch(app.back());
      for (const endTime = Date.now() + 800; Date.now() < endTime; );
      window.outcome = await outcome`);
    await page.waitForFields('window.outcome', { status: 'arrived', url: '/list' });
  },

  async 'rapid DevTools jumps end on the URL of the last jump, and add no history entry'(page) {
    await page.pushUrls('/a', '/b');
    const historyLength = await page.evaluate('history.length');
    await page.runScript(
      "await app.callRepeatedly(150, 25, (callNumber) => app.jumpToUrl(callNumber % 2 ? '/list' : '/b')); await app.jumpToUrl('/a')",
    );
    await page.waitForUrl('/a');
    assert.equal(await page.evaluate('history.length'), historyLength);
  },
};
