import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { RedirectCommand, Router, UrlHandlingStrategy, UrlTree } from '@angular/router';
import { back, patchQuery, selectNavigation, selectUrl, show } from 'ngrx-router-tree';
import {
  createSliderPatch,
  dispatchBurst,
  flushMicrotasks,
  freezeClock,
  waitUntil,
} from '../../test-support/bursts';
import { withExperimentalPlatformNavigation } from '../../test-support/oldest-angular';
import { historySetups, librarySetups } from '../../test-support/router-setups';
import { createGate, createRoute, createRoutes, startApp } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const routes = createRoutes('a', 'b', 'login');
/** Creates routes whose guard returns `getGuardResult()` when the query param `v` is 60. */
const createRoutesGuardedAt60 = (getGuardResult: () => any) => [
  createRoute('a', {
    runGuardsAndResolvers: 'always',
    canActivate: [({ queryParams }) => queryParams['v'] !== '60' || getGuardResult()],
  }),
  ...routes,
];

for (const { name, start, entries, getBrowserUrl } of [...historySetups, librarySetups[1]]) {
  describe(`DeferredUrlWriter during a burst, with ${name},`, () => {
    beforeEach(freezeClock);

    it('defers the URL update without reporting a browserUrl, and flushes in one write', async () => {
      let app = await start(routes);
      await app.navigate('/b');
      await dispatchBurst(app, 119);
      const writes = browser.spyOnHistoryWrites();
      await dispatchBurst(app, 1, () =>
        patchQuery({ v: 120 }, { replaceUrl: true, state: { custom: 1 } }),
      );
      const expectedDetails = { kind: 'replace', state: { custom: 1 } };
      expect([app.readSelector(selectUrl), getBrowserUrl()]).toEqual(['/b?v=120', '/b?v=33']);
      expect<unknown>(app.readSelector(selectNavigation)).toEqual(expectedDetails);

      await waitUntil(getBrowserUrl, '/b?v=120');
      expect([entries(), writes.count]).toEqual([['/a', '/b?v=120'], 1]);
      expect([history.state.custom, history.state.navigationId]).toEqual([
        1,
        app.slice.navigationId,
      ]);

      app = await app.reload();
      expect([app.readSelector(selectUrl), app.position]).toEqual(['/b?v=120', browser.position]);
    });

    it('flushes before a link pushes an entry, so that Back restores the last value', async () => {
      const app = await start(routes);
      await dispatchBurst(app, 120);
      await app.navigate('/b');
      await app.traverseHistory(-1);

      expect([app.readSelector(selectUrl), entries()]).toEqual(['/a?v=120', ['/a?v=120', '/b']]);
      expect([app.position, app.readSelector(selectNavigation)?.kind]).toEqual([
        browser.position,
        'back',
      ]);
    });

    it('flushes before back(), so that the forward entry has the last value', async () => {
      const app = await start(routes);
      await app.navigate('/b');
      await dispatchBurst(app, 60);
      await app.dispatch(back());

      expect([app.renderedText, entries()]).toEqual(['[a]', ['/a', '/b?v=60']]);
    });

    it('never writes to the entry that a traversal has made current', async () => {
      const app = await start(routes);
      await app.navigate('/b');
      await dispatchBurst(app, 60);
      await app.traverseHistory(-1);
      await app.wait(220);

      expect([app.renderedText, getBrowserUrl()]).toEqual(['[a]', '/a']);
    });

    it("writes the URL of a guard's redirect immediately", async () => {
      const app = await start(createRoutesGuardedAt60(() => inject(Router).parseUrl('/login')));
      await dispatchBurst(app, 60);

      expect([entries(), app.readSelector(selectNavigation)?.browserUrl]).toEqual([
        ['/login'],
        undefined,
      ]);
    });

    it('pushes an entry for a pushing patch that follows replacing patches', async () => {
      const app = await start(routes);
      await dispatchBurst(app, 60);
      await dispatchBurst(app, 1, () => patchQuery({ page: 2 }));

      expect(entries()).toEqual(['/a?v=60', '/a?v=60&page=2']);
    });

    it('pushes no more entries than the rate limit allows', async () => {
      const app = await start(routes);
      await dispatchBurst(app, 100, (v) => patchQuery({ v }));
      await waitUntil(getBrowserUrl, '/a?v=100');

      expect([entries().length, app.position]).toEqual([35, browser.position]);
    });

    it('pushes the entry of a link navigation that a patch supersedes', async () => {
      const guardGate = createGate();
      const app = await start([...routes, createRoute('slow', { canActivate: [guardGate] })]);
      await dispatchBurst(app, 60);
      app.runInZone(() => app.router.navigateByUrl('/slow'));
      await flushMicrotasks();
      await dispatchBurst(app, 3);
      guardGate.open(true);
      await waitUntil(getBrowserUrl, '/slow?v=3');

      expect(entries()).toEqual(['/a?v=60', '/slow?v=3']);
    });
  });
}

