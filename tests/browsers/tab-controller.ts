import assert from 'node:assert/strict';
import type { TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import type { Tab } from './drivers.ts';

const POLLING_OPTIONS = { interval: 40, timeout: 30_000 };
const EVALUATION_TIMEOUT_MS = 2000;

/**
 * Runs scripts in a tab of the app at `origin`. It polls for their results, because a browser may
 * drop a script that is still pending during a history traversal.
 */
export class TabController {
  readonly #testContext: TestContext;
  readonly #tab: Tab;
  readonly #origin: string;

  constructor(testContext: TestContext, tab: Tab, origin: string) {
    this.#testContext = testContext;
    this.#tab = tab;
    this.#origin = origin;
  }

  /** Loads `path` as a new document. */
  async loadPath(path: string): Promise<void> {
    await this.#tab.loadUrl(this.#origin + path);
  }

  evaluate<Result>(expression: string): Promise<Result> {
    return this.#tab.evaluate(expression) as Promise<Result>;
  }

  /** Schedules `code` in a new task, and does not wait for it. `code` may use `await`. */
  async startScript(code: string): Promise<void> {
    await this.evaluate(`void setTimeout(async () => { ${code} })`);
  }

  /** Runs `code`, and waits until it has completed. `code` may use `await`. */
  async runScript(code: string): Promise<void> {
    await this.evaluate('window.isScriptComplete = false');
    await this.startScript(`${code}; window.isScriptComplete = true`);
    await this.waitForFields('({ isScriptComplete })', { isScriptComplete: true });
  }

  /** Polls `expression` until its result has every field of `expected`, and returns that result. */
  waitForFields<Result extends object>(
    expression: string,
    expected: Partial<Result>,
  ): Promise<Result> {
    return this.#testContext.waitFor(async () => {
      // If `waitFor` times out during a poll, it polls until one succeeds, and the process never exits.
      if (this.#testContext.signal.aborted) return expected as Result;
      // WebKit never responds to an evaluation that overlaps a document load, so each has a timeout.
      const result = await Promise.race([
        this.evaluate<Result>(expression),
        setTimeout(EVALUATION_TIMEOUT_MS, undefined, { ref: false }),
      ]);
      assert.ok(result, `${expression} returned no object within ${EVALUATION_TIMEOUT_MS} ms.`);
      const keys = Object.keys(expected) as (keyof Result)[];
      assert.deepEqual(Object.fromEntries(keys.map((key) => [key, result[key]])), expected);
      return result;
    }, POLLING_OPTIONS);
  }
}
