import { expect, type Locator, type Page } from '@playwright/test';

/**
 * The page object for one browser tab of the demo.
 *
 * A retrying assertion passes on the first match. To assert that something did not happen, call
 * `waitForIdle()` first. To assert a state that must hold at once, read it once: `expect(await …)`.
 */
export class DemoPage {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  getButton(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Returns the first link whose accessible name contains `name`. */
  getLink(name: string): Locator {
    return this.page.getByRole('link', { name }).first();
  }

  getNotice(text: string): Locator {
    return this.page.getByRole('status').getByText(text);
  }

  /** Clicks the account `accountName` on the login page. */
  async signIn(accountName: string): Promise<void> {
    await this.page.getByRole('main').getByRole('button', { name: accountName }).click();
  }

  /** Asserts the `h1` text, the browser URL and the URL of the stored router state. */
  async expectRoute(heading: string, browserUrl: string, storedUrl = browserUrl): Promise<void> {
    await expect(this.page.locator('h1', { hasText: heading })).toBeVisible();
    await expect(this.page).toHaveURL(browserUrl);
    await expect(this.page.getByTestId('url')).toHaveText(storedUrl);
  }

  async expectScrollY(expectedScrollY: number): Promise<void> {
    await expect.poll(() => this.getScrollY()).toBe(expectedScrollY);
  }

  getScrollY(): Promise<number> {
    return this.page.evaluate(() => scrollY);
  }

  getScrollWidth(): Promise<number> {
    return this.page.evaluate(() => document.documentElement.scrollWidth);
  }

  getHistoryLength(): Promise<number> {
    return this.page.evaluate(() => history.length);
  }

  /**
   * Resolves when no navigation or request has been in flight for four animation frames. One frame
   * is too few: a response can trigger another request, and the router scrolls a frame later.
   */
  waitForIdle(): Promise<void> {
    return this.page.evaluate(async () => {
      let idleFrameCount = 0;
      while (idleFrameCount < 4) {
        await new Promise(requestAnimationFrame);
        const isBusy = document.querySelector('.busy') || navigation.transition;
        idleFrameCount = isBusy ? 0 : idleFrameCount + 1;
      }
    });
  }

  /** Waits for the next native dialog, asserts its type, and accepts or dismisses it. */
  async handleNextDialog(
    expectedType: 'beforeunload' | 'confirm',
    response: 'accept' | 'dismiss',
  ): Promise<void> {
    const dialog = await this.page.waitForEvent('dialog');
    expect(dialog.type()).toBe(expectedType);
    await dialog[response]();
  }

  /** Opens `url` in a new tab of the same browser context, which shares `localStorage`. */
  async openTab(url: string): Promise<DemoPage> {
    const [tab] = await Promise.all([
      this.page.context().waitForEvent('page'),
      this.page.evaluate((url) => void open(url, '_blank', 'noopener'), url),
    ]);
    return new DemoPage(tab);
  }
}
