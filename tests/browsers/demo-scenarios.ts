import assert from 'node:assert/strict';
import type { DemoPage } from './demo-page.ts';

const LIST_URL = '/projects/shop';
const ISSUE_URL = `${LIST_URL}/issues/1`;
const FORM_URL = `${ISSUE_URL}/edit`;
const ROLES_URL = '/admin/people?tab=roles';
const ISSUE_TITLE = 'Cart total ignores the discount code';

function appendReturnUrl(path: string, returnUrl: string): string {
  return `${path}?returnUrl=${encodeURIComponent(returnUrl)}`;
}

/** Navigates from the list to the edit form, signing in when redirected, and appends "!" to the title. */
async function openFormAndEditTitle(page: DemoPage): Promise<void> {
  await page.loadPath(LIST_URL);
  await page.clickControls('Cart total', 'Edit issue');
  await page.waitForPage('Sign in', appendReturnUrl('/login', FORM_URL));
  await page.clickControls('Designer');
  await page.typeText('.fields input', '!');
}

/** The demo's scenarios that depend on the browser's history. Each starts in a new tab, signed out. */
export const demoScenarios: Record<string, (page: DemoPage) => Promise<void>> = {
  async 'the search input keeps every typed character'(page) {
    const text = 'abcdefghij'.repeat(15);
    await page.loadPath(LIST_URL);
    await page.typeText('input[type=search]', text);
    await page.waitForPage('Web shop', `${LIST_URL}?q=${text}`, { inputValue: text });
  },

  async 'a guard redirects through the login page, and the redirect can be replayed'(page) {
    await page.loadPath('/admin');
    await page.waitForPage('Sign in', appendReturnUrl('/login', '/admin'));
    await page.clickControls('Team lead');
    await page.waitForPage('People', '/admin/people');
    await page.waitForElement('.tag.open');
    await page.clickControls('router-store/navigated /login');
    await page.waitForPage('Sign in', appendReturnUrl('/login', '/admin'));
    await page.clickControls('Back to now');
    await page.waitForPage('People', '/admin/people');
    await page.clickControls('End session', 'Refresh');
    await page.waitForPage('Sign in', appendReturnUrl('/login', '/admin/people'));
  },

  async '"Keep editing" leaves the history unchanged, after Cancel and after Back'(page) {
    await openFormAndEditTitle(page);
    await page.clickControls('Cancel', 'Keep editing');
    await page.waitForPage('Edit issue 1', FORM_URL, { inputValue: `${ISSUE_TITLE}!` });
    await page.startScript('history.back()');
    await page.clickControls('Keep editing');
    await page.waitForPage('Edit issue 1', FORM_URL, { inputValue: `${ISSUE_TITLE}!` });
    await page.clickControls('Cancel', 'Discard');
    await page.waitForPage(ISSUE_TITLE, ISSUE_URL);
    await page.startScript('history.back()');
    await page.waitForPage('Web shop', LIST_URL);
  },

  async 'Back after a save returns to the entry before the issue'(page) {
    await openFormAndEditTitle(page);
    await page.clickControls('Save');
    await page.waitForPage(`${ISSUE_TITLE}!`, ISSUE_URL);
    await page.startScript('history.back()');
    await page.waitForPage('Web shop', LIST_URL);
  },

  async 'unsaved changes on a deep link cancel beforeunload, and saved ones persist across a reload'(
    page,
  ) {
    // The drivers accept the beforeunload dialog automatically, so this dispatches a synthetic event.
    const isUnloadPrevented = (): Promise<boolean> =>
      page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))");
    await page.loadPath(FORM_URL);
    await page.clickControls('Designer');
    await page.typeText('.fields input', '!');
    assert.equal(await isUnloadPrevented(), true);
    await page.clickControls('Save');
    await page.waitForPage(`${ISSUE_TITLE}!`, ISSUE_URL);
    assert.equal(await isUnloadPrevented(), false);
    await page.loadPath(FORM_URL);
    await page.waitForPage('Edit issue 1', FORM_URL, { inputValue: `${ISSUE_TITLE}!` });
  },

  async 'unsaved changes persist across time travel, and Cancel still returns to the issue'(page) {
    await openFormAndEditTitle(page);
    await page.clickControls(`router-store/navigated ${LIST_URL}`);
    await page.waitForElement('app-issue-list');
    await page.clickControls('Back to now');
    await page.waitForPage('Edit issue 1', FORM_URL, { inputValue: `${ISSUE_TITLE}!` });
    await page.clickControls('Cancel', 'Discard');
    await page.waitForPage(ISSUE_TITLE, ISSUE_URL);
  },

  async 'a double click on the Back button stays in the app, at any click interval'(page) {
    await page.loadPath(LIST_URL);
    for (const intervalMs of [undefined, 0, 20, 150]) {
      await page.waitForPage('Web shop', LIST_URL);
      await page.clickControls('Projects');
      await page.waitForPage('Projects', '/projects');
      await page.runScript(`
        const backButton = document.querySelector('[aria-label=Back]');
        backButton.click();
        ${intervalMs === undefined ? '' : `await new Promise((resolve) => setTimeout(resolve, ${intervalMs}));`}
        backButton.click()`);
    }
    await page.waitForPage('Web shop', LIST_URL);
  },

  async 'after Back, the message on the forbidden page reflects the current session'(page) {
    await page.loadPath(ROLES_URL);
    await page.clickControls('Developer', 'Use another account');
    await page.waitForPage('Sign in', appendReturnUrl('/login', ROLES_URL));
    await page.startScript('history.back()');
    await page.waitForMainText('you are signed out');
    await page.startScript('history.forward()');
    await page.clickControls('Team lead');
    await page.waitForPage('People', ROLES_URL);
    await page.startScript('history.back()');
    await page.waitForMainText('signed in as an admin now');
  },

  async "the header's Sign in link returns to the filtered list"(page) {
    await page.loadPath(`${LIST_URL}?status=closed`);
    await page.waitForPage('Web shop', `${LIST_URL}?status=closed`);
    await page.clickControls('Sign in');
    await page.waitForPage('Sign in', appendReturnUrl('/login', `${LIST_URL}?status=closed`));
    await page.clickControls('Designer');
    await page.waitForPage('Web shop', `${LIST_URL}?status=closed`);
  },

  async 'Back restores the scroll position of the list'(page) {
    await page.loadPath(LIST_URL);
    await page.waitForPage('Web shop', LIST_URL);
    await page.runScript('scrollTo(0, 200)');
    await page.clickControls('Next');
    await page.waitForPage('Web shop', `${LIST_URL}?page=2`, { scrollY: 0 });
    await page.startScript('history.back()');
    await page.waitForPage('Web shop', LIST_URL, { scrollY: 200 });
  },
};
