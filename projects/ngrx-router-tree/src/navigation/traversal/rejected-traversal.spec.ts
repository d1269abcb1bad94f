import { NavigationError, withInMemoryScrolling, withRouterConfig } from '@angular/router';
import { ofType } from '@ngrx/effects';
import { ROUTER_CANCEL } from '@ngrx/router-store';
import { back, forward, go, patchQuery, replace, show } from 'ngrx-router-tree';
import { EMPTY, map, take } from 'rxjs';
import { withExperimentalPlatformNavigation } from '../../../test-support/oldest-angular';
import { rollbackSetups } from '../../../test-support/router-setups';
import { backToList, createShopRoutes, wizardRoute } from '../../../test-support/shop-app';
import {
  createRoute,
  provideEffect,
  startApp,
  type TestApp,
  warnings,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const LIST_URL = '/s/orders?q=a';
const ORDER_URL = '/s/orders/1';
const EDIT_URL = `${ORDER_URL}/edit`;

/** Returns route overrides for `uid`, whose `canDeactivate` guard rejects only its first call. */
function rejectOnce(uid: string) {
  const guard = jasmine.createSpy('canDeactivate').and.callFake(() => guard.calls.count() > 1);
  return { guard, routes: createShopRoutes({ [uid]: { canDeactivate: [guard] } }) };
}

for (const { name, start, entries } of rollbackSetups) {
  describe(`a rejected traversal, with ${name},`, () => {
    const getHistory = () => ({ entries: entries(), index: browser.index });

    for (const action of [
      back(),
      back({ outOf: wizardRoute }),
      back({ outOf: wizardRoute, to: go(ORDER_URL) }),
    ]) {
      const urls = [
        '/home',
        ...['/s/new/1', '/s/new/2', '/s/new/3'].slice(0, action.outOf ? 3 : 1),
      ];

      it(`keeps every history entry and calls the guard once, for ${Object.keys(action)}`, async () => {
        const { guard, routes } = rejectOnce('wizard');
        const app = await start(routes, { url: urls[0] });
        await app.visit(...urls.slice(1));
        const { failure } = await app.dispatchForOutcome(action);
        await app.settle();

        expect(getHistory()).toEqual({ entries: urls, index: urls.length - 1 });
        expect(app.position).toEqual(browser.position);
        expect([failure?.reason, guard.calls.count(), warnings]).toEqual(['guard', 1, []]);
      });
    }

    it("keeps the target entry's query and state for the next attempt", async () => {
      const app = await start(rejectOnce('edit').routes, { url: '/home' });
      await app.navigate(LIST_URL, { state: { saved: 1 } });
      await app.visit(ORDER_URL, EDIT_URL);
      await app.dispatchForOutcome(back({ to: go('/s/orders') }));
      const outcome = await app.dispatchForOutcome(back({ to: go('/s/orders') }));

      expect({ outcome, navigation: app.slice.navigation }).toEqual({
        outcome: { status: 'arrived', url: LIST_URL },
        navigation: { kind: 'back', state: { saved: 1 } },
      });
    });

    it('keeps the history if the resolver of a forward entry fails', async () => {
      let resolver: () => unknown = () => 1;
      const routes = createShopRoutes({ order: { resolve: { x: () => resolver() } } });
      const app = await start(routes, { url: LIST_URL });
      await app.visit(ORDER_URL);
      await app.traverseHistory(-1);
      for (resolver of [() => EMPTY, () => Promise.reject('expected')]) {
        await app.dispatch(forward());

        expect(getHistory()).toEqual({ entries: [LIST_URL, ORDER_URL], index: 0 });
      }
      app.discardExpectedErrors();
    });

    it('keeps the route that show() has activated', async () => {
      const app = await start(rejectOnce('order').routes, { url: LIST_URL });
      await app.visit('/about');
      await app.dispatch(show(ORDER_URL));
      await app.dispatch(back());

      expect(getHistory()).toEqual({ entries: [LIST_URL, '/about'], index: 1 });
      expect(app.router.url).toBe(ORDER_URL);
    });

    it('delays an action that an effect emits on ROUTER_CANCEL until history is restored', async () => {
      const effect = provideEffect((actions$) =>
        actions$.pipe(
          ofType(ROUTER_CANCEL),
          take(1),
          map(() => go('/about')),
        ),
      );
      const app = await start(rejectOnce('order').routes, { url: LIST_URL, providers: [effect] });
      await app.visit(ORDER_URL);
      await app.dispatch(backToList);

      expect(getHistory()).toEqual({ entries: [LIST_URL, ORDER_URL, '/about'], index: 2 });
    });

    describe('followed by a navigation,', () => {
      const urls = ['/home', LIST_URL, ORDER_URL, EDIT_URL];
      const CONFIRM_URL = `${EDIT_URL}?confirm=1`;
      const cancelEdit = back({ to: go('/s/orders') });

      /** Starts on the last of `urls`. `guard` is the first call of its `canDeactivate` guard. */
      async function startOnForm(guard: (app: TestApp) => unknown) {
        let callCount = 0;
        const canDeactivate = [() => callCount++ > 0 || guard(app)] as any;
        const app = await start(createShopRoutes({ edit: { canDeactivate } }), { url: urls[0] });
        await app.visit(...urls.slice(1));
        return app;
      }

      it('reports the failure after history is restored', async () => {
        const app = await startOnForm(() => false);
        await app.dispatchForOutcome(cancelEdit);

        expect(await app.runInZone(() => app.router.navigateByUrl('/about'))).toBeTrue();
        expect(getHistory()).toEqual({ entries: [...urls, '/about'], index: 4 });
      });

      it('keeps every entry if a NavigationError subscriber calls the router', async () => {
        const app = await startOnForm(() => Promise.reject('expected'));
        app.router.events.subscribe(
          (event) => event instanceof NavigationError && app.router.navigateByUrl('/about'),
        );
        await app.dispatch(cancelEdit);
        app.discardExpectedErrors();

        expect(getHistory()).toEqual({ entries: [...urls, '/about'], index: 4 });
        expect(app.router.url).toBe('/about');
      });

      for (const [title, guard, expectedEntries] of [
        [
          'dispatches a URL patch',
          (app) => (app.store.dispatch(patchQuery({ confirm: 1 })), false),
          [...urls, CONFIRM_URL],
        ],
        [
          'dispatches replace() with the current path',
          (app) => (app.store.dispatch(replace(CONFIRM_URL)), false),
          [...urls.slice(0, -1), CONFIRM_URL],
        ],
        [
          'redirects to the current path',
          (app) => app.router.parseUrl(CONFIRM_URL),
          [...urls.slice(0, -1), CONFIRM_URL],
        ],
      ] as [string, (app: TestApp) => unknown, string[]][]) {
        it(`keeps the earlier entries if the guard ${title}`, async () => {
          const app = await startOnForm(guard);
          await app.dispatch(cancelEdit);

          expect([app.router.url, entries(), browser.index]).toEqual([
            CONFIRM_URL,
            expectedEntries,
            expectedEntries.length - 1,
          ]);
          await app.dispatch(cancelEdit);
          expect([app.router.url, browser.index]).toEqual([LIST_URL, 1]);
        });
      }
    });

    it('keeps the scroll position', async () => {
      document.body.style.height = '5000px';
      const features = [withInMemoryScrolling({ scrollPositionRestoration: 'enabled' })];
      const app = await start(rejectOnce('order').routes, { url: LIST_URL, features });
      await app.visit(ORDER_URL);
      scrollTo(0, 700);
      await app.dispatch(backToList);
      await new Promise(requestAnimationFrame);

      expect(scrollY).toBe(700);
      document.body.style.height = '';
    });
  });

  describe(`a rejected navigation, with ${name},`, () => {
    it('leaves the router on the entry of the traversal that it superseded', async () => {
      const routes = createShopRoutes({}, [createRoute('admin', { canActivate: [() => false] })]);
      const app = await start(routes, { url: LIST_URL });
      await app.visit(`${LIST_URL}&invite=true`);
      await app.dispatch(back(), go('/admin'));

      expect([app.router.url, entries()[0], browser.index]).toEqual([LIST_URL, LIST_URL, 0]);
      expect(app.failures.map(({ reason }) => reason)).toEqual(['guard']);
    });

    it("repeats the traversal only once if that traversal's guard dispatched it", async () => {
      const guard = jasmine
        .createSpy()
        .and.callFake(() => (app.store.dispatch(go('/admin')), false));
      const routes = createShopRoutes({ list: { canActivate: [() => !app || guard()] } }, [
        createRoute('admin', { canActivate: [() => false] }),
      ]);
      let app: TestApp = undefined!;
      app = await start(routes, { url: LIST_URL });
      await app.visit(ORDER_URL);
      await app.dispatch(back());

      expect([app.router.url, entries()[0], guard.calls.count()]).toEqual([ORDER_URL, LIST_URL, 2]);
    });

    it('ends on the entry of the back action that its guard dispatches', async () => {
      const guard = () => (app.store.dispatch(back({ to: go('/s/orders') })), false);
      const routes = createShopRoutes({}, [createRoute('admin', { canActivate: [guard] })]);
      const app = await start(routes, { url: '/home' });
      await app.visit(LIST_URL, ORDER_URL);
      await app.dispatch(go('/admin'));

      expect([app.router.url, browser.index]).toEqual([LIST_URL, 1]);
    });
  });
}

describe('a rejected traversal, with withExperimentalPlatformNavigation,', () => {
  for (const canceledNavigationResolution of ['replace', 'computed'] as const) {
    it(`does not delay the next action, with '${canceledNavigationResolution}'`, async () => {
      const features = [
        withExperimentalPlatformNavigation(),
        withRouterConfig({ canceledNavigationResolution }),
      ];
      const app = await startApp(rejectOnce('order').routes, { url: LIST_URL, features });
      await app.visit(ORDER_URL);
      await app.dispatchForOutcome(backToList);
      await app.dispatch(go('/about'));

      expect(browser.entries).toEqual([LIST_URL, ORDER_URL, '/about']);
    });
  }
});
