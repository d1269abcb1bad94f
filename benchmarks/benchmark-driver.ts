import type { Browser, Page } from '@playwright/test';
import { runCommand } from '../scripts/run-command.ts';
import { type LocalServer, serveApp } from '../scripts/serve.ts';

export type BuildMode = 'production' | 'development';

/** `performance.now()` has its full resolution only in a cross-origin isolated page. */
const CROSS_ORIGIN_ISOLATION_HEADERS = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** Builds and serves the benchmark app in src/, and opens it in the browser. */
export class BenchmarkDriver implements Disposable {
  /** Whether the app also contains the library at the `BASELINE` commit. */
  readonly hasBaseline: boolean;
  readonly #browser: Browser;
  #server?: LocalServer;
  #lastBuildMode?: BuildMode;

  constructor(browser: Browser, hasBaseline: boolean) {
    this.#browser = browser;
    this.hasBaseline = hasBaseline;
  }

  /** Opens the app in a new page. Builds it first, unless the last build used `buildMode`. */
  async openPage(buildMode: BuildMode = 'production'): Promise<Page> {
    if (buildMode !== this.#lastBuildMode) {
      const configurationFlag = this.hasBaseline ? '-c baseline' : '';
      const optimizationFlag = buildMode === 'development' ? '--optimization=false' : '';
      runCommand(`ng build benchmarks ${configurationFlag} ${optimizationFlag}`);
      this.#lastBuildMode = buildMode;
    }
    this.#server ??= await serveApp('dist/benchmarks/browser', CROSS_ORIGIN_ISOLATION_HEADERS);
    const page = await this.#browser.newPage();
    await page.goto(this.#server.url);
    return page;
  }

  [Symbol.dispose](): void {
    this.#server?.[Symbol.dispose]();
  }
}

/** Calls one of the functions that src/main.ts exposes on `window.benchmarks`. */
export function callBenchmark(
  page: Page,
  functionName: string,
  ...args: unknown[]
): Promise<number> {
  return page.evaluate(`benchmarks.${functionName}(...${JSON.stringify(args)})`);
}
