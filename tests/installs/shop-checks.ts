// Installs and tests app/shop.ts: effects, redirects and links during server-side rendering.
import assert from 'node:assert/strict';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { launchBrowser } from '../../scripts/browser.ts';
import {
  openInNewTab,
  openWithoutHydration,
  runScenario,
  waitForClientRender,
} from './browser-scenario.ts';
import { copyDocExamples, copyFixture, prependToFile, replaceInFile } from './generated-app.ts';

/** The fake API responds with 404 from this request count on, which ends an endless load loop. */
const REQUEST_LIMIT_PER_PRODUCT = 10;

interface FakeProductApi {
  requestCountById: Map<string, number>;
  handleRequest: RequestListener;
}

interface PageResponse {
  status: number;
  location: string | null;
  headerText?: string;
  headingText?: string;
}

/** Adds `app/shop.ts` and the code examples of docs/server.md to an app. Call `addSite` first. */
export function addShop(appDirectory: string): void {
  const sourceDirectory = join(appDirectory, 'src/app');
  copyFixture('shop.ts', join(sourceDirectory, 'shop.ts'));
  copyDocExamples('docs/server.md', sourceDirectory);
  const shopImport = "import * as shop from './shop';";

  const configPath = join(sourceDirectory, 'app.config.ts');
  replaceInFile(
    configPath,
    /provideStore\(reducers\)/,
    `provideStore({ ...reducers, ...shop.reducers }, { initialState: transferredState }),
    storeTransfer, provideHttpClient(),
    provideEffects({ loadProduct: shop.loadProduct, addOfferToCart: shop.addOfferToCart })`,
  );
  prependToFile(
    configPath,
    shopImport,
    "import { provideHttpClient } from '@angular/common/http';",
    "import { provideEffects } from '@ngrx/effects';",
    "import { storeTransfer, transferredState } from './transfer-store';",
  );

  const routesPath = join(sourceDirectory, 'app.routes.ts');
  replaceInFile(
    routesPath,
    /site\.routes/,
    `[...site.routes, ...shop.routes, { path: 'not-found', component: NotFound },
    { path: 'resolved/:id', component: shop.ProductPage, resolve: { product: resolveProduct } }]`,
  );
  prependToFile(
    routesPath,
    shopImport,
    "import { NotFound } from './not-found';",
    "import { resolveProduct } from './resolve-product';",
  );

  const rootComponentPath = join(sourceDirectory, 'app.ts');
  replaceInFile(
    rootComponentPath,
    /imports: \[([^]*)<router-outlet/,
    'imports: [shop.ShopHeader, $1<app-header /><router-outlet',
  );
  prependToFile(rootComponentPath, shopImport);
}

/** Creates a product API that counts requests. Its latency varies by id, so that requests overlap. */
export function createFakeProductApi(): FakeProductApi {
  const requestCountById = new Map<string, number>();
  async function handleRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const id = `${request.url?.split('/').at(-1)}`;
    const requestCount = (requestCountById.get(id) ?? 0) + 1;
    requestCountById.set(id, requestCount);
    await setTimeout(50 + ((Number(id) * 37 || 0) % 200));
    const isFound = /^\d+$/.test(id) && requestCount < REQUEST_LIMIT_PER_PRODUCT;
    response.writeHead(isFound ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ id, name: `Lamp ${id}` }));
  }
  return { requestCountById, handleRequest };
}

