import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { launchBrowser, openPage } from '../../scripts/browser.ts';
import { serveApp } from '../../scripts/serve.ts';

/** The user actions and assertions of one end-to-end test. */
export type Scenario = (page: Page) => Promise<void>;

/** Runs `scenario` in a new browser against `baseURL`. Fails on any console error or warning. */
export async function runScenario(baseURL: string, scenario: Scenario): Promise<void> {
  await using browser = await launchBrowser();
  const { page, consoleProblems } = await openPage(browser, {
    baseURL,
    // Far from UTC, so that a date that is serialized in the wrong time zone changes its day.
    timezoneId: 'Pacific/Auckland',
  });
  await scenario(page).finally(() => assert.deepEqual(consoleProblems, []));
}

/** Serves the browser build of the app in `appDirectory`, and runs `scenario` against it. */
export async function runScenarioOnBuild(appDirectory: string, scenario: Scenario): Promise<void> {
  using server = await serveApp(join(appDirectory, 'dist/app/browser'));
  await runScenario(server.url, scenario);
}

/** Waits until the path, query and fragment of the browser URL equal `expectedUrl`. */
export function waitForExactUrl(page: Page, expectedUrl: string): Promise<void> {
  return page.waitForURL(({ href, origin }) => href === origin + expectedUrl);
}

export function waitForHeading(page: Page, headingText: string): Promise<void> {
  return page.getByRole('heading', { name: headingText, exact: true }).waitFor();
}

/** Waits for the class that `addBodyClassAfterRender` of `app/site.ts` adds to the body. */
export function waitForClientRender(page: Page): Promise<void> {
  return page.locator('body.client-rendered').waitFor();
}

/**
 * Opens `url` with the main script blocked, so that the page has only the server-rendered DOM.
 * The returned function unblocks the script and waits for hydration.
 */
export async function openWithoutHydration(page: Page, url: string): Promise<() => Promise<void>> {
  const { promise: scriptUnblocked, resolve: unblockScript } = Promise.withResolvers<void>();
  await page.route('**/main-*.js', (route) => scriptUnblocked.then(() => route.continue()));
  await page.goto(url, { waitUntil: 'commit' });
  return () => {
    unblockScript();
    return waitForClientRender(page);
  };
}

/** Ctrl-clicks `link` (Cmd on macOS) and returns the browser tab that opens. */
export async function openInNewTab(link: Locator): Promise<Page> {
  const newTab = link.page().context().waitForEvent('page');
  await link.click({ modifiers: ['ControlOrMeta'] });
  return newTab;
}
