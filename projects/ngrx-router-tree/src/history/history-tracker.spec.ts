import { Location, LocationStrategy, PlatformLocation } from '@angular/common';
import {
  MockLocationStrategy,
  MockPlatformLocation,
  provideLocationMocks,
} from '@angular/common/testing';
import { inject } from '@angular/core';
import { RedirectCommand, Router } from '@angular/router';
import { Store } from '@ngrx/store';
import {
  back,
  forward,
  go,
  replace,
  selectCanGoBack,
  selectIsNavigating,
  selectNavigation,
  selectPreviousUrl,
  selectUrl,
  show,
} from 'ngrx-router-tree';
import { withExperimentalPlatformNavigation } from '../../test-support/oldest-angular';
import { historySetups } from '../../test-support/router-setups';
import { createRoute, createRoutes, startApp, type TestApp } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

let canDeactivateForm: boolean;
beforeEach(() => (canDeactivateForm = true));

const routes = [
  ...createRoutes('a', 'b', 'c', 'd', 'list', 'item/:id'),
  createRoute('form', { canDeactivate: [() => canDeactivateForm] }),
  createRoute('closed', { canActivate: [() => false] }),
  createRoute('moved', { canActivate: [() => inject(Router).parseUrl('/old')] }),
  { path: 'old', redirectTo: 'd' },
];

function expectUrlAndPosition(app: TestApp, url: string, kind?: string) {
  expect(app.position).withContext(url).toEqual(browser.position);
  expect([app.readSelector(selectUrl), app.router.url]).toEqual([url, url]);
  if (kind) expect<unknown>(app.readSelector(selectNavigation)?.kind).withContext(url).toBe(kind);
}