export async function checkShop(
  t: TestContext,
  baseUrl: string,
  requestCountById: ReadonlyMap<string, number>,
): Promise<void> {
  async function fetchPage(path: string): Promise<PageResponse> {
    const response = await fetch(baseUrl + path, { redirect: 'manual' });
    const html = await response.text();
    const [headerText, headingText] = ['header', 'h1'].map(
      (tagName) => RegExp(`<${tagName}.*?>(.*?)</${tagName}>`).exec(html)?.[1],
    );
    const location = response.headers.get('location');
    return { status: response.status, location, headerText, headingText };
  }

  await t.test('50 concurrent requests each render their product with one API call', async () => {
    const ids = Array.from({ length: 50 }, (_, index) => `${100 + index}`);
    const responses = await Promise.all(ids.map((id) => fetchPage(`/products/${id}`)));
    assert.deepEqual(
      responses.map(({ headerText, headingText }, index) => [
        headerText,
        headingText,
        requestCountById.get(ids[index]),
      ]),
      ids.map((id) => [`Product ${id}`, `Lamp ${id}`, 1]),
    );
  });

  await t.test(
    'patchParams() and within() apply to the URL of each concurrent request',
    async () => {
      const ids = Array.from({ length: 20 }, (_, index) => `${200 + index}`);
      const responses = await Promise.all(
        ids.map((id) => fetchPage(`/shops/any/offers/${id}?from=${id}`)),
      );
      assert.deepEqual(
        responses.map(({ status, location }) => [status, location]),
        ids.map((id) => [
          302,
          `/shops/shop-${id}/(offers/${id}//side:cart/Lamp%20${id})?from=${id}`,
        ]),
      );
    },
  );

  await t.test(
    'show() renders the not-found page with status 404 for a missing product',
    async () => {
      const { status, headingText } = await fetchPage('/products/none');
      assert.deepEqual([status, headingText], [404, 'Not found']);
    },
  );

  await t.test(
    "a resolver's not-found page has status 404, and hydrates without flicker",
    async () => {
      const { status, headingText } = await fetchPage('/resolved/none');
      assert.deepEqual([status, headingText], [404, 'Not found']);

      // Not `runScenario`, because the browser logs each 404 response as a console error.
      await using browser = await launchBrowser();
      const page = await browser.newPage({ baseURL: baseUrl });
      await page.addInitScript(recordServerHeading);
      await page.goto('/resolved/none');
      // Angular sets `__ngContext__` on a host element when it creates or hydrates the component.
      await page.waitForFunction(
        "'__ngContext__' in (document.querySelector('app-not-found') ?? {})",
      );
      assert.deepEqual(
        await page.evaluate(
          "[location.pathname, serverHeading.isConnected, document.querySelectorAll('h1').length]",
        ),
        ['/resolved/none', true, 1],
      );
    },
  );

  await t.test('on the server, patchQuery() redirects and back() is ignored', async () => {
    const { status, location } = await fetchPage('/patch-query');
    assert.deepEqual([status, location], [302, '/patch-query?page=1']);
    assert.equal((await fetchPage('/back')).headingText, 'ignored');
  });

  await t.test('the server renders the href of each actionLink, and hydration preserves it', () =>
    runScenario(baseUrl, async (page) => {
      const hydratePage = await openWithoutHydration(page, '/products/5?tab=reviews');
      await page.locator('#other').waitFor();
      const linkStateReader = await page.evaluateHandle(() => {
        const links = [...document.querySelectorAll('a')];
        const readHrefs = (): (string | null)[] => links.map((link) => link.getAttribute('href'));
        const previousHrefs = readHrefs();
        new MutationObserver((mutations) =>
          previousHrefs.push(...mutations.map(({ oldValue }) => oldValue)),
        ).observe(document.body, {
          subtree: true,
          attributeFilter: ['href'],
          attributeOldValue: true,
        });
        return () => ({
          observedHrefs: [...new Set([...previousHrefs, ...readHrefs()])],
          areLinksConnected: links.every((link) => link.isConnected),
          ariaCurrent: links[0].ariaCurrent,
        });
      });
      const expectedState = {
        observedHrefs: ['/products/5?tab=reviews', '/products/99?tab=reviews'],
        areLinksConnected: true,
        ariaCurrent: 'page',
      };
      assert.deepEqual(await linkStateReader.evaluate((readState) => readState()), expectedState);
      await hydratePage();
      assert.deepEqual(await linkStateReader.evaluate((readState) => readState()), expectedState);
    }),
  );

  await t.test('a Ctrl-click on an actionLink opens a new tab, and keeps the current URL', () =>
    runScenario(baseUrl, async (page) => {
      await page.goto('/products/6?from=mail');
      await waitForClientRender(page);
      const newTab = await openInNewTab(page.locator('#other'));
      await newTab.getByRole('heading', { name: 'Lamp 99' }).waitFor();
      assert.deepEqual(
        [page.url(), newTab.url()],
        [`${baseUrl}/products/6?from=mail`, `${baseUrl}/products/99?from=mail`],
      );
    }),
  );

  for (const [id, fragment] of [
    ['7', ''],
    ['8', '#reviews'],
  ]) {
    await t.test(`the header text is unchanged while /products/${id}${fragment} hydrates`, () =>
      runScenario(baseUrl, async (page) => {
        await page.addInitScript(recordHeaderTexts);
        await page.goto(`/products/${id}${fragment}`);
        await waitForClientRender(page);
        assert.deepEqual(await page.evaluate('[...headerTexts]'), [`Product ${id}`]);
        assert.equal(await page.locator('h1').innerText(), `Lamp ${id}`);
        assert.equal(requestCountById.get(id), 1);
      }),
    );
  }
}

/** Runs in the browser. Adds each distinct text of `<header>` to `window.headerTexts`. */
function recordHeaderTexts(): void {
  const headerTexts = new Set<string | undefined>();
  Object.assign(window, { headerTexts });
  function recordCurrentText(): void {
    headerTexts.add(document.querySelector('header')?.textContent);
  }
  document.addEventListener('readystatechange', () => {
    recordCurrentText();
    new MutationObserver(recordCurrentText).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
}

/** Runs in the browser. Sets `window.serverHeading` to the `<h1>` before the app's scripts run. */
function recordServerHeading(): void {
  document.addEventListener(
    'readystatechange',
    () => Object.assign(window, { serverHeading: document.querySelector('h1') }),
    { once: true },
  );
}
