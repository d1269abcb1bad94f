import { test as baseTest, expect } from '@playwright/test';
import { collectConsoleProblems } from '../../scripts/browser.ts';
import { type LocalServer, serveApp } from '../../scripts/serve.ts';
import { DemoPage } from './demo-page.ts';

export const PHONE_VIEWPORT = { width: 360, height: 740 };
export const LANDSCAPE_PHONE_VIEWPORT = { width: 740, height: 360 };

interface TestFixtures {
  demo: DemoPage;
  /**
   * Returns and clears the uncaught errors, console errors and console warnings of all tabs.
   * Any that remain at the end of a test fail it.
   */
  takeConsoleProblems: () => string[];
}

interface WorkerFixtures {
  demoServer: LocalServer;
}

export const test = baseTest.extend<TestFixtures, WorkerFixtures>({
  demoServer: [
    // eslint-disable-next-line no-empty-pattern -- Playwright requires a destructuring pattern.
    async ({}, use) => {
      using server = await serveApp('dist/demo/browser');
      await use(server);
    },
    { scope: 'worker' },
  ],

  baseURL: ({ demoServer }, use) => use(demoServer.url),

  demo: ({ page }, use) => use(new DemoPage(page)),

  takeConsoleProblems: [
    async ({ context, page }, use) => {
      const problemsByTab = [collectConsoleProblems(page)];
      context.on('page', (tab) => problemsByTab.push(collectConsoleProblems(tab)));
      const takeConsoleProblems = (): string[] =>
        problemsByTab.flatMap((problems) => problems.splice(0));
      await use(takeConsoleProblems);
      expect(takeConsoleProblems(), 'console errors and warnings').toEqual([]);
    },
    { auto: true },
  ],
});
