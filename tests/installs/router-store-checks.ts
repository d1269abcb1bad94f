import type { Page } from '@playwright/test';
import { waitForHeading } from './browser-scenario.ts';

/**
 * Tests that the guard, the effect and the component constructor of `app/router-store-main.ts`
 * read the pending router state from the store.
 */
export async function checkOrderNavigation(page: Page): Promise<void> {
  await page.goto('/orders/1?key=k1');
  await waitForHeading(page, 'Order 1, opened as 1, loaded 1');
  await page.getByText('With its key').click();
  await waitForHeading(page, 'Order 2, opened as 1, loaded 2');
  await page.getByText('Without a key').click();
  await waitForHeading(page, 'Denied');
  await page.goBack();
  await waitForHeading(page, 'Order 2, opened as 2, loaded 2');
}