describe('DeferredUrlWriter during a burst', () => {
  beforeEach(freezeClock);

  it('does not write the URL of a redirect with skipLocationChange', async () => {
    const redirectWithoutUrlUpdate = () =>
      new RedirectCommand(inject(Router).parseUrl('/b'), { skipLocationChange: true });
    const app = await startApp(createRoutesGuardedAt60(redirectWithoutUrlUpdate));
    await dispatchBurst(app, 60);
    await app.wait(220);

    expect([app.renderedText, browser.url]).toEqual(['[b]', '/a?v=59']);
    expect(app.readSelector(selectNavigation)?.browserUrl).toBe('/a?v=59');
  });

  it('flushes before whenStable() resolves', async () => {
    const app = await startApp(routes);
    await dispatchBurst(app, 60);
    await app.ref.whenStable();

    expect(browser.url).toBe('/a?v=60');
  });

  it("writes the browserUrl of a guard's redirect", async () => {
    const redirectWithBrowserUrl = () =>
      new RedirectCommand(inject(Router).parseUrl('/b'), { browserUrl: '/mask' });
    const app = await startApp(createRoutesGuardedAt60(redirectWithBrowserUrl));
    await dispatchBurst(app, 60);
    expect(browser.url).toBe('/mask');

    await app.settle();
    expect([app.renderedText, browser.url]).toEqual(['[b]', '/mask']);
  });

  it('flushes before a skipLocationChange navigation', async () => {
    const app = await startApp(routes);
    await dispatchBurst(app, 60);
    await app.dispatch(show('/b'), createSliderPatch(1));
    await app.wait(220);

    expect([app.router.url, browser.entries]).toEqual(['/b?v=1', ['/a?v=60']]);
  });

  it("adds no write to the router's after a guard rejects", async () => {
    const app = await startApp(createRoutesGuardedAt60(() => false));
    await dispatchBurst(app, 59);
    const writes = browser.spyOnHistoryWrites();
    await dispatchBurst(app, 1, () => createSliderPatch(60));
    await app.wait(220);

    expect([browser.url, writes.count]).toEqual(['/a?v=59', 1]);
  });

  it("preserves the app's history.state, and does not overwrite a URL that the app has written", async () => {
    const app = await startApp(routes);
    await dispatchBurst(app, 60);
    app.ref.injector.get(Location).replaceState(browser.url, '', { scroll: 7 });
    await waitUntil(() => browser.url, '/a?v=60');
    expect(history.state.scroll).toBe(7);

    await dispatchBurst(app, 5);
    history.pushState(null, '', '/a?dialog=1');
    await app.wait(220);
    expect(browser.url).toBe('/a?dialog=1');
  });

  it('preserves the URL parts that a UrlHandlingStrategy merges in', async () => {
    const urlHandlingStrategy = {
      shouldProcessUrl: () => true,
      extract: ({ root, queryParams }) => new UrlTree(root, queryParams),
      merge: ({ root, queryParams }) => new UrlTree(root, queryParams, 'legacy'),
    };
    const providers = [{ provide: UrlHandlingStrategy, useValue: urlHandlingStrategy }];
    await dispatchBurst(await startApp(routes, { providers }), 60);

    await expectAsync(waitUntil(() => browser.url, '/a?v=60#legacy')).toBeResolved();
  });

  it('defers no write under withExperimentalPlatformNavigation', async () => {
    const app = await startApp(routes, { features: [withExperimentalPlatformNavigation()] });
    for (let v = 1; v <= 45; v++) await app.dispatchForOutcome(createSliderPatch(v));

    expect([browser.url, app.slice.navigationId]).toEqual(['/a?v=45', 46]);
  });
});
