// Takes the README's screenshot. In the repository root: npx ng build demo && node demo/screenshot.ts
import { launchBrowser, openPage } from '../scripts/browser.ts';
import { serveApp } from '../scripts/serve.ts';

using server = await serveApp('dist/demo/browser');
await using browser = await launchBrowser();
const viewport = { width: 1320, height: 700 };
const { page } = await openPage(browser, { baseURL: server.url, viewport });

await page.goto('/login?returnUrl=/projects/shop');
await page.getByRole('button', { name: 'Team lead' }).first().click();
await page.getByRole('button', { name: 'open' }).first().click();
await page.locator('[aria-busy=false]').waitFor();
await page.getByRole('link', { name: 'Developer' }).first().click();
await page.getByRole('complementary', { name: 'Person' }).waitFor();
await page.mouse.move(0, 0);
await page.screenshot({ path: 'docs/demo.png' });
