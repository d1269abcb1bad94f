// Installs and tests app/catalog.ts: `actionLink` with prerendering and incremental hydration.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import type { Page } from '@playwright/test';
import { openWithoutHydration, runScenario, waitForExactUrl } from './browser-scenario.ts';
import { copyFixture, prependToFile, replaceInFile } from './generated-app.ts';

/** Adds the routes of `app/catalog.ts`, and prerenders `/catalog/list`. Call `addShop` first. */
export function addCatalog(appDirectory: string): void {
  copyFixture('catalog.ts', join(appDirectory, 'src/app/catalog.ts'));
  const routesPath = join(appDirectory, 'src/app/app.routes.ts');
  replaceInFile(routesPath, /\.\.\.shop\.routes/, '$&, ...catalog.routes');
  prependToFile(routesPath, "import * as catalog from './catalog';");
  replaceInFile(
    join(appDirectory, 'src/app/app.routes.server.ts'),
    /= \[/,
    "= [{ path: 'catalog/list', renderMode: RenderMode.Prerender },",
  );
}

export async function checkCatalog(
  t: TestContext,
  baseUrl: string,
  appDirectory: string,
): Promise<void> {
  await t.test('hydration updates the active links of a prerendered page to match the query', () =>
    runScenario(baseUrl, async (page) => {
      assert.ok(existsSync(join(appDirectory, 'dist/app/browser/catalog/list/index.html')));
      const hydratePage = await openPrerenderedList(page, '?page=2');
      await assertActiveLinks(page, ['list', 'first']);
      assert.equal(await page.locator('#back').getAttribute('href'), '/catalog/about');
      await hydratePage();
      await page.locator('#second.active').waitFor();
      await assertActiveLinks(page, ['list', 'second']);
    }),
  );

  await t.test('a menu that hydrates after a navigation activates the link of the new URL', () =>
    runScenario(baseUrl, async (page) => {
      const hydratePage = await openPrerenderedList(page);
      await hydratePage();
      await page.locator('#name').click();
      await waitForExactUrl(page, '/catalog/about');
      await assertActiveLinks(page, ['list']);
      await page.locator('#about').hover();
      await page.locator('#about.active').waitFor();
      await assertActiveLinks(page, ['about']);
    }),
  );

  for (const selector of ['#name', '#model']) {
    await t.test(`a click on ${selector} before hydration is replayed`, () =>
      runScenario(baseUrl, async (page) => {
        const hydratePage = await openPrerenderedList(page);
        await page.locator(selector).click();
        await hydratePage();
        await waitForExactUrl(page, '/catalog/about');
      }),
    );
  }

  for (const clickTiming of ['before', 'after']) {
    await t.test(
      `a deferred button clicked ${clickTiming} its row hydrates does not navigate`,
      () =>
        runScenario(baseUrl, async (page) => {
          const deleteButton = page.locator('#delete');
          const hydratePage = await openPrerenderedList(page);
          if (clickTiming === 'before') await deleteButton.click();
          await hydratePage();
          if (clickTiming === 'after') await deleteButton.click();
          await page.getByText('Deleted').waitFor();
          await page.locator('#second').click();
          await waitForExactUrl(page, '/catalog/list?page=2');
        }),
    );
  }
}

/** Opens `/catalog/list` without hydrating it, and returns the function that hydrates it. */
async function openPrerenderedList(page: Page, queryString = ''): Promise<() => Promise<void>> {
  const hydratePage = await openWithoutHydration(page, `/catalog/list${queryString}`);
  await page.locator('#delete').waitFor();
  return hydratePage;
}

/** Asserts that exactly the links with `expectedIds` have the active class and `aria-current`. */
async function assertActiveLinks(page: Page, expectedIds: string[]): Promise<void> {
  const idsPerSelector = await page.evaluate(() =>
    ['.active', '[aria-current]'].map((selector) =>
      [...document.querySelectorAll(selector)].map(({ id }) => id),
    ),
  );
  assert.deepEqual(idsPerSelector, [expectedIds, expectedIds]);
}
