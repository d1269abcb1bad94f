// Navigations preserve the list's query params, the scroll position and the keyboard focus.
import { expect } from '@playwright/test';
import { PHONE_VIEWPORT, test } from './fixtures.ts';

const LIST_QUERY = '?status=open&page=2';
const LIST_URL = `/projects/shop${LIST_QUERY}`;
const ISSUE_URL = '/projects/shop/issues/1';
const getIssueLinks = (page) => page.locator('[aria-label=Issues][aria-busy=false] a.grow');

test(
  '"Show the list" restores the list\'s URL, scroll position and focused row',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto(LIST_URL);
    const issueLink = getIssueLinks(page).last();
    await issueLink.focus();
    const listScrollY = await demo.getScrollY();
    expect(listScrollY).toBeGreaterThan(100);
    await page.keyboard.press('Enter');
    await demo.getLink('Show the list').press('Enter');
    await demo.expectRoute('Web shop', LIST_URL);
    await demo.expectScrollY(listScrollY);
    await expect(issueLink).toBeFocused();
  },
);

test("the project's breadcrumb restores the list's URL, scroll position and focused row", async ({
  page,
  demo,
}) => {
  await page.goto(LIST_URL);
  const issueLink = getIssueLinks(page).last();
  await issueLink.focus();
  const listScrollY = await demo.getScrollY();
  expect(listScrollY).toBeGreaterThan(100);
  await page.keyboard.press('Enter');
  await expect(demo.getLink('Edit issue')).toBeVisible();
  await page.getByLabel('Breadcrumbs').getByRole('link', { name: 'Web shop' }).click();
  await demo.expectRoute('Web shop', LIST_URL);
  await demo.expectScrollY(listScrollY);
  await expect(issueLink).toBeFocused();
});

test('a side panel that is closed on the form stays closed after Save', async ({ page, demo }) => {
  await page.goto(ISSUE_URL);
  await demo.getLink('Sign in').click();
  await demo.signIn('Designer');
  await demo.getLink('Developer').click();
  await expect(demo.getButton('Close')).toBeVisible();
  await demo.getLink('Edit issue').click();
  await demo.expectRoute('Edit issue 1', '/projects/shop/(issues/1/edit//side:people/developer)');
  await demo.getButton('Close').click();
  await demo.expectRoute('Edit issue 1', `${ISSUE_URL}/edit`);
  await demo.getButton('Save').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
});

test('typing right after a project switch keeps every character', async ({ page, demo }) => {
  await page.goto(LIST_URL);
  await expect(getIssueLinks(page).first()).toBeVisible();
  await demo.getLink('Mobile app').click();
  await page.getByLabel('Search issues').pressSequentially('delivery', { delay: 80 });
  await demo.expectRoute('Mobile app', '/projects/mobile?status=open&q=delivery');
});

for (const buttonName of ['Cancel', 'Save']) {
  for (const startUrl of [ISSUE_URL, `${ISSUE_URL}/edit`]) {
    test(`${buttonName} keeps the filter and the page number, starting at ${startUrl}`, async ({
      page,
      demo,
    }) => {
      await page.goto(startUrl + LIST_QUERY);
      if (startUrl === ISSUE_URL) await demo.getLink('Edit issue').click();
      await demo.signIn('Designer');
      await demo.getButton(buttonName).click();
      await demo.expectRoute('Cart total', ISSUE_URL + LIST_QUERY);
      await demo.getLink('Show the list').click();
      await demo.expectRoute('Web shop', LIST_URL);
    });
  }
}

test('the links to a person, a project and the list open in a new tab', async ({ page, demo }) => {
  await page.goto(ISSUE_URL + LIST_QUERY);
  async function getUrlOpenedInNewTab(name) {
    const tabPromise = page.context().waitForEvent('page');
    await demo.getLink(name).click({ modifiers: ['ControlOrMeta'] });
    const tab = await tabPromise;
    await expect(tab.locator('h1')).toBeVisible();
    const { pathname, search } = new URL(tab.url());
    await tab.close();
    return pathname + search;
  }

  expect(await getUrlOpenedInNewTab('Developer')).toBe(
    `/projects/shop/(issues/1//side:people/developer)${LIST_QUERY}`,
  );
  expect(await getUrlOpenedInNewTab('Show the list')).toBe(LIST_URL);
  await demo.getLink('Show the list').click();
  await demo.expectRoute('Web shop', LIST_URL);
  expect(await getUrlOpenedInNewTab('Mobile app')).toBe('/projects/mobile?status=open');
});

