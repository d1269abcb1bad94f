import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { startServer } from '../../scripts/serve.ts';
import { openWithoutHydration, runScenario } from './browser-scenario.ts';
import { checkCatalog } from './catalog-checks.ts';
import { checkSession, handleSessionRequest } from './session-checks.ts';
import { checkShop, createFakeProductApi } from './shop-checks.ts';
import { checkGuardRedirect } from './site-checks.ts';

const GARBAGE_COLLECTION_TIMEOUT_MS = 10_000;

/**
 * Tests server-side rendering and hydration of the built app in `appDirectory`. Its server runs in
 * this Node.js process, so any access to a browser global such as `window` throws.
 */
export async function checkServerRendering(t: TestContext, appDirectory: string): Promise<void> {
  process.env.NG_ALLOWED_HOSTS = '127.0.0.1';
  const consoleErrorSpy = t.mock.method(console, 'error');
  const serverBundleUrl = pathToFileURL(join(appDirectory, 'dist/app/server/server.mjs'));
  const { reqHandler } = await import(serverBundleUrl.href);
  const productApi = createFakeProductApi();
  using server = await startServer((request, response) => {
    if (request.url === '/auth/me') handleSessionRequest(request, response);
    else if (request.url?.startsWith('/api/')) productApi.handleRequest(request, response);
    else reqHandler(request, response);
  });

  async function fetchHeading(path: string): Promise<string | undefined> {
    const response = await fetch(server.url + path);
    return /<h1.*?>(.*?)<\/h1>/.exec(await response.text())?.[1];
  }

  await t.test('the server renders a deep link', async () => {
    assert.equal(await fetchHeading('/items/7?note7=x'), 'Item 7, name7, x');
  });

  await t.test('the server redirects a guarded URL to the login page, and renders it', async () => {
    const { status, headers } = await fetch(`${server.url}/account?tab=1`, { redirect: 'manual' });
    assert.deepEqual(
      [status, headers.get('location')],
      [302, '/login?returnUrl=%2Faccount%3Ftab%3D1'],
    );
    assert.equal(await fetchHeading('/account?tab=1'), 'Login');
  });

  await t.test('concurrent requests share no router state, and leak no memory', async (t) => {
    const { gc: collectGarbage } = globalThis;
    assert.ok(collectGarbage, 'globalThis.gc is undefined. Run Node.js with --expose-gc.');
    const weakRefs: WeakRef<object>[] = [];
    // ItemPage in app/site.ts calls this with the Store and a selector of each request.
    Object.assign(globalThis, {
      trackForLeaks: (...objects: object[]) =>
        weakRefs.push(...objects.map((object) => new WeakRef(object))),
    });
    const ids = Array.from({ length: 100 }, (_, index) => 100 + index);
    const headings = await Promise.all(
      ids.map((id) => fetchHeading(`/items/${id}?note${id}=of${id}`)),
    );
    assert.deepEqual(
      headings,
      ids.map((id) => `Item ${id}, name${id}, of${id}`),
    );
    assert.equal(weakRefs.length, 200);

    // Memoized selectors retain the last request's state until the next request.
    await fetchHeading('/login');
    await t.waitFor(
      () => {
        collectGarbage();
        assert.equal(weakRefs.filter((weakRef) => weakRef.deref()).length, 0);
      },
      { timeout: GARBAGE_COLLECTION_TIMEOUT_MS },
    );
  });

  await t.test('hydration reuses the server-rendered DOM', () =>
    runScenario(server.url, async (page) => {
      const hydratePage = await openWithoutHydration(page, '/items/7?note7=x');
      const serverHeading = await page.waitForSelector('h1');
      await hydratePage();
      assert.deepEqual(
        await serverHeading.evaluate(({ isConnected, textContent }) => [isConnected, textContent]),
        [true, 'Item 7, name7, x'],
      );
    }),
  );

  await checkShop(t, server.url, productApi.requestCountById);
  await checkSession(t, server.url);
  await checkCatalog(t, server.url, appDirectory);
  await t.test('client-side navigation works after hydration', () =>
    runScenario(server.url, checkGuardRedirect),
  );
  assert.deepEqual(consoleErrorSpy.mock.calls, []);
}
