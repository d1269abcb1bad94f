import { runInInjectionContext } from '@angular/core';
import { injectUrlOf, patchParams, within } from 'ngrx-router-tree';
import {
  createMultiPathRoutes,
  fileRoute,
  fullRoute,
  infoRoute,
  itemRoute,
  itemsRoute,
} from '../../../test-support/multi-path-routes';
import {
  createRoute,
  getExpectedWarnings,
  roundTripJson,
  startApp,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const BOOK_URL = '/entities/book/7';
const withinItem = within(itemRoute);
const createItemRoutes = () =>
  createMultiPathRoutes('entities/:type/:id', 'items/:type/of/:id', ':id/details');

describe('a URL patch for a route that is configured at several paths', () => {
  const cases: [initialUrl: string, action: any, expectedUrl: string][] = [
    [BOOK_URL, withinItem.go(fullRoute), `${BOOK_URL}/full`],
    [BOOK_URL, withinItem.go(fileRoute, { file: 'a' }), `${BOOK_URL}/files/a`],
    [BOOK_URL, withinItem.go(infoRoute, { topic: 'a' }), `${BOOK_URL}/(side:info/a)`],
    [`${BOOK_URL}/full`, withinItem.go(itemRoute), BOOK_URL],
    [`${BOOK_URL}/full`, withinItem.close(fullRoute), BOOK_URL],
    [`${BOOK_URL}/(full//side:info/a)`, withinItem.close(infoRoute), `${BOOK_URL}/full`],
    [
      `${BOOK_URL};v=1/full?q=a`,
      patchParams(itemRoute, { id: 8 }),
      '/entities/book/8;v=1/full?q=a',
    ],
    [
      `${BOOK_URL}/files/a`,
      patchParams(fileRoute, { id: 8, file: 'b' }),
      '/entities/book/8/files/b',
    ],
    ['/items/book/of/7', patchParams(itemRoute, { id: 8 }), '/items/book/of/8'],
    ['/items/book/of/7', withinItem.go(fullRoute), '/items/book/of/7/full'],
    ['/7/details', patchParams(itemRoute, { id: 8 }), '/8/details'],
    ['/latest', withinItem.go(fullRoute), '/latest/full'],
    ['/items/7', withinItem.go(fullRoute), '/items/7/full'],
  ];
  for (const [initialUrl, action, expectedUrl] of cases) {
    it(`navigates from ${initialUrl} to ${expectedUrl} with ${action.type} after a JSON round trip`, async () => {
      const app = await startApp(createItemRoutes(), { url: initialUrl });
      const link = `${runInInjectionContext(app.ref.injector, injectUrlOf)(action)}`;

      expect({ link, ...(await app.dispatchForOutcome(roundTripJson(action))) }).toEqual({
        link: expectedUrl,
        status: 'arrived',
        url: expectedUrl,
      });
    });
  }

  const failureCases: [
    description: string,
    initialUrl: string,
    action: any,
    expectedMessage: string,
  ][] = [
    [
      'a param that the path lacks',
      '/latest',
      patchParams(itemRoute, { id: 8 }),
      '"item" is active at "/latest"',
    ],
    [
      'a parent that the path lacks',
      BOOK_URL,
      within(itemsRoute).close(itemRoute),
      'a separate uid and typed route',
    ],
    [
      'a child that the path lacks',
      '/bare/7',
      withinItem.go(fullRoute),
      'does not match the route "full"',
    ],
  ];
  for (const [description, initialUrl, action, expectedMessage] of failureCases) {
    it(`fails for ${description}, and keeps the current URL`, async () => {
      const app = await startApp(createItemRoutes(), { url: initialUrl });
      const { failure, url } = await app.dispatchForOutcome(action);

      expect({ url, entries: browser.entries, reason: failure?.reason }).toEqual({
        url: initialUrl,
        entries: [initialUrl],
        reason: 'invalid',
      });
      expect(failure!.message).toContain(getExpectedWarnings([expectedMessage])[0] ?? 'invalid');
    });
  }

  it('locates a param by index if the route config only names it differently', async () => {
    const matcher = (segments) => ({ consumed: segments });
    for (const route of [{ path: 'items/:itemId' }, { path: undefined, matcher }]) {
      const app = await startApp([createRoute('', { data: { uid: 'item' }, ...route })], {
        url: '/items/7',
      });

      expect((await app.dispatchForOutcome(patchParams(itemRoute, { id: 8 }))).url).toBe(
        '/items/8',
      );
    }
  });

  it('logs a warning only if the active path lacks a param', async () => {
    const app = await startApp(createItemRoutes(), { url: BOOK_URL });
    const params = app.recordEmissions(itemRoute.selectParams);
    expect<unknown>({ params, warnings }).toEqual({
      params: [{ type: 'book', id: '7' }],
      warnings: [],
    });

    await app.navigate('/latest');
    expect(warnings).toEqual(getExpectedWarnings([jasmine.stringContaining('which has no ":id"')]));
  });
});