for (const { name, start, entries } of historySetups) {
  describe(`the history position with ${name}`, () => {
    it("matches the browser's after pushes, replacements and traversals", async () => {
      const app = await start(routes);
      expectUrlAndPosition(app, '/a', 'initial');
      expect(app.readSelector(selectPreviousUrl)).toBeUndefined();
      await app.visit('/b', '/c');
      expectUrlAndPosition(app, '/c', 'push');
      await app.dispatch(replace('/d'));
      expectUrlAndPosition(app, '/d', 'replace');
      await app.traverseHistory(-2);
      expectUrlAndPosition(app, '/a', 'back');
      expect(app.readSelector(selectPreviousUrl)).toBe('/d');
      await app.dispatch(forward());
      expectUrlAndPosition(app, '/b', 'forward');
      await app.dispatch(back());
      await app.navigate('/c');
      expectUrlAndPosition(app, '/c', 'push');
      await app.navigate('/c', { onSameUrlNavigation: 'reload' });
      expectUrlAndPosition(app, '/c', 'replace');
      expect([entries(), app.readSelector(selectPreviousUrl)]).toEqual([['/a', '/c'], '/a']);
    });

    it('counts a redirect chain as one push, and reports the requested URL', async () => {
      const app = await start(routes);
      await app.navigate('/moved?q=1');

      expectUrlAndPosition(app, '/d');
      expect(app.readSelector(selectNavigation)).toEqual({
        kind: 'push',
        redirectedFrom: '/moved?q=1',
      });
      await app.traverseHistory(-1);
      expectUrlAndPosition(app, '/a');
      expect(app.readSelector(selectNavigation)).toEqual({ kind: 'back' });
    });

    it('does not report a rejected URL as the previous URL', async () => {
      const app = await start(routes);
      await app.visit('/b', '/closed');
      expectUrlAndPosition(app, '/b');
      await app.dispatch(replace('/d'));
      expectUrlAndPosition(app, '/d', 'replace');
      expect(app.readSelector(selectPreviousUrl)).toBe('/b');

      await app.dispatch(back());
      // With eager URL updates, Angular keeps the rejected URL's entry as a second /b.
      expectUrlAndPosition(app, name.startsWith('eager URL updates') ? '/b' : '/a', 'back');
    });

    it("matches the browser's after a rejected back traversal", async () => {
      const app = await start(routes);
      await app.navigate('/form');
      canDeactivateForm = false;
      await app.traverseHistory(-1);
      expectUrlAndPosition(app, '/form');

      canDeactivateForm = true;
      await app.traverseHistory(browser.index ? -1 : 1);
      expectUrlAndPosition(app, app.router.url);
    });

    it('is restored after a reload', async () => {
      let app = await start(routes);
      await app.visit('/b', '/c');
      await app.traverseHistory(-1);
      app = await app.reload();
      expectUrlAndPosition(app, '/b', 'initial');
      expect(browser.position).toEqual({ canGoBack: true, canGoForward: true });

      await app.dispatch(back({ fallback: '/list' }));
      expectUrlAndPosition(app, '/a', 'back');
      app = await app.reload();
      await app.dispatch(back({ fallback: '/list' }));
      expect(entries()).toEqual(['/list', '/b', '/c']);
    });

    it('keeps the entry order across a reload, which resets navigation ids', async () => {
      let app = await start(routes);
      await app.visit('/b', '/closed', '/closed', '/c');
      app = await app.reload();
      await app.visit('/d', '/list');
      expectUrlAndPosition(app, '/list', 'push');

      await app.traverseHistory(-2);
      expectUrlAndPosition(app, '/c', 'back');
      await app.traverseHistory(1);
      expectUrlAndPosition(app, '/d', 'forward');
      await app.traverseHistory(-browser.index);
      expectUrlAndPosition(app, '/a', 'back');
      await app.traverseHistory(browser.entries.length - 1);
      expectUrlAndPosition(app, '/list', 'forward');
    });

    it('makes back() use its fallback in a new tab, and traverse if a previous entry exists', async () => {
      const app = await start(routes, { url: '/item/1' });
      await app.dispatch(back({ fallback: '/list' }));
      expectUrlAndPosition(app, '/list', 'replace');

      await app.navigate('/item/2');
      await app.dispatch(back({ fallback: '/a' }), back({ fallback: '/a' }));
      expectUrlAndPosition(app, '/list', 'back');
      expect(entries()).toEqual(['/list', '/item/2']);
    });

    it("preserves the app's history.state, and reports it without the router's fields", async () => {
      let app = await start(routes);
      await app.dispatch(go('/b', null, { state: { scroll: 7 } }));
      await app.navigate('/c');
      await app.traverseHistory(-1);
      expect(app.readSelector(selectNavigation)).toEqual({ kind: 'back', state: { scroll: 7 } });

      app = await app.reload();
      expect(app.readSelector(selectNavigation)).toEqual({ kind: 'initial', state: { scroll: 7 } });
      expect(history.state.scroll).toBe(7);
    });

    it('is unchanged by a replay', async () => {
      const app = await start(routes, { devtools: true });
      await app.visit('/b', '/c');
      await app.jump('/a');
      await app.resume();
      expectUrlAndPosition(app, '/c');

      await app.traverseHistory(-1);
      expectUrlAndPosition(app, '/b', 'back');
    });
  });
}

