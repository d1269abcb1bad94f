import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { PHONE_VIEWPORT, test } from './fixtures.ts';

const LOGIN_URL = '/login?returnUrl=%2Fadmin';
const WORKLOAD_PATTERN = /\d+ open/;
const getHistoryAndLogLengths = (page) =>
  page.evaluate(() => ({
    historyLength: history.length,
    actionCount: document.querySelectorAll('.actions li').length,
  }));
const uploadFile = (page, name, content) =>
  page
    .locator('[type=file]')
    .setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });

async function signInToAdmin(demo) {
  const { page } = demo;
  await demo.expectRoute('Projects', '/projects');
  await demo.getLink('Admin').click();
  await demo.signIn('Team lead');
  await demo.expectRoute('People', '/admin/people');
  await expect(page.getByText(WORKLOAD_PATTERN).first()).toBeVisible();
}

async function exportLog(demo) {
  const { page } = demo;
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    demo.getButton('Export').click(),
  ]);
  return readFile(await download.path(), 'utf8');
}

test(
  'dragging the slider across a guard redirect adds no history entry and no action',
  { tag: '@smoke' },
  async ({ page, demo }) => {
    await page.goto('/projects');
    await signInToAdmin(demo);
    const initialLengths = await getHistoryAndLogLengths(page);
    const sliderBox = await page.getByRole('slider').boundingBox();
    const centerY = sliderBox.y + sliderBox.height / 2;
    const headings = [];

    await page.mouse.move(sliderBox.x + sliderBox.width - 4, centerY);
    await page.mouse.down();
    for (let offsetX = sliderBox.width - 4; offsetX > 0; offsetX -= 8) {
      await page.mouse.move(sliderBox.x + offsetX, centerY);
      const [heading] = await page.locator('h1:visible').allInnerTexts();
      if (heading && heading !== headings.at(-1)) headings.push(heading);
    }
    expect(headings).toEqual(['People', 'Sign in', 'Projects']);
    await page.mouse.move(sliderBox.x + sliderBox.width, centerY, { steps: 30 });
    await page.mouse.up();
    await demo.expectRoute('People', '/admin/people');

    await page.getByRole('button', { name: `router-store/navigated ${LOGIN_URL}` }).click();
    await demo.expectRoute('Sign in', LOGIN_URL);
    await demo.getButton('Back to now').click();
    await demo.expectRoute('People', '/admin/people');
    await demo.waitForIdle();
    expect(await getHistoryAndLogLengths(page)).toEqual(initialLengths);

    await demo.getLink('Projects').click();
    await demo.expectRoute('Projects', '/projects');
    await demo.waitForIdle();
    expect(await getHistoryAndLogLengths(page)).toEqual({
      historyLength: initialLengths.historyLength + 1,
      actionCount: initialLengths.actionCount + 4,
    });
  },
);

test('jumps to a route that loads data add no action to the log', async ({ page, demo }) => {
  await page.goto('/projects');
  await signInToAdmin(demo);
  const initialLengths = await getHistoryAndLogLengths(page);
  for (let jumpCount = 0; jumpCount < 3; jumpCount++) {
    await page.getByRole('button', { name: `router-store/navigated ${LOGIN_URL}` }).click();
    await demo.expectRoute('Sign in', LOGIN_URL);
    await demo.getButton('Back to now').click();
    await demo.expectRoute('People', '/admin/people');
  }
  await demo.waitForIdle();
  expect(await getHistoryAndLogLengths(page)).toEqual(initialLengths);
});

test('a jump to before the first navigation renders no route', async ({ page, demo }) => {
  await page.goto('/admin');
  await demo.signIn('Team lead');
  await expect(page.getByText(WORKLOAD_PATTERN).first()).toBeVisible();
  await page.getByRole('slider').press('Home');
  await expect(page.getByText('Starting…')).toBeVisible();
  // Read once: the previous route must be hidden as soon as the placeholder renders.
  expect((await page.locator('main').innerText()).trim()).toBe('Starting…');
  expect(await page.locator('header .active').count()).toBe(0);
  await demo.getButton('Back to now').click();
  await demo.expectRoute('People', '/admin/people');
});

