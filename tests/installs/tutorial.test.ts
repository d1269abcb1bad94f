// Runs the commands and code blocks of docs/tutorial.md, and tests the app after each section.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import type { Page } from '@playwright/test';
import { runCommand } from '../../scripts/run-command.ts';
import {
  runScenarioOnBuild,
  type Scenario,
  waitForExactUrl,
  waitForHeading,
} from './browser-scenario.ts';
import { createTempDirectory, tarballPath } from './test-environment.ts';

const [, ...tutorialSections] = readFileSync('docs/tutorial.md', 'utf8').split(/^## /m);

function clickLinkOrButton(page: Page, text: string) {
  return page.locator('a, button').getByText(text, { exact: true }).click();
}

/** Waits for `headingText`, and for `expectedUrl` in both the store and the browser URL. */
async function waitForPage(page: Page, headingText: string, expectedUrl: string) {
  await waitForHeading(page, headingText);
  await page.getByText(`The store has ${expectedUrl}`, { exact: true }).waitFor();
  await waitForExactUrl(page, expectedUrl);
}

async function assertListIsFiltered(page: Page) {
  await page.getByText('Moby-Dick').waitFor();
  await page.getByText('Emma').waitFor({ state: 'detached' });
  await waitForPage(page, 'Books', '/books?q=mo');
  assert.equal(await page.getByLabel('Search').inputValue(), 'mo');
}

/** Runs in the browser. Fakes the Redux DevTools extension, and adds two functions to `window`. */
function installFakeDevtoolsExtension() {
  let actionTypes: string[] = [];
  let messageListener: (message: object) => void;
  const noop = () => undefined;
  const connection = {
    init: noop,
    subscribe: (listener: typeof messageListener) => (messageListener = listener),
    unsubscribe: noop,
    send: noop,
    error: noop,
  };
  Object.assign(window, {
    __REDUX_DEVTOOLS_EXTENSION__: {
      connect: () => connection,
      send(_action: null, { actionsById }: { actionsById: object }) {
        actionTypes = Object.values(actionsById).map(({ action }) => action.type);
      },
    },
    readActionTypes() {
      // NgRx responds to START by synchronously passing the lifted state to `send`.
      messageListener({ type: 'START' });
      return actionTypes;
    },
    jumpToAction(actionId: number) {
      messageListener({ type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION', actionId } });
    },
  });
}

/** One scenario for each tutorial section, in the same order. */
const sectionScenarios: Scenario[] = [
  async (page) => {
    await page.goto('/?hello=1');
    await page.getByText('The store has /?hello=1').waitFor();
  },
  async (page) => {
    await page.goto('/');
    await page.getByText('Emma').waitFor();
    await page.getByLabel('Search').pressSequentially('mo');
    await assertListIsFiltered(page);
    await page.reload();
    await assertListIsFiltered(page);
  },
  async (page) => {
    await page.goto('/books?q=mo');
    await clickLinkOrButton(page, 'Moby-Dick');
    await clickLinkOrButton(page, 'Next book');
    await waitForPage(page, 'Persuasion', '/books/5?q=mo');
    await clickLinkOrButton(page, 'Next book');
    await waitForPage(page, 'Emma', '/books/1?q=mo');
    await clickLinkOrButton(page, 'Back to the list');
    await assertListIsFiltered(page);
    await page.goForward();
    await waitForPage(page, 'Moby-Dick', '/books/4?q=mo');
  },
  async (page) => {
    await page.goto('/books');
    await clickLinkOrButton(page, 'My shelf');
    await waitForPage(page, 'Login', '/login?returnUrl=%2Fshelf');
    await clickLinkOrButton(page, 'Sign in as Ada');
    await waitForPage(page, 'Shelf of Ada', '/shelf');
    await page.locator('.open', { hasText: 'My shelf' }).waitFor();
    await clickLinkOrButton(page, 'Sign out');
    await waitForPage(page, 'Login', '/login?returnUrl=%2Fshelf');
  },
  async (page) => {
    await page.addInitScript(installFakeDevtoolsExtension);
    await page.goto('/books');
    for (const text of ['Emma', 'My shelf', 'Sign in as Ada']) await clickLinkOrButton(page, text);
    await waitForPage(page, 'Shelf of Ada', '/shelf');
    const readHistoryAndActions = () =>
      page.evaluate<{ historyLength: number; actionTypes: string[] }>(
        '({ historyLength: history.length, actionTypes: readActionTypes() })',
      );
    const jumpToAction = (actionId: number) => page.evaluate(`jumpToAction(${actionId})`);
    const { historyLength, actionTypes } = await readHistoryAndActions();

    await jumpToAction(actionTypes.indexOf('[Books] Loaded'));
    await waitForPage(page, 'Books', '/books');
    await jumpToAction(actionTypes.indexOf('[Login] Signed In'));
    await waitForPage(page, 'Login', '/login?returnUrl=%2Fshelf');
    await jumpToAction(actionTypes.length - 1);
    await waitForPage(page, 'Shelf of Ada', '/shelf');
    assert.deepEqual(await readHistoryAndActions(), { historyLength, actionTypes });
  },
];

test('each section of docs/tutorial.md produces the app that it describes', async (t) => {
  assert.equal(tutorialSections.length, sectionScenarios.length);
  const parentDirectory = createTempDirectory();
  const appDirectory = join(parentDirectory, 'books');
  const setupCommands = `${/^```sh\n([^]*?)\n```/m.exec(tutorialSections[0])?.[1]}`
    .replace(`<the clone>/${basename(tarballPath)}`, `"${tarballPath}" --skip-confirmation`)
    .replace('npx @', 'npx --yes @');
  runCommand(setupCommands.replaceAll('\n', ' && '), parentDirectory);

  for (const [index, section] of tutorialSections.entries()) {
    const [sectionTitle] = section.split('\n');
    await t.test(sectionTitle, async () => {
      const codeBlocks = [...section.matchAll(/^(\/\/ (src\/\S+)$[^]*?)^```/gm)];
      for (const [, code, path] of codeBlocks) writeFileSync(join(appDirectory, path), code);
      if (codeBlocks.length) {
        // Development mode, like `npm start`, so that a development warning fails the test.
        runCommand('npx ng build -c development --output-path dist/app', appDirectory);
      }
      await runScenarioOnBuild(appDirectory, sectionScenarios[index]);
    });
  }
});
