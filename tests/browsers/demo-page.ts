import { TabController } from './tab-controller.ts';

/** Returns an expression for the visible, enabled link or button whose label starts with `label`. */
function buildControlExpression(label: string): string {
  return `[...document.querySelectorAll('a, button')].find(
    (element) => element.offsetHeight && element.getAttribute('aria-disabled') !== 'true' &&
      (element.getAttribute('aria-label') ?? element.textContent).trim().startsWith('${label}'))`;
}

/** The page object of the demo. It uses only the DOM, because the demo exposes no test API. */
export class DemoPage extends TabController {
  async waitForElement(selector: string): Promise<void> {
    await this.#waitUntilTruthy(`document.querySelector('${selector}')`);
  }

  async waitForMainText(text: string): Promise<void> {
    await this.#waitUntilTruthy(`document.querySelector('main').textContent.includes('${text}')`);
  }

  /** For each of `labels`, waits for the link or button whose label starts with it, and clicks it. */
  async clickControls(...labels: string[]): Promise<void> {
    for (const control of labels.map(buildControlExpression)) {
      await this.#waitUntilTruthy(control);
      await this.runScript(`${control}.click()`);
    }
  }

  /** Appends `text` to the input that matches `selector`, with one `input` event per character. */
  async typeText(selector: string, text: string): Promise<void> {
    const input = `document.querySelector('${selector}')`;
    await this.waitForElement(selector);
    await this.runScript(`
      for (const character of '${text}') {
        ${input}.value += character;
        ${input}.dispatchEvent(new Event('input'));
        await new Promise((resolve) => setTimeout(resolve, 5));
      }`);
  }

  /** Waits until the app is idle, renders `heading`, and has `url` in the browser and the store. */
  async waitForPage(
    heading: string,
    url: string,
    expected?: { inputValue?: string; scrollY?: number },
  ): Promise<void> {
    await this.waitForFields(
      `({
        heading: document.querySelector('h1').textContent,
        browserUrl: location.pathname + location.search,
        storedUrl: document.querySelector('[data-testid=url]').textContent,
        isBusy: !!document.querySelector('.busy, [aria-busy=true]'),
        inputValue: document.querySelector('main input')?.value,
        scrollY: Math.round(scrollY),
      })`,
      { heading, browserUrl: url, storedUrl: url, isBusy: false, ...expected },
    );
  }

  async #waitUntilTruthy(expression: string): Promise<void> {
    await this.waitForFields(`({ isTruthy: !!${expression} })`, { isTruthy: true });
  }
}