test('jumps to before a session expiry render the route of each action', async ({ page, demo }) => {
  await page.goto('/admin/people');
  await demo.signIn('Team lead');
  await expect(page.getByText(WORKLOAD_PATTERN).first()).toBeVisible();
  await demo.getButton('End session').click();
  await demo.getButton('Refresh').click();
  await demo.expectRoute('Sign in', '/login?returnUrl=%2Fadmin%2Fpeople');
  for (const action of ['[Session] Expired', '[Session] Signed In']) {
    await demo.getButton(action).click();
    if (action.endsWith('Expired')) await demo.expectRoute('People', '/admin/people');
    else await demo.expectRoute('Sign in', '/login?returnUrl=%2Fadmin%2Fpeople');
  }
});

test('"Back to now" keeps the keyboard focus', async ({ page, demo }) => {
  await page.goto('/projects');
  await demo.getLink('Web shop').click();
  await expect(demo.getLink('Cart total')).toBeVisible();
  await demo.getButton('router-store/navigated /projects').click();
  await demo.expectRoute('Projects', '/projects');
  await demo.getButton('Back to now').press('Enter');
  await demo.expectRoute('Web shop', '/projects/shop');
  await demo.waitForIdle();
  await expect(demo.getButton('Back to now')).toBeFocused();
});

test('on a phone, the slider is at least 44 px high and keeps its position', async ({
  page,
  demo,
}) => {
  await page.setViewportSize(PHONE_VIEWPORT);
  await page.goto('/projects');
  const slider = page.getByRole('slider');
  await demo.expectRoute('Projects', '/projects');
  const sliderBox = await slider.boundingBox();
  expect(sliderBox.height).toBeGreaterThanOrEqual(44);
  expect(sliderBox.y + sliderBox.height).toBeLessThanOrEqual(PHONE_VIEWPORT.height);

  await demo.getLink('Web shop').click();
  await demo.getLink('Next').scrollIntoViewIfNeeded();
  expect(await slider.boundingBox()).toEqual(sliderBox);
  await slider.press('Home');
  await expect(page.getByText('Starting…')).toBeVisible();
  expect(await slider.boundingBox()).toEqual(sliderBox);
});

test('a saved edit survives a reload and the import of its log', async ({ page, demo }) => {
  await page.goto('/projects/shop/issues/1/edit');
  await demo.signIn('Designer');
  await page.getByLabel('Title').fill('Discount is ignored');
  await demo.getButton('Save').click();
  await expect(page.getByText('Issue 1 is saved.')).toBeVisible();
  const log = await exportLog(demo);
  await page.reload();
  await demo.expectRoute('Discount is ignored', '/projects/shop/issues/1');
  await demo.waitForIdle();
  await uploadFile(page, 'log.json', log);
  await expect(page.getByText('Issue 1 is saved.')).toBeVisible();
  await demo.getLink('Web shop').click();
  await expect(demo.getLink('Discount is ignored')).toBeVisible();
});

test('an import asks for confirmation before it discards a draft', async ({ page, demo }) => {
  await page.goto('/projects/shop/issues/1/edit');
  await demo.expectRoute('Sign in', '/login?returnUrl=%2Fprojects%2Fshop%2Fissues%2F1%2Fedit');
  const log = await exportLog(demo);
  await demo.signIn('Designer');
  await page.getByLabel('Title').fill('A draft');
  await Promise.all([
    demo.handleNextDialog('confirm', 'dismiss'),
    uploadFile(page, 'log.json', log),
  ]);
  await demo.waitForIdle();
  await expect(page.getByLabel('Title')).toHaveValue('A draft');
  await Promise.all([
    demo.handleNextDialog('confirm', 'accept'),
    uploadFile(page, 'log.json', log),
  ]);
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
});

