// Tests app/material-main.ts: Angular Material components that are bound to the URL.
import assert from 'node:assert/strict';
import type { TestContext } from 'node:test';
import type { Locator, Page } from '@playwright/test';
import { runScenarioOnBuild, type Scenario, waitForExactUrl } from './browser-scenario.ts';

export async function checkMaterialComponents(t: TestContext, appDirectory: string): Promise<void> {
  const testScenario = (title: string, scenario: Scenario): Promise<void> =>
    t.test(title, () => runScenarioOnBuild(appDirectory, scenario));

  for (const formApi of ['signal forms', 'bindFormGroup', 'ngModel']) {
    // With a guard delay of 90 ms, a navigation is still in flight at the next keystroke.
    for (const guardDelayMs of [0, 90]) {
      await testScenario(
        `${formApi} syncs controls with the URL under a ${guardDelayMs} ms guard`,
        async (page) => {
          await page.addInitScript((settings) => Object.assign(window, settings), {
            formApi,
            guardDelayMs,
          });
          await checkFormControls(page);
        },
      );
    }
  }
  await testScenario('bindFormGroup updates a floating label on navigation', checkFloatingLabel);
  await testScenario('the paginator and the sort header sync with the URL', checkPaginatorAndSort);
  await testScenario('tab links with actionLink navigate and select the active tab', checkTabLinks);
  await testScenario('a query param opens and closes a dialog', checkDialog);
}

async function checkFormControls(page: Page): Promise<void> {
  const dateTextByLabel = { Day: '3/14/2031', Start: '12/24/2030', End: '1/6/2031' };
  const getInput = (label: string): Locator => page.locator(`input[aria-label="${label}"]`);
  async function assertDateInputs(): Promise<void> {
    for (const [label, expectedText] of Object.entries(dateTextByLabel)) {
      assert.equal(await getInput(label).inputValue(), expectedText);
    }
  }
  /** Waits for the query params of `queryString`, in any order. */
  const waitForQuery = (queryString: string): Promise<void> =>
    page.waitForURL(
      ({ searchParams }) =>
        `${[...searchParams].sort()}` === `${[...new URLSearchParams(queryString)].sort()}`,
    );

  await page.goto('/report/people?page=3');
  for (const [label, text] of Object.entries(dateTextByLabel)) {
    await getInput(label).focus();
    for (let length = 1; length <= text.length; length++) {
      await page.keyboard.type(text[length - 1], { delay: length % 3 ? 20 : 140 });
      assert.equal(await getInput(label).inputValue(), text.slice(0, length));
    }
  }
  await waitForQuery('day=2031-03-14&start=2030-12-24&end=2031-01-06');

  await page.getByRole('combobox', { name: 'Roles' }).click();
  for (const name of ['Guest', 'Admin']) await page.getByRole('option', { name }).click();
  await waitForQuery('day=2031-03-14&start=2030-12-24&end=2031-01-06&role=admin&role=guest');
  await assertDateInputs();

  await page.reload();
  await page.getByText('Admin, Guest').waitFor();
  await assertDateInputs();

  await getInput('Day').clear();
  await waitForQuery('start=2030-12-24&end=2031-01-06&role=admin&role=guest');
}

async function checkPaginatorAndSort(page: Page): Promise<void> {
  await page.goto('/report/people?page=2');
  await page.getByRole('combobox', { name: 'Items per page' }).press('Enter');
  await page.getByRole('option', { name: '8' }).click();
  await waitForExactUrl(page, '/report/people?page=2&size=8');

  await page.goto('/report/people?page=3');
  await page.getByText('21 – 30 of 100').waitFor();
  await page.getByRole('button', { name: 'Next page' }).dblclick();
  await waitForExactUrl(page, '/report/people?page=5');
  await page.getByText('Name', { exact: true }).click();
  await waitForExactUrl(page, '/report/people?sort=name&order=asc');
  await page.getByText('1 – 10 of 100').waitFor();
  await page.reload();
  await page.locator('[aria-sort=ascending]').waitFor();
}

async function checkTabLinks(page: Page): Promise<void> {
  await page.goto('/report/people?role=admin');
  const dealsTab = page.getByRole('tab', { name: 'deals' });
  assert.equal(await dealsTab.getAttribute('href'), '/report/deals?role=admin');
  await page.getByRole('tab', { name: 'people', selected: true }).waitFor();
  await dealsTab.press('Space');
  await waitForExactUrl(page, '/report/deals?role=admin');
  await page.getByRole('tab', { name: 'deals', selected: true }).waitFor();
  await page.goBack();
  await page.getByRole('tab', { name: 'people', selected: true }).waitFor();
}

async function checkDialog(page: Page): Promise<void> {
  const dialog = page.getByRole('dialog');
  await page.goto('/report/people?page=2');
  for (const closeDialog of [
    () => page.goBack(),
    () => page.getByRole('button', { name: 'Done' }).click(),
  ]) {
    await page.getByRole('button', { name: 'Invite' }).click();
    await waitForExactUrl(page, '/report/people?page=2&invite=true');
    await dialog.waitFor();
    await closeDialog();
    await dialog.waitFor({ state: 'detached' });
    await waitForExactUrl(page, '/report/people?page=2');
  }
  assert.equal(await page.evaluate('navigation.canGoBack'), false);
}

async function checkFloatingLabel(page: Page): Promise<void> {
  const floatingLabel = page.locator('.mdc-floating-label--float-above', { hasText: 'From' });
  await page.addInitScript(() => Object.assign(window, { formApi: 'bindFormGroup' }));
  await page.goto('/report/people?from=2030-01-31');
  await floatingLabel.waitFor();
  await page.getByRole('tab', { name: 'deals' }).click();
  await floatingLabel.waitFor({ state: 'detached' });
  await page.goBack();
  await floatingLabel.waitFor();
}
