import assert from 'node:assert/strict';
import type { Locator, Page } from '@playwright/test';
import { openInNewTab, waitForExactUrl } from './browser-scenario.ts';

/** Tests click, Ctrl-click and keyboard navigation on the menu of `app/primeng-main.ts`. */
export async function checkPrimeNgMenu(page: Page): Promise<void> {
  const getMenuItem = (name: string): Locator => page.getByRole('menuitem', { name });
  async function waitForSelectedItem(expectedUrl: string, itemName: string): Promise<void> {
    await waitForExactUrl(page, expectedUrl);
    await getMenuItem(itemName).and(page.locator('.selected')).waitFor();
    assert.equal(await page.locator('.selected').count(), 1);
  }

  await page.goto('/orgs/acme/users/7');
  await waitForSelectedItem('/orgs/acme/users/7', 'Users');
  await page.evaluate('window.isSameDocument = true');

  await getMenuItem('Overview').locator('a').click();
  await waitForSelectedItem('/orgs/acme', 'Overview');

  const newTab = await openInNewTab(getMenuItem('Users').locator('a'));
  await newTab.waitForURL('**/orgs/acme/users');
  await waitForSelectedItem('/orgs/acme', 'Overview');

  await page.getByRole('menu').press('End');
  await page.keyboard.press('Enter');
  await waitForSelectedItem('/orgs/acme/users', 'Users');
  assert.equal(await page.evaluate('window.isSameDocument'), true);
}
