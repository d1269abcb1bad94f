import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

/** Waits for the rows of the current query, then reads their ids once, so that stale rows fail. */
async function getIssueIds(page) {
  const issueList = page.locator('[aria-label=Issues][aria-busy=false]');
  await expect(issueList).toBeVisible();
  return (await issueList.locator('.id').allInnerTexts()).map(Number);
}

test('a URL with an invalid status keeps its other filters', async ({ page, demo }) => {
  await page.goto('/projects/shop?status=unknown&q=the+cart&assignee=developer&utm_source=mail');
  expect(await getIssueIds(page)).toEqual([4]);
  await expect(page.getByLabel('Search issues')).toHaveValue('the cart');
  await expect(page.getByLabel('Developer')).toBeChecked();
  await expect(demo.getButton('all')).toHaveAttribute('aria-pressed', 'true');
});

test('a URL with a repeated "q" and an empty "assignee" keeps its status', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/mobile?q=a&q=b&assignee=&status=closed');
  expect(await getIssueIds(page)).toEqual([6, 15, 30, 40, 65, 75]);
  await demo.waitForIdle();
  await expect(page.getByLabel('Search issues')).toHaveValue('');
  await expect(demo.getButton('closed')).toHaveAttribute('aria-pressed', 'true');
});

test('an unknown assignee filters nothing out', async ({ page }) => {
  await page.goto('/projects/shop?q=cart&assignee=nobody');
  expect(await getIssueIds(page)).toEqual([1, 4]);
});

test(
  'the search box keeps every character of fast typing',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto('/projects/shop');
    const searchText = 'abcdefghij'.repeat(3);
    await page.getByLabel('Search issues').pressSequentially(searchText);
    await demo.expectRoute('Web shop', `/projects/shop?q=${searchText}`);
    // Read once: the input must not lag behind the URL.
    expect(await page.getByLabel('Search issues').inputValue()).toBe(searchText);
    await expect(page.getByText('No issue matches these filters.')).toBeVisible();
  },
);

test('the assignee checkboxes write zero, one or several values to the query', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop?q=ch');
  async function expectIssueList(assigneeQuery, expectedIds) {
    await demo.expectRoute('Web shop', `/projects/shop?q=ch${assigneeQuery}`);
    expect(await getIssueIds(page)).toEqual(expectedIds);
  }

  await page.getByLabel('Designer').check();
  await expectIssueList('&assignee=designer', [3]);
  await page.getByLabel('Team lead').check();
  await expectIssueList('&assignee=designer&assignee=lead', [2, 3]);
  await page.reload();
  await page.getByLabel('Designer').uncheck();
  await expectIssueList('&assignee=lead', [2]);
  await page.getByLabel('Team lead').uncheck();
  await expectIssueList('', [2, 3]);
});

test(
  'paging pushes a history entry, and a filter change resets the page number',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto('/projects/shop');
    await demo.getLink('Next').click();
    await expect(page.getByText('Page 2 of 3')).toBeVisible();
    await demo.getButton('open').click();
    await demo.expectRoute('Web shop', '/projects/shop?status=open');
    await expect(page.getByText('Page 1 of')).toBeVisible();
    await page.goBack();
    await demo.expectRoute('Web shop', '/projects/shop');
    await expect(demo.getButton('all')).toHaveAttribute('aria-pressed', 'true');
  },
);

test('a page number above the page count renders the last page', async ({ page, demo }) => {
  await page.goto('/projects/mobile?page=99');
  await expect(page.getByText('Page 2 of 2')).toBeVisible();
  await demo.getLink('Previous').click();
  await demo.expectRoute('Mobile app', '/projects/mobile');
});

test("switching projects never renders the previous project's rows", async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Cart total')).toBeVisible();
  await page.evaluate(() => {
    const main = document.querySelector('main');
    window.hasRenderedStaleRows = false;
    new MutationObserver(() => {
      window.hasRenderedStaleRows ||= /^Mobile app.*Cart total/s.test(main.innerText);
    }).observe(main, { subtree: true, childList: true, characterData: true });
  });
  await demo.getButton('open').click();
  await demo.getLink('Mobile app').click();
  await expect(demo.getLink('Delivery map flickers')).toBeVisible();
  await demo.waitForIdle();
  expect(await page.evaluate(() => window.hasRenderedStaleRows)).toBe(false);
});

test('a URL with a stray "%" keeps its route and its filters', async ({ page, demo }) => {
  for (const [rawText, expectedText] of [
    ['50%', '50%'],
    ['50%25', '50%'],
    ['5%de%20caf%C3%A9%', '5%de café%'],
  ]) {
    await page.goto(`/projects/shop?status=open&q=${rawText}`);
    await demo.expectRoute(
      'Web shop',
      `/projects/shop?status=open&q=${encodeURIComponent(expectedText)}`,
    );
    await expect(page.getByLabel('Search issues')).toHaveValue(expectedText);
    await expect(demo.getButton('open')).toHaveAttribute('aria-pressed', 'true');
  }
});

test('the search box navigates once for a burst of typing', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  // The page dispatches the events, so that a slow test runner cannot stretch the intervals.
  await page.getByLabel('Search issues').evaluate(async (input) => {
    for (const character of 'cart') {
      input.value += character;
      input.dispatchEvent(new Event('input'));
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  });
  await demo.expectRoute('Web shop', '/projects/shop?q=cart');
  expect(await getIssueIds(page)).toEqual([1, 4]);
  await expect(page.getByRole('button', { name: 'navigated /projects/shop?q=' })).toHaveCount(1);
});
