// One interface to three browsers. Chromium and WebKit keep their rate limits on history writes.
import { spawn } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import puppeteer, { type LaunchOptions } from 'puppeteer-core';
import { ensureBrowserPath, findExecutable } from '../../scripts/browser-path.ts';
import { startServer } from '../../scripts/serve.ts';

const WEBDRIVER_REQUEST_TIMEOUT_MS = 30_000;
const WEBDRIVER_STARTUP_TIMEOUT_MS = 10_000;

export type BrowserName = 'Chromium' | 'Firefox' | 'WebKit';

/** A browser tab. Disposing it closes the tab. */
export interface Tab extends AsyncDisposable {
  loadUrl(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
}

export interface BrowserDriver {
  openTab(): Promise<Tab>;
  close(): Promise<void>;
}

export const driverLaunchers: Record<BrowserName, () => Promise<BrowserDriver>> = {
  Chromium: () =>
    launchPuppeteerDriver({
      executablePath: ensureBrowserPath(),
      ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
      // The headless shell disables the back-forward cache unless it has `--enable-bfcache`.
      args: ['--enable-bfcache', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
    }),
  Firefox: () =>
    launchPuppeteerDriver({
      browser: 'firefox',
      executablePath: requireExecutable(['firefox-esr', 'firefox'], 'firefox-esr'),
    }),
  WebKit: launchWebKitDriver,
};

/** Returns the path of the first of `commands` on `PATH`, or throws an error naming `debianPackages`. */
function requireExecutable(commands: string[], debianPackages: string): string {
  const executablePath = findExecutable(commands);
  if (executablePath) return executablePath;
  throw new Error(`${commands[0]} is not on PATH. On Debian, install ${debianPackages}.`);
}

async function launchPuppeteerDriver(options: LaunchOptions): Promise<BrowserDriver> {
  const browser = await puppeteer.launch(options);
  return {
    async openTab() {
      const page = await browser.newPage();
      return {
        loadUrl: (url) => page.goto(url),
        evaluate: (expression) => page.evaluate(expression),
        [Symbol.asyncDispose]: () => page.close(),
      };
    },
    close: () => browser.close(),
  };
}

/** Returns a loopback URL whose port no process is listening on. */
async function findUnusedUrl(): Promise<string> {
  using server = await startServer(() => undefined);
  return server.url;
}

async function launchWebKitDriver(): Promise<BrowserDriver> {
  const driverUrl = await findUnusedUrl();
  const driverPath = requireExecutable(['WebKitWebDriver'], 'webkit2gtk-driver');
  // `detached` creates a process group, so that one signal ends Xvfb, the driver and the browser.
  const driverProcess = spawn(
    requireExecutable(['xvfb-run'], 'xvfb and xauth'),
    ['-a', driverPath, `--port=${new URL(driverUrl).port}`],
    { detached: true, stdio: 'ignore' },
  );

  async function sendCommand<Value>(method: string, path: string, body?: object): Promise<Value> {
    const signal = AbortSignal.timeout(WEBDRIVER_REQUEST_TIMEOUT_MS);
    const response = await fetch(driverUrl + path, { method, body: JSON.stringify(body), signal });
    const { value } = (await response.json()) as { value: Value };
    if (response.ok) return value;
    throw new Error(`WebKitWebDriver: ${method} ${path} failed with ${JSON.stringify(value)}`);
  }

  // If the driver is still not listening at the deadline, `openTab` reports the connection error.
  const deadline = Date.now() + WEBDRIVER_STARTUP_TIMEOUT_MS;
  while (Date.now() < deadline && !(await sendCommand('GET', '/status').catch(() => false))) {
    await setTimeout(100);
  }

  const createSession = (): Promise<{ sessionId: string }> =>
    sendCommand('POST', '/session', { capabilities: {} });

  return {
    async openTab() {
      // Under load, the driver occasionally never answers this request, but answers the next one.
      const { sessionId } = await createSession().catch(createSession);
      const sessionPath = `/session/${sessionId}`;
      return {
        loadUrl: (url) => sendCommand('POST', `${sessionPath}/url`, { url }),
        evaluate: (expression) =>
          sendCommand('POST', `${sessionPath}/execute/sync`, {
            script: `return (${expression})`,
            args: [],
          }),
        [Symbol.asyncDispose]: () => sendCommand<void>('DELETE', sessionPath),
      };
    },
    async close() {
      process.kill(-Number(driverProcess.pid));
    },
  };
}
