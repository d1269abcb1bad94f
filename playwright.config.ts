import { defineConfig } from '@playwright/test';
import { ensureBrowserPath } from './scripts/browser-path.ts';

/** The demo's end-to-end tests. They run against the output of `ng build demo`. */
export default defineConfig({
  testDir: 'demo/e2e',
  outputDir: 'tmp/playwright',
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  timeout: 60_000,
  // A hanging request of the fake backend fails after 10 s. No assertion may pass by outwaiting it.
  expect: { timeout: 8_000 },
  use: {
    actionTimeout: 15_000,
    launchOptions: { executablePath: ensureBrowserPath() },
    // The trace has DOM snapshots. A screencast would cost CPU time in every passing test too.
    trace: { mode: 'retain-on-failure', screenshots: false },
    viewport: { width: 1280, height: 720 },
  },
});
