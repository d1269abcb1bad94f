import { expect } from '@playwright/test';
import { PHONE_VIEWPORT, test } from './fixtures.ts';

const ISSUE_URL = '/projects/shop/issues/1';
const FORM_URL = `${ISSUE_URL}/edit`;
const LOGIN_URL = `/login?returnUrl=${encodeURIComponent(FORM_URL)}`;
const DRAFT_TITLE = 'Discount is ignored';

/** Starts on the login page. It presses real keys: `beforeunload` dialogs need user activation. */
async function signInAndTypeDraft(demo) {
  await demo.signIn('Designer');
  await demo.page.getByLabel('Title').clear();
  await demo.page.keyboard.type(DRAFT_TITLE);
}

async function createDraftFromList(demo) {
  await demo.getLink('Cart total').click();
  await demo.getLink('Edit issue').click();
  await signInAndTypeDraft(demo);
}

async function expectDraftInForm(demo) {
  await demo.expectRoute('Edit issue 1', FORM_URL);
  // The draft must be in the form at once, and still be there when the app is idle.
  expect(await demo.page.getByLabel('Title').inputValue()).toBe(DRAFT_TITLE);
  await demo.waitForIdle();
  await expect(demo.page.getByLabel('Title')).toHaveValue(DRAFT_TITLE);
}

/** Runs `unloadScript` in the page, and dismisses the `beforeunload` dialog that it must open. */
async function cancelUnload(demo, unloadScript) {
  await Promise.all([
    demo.handleNextDialog('beforeunload', 'dismiss'),
    demo.page.evaluate(`void setTimeout(() => ${unloadScript})`),
  ]);
}

test('Save returns to the issue with a notice, and Back goes to the list', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop');
  await createDraftFromList(demo);
  await demo.getButton('Save').dblclick();
  await expect(page.getByRole('status').getByText('Issue 1 is saved.')).toBeVisible();
  await demo.expectRoute(DRAFT_TITLE, ISSUE_URL);
  await demo.waitForIdle();
  await expect(demo.getButton('[Draft] Submitted')).toHaveCount(1);
  await page.goBack();
  await demo.expectRoute('Web shop', '/projects/shop');
  await expect(demo.getLink(DRAFT_TITLE)).toBeVisible();
  expect(await page.getByRole('status').innerText()).toBe('');
});

test('leaving the form during a save opens no dialog and causes no later navigation', async ({
  page,
  demo,
}) => {
  await page.goto(FORM_URL);
  await signInAndTypeDraft(demo);
  await page.evaluate(() => {
    document.querySelector('.fields').requestSubmit();
    document.querySelector('.crumbs a[href="/projects/shop"]').click();
  });
  await expect(demo.getLink(DRAFT_TITLE)).toBeVisible();
  await demo.waitForIdle();
  await demo.expectRoute('Web shop', '/projects/shop');
});

test('"Keep editing" leaves the history unchanged', async ({ page, demo }) => {
  await page.goto('/projects/shop');
  await createDraftFromList(demo);
  await demo.getButton('Cancel').click();
  await demo.getButton('Keep editing').click();
  await expectDraftInForm(demo);
  await demo.getButton('Cancel').click();
  await demo.getButton('Discard').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
  await demo.getLink('Edit issue').click();
  // Read once: the form must not render the draft even briefly.
  expect(await page.getByLabel('Title').inputValue()).toMatch(/^Cart total/);
});

test('"Keep editing" cancels a sign-out, and Discard completes it', async ({ page, demo }) => {
  await page.goto(FORM_URL);
  await signInAndTypeDraft(demo);
  await demo.getButton('Sign out').click();
  await demo.getButton('Keep editing').click();
  await demo.getButton('Save').click();
  await demo.expectRoute(DRAFT_TITLE, ISSUE_URL);
  await demo.waitForIdle();
  await expect(demo.getButton('Sign out')).toBeVisible();

  await demo.getLink('Edit issue').click();
  await page.getByLabel('Title').fill('Thrown away');
  await demo.getButton('Sign out').click();
  await demo.getButton('Discard').click();
  await demo.expectRoute('Projects', '/projects');
  await expect(demo.getLink('Sign in')).toBeVisible();
});

