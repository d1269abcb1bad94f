import { inject, provideAppInitializer, runInInjectionContext } from '@angular/core';
import { Router } from '@angular/router';
import { provideState, Store } from '@ngrx/store';
import { injectRoute, patchQuery, selectPreviousUrl, selectUrl } from 'ngrx-router-tree';
import { librarySetups } from '../../test-support/router-setups';
import { createGate, createRoute, roundTripJson } from '../../test-support/test-app';

const transferMetaReducer = (reducer) => (state, action) =>
  reducer(action.transferredState ?? state, action);
const createGuardedRoutes = (guard: () => any) => [
  createRoute('login'),
  createRoute('product/:id', { data: { uid: 'product' }, canActivate: [guard] }),
];

const transferMethods = {
  'as initial state': (initialState) => ({ initialState }),
  'by an action': (transferredState) => ({
    metaReducers: [transferMetaReducer],
    providers: [
      provideAppInitializer(() => inject(Store).dispatch({ type: 'transfer', transferredState })),
    ],
  }),
};

for (const { name, start } of librarySetups) {
  for (const [transferMethod, toSetup] of Object.entries(transferMethods)) {
    describe(`a router state transferred from the server ${transferMethod}, with ${name},`, () => {
      /**
       * Starts a client app with the server's state. Its guard blocks until `resolveGuard` is
       * called.
       */
      async function startHydratedApp(serverUrl: string, url: string) {
        const serverApp = await start(
          createGuardedRoutes(() => true),
          { url: serverUrl },
        );
        const setup: any = toSetup(roundTripJson(serverApp.readSelector((root) => root)));
        const guardGate = createGate<() => unknown>();
        const emittedUrls: unknown[] = [];
        const urlRecorder = provideAppInitializer(
          () =>
            void inject(Store)
              .select(selectUrl)
              .subscribe((url) => emittedUrls.push(url)),
        );
        const guard = (router = inject(Router)) =>
          guardGate().then((guardFn: any) => guardFn(router));
        const app = await start(
          createGuardedRoutes(() => guard()),
          { ...setup, url, providers: [setup.providers ?? [], urlRecorder] },
        );
        const productSignals = runInInjectionContext(app.ref.injector, () =>
          injectRoute('product'),
        );
        return {
          app,
          emittedUrls,
          productSignals,
          resolveGuard: (guardFn) => (guardGate.open(guardFn), app.settle()),
        };
      }

      for (const [serverUrl, url] of [
        ['/product/7', '/product/7'],
        ['/product/7', '/product/7#reviews'],
        ['/product/7', '/product/7?utm=mail#reviews'],
        ['/product/7?q=a%20b', '/product/7?q=a+b#reviews'],
      ]) {
        it(`stays in the selectors and in injectRoute until the navigation to ${url} completes`, async () => {
          const { app, emittedUrls, productSignals, resolveGuard } = await startHydratedApp(
            serverUrl,
            url,
          );
          expect([emittedUrls, productSignals.params()]).toEqual([[serverUrl], { id: '7' }]);

          await resolveGuard(() => true);
          expect(emittedUrls).toEqual([...new Set([serverUrl, app.router.url])]);
          expect([productSignals.params(), app.readSelector(selectPreviousUrl)]).toEqual([
            { id: '7' },
            undefined,
          ]);
        });
      }

      it('is kept when a query patch restarts the first navigation', async () => {
        const { app, emittedUrls, resolveGuard } = await startHydratedApp(
          '/product/7',
          '/product/7',
        );
        await app.dispatch(patchQuery({ tab: 1 }));
        await resolveGuard(() => true);

        expect(emittedUrls).toEqual(['/product/7', '/product/7?tab=1']);
      });

      for (const [serverUrl, url] of [
        ['/product/7', '/product/70'],
        ['/product/7?tab=1', '/product/7?tab=2'],
        ['/product/7?tab=1', '/product/7'],
      ]) {
        it(`is discarded if its URL is ${serverUrl} and the browser URL is ${url}`, async () => {
          const { app, emittedUrls, productSignals, resolveGuard } = await startHydratedApp(
            serverUrl,
            url,
          );
          expect([app.readSelector(selectUrl), productSignals.params()]).toEqual([undefined, {}]);
          if (transferMethod === 'by an action') expect(emittedUrls).toEqual([undefined]);

          await resolveGuard(() => true);
          expect(app.readSelector(selectUrl)).toBe(url);
        });
      }

      const guardCases = {
        rejects: [() => false, undefined],
        throws: [() => Promise.reject('expected'), undefined],
        redirects: [(router) => router.parseUrl('/login'), '/login'],
      };
      for (const [guardBehavior, [guardFn, url]] of Object.entries<any>(guardCases)) {
        it(`is removed from the slice and from injectRoute if a guard ${guardBehavior}`, async () => {
          const { app, productSignals, resolveGuard } = await startHydratedApp(
            '/product/7',
            '/product/7',
          );
          await resolveGuard(guardFn);
          app.discardExpectedErrors();

          expect([app.readSelector(selectUrl), productSignals.params()]).toEqual([url, {}]);
        });
      }
    });
  }

  describe(`transferred initial state, with ${name},`, () => {
    it("keeps the slice of the initial route's lazy feature", async () => {
      const cartReducer = (state = 'empty', { type }) => (type === 'fill' ? 'full' : state);
      const createLazyRoutes = () => [
        {
          path: '',
          loadChildren: async () => [
            createRoute('a', { providers: [provideState('cart', cartReducer)] }),
          ],
        },
      ];
      const serverApp = await start(createLazyRoutes());
      await serverApp.dispatch({ type: 'fill' });
      const initialState = roundTripJson(serverApp.readSelector((root) => root));
      const app = await start(createLazyRoutes(), { initialState });

      expect(app.readSelector((root) => root.cart)).toBe('full');
    });
  });
}
