import { expect } from '@playwright/test';
import { PHONE_VIEWPORT, test } from './fixtures.ts';

const ISSUE_URL = '/projects/shop/issues/1';

test(
  '"Show the list" returns from an issue to the list with its filters',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto('/projects/shop?q=cart&from=mail');
    await demo.getLink('Cart total').click();
    await demo.expectRoute('Cart total', `${ISSUE_URL}?q=cart`);
    await demo.getLink('Show the list').click();
    await demo.expectRoute('Web shop', '/projects/shop?q=cart&from=mail');
  },
);

test(
  'the side panel stays open across the routes of a project',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto('/projects/shop?status=open');
    const panel = page.getByRole('complementary', { name: 'Person' });
    await demo.getLink('Team lead').click();
    await demo.expectRoute('Web shop', '/projects/shop/(side:people/lead)?status=open');
    await demo.getLink('Cart total').click();
    await demo.expectRoute('Cart total', '/projects/shop/(issues/1//side:people/lead)?status=open');
    await demo.getLink('Show the list').click();
    await demo.getLink('Next').click();
    await demo.expectRoute('Web shop', '/projects/shop/(side:people/lead)?status=open&page=2');
    await demo.getLink('Mobile app').click();
    await demo.expectRoute('Mobile app', '/projects/mobile/(side:people/lead)?status=open');
    await expect(panel.getByText('Plans releases')).toBeVisible();
    await demo.getButton('Close').click();
    await demo.expectRoute('Mobile app', '/projects/mobile?status=open');
    await demo.getButton('Back').click();
    await demo.expectRoute('Web shop', '/projects/shop/(side:people/lead)?status=open&page=2');
  },
);

test("a forward navigation scrolls to the top, and Back restores the list's scroll position", async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop');
  await demo.getLink('Next').scrollIntoViewIfNeeded();
  const listScrollY = await demo.getScrollY();
  expect(listScrollY).toBeGreaterThan(300);
  const lastIssueLink = page.getByRole('list', { name: 'Issues' }).locator('a.grow').last();
  for (const link of [lastIssueLink, demo.getLink('Next')]) {
    await link.click();
    await demo.expectScrollY(0);
    await page.goBack();
    await demo.expectRoute('Web shop', '/projects/shop');
    await demo.expectScrollY(listScrollY);
  }
});

test('neither a filter nor the side panel scrolls the page', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await page.evaluate(() => scrollTo(0, 100));
  await page.getByLabel('Search issues').pressSequentially('e');
  await demo.getLink('Team lead').click();
  await demo.expectRoute('Web shop', '/projects/shop/(side:people/lead)?q=e');
  await demo.getButton('Close').click();
  await demo.expectRoute('Web shop', '/projects/shop?q=e');
  await demo.waitForIdle();
  expect(await demo.getScrollY()).toBe(100);
});

test('a double click on the Back button stays in the app', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await demo.expectRoute('Web shop', '/projects/shop');
  await demo.getLink('Projects').click();
  await demo.expectRoute('Projects', '/projects');
  await demo.getButton('Back').dblclick();
  await demo.waitForIdle();
  await demo.expectRoute('Web shop', '/projects/shop');
});

test('the Back and Forward buttons reflect the history, also after a reload', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Cart total')).toBeVisible();
  await demo.waitForIdle();
  await expect(demo.getButton('Back')).toBeDisabled();
  await demo.getLink('Cart total').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
  await demo.getButton('Back').click();
  await demo.expectRoute('Web shop', '/projects/shop');
  await page.reload();
  await demo.getButton('Forward').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
  await expect(demo.getButton('Back')).toBeEnabled();
  await expect(demo.getButton('Forward')).toBeDisabled();
});

test('an unknown route, project or issue renders "Not found" and keeps the browser URL', async ({
  page,
  demo,
}) => {
  await page.goto('/no/such/page');
  await demo.expectRoute('Not found', '/no/such/page');
  for (const [browserUrl, storedUrl] of [
    ['/projects/none', '/not-found'],
    ['/projects/shop/issues/5'],
    ['/projects/shop/issues/x'],
  ]) {
    await page.goto(browserUrl);
    await demo.expectRoute('Not found', browserUrl, storedUrl);
  }
});

test('the app is operable by keyboard at phone width', async ({ page, demo }) => {
  await page.setViewportSize(PHONE_VIEWPORT);
  await page.goto('/');
  async function activateByKeyboard(text) {
    await expect(page.getByRole('main').getByText(text).first()).toBeVisible();
    for (let pressCount = 0; pressCount < 20; pressCount++) {
      await page.keyboard.press('Tab');
      const focusedText = await page.evaluate(
        () =>
          document.activeElement.matches('main :is(a, button)') &&
          document.activeElement.textContent,
      );
      if (focusedText && focusedText.includes(text)) return page.keyboard.press('Enter');
    }
    throw new Error(`20 presses of Tab did not focus a control with the text "${text}".`);
  }

  for (const text of ['Web shop', 'Cart total']) await activateByKeyboard(text);
  await demo.expectRoute('Cart total', ISSUE_URL);
  await activateByKeyboard('Developer');
  await demo.expectRoute('Cart total', '/projects/shop/(issues/1//side:people/developer)');
  await expect(page.getByLabel('Breadcrumbs').getByRole('listitem')).toHaveText([
    'Projects',
    'Web shop',
    'Issue 1',
  ]);
  expect(await demo.getScrollWidth()).toBe(PHONE_VIEWPORT.width);
  await activateByKeyboard('Close');
  await demo.expectRoute('Cart total', ISSUE_URL);
});

for (const linkName of ['Show the list', 'Web shop']) {
  test(`a side panel that is closed on an issue stays closed after "${linkName}"`, async ({
    page,
    demo,
  }) => {
    await page.goto('/projects/shop?status=open');
    await demo.getLink('Team lead').click();
    await expect(demo.getButton('Close')).toBeVisible();
    await demo.getLink('Cart total').click();
    await expect(demo.getLink('Edit issue')).toBeVisible();
    await demo.getButton('Close').click();
    await demo.expectRoute('Cart total', `${ISSUE_URL}?status=open`);
    await demo.getLink(linkName).click();
    await demo.expectRoute('Web shop', '/projects/shop?status=open');
    await expect(demo.getButton('Close')).toHaveCount(0);
  });
}