test(
  'a 401 saves nothing, and keeps the draft for its author only',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto(FORM_URL);
    await signInAndTypeDraft(demo);
    await demo.getButton('End session').click();
    await demo.getButton('Save').click();
    await demo.expectRoute('Sign in', LOGIN_URL);
    await cancelUnload(demo, 'location.reload()');

    await demo.signIn('Developer');
    // Read once: the form must not render the draft even briefly.
    expect(await page.getByLabel('Title').inputValue()).toMatch(/^Cart total/);
    await demo.getButton('End session').click();
    await demo.getButton('Save').click();
    await demo.signIn('Designer');
    await expectDraftInForm(demo);
    await demo.getButton('Save').click();
    await demo.expectRoute(DRAFT_TITLE, ISSUE_URL);
  },
);

test('a reload or Back opens the beforeunload dialog only while a draft exists', async ({
  page,
  demo,
}) => {
  await page.goto(FORM_URL);
  await signInAndTypeDraft(demo);
  await cancelUnload(demo, 'location.reload()');
  await cancelUnload(demo, 'history.back()');
  await expectDraftInForm(demo);

  await demo.getButton('Save').click();
  await demo.expectRoute(DRAFT_TITLE, ISSUE_URL);
  const dialogTypes = [];
  page.on('dialog', async (dialog) => {
    dialogTypes.push(dialog.type());
    await dialog.accept();
  });
  await page.reload();
  expect(dialogTypes).toEqual([]);
});

test('a draft survives time travel, and still opens the beforeunload dialog during it', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop');
  await createDraftFromList(demo);
  await demo.getButton('router-store/navigated /projects/shop').click();
  await demo.expectRoute('Web shop', '/projects/shop');
  await cancelUnload(demo, 'location.reload()');
  await demo.getButton('Back to now').click();
  await expectDraftInForm(demo);
});

test('a whitespace title fails validation, a long word wraps, and line breaks are preserved', async ({
  page,
  demo,
}) => {
  await page.setViewportSize(PHONE_VIEWPORT);
  await page.goto(FORM_URL);
  const longWord = 'W'.repeat(200);

  await demo.signIn('Designer');
  await page.getByLabel('Title').fill('   ');
  await demo.getButton('Save').click();
  await expect(page.getByRole('alert').getByText('Give the issue a title.')).toBeVisible();

  await page.getByLabel('Title').fill(longWord);
  await page.getByLabel('Description').fill(`One\n\n${longWord}`);
  await demo.getButton('Save').click();
  await demo.expectRoute(longWord, ISSUE_URL);
  await demo.waitForIdle();
  await expect(demo.getButton('[Draft] Submitted')).toHaveCount(1);
  // `toHaveText` would normalize the line breaks.
  await expect(page.locator('.description')).toHaveJSProperty('innerText', `One\n\n${longWord}`);
  expect(await demo.getScrollWidth()).toBe(PHONE_VIEWPORT.width);
  await demo.getLink('Web shop').click();
  await expect(demo.getLink(longWord)).toBeVisible();
  expect(await demo.getScrollWidth()).toBe(PHONE_VIEWPORT.width);
});

test('an unchanged form closes without a dialog after a 401 and a new sign-in', async ({
  page,
  demo,
}) => {
  await page.goto(FORM_URL);
  await demo.signIn('Designer');
  await demo.expectRoute('Edit issue 1', FORM_URL);
  await demo.getButton('End session').click();
  await demo.getButton('Save').click();
  await demo.signIn('Designer');
  await demo.getButton('Cancel').click();
  await demo.expectRoute('Cart total', ISSUE_URL);
});
