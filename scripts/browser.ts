import { type Browser, type BrowserContextOptions, chromium, type Page } from '@playwright/test';
import { ensureBrowserPath } from './browser-path.ts';

/** Launches headless Chromium with the additional command-line flags in `args`. */
export function launchBrowser(args: string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: ensureBrowserPath(), args });
}

/** Opens a page and collects its console problems. */
export async function openPage(
  browser: Browser,
  options: BrowserContextOptions,
): Promise<{ page: Page; consoleProblems: string[] }> {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(15_000);
  return { page, consoleProblems: collectConsoleProblems(page) };
}

/** Returns a live array of the uncaught errors, console errors and console warnings of `page`. */
export function collectConsoleProblems(page: Page): string[] {
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  return problems;
}
