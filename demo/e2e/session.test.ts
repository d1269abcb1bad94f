import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

const ISSUE_URL = '/projects/shop/issues/1';

const ROLES_URL = '/admin/people?tab=roles';
const appendReturnUrl = (path, returnUrl) => `${path}?returnUrl=${encodeURIComponent(returnUrl)}`;

test(
  'a deep link redirects to the login and back to the exact URL',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto(`${ISSUE_URL}/edit?from=a%26b#title`);
    await demo.expectRoute(
      'Sign in',
      '/login?returnUrl=%2Fprojects%2Fshop%2Fissues%2F1%2Fedit%3Ffrom%3Da%2526b%23title',
    );
    const historyLength = await demo.getHistoryLength();
    await demo.signIn('Developer');
    await demo.expectRoute('Edit issue 1', `${ISSUE_URL}/edit?from=a%26b#title`);
    await demo.waitForIdle();
    expect(await demo.getHistoryLength()).toBe(historyLength);
  },
);

test('the login redirects a signed-in user to "returnUrl", or else to the projects', async ({
  page,
  demo,
}) => {
  await page.goto('/login');
  await demo.signIn('Developer');
  await demo.expectRoute('Projects', '/projects');
  await page.goto(appendReturnUrl('/login', `${ISSUE_URL}/edit`));
  await demo.expectRoute('Edit issue 1', `${ISSUE_URL}/edit`);
  await page.goto(appendReturnUrl('/login', '//example.com'));
  await demo.expectRoute('Projects', '/projects');
});

test('an admin stays on the route after a reload, until they sign out', async ({ page, demo }) => {
  await page.goto(ROLES_URL);
  await demo.signIn('Team lead');
  await demo.expectRoute('People', ROLES_URL);
  await page.reload();
  await demo.expectRoute('People', ROLES_URL);
  await demo.waitForIdle();
  await expect(page.getByLabel('Actions')).not.toContainText(/login|forbidden/);

  await demo.getButton('Sign out').click();
  await demo.expectRoute('Projects', '/projects');
  await page.goto(ROLES_URL);
  await demo.expectRoute('Sign in', appendReturnUrl('/login', ROLES_URL));
});

test('"Use another account" returns to the full URL that was forbidden', async ({ page, demo }) => {
  await page.goto(ROLES_URL);
  const isAdminChunkLoaded = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('admin')),
    );
  await demo.signIn('Developer');
  await demo.expectRoute('Admins only', appendReturnUrl('/forbidden', ROLES_URL));
  await demo.waitForIdle();
  expect(await isAdminChunkLoaded()).toBe(false);
  await demo.getButton('Use another account').click();
  await demo.signIn('Team lead');
  await demo.expectRoute('People', ROLES_URL);
  await expect.poll(isAdminChunkLoaded).toBe(true);
});

test("the forbidden page's text matches the session after Back", async ({ page, demo }) => {
  await page.goto(ROLES_URL);
  await demo.signIn('Developer');
  await expect(page.getByText('your account is not one')).toBeVisible();
  await demo.getButton('Use another account').click();
  await demo.expectRoute('Sign in', appendReturnUrl('/login', ROLES_URL));
  await page.goBack();
  await expect(page.getByText('you are signed out')).toBeVisible();
  await page.goForward();
  await demo.signIn('Team lead');
  await demo.expectRoute('People', ROLES_URL);
  await page.goBack();
  await expect(page.getByText('You are signed in as an admin now.')).toBeVisible();
  await demo.getLink('Go on to the page').click();
  await demo.expectRoute('People', ROLES_URL);

  await demo.getButton('Sign out').click();
  await demo.expectRoute('Projects', '/projects');
  await page.goto(appendReturnUrl('/forbidden', ROLES_URL));
  await demo.getLink('Sign in to go on').click();
  await demo.expectRoute('Sign in', appendReturnUrl('/login', ROLES_URL));
});

test('the header\'s "Sign in" returns to the previous URL', async ({ page, demo }) => {
  await page.goto('/projects/shop?status=closed');
  await demo.getLink('Sign in').click();
  await demo.expectRoute('Sign in', appendReturnUrl('/login', '/projects/shop?status=closed'));
  // Read once: the link must be gone as soon as the login renders.
  expect(await demo.getLink('Sign in').count()).toBe(0);
  await demo.signIn('Designer');
  await demo.expectRoute('Web shop', '/projects/shop?status=closed');
});

test('a 401 redirects from the admin area to the login, and back again', async ({ page, demo }) => {
  await page.goto(ROLES_URL);
  await demo.signIn('Team lead');
  await demo.expectRoute('People', ROLES_URL);
  const historyLength = await demo.getHistoryLength();
  await demo.getButton('End session').click();
  await demo.getButton('Refresh').click();
  await demo.expectRoute('Sign in', appendReturnUrl('/login', ROLES_URL));
  await demo.signIn('Team lead');
  await demo.expectRoute('People', ROLES_URL);
  await demo.waitForIdle();
  expect(await demo.getHistoryLength()).toBe(historyLength);
});

test('Back skips the login after a sign-in from the header', async ({ page, demo }) => {
  await page.goto('/projects');
  await demo.getLink('Web shop').click();
  await demo.expectRoute('Web shop', '/projects/shop');
  await demo.getLink('Sign in').click();
  await demo.expectRoute('Sign in', appendReturnUrl('/login', '/projects/shop'));
  await page.goBack();
  await demo.expectRoute('Web shop', '/projects/shop');
  await demo.getLink('Sign in').click();
  await demo.signIn('Designer');
  await demo.expectRoute('Web shop', '/projects/shop');
  await page.goBack();
  await demo.expectRoute('Projects', '/projects');
});

test('the login reports an expired session only after a 401', async ({ page, demo }) => {
  await page.goto(ROLES_URL);
  const expiryMessage = page.getByText('Your session has ended.');
  await demo.expectRoute('Sign in', appendReturnUrl('/login', ROLES_URL));
  // Read once: the login must not render the message even briefly.
  expect(await expiryMessage.count()).toBe(0);
  await demo.signIn('Team lead');
  await demo.expectRoute('People', ROLES_URL);
  await demo.getButton('End session').click();
  await demo.getButton('Refresh').click();
  await expect(expiryMessage).toBeVisible();
});

/** Double-clicks `locator`, and lets the app become idle between the two clicks. */
async function doubleClickSlowly(demo, locator) {
  const { page } = demo;
  await locator.hover();
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await demo.waitForIdle();
  }
}

test('a double click on "Use another account", Cancel or "Sign out" acts once', async ({
  page,
  demo,
}) => {
  await page.goto(ROLES_URL);
  await demo.signIn('Developer');
  await doubleClickSlowly(demo, demo.getButton('Use another account'));
  await demo.expectRoute('Sign in', appendReturnUrl('/login', ROLES_URL));

  await page.goto(ISSUE_URL);
  await demo.getLink('Edit issue').click();
  await demo.signIn('Designer');
  await doubleClickSlowly(demo, demo.getButton('Cancel'));
  await demo.expectRoute('Cart total', ISSUE_URL);

  await doubleClickSlowly(demo, demo.getButton('Sign out'));
  await demo.expectRoute('Projects', '/projects');
});