test('an exported log imports into a fresh app, with or without a byte order mark', async ({
  page,
  demo,
}) => {
  await page.goto('/projects');
  await signInToAdmin(demo);
  const log = (await exportLog(demo)).replaceAll('Team lead', 'Zoë 🌲');
  const { actionCount } = await getHistoryAndLogLengths(page);

  for (const content of [log, `\ufeff${log}`]) {
    await page.goto('/projects');
    await demo.expectRoute('Projects', '/projects');
    await demo.waitForIdle();
    await uploadFile(page, 'log.json', content);
    await demo.expectRoute('People', '/admin/people');
    await expect(demo.getButton('[Timeline] Imported')).toBeVisible();
    await demo.waitForIdle();
    await demo.getButton('[Admin] Workload Loaded').first().click();
    await expect(page.getByText('Zoë 🌲')).toBeVisible();
    await expect(page.locator('.actions li').nth(actionCount)).toContainText('Imported');
    await expect(page.locator('.actions li', { hasText: 'Imported' })).toHaveCount(1);
  }
});

test('importing a file that is not a log renders an error and changes nothing', async ({
  page,
  demo,
}) => {
  await page.goto('/projects');
  await demo.expectRoute('Projects', '/projects');
  await demo.waitForIdle();
  const log = await exportLog(demo);
  const invalidFiles = [
    ['', 'it is not JSON'],
    [log.slice(0, -9), 'it is not JSON'],
    ['null', 'it has no actions'],
    ['{"name":"x"}', '"actionsById" is missing or wrong'],
    [JSON.stringify({ ...JSON.parse(log), actionsById: {} }), 'some of its actions are missing'],
    [log.replaceAll('"routerState"', '"other"'), 'a router action has no route tree'],
  ];
  for (const [index, [text, cause]] of invalidFiles.entries()) {
    await uploadFile(page, `${index}.json`, text);
    await expect(
      page.getByRole('alert').getByText(`${index}.json is not a log of this app: ${cause}.`),
    ).toBeVisible();
  }
  await demo.waitForIdle();
  expect(await exportLog(demo)).toBe(log);
});

test('a sign-in that completes during time travel redirects after "Back to now"', async ({
  page,
  demo,
}) => {
  await page.goto('/admin');
  await demo.expectRoute('Sign in', LOGIN_URL);
  await page.evaluate(() => {
    document.querySelector('main button').click();
    document.querySelector('.actions [aria-current=true]').click();
  });
  await demo.waitForIdle();
  await expect(page.getByText('The past is read-only')).toBeVisible();
  await demo.getButton('Back to now').click();
  await demo.expectRoute('People', '/admin/people');
});

test("during time travel, the browser's Back jumps to the latest state and overwrites no history entry", async ({
  page,
  demo,
}) => {
  await page.goto('/projects');
  await demo.getLink('Web shop').click();
  await demo.getLink('Cart total').click();
  await expect(demo.getLink('Edit issue')).toBeVisible();
  await demo.getButton('router-store/navigated /projects').click();
  await demo.expectRoute('Projects', '/projects');
  await page.evaluate(() => history.back());
  await demo.expectRoute('Cart total', '/projects/shop/issues/1');
  await page.goBack();
  await demo.expectRoute('Web shop', '/projects/shop');
});

test('time travel sends no request, so an injected fault stays pending', async ({ page, demo }) => {
  await page.goto('/projects');
  await demo.getLink('Web shop').click();
  await demo.getLink('Cart total').click();
  await expect(demo.getLink('Edit issue')).toBeVisible();
  await demo.getButton('Fails').click();
  await demo.getButton('router-store/navigated /projects').click();
  await demo.expectRoute('Projects', '/projects');
  await demo.getButton('Back to now').click();
  await demo.expectRoute('Cart total', '/projects/shop/issues/1');
  await demo.waitForIdle();
  await expect(demo.getButton('Fails')).toHaveAttribute('aria-pressed', 'true');
});

