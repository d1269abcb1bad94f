// Requests that fail or hang, and lazy chunks that fail to download.
import { expect } from '@playwright/test';
import { LANDSCAPE_PHONE_VIEWPORT, PHONE_VIEWPORT, test } from './fixtures.ts';

const PENDING_TEXT = 'Waiting for the server…';

/** Waits longer than the fake backend's slowest response, so a request still in flight is hanging. */
const waitPastSlowestResponse = (page) => page.waitForTimeout(600);

test(
  'Retry loads the list page whose request failed',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto('/projects/shop');
    await expect(demo.getLink('Next')).toBeVisible();
    await demo.getButton('Fails').click();
    await demo.getLink('Next').click();
    await expect(page.getByText('failed with status 500')).toBeVisible();
    await demo.getButton('Retry').click();
    await expect(page.getByText('Page 2 of 3')).toBeVisible();
    expect(await page.getByRole('status').innerText()).toBe('');
  },
);

test('Refresh supersedes a hanging request', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Hangs').click();
  await demo.getLink('Next').click();
  await demo.expectRoute('Web shop', '/projects/shop?page=2');
  await waitPastSlowestResponse(page);
  await expect(page.getByLabel('Issues', { exact: true })).toHaveAttribute('aria-busy', 'true');
  await demo.getButton('Refresh').click();
  await expect(page.getByText('Page 2 of 3')).toBeVisible();
});

for (const [chunkName, heading, url] of [
  ['login', 'Sign in', '/login?returnUrl=%2Fadmin'],
  ['admin.routes', 'People', '/admin/people'],
]) {
  test(`a failed download of the ${chunkName} chunk renders a notice with a working retry link`, async ({
    page,
    demo,
    takeConsoleProblems,
  }) => {
    await page.goto('/login');
    if (chunkName === 'login') {
      await demo.expectRoute('Sign in', '/login');
    } else {
      await demo.signIn('Team lead');
      await demo.expectRoute('Projects', '/projects');
    }
    await page.route(`**/${chunkName}*.js`, (route) => route.abort());
    await page.goto('/admin');
    await expect(page.getByText('The page could not be loaded.')).toBeVisible();
    await page.unrouteAll();
    await demo.getLink('Try again').click();
    await demo.expectRoute(heading, url);
    for (const problem of takeConsoleProblems()) {
      expect(problem).toMatch(/ERR_FAILED|Failed to fetch/);
    }
  });
}

test('opening the side panel retries a failed load', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getButton('Refresh').click();
  await expect(page.getByText('failed with status 500')).toBeVisible();
  await demo.getLink('Team lead').click();
  await expect(demo.getButton('[Issues] Page Loaded').nth(1)).toBeVisible();
  expect(await page.getByRole('status').innerText()).toBe('');
});

test('an issue that failed to load renders "Not loaded." and Retry', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getLink('Cart total').click();
  await expect(page.getByText('Not loaded.')).toBeVisible();
  await demo.getButton('Retry').click();
  await expect(demo.getLink('Edit issue')).toBeVisible();
});

test('the app stays busy while a Refresh request hangs', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Hangs').click();
  await demo.getButton('Refresh').click();
  await waitPastSlowestResponse(page);
  await expect(page.locator('.busy')).toHaveCount(1);
  await demo.getButton('Refresh').click();
  await expect(page.locator('.busy')).toHaveCount(0);
});

test('a failed sign-out renders a notice and keeps the account', async ({ page, demo }) => {
  await page.goto('/login');
  await demo.signIn('Designer');
  await demo.expectRoute('Projects', '/projects');
  await demo.getButton('Fails').click();
  await demo.getButton('Sign out').click();
  await expect(page.getByText('Signing out has failed.')).toBeVisible();
  await expect(page.locator('header').getByText('Designer')).toBeVisible();
});

test('after a failed load, the next route reports its own failure', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getButton('Refresh').click();
  await expect(page.getByText('failed with status 500')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getLink('Cart total').click();
  await expect(page.getByText('[Notice] Outdated')).toBeVisible();
  await expect(page.getByText('Not loaded.')).toBeVisible();
});

for (const [faultButton, expectedStatus] of [
  ['Fails', 'Not loaded.'],
  ['Hangs', 'Loading…'],
]) {
  test(`when the request for Next ${faultButton.toLowerCase()}, the list renders its load status and no rows`, async ({
    page,
    demo,
  }) => {
    await page.goto('/projects/shop');
    await expect(demo.getLink('Next')).toBeVisible();
    await demo.getButton(faultButton).click();
    await demo.getLink('Next').click();
    await demo.expectRoute('Web shop', '/projects/shop?page=2');
    await expect(page.getByText(expectedStatus)).toBeVisible();
    // Read once: the previous rows and pager must be gone as soon as the status renders.
    expect(await page.locator('a.grow').count()).toBe(0);
    expect(await page.getByLabel('Pages').count()).toBe(0);
  });
}

test('Retry takes the focus from the empty list, and passes it to the loaded rows', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getLink('Next').press('Enter');
  await expect(demo.getButton('Retry')).toBeVisible();
  await expect(demo.getButton('Retry')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByText('Page 2 of 3')).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(page.locator('a.grow').first()).toBeFocused();
});

