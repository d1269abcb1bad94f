// Installs and tests the item, login and account routes of app/site.ts.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { runCommand } from '../../scripts/run-command.ts';
import { waitForClientRender, waitForExactUrl, waitForHeading } from './browser-scenario.ts';
import { copyFixture, prependToFile, replaceInFile } from './generated-app.ts';
import { readInstalledVersion } from './versions.ts';

/** Adds the routes and reducers of `app/site.ts`, and Store DevTools, to an app after `ng add`. */
export function addSite(appDirectory: string): void {
  const ngrxVersion = readInstalledVersion('@ngrx/store', appDirectory);
  runCommand(`npm install @ngrx/store-devtools@${ngrxVersion}`, appDirectory);
  const sourceDirectory = join(appDirectory, 'src/app');
  copyFixture('site.ts', join(sourceDirectory, 'site.ts'));

  const isStandalone = existsSync(join(sourceDirectory, 'app.config.ts'));
  const configPath = join(sourceDirectory, isStandalone ? 'app.config.ts' : 'app-module.ts');
  replaceInFile(configPath, /(provideStore|StoreModule.forRoot)\(\)/, '$1(reducers)');
  // An NgModule app has no provideRouterTree() call, so there the other provider is the anchor.
  replaceInFile(
    configPath,
    /(provideRouterTree\(\)|provideBrowserGlobalErrorListeners\(\))(?![^]*provideRouterTree\(\))/,
    '$1, provideStoreDevtools()',
  );
  prependToFile(
    configPath,
    "import { provideStoreDevtools } from '@ngrx/store-devtools';",
    "import { reducers } from './site';",
  );

  const routesPath = join(
    sourceDirectory,
    isStandalone ? 'app.routes.ts' : 'app-routing-module.ts',
  );
  replaceInFile(routesPath, /Routes = \[\]/, 'Routes = site.routes');
  prependToFile(routesPath, "import * as site from './site';");
  replaceInFile(join(sourceDirectory, 'app.ts'), /<h1>.*<\/h1>/, '');
}

/** Tests the `storeGuard` redirect to the login route, the return URL, `back()` and a DevTools jump. */
export async function checkGuardRedirect(page: Page): Promise<void> {
  const itemPage = { heading: 'Item 7, name7, x', url: '/items/7?note7=x' };
  const accountUrl = '/account?tab=a%26b#keys';
  const accountPage = { heading: `Account at ${accountUrl}`, url: accountUrl };
  const loginPage = { heading: 'Login', url: `/login?returnUrl=${encodeURIComponent(accountUrl)}` };
  async function waitForPage({ heading, url }: typeof itemPage): Promise<void> {
    await waitForHeading(page, heading);
    await waitForExactUrl(page, url);
  }

  await page.goto(itemPage.url);
  await waitForClientRender(page);
  await waitForPage(itemPage);
  await page.getByRole('link').click();
  await waitForPage(loginPage);
  await page.getByRole('button').click();
  await waitForPage(accountPage);
  await page.getByRole('button', { name: 'Back' }).click();
  await waitForPage(itemPage);
  await page.goForward();
  await waitForPage(accountPage);

  const historyLength = await page.evaluate(() => history.length);
  await page.getByRole('button', { name: 'Jump' }).click();
  await waitForPage(itemPage);
  assert.equal(await page.evaluate(() => history.length), historyLength);
}