test('a sign-in from the header that completes after a jump to another route redirects too', async ({
  page,
  demo,
}) => {
  await page.goto('/projects');
  await demo.getLink('Web shop').click();
  await expect(demo.getLink('Cart total')).toBeVisible();
  await demo.getLink('Sign in').click();
  await demo.expectRoute('Sign in', '/login?returnUrl=%2Fprojects%2Fshop');
  // Both clicks run in one task, so the jump precedes the sign-in response.
  await demo.getButton('router-store/navigated /projects').evaluate((logEntry) => {
    document.querySelector('main button').click();
    logEntry.click();
  });
  await demo.expectRoute('Projects', '/projects');
  await demo.waitForIdle();
  await demo.getButton('Back to now').click();
  await demo.expectRoute('Web shop', '/projects/shop');
  await page.goBack();
  await demo.expectRoute('Projects', '/projects');
});

test("importing another account's log restores the server's session", async ({ page, demo }) => {
  await page.goto('/projects');
  await signInToAdmin(demo);
  const log = await exportLog(demo);
  await demo.getButton('Sign out').click();
  await demo.getLink('Sign in').click();
  await demo.signIn('Designer');
  await demo.expectRoute('Projects', '/projects');
  await uploadFile(page, 'log.json', log);
  await demo.expectRoute('Admins only', '/forbidden?returnUrl=%2Fadmin%2Fpeople');
  await expect(page.locator('header').getByText('Designer')).toBeVisible();
});

test('the form can be closed after importing a log that was exported during a save', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop/issues/1/edit');
  await demo.signIn('Designer');
  await page.getByLabel('Title').fill('A draft');
  await demo.waitForIdle();
  await demo.getButton('Hangs').click();
  await demo.getButton('Save').click();
  const log = await exportLog(demo);
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(page.getByLabel('Title')).toBeVisible();
  await demo.waitForIdle();
  await uploadFile(page, 'log.json', log);
  await expect(demo.getButton('[Timeline] Imported')).toBeVisible();
  await demo.waitForIdle();
  await demo.getButton('Cancel').click();
  await demo.getButton('Discard').click();
  await demo.expectRoute('Cart total', '/projects/shop/issues/1');
});

test('a session change during time travel does not navigate based on the past state', async ({
  page,
  demo,
}) => {
  await page.goto('/projects');
  await demo.getLink('Sign in').click();
  await demo.signIn('Designer');
  await demo.getLink('Web shop').click();
  await expect(demo.getLink('Cart total')).toBeVisible();
  await demo.getButton('[Session] Signed In').click();
  await demo.expectRoute('Sign in', '/login?returnUrl=%2Fprojects');
  const otherTab = await demo.openTab('/projects');
  await otherTab.getButton('Sign out').click();
  await expect(demo.getButton('[Session] Restored').nth(1)).toBeVisible();
  await demo.getButton('Back to now').click();
  await demo.waitForIdle();
  await demo.expectRoute('Web shop', '/projects/shop');
  await expect(page.locator('header').getByText('Sign in')).toBeVisible();
});

test('a save that completes during time travel closes the form after "Back to now"', async ({
  page,
  demo,
}) => {
  await page.goto('/projects/shop/issues/1/edit');
  await demo.signIn('Designer');
  await page.getByLabel('Title').fill('Saved late');
  await demo.waitForIdle();
  await page.evaluate(() => {
    document.querySelector('.fields').requestSubmit();
    document.querySelector('.actions [aria-current=true]').click();
  });
  await expect(demo.getButton('[Issues] Saved')).toBeVisible();
  await demo.getButton('Back to now').click();
  await demo.expectRoute('Saved late', '/projects/shop/issues/1');
});

test('a failed session request after an import renders a notice that survives the redirect', async ({
  page,
  demo,
}) => {
  await page.goto('/projects');
  await signInToAdmin(demo);
  const log = await exportLog(demo);
  await demo.getButton('Fails').click();
  await uploadFile(page, 'log.json', log);
  await demo.expectRoute('Sign in', '/login?returnUrl=%2Fadmin%2Fpeople');
  await demo.waitForIdle();
  await expect(demo.getNotice('Your session could not be loaded.')).toBeVisible();
  await demo.signIn('Team lead');
  await demo.expectRoute('People', '/admin/people');
  await expect(page.getByRole('status')).toHaveText('');
});
