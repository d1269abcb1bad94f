import { setTimeout } from 'node:timers/promises';
import type { AppPage, AppScenario } from './app-page.ts';

const BACK_TO_LIST = "back({ to: app.go('/list') })";
const FINISH_WIZARD = "back({ outOf: '/a', to: app.go('/b') })";

/** Makes the browser start each traversal that the app requests 700 ms late. */
const DELAY_TRAVERSALS = `
  const delay = () => new Promise((resolve) => setTimeout(resolve, 700));
  history.go = (delta) => delay().then(() => History.prototype.go.call(history, delta));
  if (window.navigation) navigation.traverseTo = (key) => {
    const result = delay().then(() => Navigation.prototype.traverseTo.call(navigation, key));
    return { committed: result.then((r) => r.committed), finished: result.then((r) => r.finished) };
  }`;

/** Loads the app with the router features in `config`, which `app/main.ts` lists. */
async function loadWithConfig(page: AppPage, config: string): Promise<void> {
  await page.loadPath(`/b?config=${config}`);
  await page.waitForUrl(`/b?config=${config}`);
}

/** Dispatches the results of `creatorCalls` in one tick. */
function dispatchActions(page: AppPage, ...creatorCalls: string[]): Promise<void> {
  return page.startScript(creatorCalls.map((call) => `app.store.dispatch(app.${call})`).join(';'));
}

/** Asserts that `url` is current, and still is after a late traversal or scroll would have occurred. */
async function waitForFinalUrl(
  page: AppPage,
  ...args: Parameters<AppPage['waitForUrl']>
): Promise<void> {
  await page.waitForUrl(...args);
  await setTimeout(600);
  await page.waitForUrl(...args);
}

function createRejectedBackScenario(config: string): AppScenario {
  return async (page) => {
    await loadWithConfig(page, config);
    await page.pushUrls('/list?q=a', '/list/1', '/list/edit');
    await page.runScript(
      "app.form.canLeave = false; document.body.style.height = '5000px'; scrollTo(0, 700)",
    );
    await page.dispatchAction(BACK_TO_LIST);
    await page.waitForFields('app.form', { guardCallCount: 1 });
    await waitForFinalUrl(page, '/list/edit', { scrollY: 700, canGoForward: false });

    await page.runScript('app.form.canLeave = true');
    await page.dispatchAction(BACK_TO_LIST);
    await page.waitForUrl('/list?q=a', { navigationKind: 'back' });
    await page.waitForFields('app.form', { guardCallCount: 2 });
  };
}

function createRejectedGoScenario(config: string): AppScenario {
  return async (page) => {
    await loadWithConfig(page, config);
    await page.pushUrls('/list', '/list?dialog=1');
    await dispatchActions(page, 'back({ to: app.search({}) })', "go('/forbidden')");
    await waitForFinalUrl(page, '/list', { navigationKind: 'back' });
  };
}

/** Scenarios for traversals that are rejected, superseded or committed late. */
export const traversalScenarios: Record<string, AppScenario> = {
  ...Object.fromEntries(
    ['default', 'scroll', 'scroll,computed', 'scroll,eager,computed'].map((config) => [
      `traversal: a rejection keeps the history and the scroll position (${config})`,
      createRejectedBackScenario(config),
    ]),
  ),
  ...Object.fromEntries(
    ['default', 'computed'].map((config) => [
      `traversal: a dialog closes although a guard rejects the go() that follows (${config})`,
      createRejectedGoScenario(config),
    ]),
  ),

  async 'traversal: a second back action takes effect'(page) {
    await page.pushUrls('/list?q=a', '/list/1', '/list/1?dialog=1');
    await dispatchActions(page, 'back({ to: app.search({}) })', BACK_TO_LIST);
    await waitForFinalUrl(page, '/list?q=a', { navigationKind: 'back' });
  },

  async 'traversal: a double click on back() does not leave the app'(page) {
    await page.pushUrls('/a');
    await dispatchActions(page, 'back()', 'back()');
    await waitForFinalUrl(page, '/list');
  },

  async "traversal: a wizard's finish that commits after 700 ms ends on its URL"(page) {
    await page.pushUrls('/a', '/a/1', '/a/2');
    await page.runScript(DELAY_TRAVERSALS);
    await page.dispatchAction(FINISH_WIZARD);
    await page.waitForUrl('/b', { canGoForward: true });
    await page.startScript('history.back()');
    await page.waitForUrl('/list');
  },

  async "traversal: a direct router call in the tick of a wizard's finish wins"(page) {
    await page.pushUrls('/a', '/a/1', '/a/2');
    await page.startScript(
      `app.store.dispatch(app.${FINISH_WIZARD}); app.router.navigateByUrl('/linked')`,
    );
    await waitForFinalUrl(page, '/linked');
    // Firefox has canceled the traversal without settling it, which must block no later action.
    await page.pushUrls('/a/2');
    await page.dispatchAction("back({ outOf: '/', to: app.go('/a') })");
    await page.waitForUrl('/a', { navigationKind: 'back' });
  },

  async 'traversal: a "to" that redirects returns to the entry of the final URL'(page) {
    await page.pushUrls('/list/1', '/list/2');
    await page.dispatchAction("back({ to: app.go('/first') })");
    await page.waitForUrl('/list/1', { navigationKind: 'back', canGoForward: true });
  },

  async 'traversal: entries that browserUrl masks are skipped'(page) {
    await page.pushUrls('/list?q=a');
    for (const [url, browserUrl] of [
      ['/list/1', '/a'],
      ['/list/2', '/b'],
    ]) {
      await page.dispatchAction(`go('${url}', null, { browserUrl: '${browserUrl}' })`);
      await page.waitForUrl(url, { browserUrl });
    }
    await page.pushUrls('/list/edit');
    await page.dispatchAction(BACK_TO_LIST);
    await page.waitForUrl('/list?q=a', { navigationKind: 'back' });
  },

  async 'traversal: the outcome is ignored if a navigate listener cancels it'(page) {
    await page.pushUrls('/a');
    // Without the Navigation API there is no such listener, and the traversal completes.
    const { hasNavigationApi } = await page.getStatus();
    await page.runScript(`
      window.navigation?.addEventListener('navigate', (event) => event.preventDefault());
      window.outcome = await app.dispatcher.dispatch(app.${BACK_TO_LIST})`);
    await page.waitForFields('outcome', { status: hasNavigationApi ? 'ignored' : 'arrived' });
    await page.waitForUrl(hasNavigationApi ? '/a' : '/list');
  },

  async 'traversal: nothing moves while DevTools shows a past state'(page) {
    await page.pushUrls('/list/1', '/list/2');
    await page.runScript("await app.jumpToUrl('/list/1')");
    await page.waitForUrl('/list/1');
    await setTimeout(100);
    await page.runScript(`window.outcome = await app.dispatcher.dispatch(app.${BACK_TO_LIST})`);
    await page.waitForFields('outcome', { status: 'ignored', url: '/list/1' });
  },
};