for (const { name, hasApi, start } of historySetups.filter(({ name }) => name.startsWith('path'))) {
  describe(`edge cases of the history position with ${name}`, () => {
    it('adds no history write on the first entry, after a traversal or after a reload', async () => {
      let app = await start(routes);
      const writes = browser.spyOnHistoryWrites();
      await app.dispatch(replace('/list'));
      await app.visit('/b', '/c');
      await app.traverseHistory(-1);
      await app.dispatch(replace('/d'));
      app = await app.reload();
      await app.navigate('/a');

      expect([writes.count, Object.keys(history.state)]).toEqual([7, ['navigationId']]);
    });

    it('distinguishes entries from before and after a reload that share a navigation id', async () => {
      const appBeforeReload = await start(routes);
      await appBeforeReload.visit('/b', '/c');
      const app = await appBeforeReload.reload();
      await app.visit('/a', '/b', '/c', '/d');

      for (const url of ['/c', '/b', '/a', '/c']) {
        await app.traverseHistory(-1);
        expectUrlAndPosition(app, url, 'back');
      }
    });

    it('passes no extras.state to a guard on a traversal to the first entry, or a reload there', async () => {
      const extrasStates: unknown[] = [];
      const guard = () => !!extrasStates.push(inject(Router).currentNavigation()!.extras.state);
      const app = await start([createRoute('a', { canActivate: [guard] }), createRoute('b')]);
      await app.navigate('/b');
      await app.traverseHistory(-1);
      await app.reload();

      expect(extrasStates).toEqual([undefined, undefined, undefined]);
    });

    it("reports an entry's state after a traversal and after a reload", async () => {
      let app = await start(routes);
      history.replaceState({ navigationId: 1, custom: 1 }, '');
      await app.navigate('/b');
      await app.traverseHistory(-1);
      expect(app.readSelector(selectNavigation)).toEqual({ kind: 'back', state: { custom: 1 } });

      app = await app.reload();
      expect(app.readSelector(selectNavigation)).toEqual({ kind: 'initial', state: { custom: 1 } });
    });

    it('counts a hash that the user types', async () => {
      const app = await start(routes);
      location.hash = 'typed';
      await app.settle();
      expectUrlAndPosition(app, '/a#typed', 'push');

      await app.traverseHistory(-1);
      expectUrlAndPosition(app, '/a', 'back');
    });

    it('does not count a hash that replaces the first entry', async () => {
      const app = await start(routes);
      location.replace('#x');
      await app.settle();
      expectUrlAndPosition(app, '/a#x');

      await app.dispatch(back({ fallback: '/b' }));
      expect([browser.entries, app.renderedText]).toEqual([['/b'], '[b]']);
    });

    it("survives the app's Location.replaceState call, and notifies URL listeners once", async () => {
      const app = await start(routes);
      const location = app.ref.injector.get(Location);
      const notifiedUrls: string[] = [];
      location.onUrlChange((url) => notifiedUrls.push(url));
      await app.navigate('/b');
      expect(notifiedUrls).toEqual(['/b']);

      location.replaceState('/b', '', { custom: 1 });
      await app.navigate('/c');
      await app.traverseHistory(-1);
      expectUrlAndPosition(app, '/b', 'back');
      expect(history.state.custom).toBe(1);
    });

    it('survives a direct replaceState call that removes the initial query', async () => {
      const app = await start(routes, { url: '/list?code=1' });
      history.replaceState(null, '', '/list');
      await app.navigate('/a');
      await app.traverseHistory(-1);
      expectUrlAndPosition(app, '/list', 'back');

      await app.dispatch(back({ fallback: '/b' }));
      expect(browser.entries).toEqual(['/b', '/a']);
    });

    it(`${hasApi ? 'counts' : 'ignores'} an entry from a direct pushState call`, async () => {
      const app = await start(routes);
      history.pushState(null, '', '/a?modal=1');
      await app.wait(10);
      expect(app.readSelector(selectCanGoBack)).toBe(hasApi);

      await app.traverseHistory(-1);
      await app.navigate('/b');
      expectUrlAndPosition(app, '/b', 'push');
    });

    it('does not count a write that the browser drops', async () => {
      const app = await start(routes);
      const writes = browser.spyOnHistoryWrites(() => false);
      await app.navigate('/b');

      expect([writes.count, app.position]).toEqual([1, browser.position]);
    });

    it('ends a navigation whose history write throws, although the router emits no event', async () => {
      const app = await start(routes);
      browser.spyOnHistoryWrites(() => {
        throw new Error('too many');
      });
      await app.navigate('/b');
      await app.dispatch(go('/c'));
      await app.wait(30);

      expectUrlAndPosition(app, '/a');
      expect([app.readSelector(selectIsNavigating), app.errors.splice(0).length]).toEqual([
        false,
        2,
      ]);
      expect(app.failures).toEqual([jasmine.objectContaining({ message: 'too many' })]);
    });

    it('excludes an initial entry that never activated a route from canGoBack', async () => {
      const navigateAndReject = () => (inject(Store).dispatch(go('/b')), false);
      const app = await start(
        [...routes, createRoute('admin', { canActivate: [navigateAndReject] })],
        {
          url: '/admin',
        },
      );
      expect([browser.entries, app.readSelector(selectCanGoBack)]).toEqual([
        ['/admin', '/b'],
        false,
      ]);

      await app.traverseHistory(-1);
      expect([browser.entries, app.readSelector(selectCanGoBack)]).toEqual([
        ['/admin', '/b'],
        false,
      ]);
    });

    it('includes an initial entry that was redirected with skipLocationChange in canGoBack', async () => {
      const redirectWithoutUrlUpdate = () =>
        new RedirectCommand(inject(Router).parseUrl('/d'), { skipLocationChange: true });
      const app = await start(
        [...routes, createRoute('gone', { canActivate: [redirectWithoutUrlUpdate] })],
        {
          url: '/gone',
        },
      );
      await app.dispatch(go('/a'));

      expectUrlAndPosition(app, '/a', 'push');
      expect(app.readSelector(selectCanGoBack)).toBeTrue();
    });

    it("clears browserUrl once a rejection has written the router's URL", async () => {
      const app = await start(routes);
      await app.dispatch(show('/b'));
      await app.navigate('/closed');

      expect([browser.url, app.readSelector(selectNavigation)]).toEqual([
        '/b',
        { kind: 'replace' },
      ]);
    });

    it('tolerates blocked or corrupt sessionStorage', async () => {
      const getItemSpy = spyOn(Storage.prototype, 'getItem').and.returnValue('{"entries":[1]}');
      spyOn(Storage.prototype, 'setItem').and.throwError('blocked');
      let app = await start(routes);
      await app.navigate('/b');
      app = await app.reload();
      expect(app.readSelector(selectCanGoBack)).toBe(hasApi);

      getItemSpy.and.throwError('blocked');
      app = await app.reload();
      await app.navigate('/c');
      expectUrlAndPosition(app, '/c', 'push');
    });
  });
}