test('a click on the selected project changes nothing', async ({ page, demo }) => {
  await page.goto(LIST_URL);
  await page.getByLabel('Project', { exact: true }).getByRole('link', { name: 'Web shop' }).click();
  await demo.waitForIdle();
  await demo.expectRoute('Web shop', LIST_URL);
});

test('the side panel takes the focus, and Escape returns it to the link', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop');
  await demo.getLink('Team lead').press('Enter');
  await expect(page.getByRole('complementary', { name: 'Person' })).toBeFocused();
  await page.keyboard.press('Escape');
  await demo.expectRoute('Web shop', '/projects/shop');
  await expect(demo.getLink('Team lead')).toBeFocused();
});

test('Next moves the focus to the new rows', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await demo.getLink('Next').press('Enter');
  await expect(page.getByText('Page 2 of')).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(getIssueLinks(page).first()).toBeFocused();
  await expect(getIssueLinks(page).first()).toBeInViewport({ ratio: 1 });
});

test("at 1,024 px, the side panel does not change the list's width", async ({ page, demo }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.goto('/projects/shop');
  const getRowWidth = async () => (await getIssueLinks(page).first().boundingBox()).width;
  const initialWidth = await getRowWidth();
  await demo.getLink('Team lead').click();
  await expect(demo.getButton('Close')).toBeVisible();
  await demo.waitForIdle();
  expect(await getRowWidth()).toBe(initialWidth);
  await expect(demo.getButton('Close')).toBeInViewport({ ratio: 1 });
});

test('on a phone, a saved issue and its notice are in the viewport, for long and short descriptions', async ({
  page,
  demo,
}) => {
  await page.setViewportSize(PHONE_VIEWPORT);
  await page.goto(ISSUE_URL);
  await demo.getLink('Sign in').click();
  await demo.signIn('Designer');
  for (const text of ['A line\n'.repeat(60), 'Another line\n'.repeat(70), 'Short']) {
    await demo.getLink('Edit issue').click();
    await page.getByLabel('Description').fill(text);
    await demo.getButton('Save').click();
    const notice = page.getByText('Issue 1 is saved.');
    await expect(notice).toBeVisible();
    await demo.waitForIdle();
    await expect(page.locator('h1')).toBeInViewport({ ratio: 1 });
    await expect(notice).toBeInViewport({ ratio: 1 });
  }
});

/** Each starts and ends on an issue's page. */
const intermediateVisits = {
  async 'the side panel'(demo) {
    const { page } = demo;
    await page.locator('app-issue-page app-person-link a').click();
    await demo.getButton('Close').click();
    await expect(demo.getButton('Close')).toHaveCount(0);
  },
  async "the header's Sign in"(demo) {
    await demo.getLink('Sign in').click();
    await demo.signIn('Designer');
  },
  async "the form and the issue's breadcrumb"(demo) {
    const { page } = demo;
    await demo.getLink('Edit issue').click();
    await demo.signIn('Designer');
    await expect(demo.getButton('Cancel')).toBeVisible();
    await page.getByLabel('Breadcrumbs').getByRole('link', { name: 'Issue' }).click();
  },
};

for (const [name, performVisit] of Object.entries(intermediateVisits)) {
  test(`"Show the list" restores the scroll position after a visit to ${name}`, async ({
    page,
    demo,
  }) => {
    await page.goto(LIST_URL);
    await getIssueLinks(page).last().focus();
    const listScrollY = await demo.getScrollY();
    expect(listScrollY).toBeGreaterThan(100);
    await page.keyboard.press('Enter');
    await performVisit(demo);
    await demo.getLink('Show the list').click();
    await demo.expectRoute('Web shop', LIST_URL);
    await demo.expectScrollY(listScrollY);
  });
}
