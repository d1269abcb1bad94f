import { after, before, describe, test } from 'node:test';
import { serveApp, startServer } from '../../scripts/serve.ts';
import { AppPage } from './app-page.ts';
import { backNavigationScenarios } from './back-navigation-scenarios.ts';
import { DemoPage } from './demo-page.ts';
import { demoScenarios } from './demo-scenarios.ts';
import { driverLaunchers } from './drivers.ts';
import { historyScenarios } from './history-scenarios.ts';
import { traversalScenarios } from './traversal-scenarios.ts';

const servers = new DisposableStack();
after(() => servers.dispose());
const appServer = servers.use(await serveApp('dist/browser-app/browser'));
const externalServer = servers.use(
  await startServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>External site</h1>'),
  ),
);

const appScenarios = { ...backNavigationScenarios, ...traversalScenarios, ...historyScenarios };

for (const [browserName, launchDriver] of Object.entries(driverLaunchers)) {
  describe(browserName, () => {
    let driver;
    before(async () => (driver = await launchDriver()));
    after(() => driver?.close());

    for (const [title, runScenario] of Object.entries(appScenarios)) {
      test(title, async (t) => {
        await using tab = await driver.openTab();
        const page = new AppPage(t, tab, appServer.url);
        await page.loadPath('/list');
        await page.waitForUrl('/list');
        await runScenario(page, { browserName, externalOrigin: externalServer.url });
      });
    }

    for (const [title, runScenario] of Object.entries(demoScenarios)) {
      test(`in the demo, ${title}`, async (t) => {
        // A new port is a new origin, so `localStorage` is empty and the user is signed out.
        using demoServer = await serveApp('dist/demo/browser');
        await using tab = await driver.openTab();
        await runScenario(new DemoPage(t, tab, demoServer.url));
      });
    }
  });
}
