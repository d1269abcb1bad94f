import { setTimeout } from 'node:timers/promises';
import { type AppScenario, SLIDER_HANDLER } from './app-page.ts';
import type { AppStatus } from './app/app-status.ts';

const BACK_TO_LIST = "back({ to: app.go('/list') })";

/** `urlPrefix` precedes the router's URL in the browser URL, and selects the app's location strategy. */
function createReloadScenario(urlPrefix: string): AppScenario {
  return async (page) => {
    const waitForPrefixedUrl = (url: string, expected?: Partial<AppStatus>): Promise<AppStatus> =>
      page.waitForStatus({ storedUrl: url, browserUrlWithHash: urlPrefix + url, ...expected });
    await page.loadPath(`${urlPrefix}/list?q=a`);
    await waitForPrefixedUrl('/list?q=a');
    for (const url of ['/list/1', '/list/2']) {
      await page.dispatchAction(`go('${url}')`);
      await waitForPrefixedUrl(url);
    }
    await page.startScript('location.reload()');
    await waitForPrefixedUrl('/list/2', { navigationKind: 'initial' });
    await page.dispatchAction(BACK_TO_LIST);
    await waitForPrefixedUrl('/list?q=a', { navigationKind: 'back', canGoBack: false, errors: [] });
  };
}

/** Scenarios for `back()` with `to` and `outOf` on the browser's real history. */
export const backNavigationScenarios: Record<string, AppScenario> = {
  async 'back() with "outOf" and "to" replaces the first in-scope entry'(page) {
    await page.pushUrls('/a', '/a/1', '/a/2');
    await page.dispatchAction("back({ outOf: '/a', to: app.go('/b') })");
    await page.waitForUrl('/b');
    await page.startScript('history.back()');
    await page.waitForUrl('/list', { canGoBack: false });
  },

  async 'back navigation restores the last value of a burst of patches'(page) {
    await page.runScript(`await app.callRepeatedly(60, 0, ${SLIDER_HANDLER})`);
    await page.pushUrls('/list/1');
    await page.runScript(
      `await app.callRepeatedly(20, 0, ${SLIDER_HANDLER}); app.store.dispatch(app.${BACK_TO_LIST})`,
    );
    await page.waitForUrl('/list?v=60', { navigationKind: 'back', canGoBack: false });
  },

  async 'back navigation ends on its target URL despite the history entries of an iframe'(
    page,
    { browserName, externalOrigin },
  ) {
    await page.pushUrls('/list?q=a', '/list/1');
    await page.navigateIframeTwice(externalOrigin);
    await page.pushUrls('/list/2');
    await page.dispatchAction(BACK_TO_LIST);
    await page.waitForUrl('/list?q=a', browserName === 'WebKit' ? {} : { navigationKind: 'back' });
  },

  async 'go() in the same tick as back() takes effect after the traversal'(page) {
    await page.pushUrls('/a');
    await page.startScript("app.store.dispatch(app.back()); app.store.dispatch(app.go('/b'))");
    await page.waitForUrl('/b', { navigationKind: 'push', canGoForward: false });
    await page.startScript('history.back()');
    await page.waitForUrl('/list', { canGoBack: false });
  },

  async "a traversal with scroll: 'manual' keeps the scroll position"(page) {
    await page.runScript("document.body.style.height = '5000px'; scrollTo(0, 300)");
    await page.pushUrls('/list?dialog=1');
    await page.runScript('scrollTo(0, 700)');
    await page.dispatchAction(
      "back({ to: app.patchQuery({ dialog: null }, { scroll: 'manual' }) })",
    );
    await page.waitForUrl('/list', { navigationKind: 'back' });
    // The fixed delay gives the browser time for a late scroll restoration, which must not occur.
    await setTimeout(300);
    await page.waitForUrl('/list', { scrollY: 700 });
  },

  'back navigation restores the query after a reload, with path URLs': createReloadScenario(''),
  'back navigation restores the query after a reload, with hash URLs': createReloadScenario('/#'),
  'back navigation restores the query after a reload, with a base href':
    createReloadScenario('/base'),
};
