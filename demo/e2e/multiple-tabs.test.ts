import { expect } from '@playwright/test';
import { LANDSCAPE_PHONE_VIEWPORT, test } from './fixtures.ts';

const ISSUE_URL = '/projects/shop/issues/1';
const FORM_URL = `${ISSUE_URL}/edit`;

async function saveDescriptionInOtherTab(demo) {
  await demo.signIn('Designer');
  await expect(demo.page.getByLabel('Title')).toBeVisible();
  const otherTab = await demo.openTab(FORM_URL);
  await otherTab.page.getByLabel('Description').fill('From the other tab');
  await otherTab.getButton('Save').click();
  await otherTab.expectRoute('Cart total', ISSUE_URL);
  return otherTab;
}

async function editAndSaveField(demo, label, text) {
  await demo.getLink('Edit issue').click();
  await demo.page.getByLabel(label).fill(text);
  await demo.getButton('Save').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
}

/** Makes Save fail with a 401, then signs in again, which returns to the form. */
async function saveWithExpiredSession(demo) {
  await demo.getButton('End session').click();
  await demo.getButton('Save').click();
  await demo.signIn('Designer');
  await expect(demo.getButton('Save')).toBeVisible();
  await demo.waitForIdle();
}

test("a save keeps another tab's edit of the other field", async ({ page, demo }) => {
  await page.goto(FORM_URL);
  await saveDescriptionInOtherTab(demo);
  await page.getByLabel('Title').fill('From this tab');
  await demo.getButton('Save').click();
  await demo.expectRoute('From this tab', ISSUE_URL);
  await demo.waitForIdle();
  await expect(page.locator('.description')).toHaveText('From the other tab');
});

test("a save reports a conflict before it overwrites another tab's edit of the same field", async ({
  page,
  demo,
}) => {
  await page.goto(FORM_URL);
  await saveDescriptionInOtherTab(demo);
  await page.getByLabel('Description').fill('From this tab');
  await demo.getButton('Save').click();
  await expect(page.getByText('Someone else has changed the same field.')).toBeVisible();
  await demo.waitForIdle();
  await demo.getButton('Save').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
  await expect(page.locator('.description')).toHaveText('From this tab');
});

test('a sign-out or sign-in in one tab updates the other tab', async ({ page, demo }) => {
  await page.goto('/login');
  await demo.signIn('Designer');
  await demo.expectRoute('Projects', '/projects');
  const otherTab = await demo.openTab('/projects');
  await otherTab.getButton('Sign out').click();
  await expect(demo.getLink('Sign in')).toBeVisible();
  await otherTab.getLink('Sign in').click();
  await otherTab.signIn('Developer');
  await expect(page.locator('header').getByText('Developer')).toBeVisible();
});

test("a new sign-in during a save still detects another tab's edit of the same field", async ({
  page,
  demo,
}) => {
  await page.goto(FORM_URL);
  const conflictNotice = page.getByText('Someone else has changed the same field.');
  const otherTab = await saveDescriptionInOtherTab(demo);
  await page.getByLabel('Description').fill('From this tab');
  await saveWithExpiredSession(demo);
  await demo.getButton('Save').click();
  await expect(conflictNotice).toBeVisible();
  await demo.waitForIdle();

  await editAndSaveField(otherTab, 'Description', 'From the other tab, again');
  await saveWithExpiredSession(demo);
  await demo.getButton('Save').click();
  await expect(conflictNotice).toBeVisible();
});

test("another tab's edit is no conflict once the form has rendered it", async ({ page, demo }) => {
  await page.goto(FORM_URL);
  await saveDescriptionInOtherTab(demo);
  await page.getByLabel('Title').fill('From this tab');
  await saveWithExpiredSession(demo);
  await expect(page.getByLabel('Description')).toHaveValue('From the other tab');
  await page.getByLabel('Description').fill('From both tabs');
  await demo.getButton('Save').click();
  await demo.expectRoute('From this tab', ISSUE_URL);
});

test('on a scrolled page, the conflict notice is in the viewport before a second Save', async ({
  page,
  demo,
}) => {
  await page.setViewportSize(LANDSCAPE_PHONE_VIEWPORT);
  await page.goto(FORM_URL);
  await saveDescriptionInOtherTab(demo);
  await page.getByLabel('Description').fill('From this tab');
  await demo.getButton('Save').evaluate((button) => button.scrollIntoView({ block: 'center' }));
  await demo.getButton('Save').click();
  await expect(demo.getNotice('Someone else has changed')).toBeInViewport({ ratio: 1 });
  await expect(page.getByLabel('Breadcrumbs')).not.toBeInViewport();
});

test('the form has the text that another tab has saved since the issue was loaded', async ({
  page,
  demo,
}) => {
  await page.goto(`/login?returnUrl=${ISSUE_URL}`);
  await demo.signIn('Designer');
  await demo.expectRoute('Cart total', ISSUE_URL);
  await editAndSaveField(await demo.openTab(ISSUE_URL), 'Description', 'From the other tab');
  await demo.getLink('Edit issue').click();
  await expect(page.getByLabel('Description')).toHaveValue('From the other tab');
  await page.getByLabel('Description').fill('From both tabs');
  await demo.getButton('Save').click();
  await expect(page.locator('.description')).toHaveText('From both tabs');
});

test('a failed sign-out leaves both tabs signed in', async ({ page, demo }) => {
  await page.goto('/admin');
  await demo.signIn('Team lead');
  await demo.expectRoute('People', '/admin/people');
  const otherTab = await demo.openTab('/projects');
  await expect(otherTab.getButton('Sign out')).toBeVisible();
  await otherTab.getButton('Fails').click();
  await otherTab.getButton('Sign out').click();
  await expect(otherTab.getNotice('Signing out has failed.')).toBeVisible();
  for (const tab of [otherTab, demo]) {
    await tab.waitForIdle();
    await expect(tab.page.locator('header').getByText('Team lead')).toBeVisible();
  }
  await demo.expectRoute('People', '/admin/people');
});
