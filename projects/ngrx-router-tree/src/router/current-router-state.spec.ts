import { UrlHandlingStrategy, UrlTree } from '@angular/router';
import {
  go,
  selectFragment,
  selectPreviousUrl,
  selectQueryParams,
  selectUrl,
} from 'ngrx-router-tree';
import { createRoutes, startApp, warnings } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const LEGACY_URL = '/legacy/a?q=1#top';
const shouldProcessUrl = (url: UrlTree) => !`${url}`.startsWith('/legacy');

const strategies: Record<string, UrlHandlingStrategy> = {
  'the whole URL': { shouldProcessUrl, extract: (url) => url, merge: (url) => url },
  'an empty URL': {
    shouldProcessUrl,
    extract: (url) => (shouldProcessUrl(url) ? url : new UrlTree()),
    merge: (url, rawUrl) => (`${url}` === '/' ? rawUrl : url),
  },
};

for (const [extracted, strategy] of Object.entries(strategies)) {
  describe(`a URL that a UrlHandlingStrategy leaves to another router, extracting ${extracted}`, () => {
    const startHybridApp = () =>
      startApp(createRoutes('a', 'b'), {
        devtools: true,
        providers: [{ provide: UrlHandlingStrategy, useValue: strategy }],
      });

    it('is the URL of the selectors and of the outcome', async () => {
      const app = await startHybridApp();
      expect(await app.dispatchForOutcome(go(LEGACY_URL))).toEqual({
        status: 'arrived',
        url: LEGACY_URL,
      });
      expect(app.readSelector(selectUrl)).toBe(LEGACY_URL);
      expect(app.readSelector(selectQueryParams)).toEqual({ q: '1' });
      expect(app.readSelector(selectFragment)).toBe('top');

      await app.navigate('/b');
      expect(app.readSelector(selectPreviousUrl)).toBe(LEGACY_URL);
    });

    it('is restored by a jump', async () => {
      const app = await startHybridApp();
      await app.visit(LEGACY_URL, '/b');
      await app.jump(LEGACY_URL);
      expect([browser.url, app.renderedText, warnings]).toEqual([LEGACY_URL, '', []]);
    });
  });
}
