import { PLATFORM_ID } from '@angular/core';
import { withInMemoryScrolling } from '@angular/router';
import { ofType } from '@ngrx/effects';
import {
  back,
  forward,
  go,
  goToReturnUrl,
  patchQuery,
  replace,
  show,
  storeGuard,
  within,
} from 'ngrx-router-tree';
import { map, mergeMap } from 'rxjs';
import { dispatchBurst, freezeClock } from '../../../test-support/bursts';
import { mountLink } from '../../../test-support/links';
import {
  createMultiPathRoutes,
  fullRoute,
  itemRoute,
} from '../../../test-support/multi-path-routes';
import { withExperimentalPlatformNavigation } from '../../../test-support/oldest-angular';
import { historySetups } from '../../../test-support/router-setups';
import {
  backToList,
  createShopRoutes,
  listRoute,
  noteRoute,
  shopRoute,
  wizardRoute,
} from '../../../test-support/shop-app';
import {
  type AppSetup,
  createGate,
  createRoute,
  getExpectedWarnings,
  provideEffect,
  roundTripJson,
  selectUser,
  setUser,
  startApp,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const LIST_URL = '/s/orders?q=a';
const ORDER_URL = '/s/orders/1';
const WIZARD_URLS = ['/s/new/1', '/s/new/2', '/s/new/3'];
const finishWizard = back({ outOf: wizardRoute, to: go(ORDER_URL) });

for (const { name, start, entries, prefix } of historySetups) {
  describe(`back() with "to" or "outOf", with ${name},`, () => {
    async function startWithHistory(
      urls: string[],
      routeOverrides = {},
      setup: AppSetup = {},
      leadingRoutes: any[] = [],
    ) {
      const app = await start(createShopRoutes(routeOverrides, leadingRoutes), {
        url: urls[0],
        ...setup,
      });
      await app.visit(...urls.slice(1));
      return app;
    }
    const getHistoryPosition = (app) => ({ url: app.router.url, index: browser.index });

    it("traverses once, restores the entry's state and calls a canDeactivate guard once", async () => {
      const leaveGuard = jasmine.createSpy().and.returnValue(true);
      const app = await startWithHistory(['/home'], { order: { canDeactivate: [leaveGuard] } });
      await app.navigate(LIST_URL, { state: { saved: 1 } });
      await app.visit(ORDER_URL, `${ORDER_URL}/tab`, `${ORDER_URL}/edit`);
      app.actions.length = 0;
      await app.dispatch(back({ to: go('/s/orders', null, { state: { other: 1 } }) }));

      expect({
        navigation: app.slice.navigation,
        guardCallCount: leaveGuard.calls.count(),
        urls: app.actions.flatMap(({ payload }) => payload?.event.url ?? []),
      }).toEqual({
        navigation: { kind: 'back', state: { saved: 1 } },
        guardCallCount: 1,
        urls: [LIST_URL, LIST_URL, LIST_URL],
      });
    });

    it('replaces the current entry using the extras of "to"', async () => {
      const app = await startWithHistory([ORDER_URL]);
      await app.dispatch(back({ to: go(LIST_URL, null, { state: { a: 1 } }) }));

      expect(app.slice.navigation).toEqual({ kind: 'replace', state: { a: 1 } });
    });

    it('runs no guard of the first in-scope route, and the next back traversal skips the scope', async () => {
      const [enterGuard, leaveGuard] = [0, 1].map(() => jasmine.createSpy().and.returnValue(true));
      const app = await startWithHistory(['/home', ...WIZARD_URLS], {
        step: { canMatch: [enterGuard], canActivate: [enterGuard], canDeactivate: [leaveGuard] },
      });
      for (const guard of [enterGuard, leaveGuard]) guard.calls.reset();
      await app.dispatch(finishWizard);
      expect({
        enterCallCount: enterGuard.calls.count(),
        leaveCallCount: leaveGuard.calls.count(),
      }).toEqual({
        enterCallCount: 0,
        leaveCallCount: 1,
      });

      await app.traverseHistory(-1);
      expect(app.router.url).toBe('/home');
    });

    it('leaves no back stack entry for a dialog that is opened and closed three times', async () => {
      const app = await startWithHistory(['/home', LIST_URL]);
      for (let iteration = 0; iteration < 3; iteration++) {
        await app.dispatch(listRoute.patchQuery({ invite: true }));
        await app.dispatch(back({ to: listRoute.patchQuery({ invite: false }) }));
      }
      await app.traverseHistory(-1);

      expect(app.router.url).toBe('/home');
    });

    it('finds the entry after a reload', async () => {
      const app = await (
        await startWithHistory([LIST_URL, ORDER_URL, `${ORDER_URL}/tab`])
      ).reload();
      await app.dispatch(backToList);

      expect(getHistoryPosition(app)).toEqual({ url: LIST_URL, index: 0 });
    });

    it('traverses to the entry with the last value of a burst of patches', async () => {
      const app = await startWithHistory([LIST_URL]);
      const clock = freezeClock();
      await dispatchBurst(app, 60);
      await app.visit(ORDER_URL);
      await dispatchBurst(app, 60);
      await app.dispatch(backToList);
      clock.now += 60_000;

      expect(entries()).toEqual([`${LIST_URL}&v=60`, `${ORDER_URL}?v=60`]);
      expect(getHistoryPosition(app)).toEqual({ url: `${LIST_URL}&v=60`, index: 0 });
    });

    it('includes the current history entry in the search after show', async () => {
      const app = await startWithHistory(['/s/orders?q=old']);
      await app.navigate(LIST_URL, { state: { saved: 1 } });
      await app.dispatch(show(ORDER_URL));
      await app.dispatch(backToList);

      expect({ ...getHistoryPosition(app), state: app.slice.navigation.state }).toEqual({
        url: LIST_URL,
        index: 1,
        state: { saved: 1 },
      });
    });

    it('skips the current history entry if browserUrl masks it', async () => {
      const app = await startWithHistory([LIST_URL]);
      await app.dispatch(go(ORDER_URL, null, { browserUrl: '/about' }));
      await app.dispatch(backToList);

      expect(getHistoryPosition(app)).toEqual({ url: LIST_URL, index: 0 });
    });

    it("navigates to the target URL if the matching entry is another route's browserUrl", async () => {
      const firstApp = await startWithHistory(['/home']);
      await firstApp.dispatch(go('/about', null, { browserUrl: LIST_URL }));
      await firstApp.visit(ORDER_URL);
      // After a reload, only the browser URL of an entry is known.
      const app = await firstApp.reload();

      expect(await app.dispatchForOutcome(backToList)).toEqual({
        status: 'arrived',
        url: LIST_URL,
      });
      expect(entries()).toEqual(['/home', LIST_URL, ORDER_URL]);
    });

    it('skips earlier entries that browserUrl masks', async () => {
      const app = await startWithHistory([LIST_URL]);
      for (const id of [2, 3]) {
        await app.dispatch(go(`/s/orders/${id}`, null, { browserUrl: `/share/${id}` }));
      }
      await app.visit(ORDER_URL);
      await app.dispatch(backToList);

      expect(getHistoryPosition(app)).toEqual({ url: LIST_URL, index: 0 });
    });

    it('stays on a URL that matches "to" if an earlier traversal commits late', async () => {
      const app = await startWithHistory(['/home', ORDER_URL]);
      browser.delayTraversals();
      await app.dispatch(back({ to: go('/home') }), back({ to: go(ORDER_URL) }));

      expect([app.router.url, entries()[browser.index]]).toEqual([ORDER_URL, ORDER_URL]);
    });

    it('ends on the URL of "to" if the browser commits late', async () => {
      const app = await startWithHistory(['/home', ...WIZARD_URLS]);
      browser.delayTraversals();
      const outcome = await app.dispatchForOutcome(finishWizard);
      await app.settle();

      expect(outcome).toEqual({ status: 'arrived', url: ORDER_URL });
      expect(getHistoryPosition(app)).toEqual({ url: ORDER_URL, index: 1 });
    });

    for (const [title, urls, index] of [
      ['an earlier entry', [LIST_URL, ORDER_URL, `${ORDER_URL}/notes`, `${ORDER_URL}/edit`], 1],
      ['the current entry', [LIST_URL, ORDER_URL], 1],
      ['the entry before the scope', [ORDER_URL, ...WIZARD_URLS], 0],
    ] as const) {
      it(`finds the URL that redirectTo leads to in ${title}`, async () => {
        const leaveGuard = jasmine.createSpy().and.returnValue(true);
        const children = [
          { path: '', pathMatch: 'full', redirectTo: 'tab' },
          ...['tab', 'notes'].map((path) => createRoute(path)),
          createRoute('edit', { canDeactivate: [leaveGuard] }),
        ];
        const app = await startWithHistory([...urls], { order: { children } });
        const initialEntries = entries();
        const outcome = await app.dispatchForOutcome(
          index ? back({ to: go(ORDER_URL) }) : finishWizard,
        );
        await app.settle();

        expect(outcome).toEqual({ status: 'redirected', url: `${ORDER_URL}/tab` });
        expect([entries(), browser.index]).toEqual([initialEntries, index]);
        expect(leaveGuard).toHaveBeenCalledTimes(urls.at(-1)!.endsWith('edit') ? 1 : 0);
      });
    }

    it('is ignored while DevTools shows a past state, as are back() and forward()', async () => {
      const urls = [LIST_URL, ORDER_URL, '/about'];
      const app = await startWithHistory(urls, {}, { devtools: true });
      await app.traverseHistory(-1);
      await app.jump(ORDER_URL);
      for (const action of [backToList, back(), forward()]) {
        expect((await app.dispatchForOutcome(action)).status).toBe('ignored');
      }
      await app.settle();
      expect([entries(), browser.index]).toEqual([urls, 1]);

      await app.resume();
      expect((await app.dispatchForOutcome(backToList)).status).toBe('arrived');
    });

    it('is ignored while an equal back action is in flight', async () => {
      for (const [urls, action] of [
        [['/home', LIST_URL, ORDER_URL], backToList],
        [[ORDER_URL], backToList],
        [['/home', ...WIZARD_URLS], back({ outOf: wizardRoute, to: go(LIST_URL) })],
      ] as const) {
        let resolver: () => unknown = () => 1;
        const app = await startWithHistory([...urls], {
          list: { resolve: { x: () => resolver() } },
        });
        const gate = (resolver = createGate());
        const outcomes = [app.dispatchForOutcome(action), app.dispatchForOutcome(action)];
        await app.settle();
        gate.open(true);

        expect((await Promise.all(outcomes)).map(({ status }) => status)).toEqual([
          'arrived',
          'ignored',
        ]);
      }
    });

    it('supersedes the in-flight navigation even if the current URL matches "to"', async () => {
      for (const urls of [[LIST_URL], [LIST_URL, ORDER_URL]]) {
        const gate = createGate();
        const app = await startWithHistory(urls, {}, {}, [
          createRoute('slow', { canActivate: [gate] }),
        ]);
        await app.navigate('/slow');
        await app.dispatch(back({ to: go('/s/orders') }));
        gate.open(true);
        await app.settle();

        expect(app.router.url).toBe(LIST_URL);
      }
    });

    it('supersedes the URL patches and the go action of the same tick', async () => {
      const app = await startWithHistory([LIST_URL, ORDER_URL]);
      await app.dispatch(go('/about'), patchQuery({ x: 1 }), backToList);

      expect({ ...getHistoryPosition(app), entries: entries() }).toEqual({
        url: LIST_URL,
        index: 0,
        entries: [LIST_URL, ORDER_URL],
      });
    });

    it('keeps the URL patches of the same tick if it is ignored', async () => {
      const app = await startWithHistory([LIST_URL]);
      await app.dispatch(patchQuery({ x: 1 }), finishWizard);

      expect(app.router.url).toBe(`${LIST_URL}&x=1`);
    });

    it('takes precedence over a guard watcher triggered by the same action', async () => {
      const wizard = {
        canActivate: [storeGuard(selectUser, { redirectTo: '/about', watch: true })],
      };
      const effect = provideEffect((actions$) =>
        actions$.pipe(
          ofType('set user'),
          map(() => finishWizard),
        ),
      );
      const app = await startWithHistory(
        ['/home', ...WIZARD_URLS],
        { wizard },
        {
          initialState: { session: { user: 'ada' } },
          providers: [effect],
        },
      );
      await app.dispatch(setUser(null));

      expect(getHistoryPosition(app)).toEqual({ url: ORDER_URL, index: 1 });
    });

    it("renders a link to the entry's URL that is never active", async () => {
      const app = await startWithHistory([LIST_URL]);
      const link = await mountLink(app, back({ to: go('/s/orders') }));
      const initialMatches = [link.match()];
      await app.visit('/s/orders?q=b', ORDER_URL);
      const hrefPrefix = prefix.includes('#') ? '#' : prefix;

      expect({ href: link.href(), matches: [...initialMatches, link.match()] }).toEqual({
        href: `${hrefPrefix}/s/orders?q=b`,
        matches: ['none', 'none'],
      });
    });

    for (const backAction of [back(), backToList]) {
      for (const [nextAction, url, index] of [
        [go('/about'), '/about', 1],
        [replace('/about'), '/about', 0],
        [patchQuery({ x: 1 }), `${LIST_URL}&x=1`, 0],
      ] as const) {
        it(`applies ${nextAction.type} if an effect emits it after ${JSON.stringify(backAction).slice(0, 36)}`, async () => {
          const effect = provideEffect((actions$) =>
            actions$.pipe(
              ofType('done'),
              mergeMap(() => [backAction, nextAction]),
            ),
          );
          const app = await startWithHistory([LIST_URL, ORDER_URL], {}, { providers: [effect] });
          await app.dispatch({ type: 'done' });

          expect(getHistoryPosition(app)).toEqual({ url, index });
        });
      }
    }

    it('reports a traversal as superseded and the following action as arrived', async () => {
      const app = await startWithHistory([LIST_URL, ORDER_URL]);
      const outcomes = await Promise.all(
        [back(), go('/about')].map((action) => app.dispatchForOutcome(action)),
      );

      expect(outcomes.map(({ status }) => status)).toEqual(['superseded', 'arrived']);
    });
  });
}

describe('back() with "to" or "outOf"', () => {
  it('creates a plain JSON payload that contains only the given options', () => {
    const action = back({ outOf: wizardRoute, to: go('/a') });

    expect<unknown>([back(), back({ fallback: '/a' }), action]).toEqual([
      { type: back.type },
      { type: back.type, fallback: '/a' },
      { type: back.type, outOf: '/:shop/new', outOfUid: 'wizard', to: roundTripJson(go('/a')) },
    ]);
  });

  const invalidOptionCases: Record<string, [options: any, expectedMessage: string]> = {
    'a string as "to"': [{ to: '/home' }, "such as go('/list')"],
    'commands as "to"': [{ to: ['/home'] }, "such as go('/list')"],
    'a UrlTree as "to"': [{ to: shopRoute.url({ shop: 's' }) }, "such as go('/list')"],
    'a typed route as "to"': [{ to: listRoute }, "such as go('/list')"],
    'an action creator as "to"': [{ to: go }, "such as go('/list')"],
    'null as "to"': [{ to: null }, "such as go('/list')"],
    'a non-navigation action as "to"': [{ to: { type: 'other' } }, "such as go('/list')"],
    'back as "to"': [{ to: back() }, 'not back()'],
    'forward as "to"': [{ to: forward() }, 'not back()'],
    'show as "to"': [{ to: show('/home') }, 'not back()'],
    'an invalid URL in "to"': [{ to: go('/50%') }, 'stray "%"'],
    'a lossy action as "to"': [{ to: go('/home', { x: NaN }) }, 'not plain JSON'],
    '"to" combined with "fallback"': [{ to: go('/home'), fallback: '/' }, 'Remove "fallback"'],
    'a uid as "outOf"': [{ outOf: 'wizard' }, "such as '/checkout'"],
    'commands as "outOf"': [{ outOf: ['/s'] }, "such as '/checkout'"],
    'an action as "outOf"': [{ outOf: patchQuery({}) }, "such as '/checkout'"],
    'a go as "outOf"': [{ outOf: go('/s') }, "such as '/checkout'"],
    'query params in "outOf"': [{ outOf: '/s?x=1' }, "such as '/checkout'"],
    'a named outlet as "outOf"': [{ outOf: noteRoute }, 'its close()'],
  };
  for (const [description, [options, expectedMessage]] of Object.entries(invalidOptionCases)) {
    it(`fails for ${description}, and leaves the history unchanged`, async () => {
      const app = await startApp(createShopRoutes(), { url: '/home' });
      await app.navigate(ORDER_URL);
      const { failure } = await app.dispatchForOutcome(back(options));

      expect({ failure, entries: browser.entries, index: browser.index }).toEqual({
        failure: jasmine.objectContaining({
          reason: 'invalid',
          message: jasmine.stringContaining(getExpectedWarnings([expectedMessage])[0] ?? 'invalid'),
        }),
        entries: ['/home', ORDER_URL],
        index: 1,
      });
    });
  }

  it('fails with the same reason as the action in "to"', async () => {
    const app = await startApp(createShopRoutes(), { url: '/home' });

    expect((await app.dispatchForOutcome(backToList)).failure?.reason).toBe('inactive-uid');
  });

  for (const urls of [['/bare/1'], ['/bare/1/full', '/bare/1']]) {
    it(`fails like "to" if a second path lacks its route, after ${urls}`, async () => {
      const app = await startApp(createMultiPathRoutes(), { url: urls[0] });
      await app.visit(...urls.slice(1));
      const { failure } = await app.dispatchForOutcome(
        back({ to: within(itemRoute).go(fullRoute) }),
      );
      await app.settle();

      expect([failure?.reason, app.router.url]).toEqual(['invalid', '/bare/1']);
      expect([browser.entries, browser.index]).toEqual([urls, urls.length - 1]);
    });
  }

  it('uses the fallback of a return URL that matches no route', async () => {
    const app = await startApp(createShopRoutes(), { url: '/login?returnUrl=%2Fno%2Fsuch' });
    await app.navigate('/login/register?returnUrl=%2Fno%2Fsuch');
    await app.dispatch(back({ outOf: '/login', to: goToReturnUrl({ fallback: '/home' }) }));

    expect({ firstEntry: browser.entries[0], url: app.router.url }).toEqual({
      firstEntry: '/home',
      url: '/home',
    });
  });

  it('replaces the current URL on a server, which has no history entries', async () => {
    const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
    const app = await startApp(createShopRoutes(), { url: LIST_URL, providers });
    await app.navigate(ORDER_URL);
    await app.dispatch(backToList);

    expect(browser.entries).toEqual([LIST_URL, '/s/orders']);
  });

  it('replaces the current entry if the traversal times out, before a waiting action runs', async () => {
    const app = await startApp(createShopRoutes(), { url: LIST_URL, hasNavigationApi: false });
    await app.navigate(ORDER_URL);
    spyOn(browser, 'go');
    browser.scaleTimeouts();
    await Promise.all([
      app.dispatchForOutcome(backToList),
      app.dispatchForOutcome(patchQuery({ x: 1 })),
    ]);

    expect(browser.entries).toEqual([LIST_URL, `${LIST_URL}&x=1`]);
  });

  it('traverses with withExperimentalPlatformNavigation', async () => {
    const features = [withExperimentalPlatformNavigation()];
    const app = await startApp(createShopRoutes(), { url: LIST_URL, features });
    await app.visit(ORDER_URL, `${ORDER_URL}/tab`);
    const outcome = await app.dispatchForOutcome(backToList);
    await app.settle();

    expect({ outcome, index: browser.index }).toEqual({
      outcome: { status: 'arrived', url: LIST_URL },
      index: 0,
    });
  });

  it('keeps the focus on a query change with withExperimentalPlatformNavigation', async () => {
    const features = [withExperimentalPlatformNavigation()];
    const app = await startApp(createShopRoutes(), { url: LIST_URL, features });
    const input = document.querySelector('test-root')!.appendChild(document.createElement('input'));
    input.focus();
    await app.dispatch(patchQuery({ q: 'b' }));
    expect(document.activeElement).toBe(input);

    await app.dispatch(go('/about'));
    expect(document.activeElement).toBe(document.body);
  });

  it('reads no history entry URL for links and actions that do not search the back stack', async () => {
    const app = await startApp(createShopRoutes(), { url: LIST_URL });
    await mountLink(app, back({ fallback: '/home' }));
    const urlGetterSpy = spyOnProperty((window as any).NavigationHistoryEntry.prototype, 'url');
    await app.dispatch(go(ORDER_URL));
    await app.dispatch(back());

    expect({ url: app.router.url, readCount: urlGetterSpy.calls.count() }).toEqual({
      url: LIST_URL,
      readCount: 0,
    });
  });
});

describe('back() with a "to" that redirects', () => {
  const redirectToTab = {
    children: [{ path: '', pathMatch: 'full', redirectTo: 'tab' }, createRoute('tab')],
  };

  it('replaces the current entry if no entry has the final URL', async () => {
    const app = await startApp(createShopRoutes({ order: redirectToTab as any }), { url: '/home' });
    const { status } = await app.dispatchForOutcome(back({ to: go(ORDER_URL) }));

    expect([status, browser.entries, warnings]).toEqual(['redirected', [`${ORDER_URL}/tab`], []]);
  });

  it('follows the redirect of a return URL', async () => {
    const url = `/login?returnUrl=${ORDER_URL}`;
    const app = await startApp(createShopRoutes({ order: redirectToTab as any }), { url });
    await app.dispatch(back({ to: goToReturnUrl({ fallback: '/' }) }));

    expect({ url: app.router.url, warnings }).toEqual({ url: `${ORDER_URL}/tab`, warnings: [] });
  });

  it("follows a guard's redirect to the login route", async () => {
    const order = { canActivate: [() => app.router.parseUrl('/login')] };
    const app = await startApp(createShopRoutes({ order }), { url: '/home' });
    await app.dispatch(back({ to: go(ORDER_URL) }));

    expect({ url: app.router.url, warnings }).toEqual({ url: '/login', warnings: [] });
  });
});

describe('the scroll position after a traversal', () => {
  beforeEach(() => {
    document.body.style.height = '5000px';
    // An earlier spec's router may have set `scrollRestoration` to 'manual', which new entries
    // inherit.
    history.scrollRestoration = 'auto';
  });
  afterEach(() => (document.body.style.height = ''));

  const closeNote = back({ to: within(shopRoute).close(noteRoute) });
  const featuresByRestorer = {
    "the router's": [withInMemoryScrolling({ scrollPositionRestoration: 'enabled' })],
    "the browser's": [],
  };
  for (const [restorer, features] of Object.entries(featuresByRestorer)) {
    for (const [title, leaveAction, action, y] of [
      ['is restored from the history entry', go(ORDER_URL), backToList, 300],
      [
        'is preserved when a drawer closes',
        within(shopRoute).go(noteRoute, { note: 1 }),
        closeNote,
        700,
      ],
    ] as const) {
      it(`${title}, with ${restorer} scroll restoration`, async () => {
        const app = await startApp(createShopRoutes(), { url: LIST_URL, features });
        scrollTo(0, 300);
        await app.dispatch(leaveAction);
        scrollTo(0, 700);
        await app.dispatch(action);
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);

        expect({ index: browser.index, y: scrollY }).toEqual({ index: 0, y });
      });
    }
  }
});
