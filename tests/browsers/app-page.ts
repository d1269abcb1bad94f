import type { AppStatus } from './app/app-status.ts';
import type { BrowserName } from './drivers.ts';
import { TabController } from './tab-controller.ts';

/** An end-to-end scenario on the test app. It starts in a new tab, on `/list`. */
export type AppScenario = (
  page: AppPage,
  context: { browserName: BrowserName; externalOrigin: string },
) => Promise<void>;

/** The source of a callback that patches the query param `v`, as a slider's input handler would. */
export const SLIDER_HANDLER =
  '(v) => app.store.dispatch(app.patchQuery({ v }, { replaceUrl: true }))';

/** The page object of the test app in `app/`, which exposes the library as `window.app`. */
export class AppPage extends TabController {
  /** Dispatches the result of `creatorCall`, which is source code such as `go('/a')`. */
  dispatchAction(creatorCall: string): Promise<void> {
    return this.startScript(`app.store.dispatch(app.${creatorCall})`);
  }

  getStatus(): Promise<AppStatus> {
    return this.evaluate('app.getStatus()');
  }

  waitForStatus(expected: Partial<AppStatus>): Promise<AppStatus> {
    return this.waitForFields('app.getStatus()', expected);
  }

  /** Waits until the rendered route, the browser URL and the store match `url`, with no errors. */
  waitForUrl(url: string, expected?: Partial<AppStatus>): Promise<AppStatus> {
    return this.waitForStatus({
      heading: url.slice(1).split('?')[0],
      browserUrl: url,
      storedUrl: url,
      isNavigating: false,
      errors: [],
      ...expected,
    });
  }

  /** Navigates to each of `urls`, and waits until it has a new history entry. */
  async pushUrls(...urls: string[]): Promise<void> {
    for (const url of urls) {
      await this.dispatchAction(`go('${url}')`);
      await this.waitForUrl(url, { navigationKind: 'push', canGoBack: true, canGoForward: false });
    }
  }

  /** Appends an iframe and loads two URLs of `origin` in it, which adds to the tab's history. */
  navigateIframeTwice(origin: string): Promise<void> {
    return this.runScript(`
      const frame = document.body.appendChild(document.createElement('iframe'));
      for (const path of [1, 2]) {
        frame.src = '${origin}/' + path;
        await new Promise((resolve) => (frame.onload = resolve));
        await new Promise((resolve) => setTimeout(resolve, 200));
      }`);
  }
}
