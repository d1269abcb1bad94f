import assert from 'node:assert/strict';
import type { TestContext } from 'node:test';
import type { Page } from '@playwright/test';
import { waitForExactUrl } from './browser-scenario.ts';

const STACK_TIMEOUT_MS = 15_000;

/** Tests that each page of `app/ionic-main.ts` in Ionic's navigation stack keeps its route values. */
export async function checkIonicStack(t: TestContext, page: Page): Promise<void> {
  const visiblePage = page.locator('app-category:not(.ion-page-hidden)');
  const searchInput = visiblePage.locator('input');

  /** `expectedStack` has one string `"<id param> <q query param>"` per page, oldest first. */
  async function waitForStack(expectedUrl: string, expectedStack: string[]): Promise<void> {
    await waitForExactUrl(page, expectedUrl);
    await t.waitFor(
      async () => {
        assert.deepEqual(await page.evaluate('readStack()'), expectedStack);
        assert.equal(await visiblePage.count(), 1);
      },
      { timeout: STACK_TIMEOUT_MS },
    );
    const [id, searchText] = `${expectedStack.at(-1)}`.split(' ');
    await visiblePage.getByRole('heading', { name: `Category ${id}` }).waitFor();
    // SearchHint is created after the query changes, when Ionic's ActivatedRoute proxy is stale.
    if (searchText) await visiblePage.getByText(`Searching ${id} for ${searchText}`).waitFor();
    assert.equal(await searchInput.inputValue(), searchText);
  }

  function typeSearchText(text: string): Promise<void> {
    return searchInput.pressSequentially(text, { delay: 20 });
  }

  await page.goto('/categories/1?q=a');
  await waitForStack('/categories/1?q=a', ['1 a']);
  await searchInput.press('End');
  await typeSearchText('da');
  await waitForStack('/categories/1?q=ada', ['1 ada']);

  await page.evaluate('window.isSameDocument = true');
  await visiblePage.locator('ion-item a[href="/categories/2"]').waitFor();
  await visiblePage.getByText('Subcategory').click();
  await waitForStack('/categories/2', ['1 ada', '2 ']);
  await typeSearchText('bob');
  await visiblePage.getByText('Subcategory').click();
  await waitForStack('/categories/3', ['1 ada', '2 bob', '3 ']);

  assert.deepEqual(await page.evaluate('constructorIds'), ['1', '2', '3']);

  await page.goBack();
  await waitForStack('/categories/2?q=bob', ['1 ada', '2 bob']);
  await page.goBack();
  await waitForStack('/categories/1?q=ada', ['1 ada']);
  await searchInput.press('End');
  await typeSearchText('m');
  await waitForStack('/categories/1?q=adam', ['1 adam']);
  await visiblePage.getByText('Subcategory').click();
  await waitForStack('/categories/2', ['1 adam', '2 ']);
  await visiblePage.locator('ion-back-button').click();
  await waitForStack('/categories/1?q=adam', ['1 adam']);

  await visiblePage.getByText('Subcategory').click();
  await waitForStack('/categories/2', ['1 adam', '2 ']);
  await visiblePage.getByText('Subcategory').click();
  await waitForStack('/categories/3', ['1 adam', '2 ', '3 ']);
  await visiblePage.locator('ion-item a[href="/categories/1?q=adam"]').waitFor();
  await visiblePage.getByText('Root').click();
  await waitForStack('/categories/1?q=adam', ['1 adam']);
  assert.equal(await page.evaluate('window.isSameDocument'), true);
}