test('on a phone, a notice does not cover the inspector and can be dismissed', async ({
  page,
  demo,
}) => {
  await page.setViewportSize(PHONE_VIEWPORT);
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getLink('Next').click();
  await expect(demo.getButton('Dismiss')).toBeVisible();
  await expect(demo.getButton('Dismiss')).toBeInViewport({ ratio: 1 });
  await demo.getButton('Hangs').scrollIntoViewIfNeeded();
  const noticeBox = await page.getByRole('status').boundingBox();
  const inspectorBox = await page.getByLabel('Inspector').boundingBox();
  expect(noticeBox.y + noticeBox.height).toBeLessThanOrEqual(inspectorBox.y);

  await demo.getButton('Dismiss').click();
  await expect(page.getByText('failed with status 500')).toHaveCount(0);
  await expect(page.getByText('Not loaded.')).toBeVisible();
  await demo.getButton('Refresh').click();
  await expect(page.getByText('Page 2 of 3')).toBeVisible();
});

test('a failed "Use another account" renders a notice and keeps the account', async ({
  page,
  demo,
}) => {
  await page.goto('/admin');
  await demo.signIn('Developer');
  await demo.expectRoute('Admins only', '/forbidden?returnUrl=%2Fadmin');
  await demo.getButton('Fails').click();
  await demo.getButton('Use another account').click();
  await expect(demo.getButton('[Session] Sign Out Failed')).toBeVisible();
  await expect(page.locator('header').getByText('Developer')).toBeVisible();
  await demo.waitForIdle();
  await expect(page.getByRole('status')).toHaveText(/^Signing out has failed/, {
    useInnerText: true,
  });
});

test('a second "Use another account" supersedes a hanging one', async ({ page, demo }) => {
  await page.goto('/admin');
  await demo.signIn('Developer');
  await demo.expectRoute('Admins only', '/forbidden?returnUrl=%2Fadmin');
  await demo.getButton('Hangs').click();
  await demo.getButton('Use another account').click();
  await expect(demo.getNotice(PENDING_TEXT)).toBeVisible();
  await demo.getButton('Use another account').click();
  await demo.signIn('Team lead');
  await demo.expectRoute('People', '/admin/people');
  // If the request were still in flight, this would wait for its 504 and the notice.
  await demo.waitForIdle();
  await expect(page.getByRole('status')).toHaveText('');
});

test('a cached list page that fails after Back renders Retry in the scrolled viewport', async ({
  page,
  demo,
}) => {
  await page.setViewportSize(LANDSCAPE_PHONE_VIEWPORT);
  await page.goto('/projects/shop');
  await demo.getLink('Next').click();
  await expect(page.getByText('Page 2 of 3')).toBeVisible();
  await demo.getButton('Fails').click();
  await page.goBack();
  await expect(demo.getNotice('failed with status 500')).toBeInViewport({ ratio: 1 });
  await expect(demo.getButton('Retry')).toBeInViewport({ ratio: 1 });
  expect(await demo.getScrollY()).toBeGreaterThan(300);
  await demo.getButton('Retry').click();
  await expect(demo.getButton('[Issues] Page Loaded')).toHaveCount(3);
  await expect(page.getByRole('status')).toHaveText('');
});

for (const [faultButton, expectedNotice, expectedStatus] of [
  ['Fails', 'failed with status 500', 'Not loaded.'],
  ['Hangs', PENDING_TEXT, 'Loading…'],
]) {
  test(`when the request of Admin ${faultButton.toLowerCase()}, a notice reports it, and Retry loads the workload`, async ({
    page,
    demo,
  }) => {
    await page.goto('/login');
    await demo.signIn('Team lead');
    await demo.expectRoute('Projects', '/projects');
    await demo.getButton(faultButton).click();
    await demo.getLink('Admin').click();
    await expect(demo.getNotice(expectedNotice)).toBeVisible();
    await expect(page.getByText(expectedStatus)).toBeVisible();
    // For a hanging request, this waits for its 504.
    await demo.getButton('Retry').click();
    await expect(page.locator('.tag.open')).toHaveCount(3);
    await expect(page.getByRole('status')).toHaveText('');
  });
}

test('a failed search leaves the focus in the search box', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await expect(demo.getLink('Next')).toBeVisible();
  await demo.getButton('Fails').click();
  await page.getByLabel('Search issues').fill('cart');
  await expect(demo.getButton('Retry')).toBeVisible();
  await demo.waitForIdle();
  await expect(page.getByLabel('Search issues')).toBeFocused();
});

test('a hanging sign-in renders a pending notice, and another sign-in supersedes it', async ({
  page,
  demo,
}) => {
  await page.goto('/login');
  await demo.expectRoute('Sign in', '/login');
  await demo.getButton('Hangs').click();
  await demo.signIn('Designer');
  await expect(demo.getNotice(PENDING_TEXT)).toBeVisible();
  await demo.signIn('Developer');
  await expect(page.locator('header').getByText('Developer')).toBeVisible();
  await expect(page.getByRole('status')).toHaveText('');
});

test('a hanging sign-out renders a pending notice, and keeps the account until a response', async ({
  page,
  demo,
}) => {
  await page.goto('/login');
  await demo.signIn('Designer');
  await demo.expectRoute('Projects', '/projects');
  await demo.getButton('Hangs').click();
  await demo.getButton('Sign out').click();
  await expect(demo.getNotice(PENDING_TEXT)).toBeVisible();
  await expect(page.locator('header').getByText('Designer')).toBeVisible();
  await demo.getButton('Sign out').click();
  await expect(demo.getLink('Sign in')).toBeVisible();
  await expect(page.getByRole('status')).toHaveText('');
});