describe('the history position on a mocked location', () => {
  const locationMocks = {
    provideLocationMocks: provideLocationMocks(),
    MockPlatformLocation: {
      provide: PlatformLocation,
      useFactory: () => new MockPlatformLocation(),
    },
    MockLocationStrategy: { provide: LocationStrategy, useClass: MockLocationStrategy },
  };
  for (const [name, mock] of Object.entries(locationMocks)) {
    it(`follows ${name} instead of the browser's history`, async () => {
      const app = await startApp([createRoute(''), ...routes], { providers: [mock] });
      expect(app.readSelector(selectCanGoBack)).toBeFalse();
      await app.navigate('/b');

      expect([app.readSelector(selectCanGoBack), browser.entries]).toEqual([true, ['/a']]);
    });
  }
});

describe('the history position without the Navigation API', () => {
  it('is tracked when a mocked performance.getEntriesByType returns undefined', async () => {
    spyOn(performance, 'getEntriesByType');
    const app = await startApp(createRoutes('a', 'b'), { hasNavigationApi: false });
    await app.dispatch(go('/b'));

    expect(app.readSelector(selectCanGoBack)).toBeTrue();
  });
});

describe('withExperimentalPlatformNavigation', () => {
  it('tracks the history position, and replays without adding actions or entries', async () => {
    const app = await startApp(routes, {
      features: [withExperimentalPlatformNavigation()],
      devtools: true,
    });
    await app.visit('/b', '/c');
    expectUrlAndPosition(app, '/c', 'push');
    await app.traverseHistory(-1);
    expectUrlAndPosition(app, '/b');
    await app.dispatch(replace('/d'));
    expectUrlAndPosition(app, '/d', 'replace');

    const { loggedActionTypes: actionTypesBeforeJump } = app;
    await app.jump('/c');
    expect([app.renderedText, app.loggedActionTypes, browser.entries]).toEqual([
      '[c]',
      actionTypesBeforeJump,
      ['/a', '/c', '/c'],
    ]);
  });
});
