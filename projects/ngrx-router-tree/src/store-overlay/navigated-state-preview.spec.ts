import {
  Component,
  DestroyRef,
  inject,
  NgModule,
  provideEnvironmentInitializer,
} from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import {
  type ActivatedRouteSnapshot,
  ActivationEnd,
  BaseRouteReuseStrategy,
  NavigationEnd,
  RedirectCommand,
  Router,
  RouteReuseStrategy,
  RouterModule,
  RouterOutlet,
  type Routes,
  withNavigationErrorHandler,
} from '@angular/router';
import { Actions, createEffect, EffectsModule, ofType } from '@ngrx/effects';
import { concatLatestFrom } from '@ngrx/operators';
import { ROUTER_ERROR, ROUTER_NAVIGATED } from '@ngrx/router-store';
import { createSelector, StateObservable, Store, StoreModule } from '@ngrx/store';
import {
  go,
  provideRouterTree,
  RouterTreeModule,
  selectCanGoBack,
  selectIsNavigating,
  selectNavigation,
  selectPreviousUrl,
  selectRouteDataParam,
  selectRouteParam,
  selectUrl,
} from 'ngrx-router-tree';
import { filter, map, take, tap, withLatestFrom } from 'rxjs';
import { startModuleApp } from '../../test-support/module-app';
import { serverAppSetups, startServerApp } from '../../test-support/request-app';
import { librarySetups, routerSetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  provideEffect,
  selectUser,
  setUser,
  startApp,
} from '../../test-support/test-app';

const selectId = selectRouteParam('id');
const readSelector = (selector) => inject(Store).selectSignal<any>(selector)();

let onConstruct: () => void;
beforeEach(() => (onConstruct = () => undefined));

/** Runs `onConstruct` in its constructor. */
@Component({ selector: 'test-order', template: '' })
class OrderPage {
  constructor() {
    onConstruct();
  }
}

const createOrderRoutes = (orderRoute = {}): Routes => [
  createRoute('users/:id'),
  createRoute('other'),
  { path: 'orders/:id', component: OrderPage, ...orderRoute },
];

/** The usual preload guard. It completes during a store emission, so NgRx queues the router actions. */
const waitForUser = () =>
  inject(Store)
    .select(selectUser)
    .pipe(
      filter(Boolean),
      take(1),
      map(() => true),
    );

/** Returns an effect that records the `id` param for each 'order opened' action. */
function createIdRecorder(ids: unknown[]) {
  return (actions$: Actions) =>
    actions$.pipe(
      ofType('order opened'),
      withLatestFrom(inject(Store).select(selectId)),
      tap(([, id]) => ids.push(id)),
      map(() => ({ type: 'order requested' })),
    );
}

for (const { name, start } of routerSetups) {
  for (const isGuarded of [false, true]) {
    describe(`a routed component's constructor, with ${name}${isGuarded ? ' and a guard that waits on the store' : ''}`, () => {
      async function openOrder(setup = {}, orderRoute = {}) {
        const routes = createOrderRoutes({
          canActivate: isGuarded ? [waitForUser] : [],
          ...orderRoute,
        });
        const app = await start(routes, { url: '/users/7', ...setup });
        await app.dispatch(go('/orders/3'));
        await app.dispatch(setUser('ada'));
        return app;
      }

      it('reads its own route through select, selectSignal and a composed selector', async () => {
        const selectOrderKey = createSelector(selectId, (id) => `order ${id}`);
        const values: unknown[] = [];
        onConstruct = () => {
          inject(Store)
            .select(selectId)
            .subscribe((id) => values.push(id));
          values.push(readSelector(selectId), readSelector(selectOrderKey));
        };
        await openOrder();
        expect(values).toEqual(['3', '3', 'order 3']);
      });

      it('dispatches to an effect that reads its route, even if the effect is provided first', async () => {
        const ids: unknown[] = [];
        onConstruct = () => inject(Store).dispatch({ type: 'order opened' });
        await openOrder({ library: [provideEffect(createIdRecorder(ids)), provideRouterTree()] });
        expect(ids).toEqual(['3']);
      });

      it('does not change the route that the effects of an action from ngOnDestroy select', async () => {
        @Component({ selector: 'test-draft', template: '' })
        class DraftPage {
          constructor() {
            const store = inject(Store);
            inject(DestroyRef).onDestroy(() => store.dispatch({ type: 'draft closed' }));
          }
        }
        const idsByType: Record<string, unknown[]> = {};
        const effect = provideEffect((actions$) => {
          const store = inject(Store);
          const id = store.selectSignal(selectId);
          return actions$.pipe(
            ofType('draft closed', 'order opened'),
            concatLatestFrom(() => store.select(selectId)),
            tap(([{ type }, selectedId]) => (idsByType[type] = [selectedId, id()])),
            map(() => ({ type: 'recorded' })),
          );
        });
        const constructorIds: unknown[] = [];
        onConstruct = () => {
          inject(Store)
            .select(selectId)
            .subscribe((id) => constructorIds.push(id));
          inject(Store).dispatch({ type: 'order opened' });
        };
        const routes = createOrderRoutes({ canActivate: isGuarded ? [waitForUser] : [] });
        const app = await start([{ path: 'drafts/:id', component: DraftPage }, ...routes], {
          url: '/drafts/7',
          providers: [effect],
        });
        await app.dispatch(go('/orders/3'));
        await app.dispatch(setUser('ada'));

        expect(idsByType).toEqual({ 'draft closed': ['7', '7'], 'order opened': ['3', '3'] });
        expect(constructorIds).toEqual(['3']);
      });

      it('reads the resolved data and history values that ROUTER_NAVIGATED then stores', async () => {
        const selectors = [
          selectRouteDataParam('order'),
          selectPreviousUrl,
          selectNavigation,
          selectCanGoBack,
        ];
        let values: unknown[] = [];
        onConstruct = () => (values = selectors.map(readSelector));
        const app = await openOrder({}, { resolve: { order: () => ({ total: 5 }) } });

        expect(values).toEqual([{ total: 5 }, '/users/7', { kind: 'push' }, true]);
        expect(selectors.map((selector) => app.readSelector<unknown>(selector))).toEqual(values);
      });

      it('receives the identical tree that the reducer stores, while selectIsNavigating is true', async () => {
        let tree, isNavigating;
        onConstruct = () => {
          tree = readSelector((state) => (state.routerTree ?? state.router).state);
          isNavigating = readSelector(selectIsNavigating);
        };
        const app = await openOrder();
        expect(app.slice.state).toBe(tree);
        expect([isNavigating, app.readSelector(selectIsNavigating)]).toEqual([true, false]);
      });
    });
  }
}

for (const { name, start } of librarySetups) {
  describe(`the preview of the navigated state, with ${name}`, () => {
    it('does not reach a component that is being destroyed', async () => {
      const ids: unknown[] = [];
      onConstruct = () => {
        const store = inject(Store);
        const subscription = store.select(selectId).subscribe((id) => ids.push(id));
        inject(DestroyRef).onDestroy(() => {
          ids.push(store.selectSignal(selectId)());
          subscription.unsubscribe();
        });
      };
      const app = await start(createOrderRoutes(), { url: '/orders/3' });
      await app.navigate('/users/7');
      expect(ids).toEqual(['3', '3']);
    });

    for (const url of ['/orders/3', '/users/8']) {
      it(`has ${url} at NavigationEnd, behind a guard that waits on the store`, async () => {
        const routes = createOrderRoutes().map((route) => ({
          ...route,
          canActivate: [waitForUser],
        }));
        const app = await start(routes, {
          url: '/users/7',
          initialState: { session: { user: 'ada' } },
        });
        const urls: unknown[] = [];
        app.router.events.subscribe(
          (event) => event instanceof NavigationEnd && urls.push(app.readSelector(selectUrl)),
        );
        await app.dispatch(setUser(null), go(url));
        await app.dispatch(setUser('ada'));
        expect(urls).toEqual([url]);
      });
    }

    it('adds no store emission if all components are reused, and one otherwise', async () => {
      const app = await start(createOrderRoutes(), { url: '/users/7' });
      let extraEmissionCount = 0;
      app.store.subscribe(() => extraEmissionCount++);
      app.ref.injector.get(StateObservable).subscribe(() => extraEmissionCount--);

      await app.visit('/users/8', '/users/8?tab=2');
      expect(extraEmissionCount).toBe(0);
      await app.navigate('/orders/3');
      expect(extraEmissionCount).toBe(1);
    });

    it('ends before ROUTER_ERROR if a constructor throws', async () => {
      onConstruct = () => {
        throw 'expected';
      };
      const app = await start(createOrderRoutes(), { url: '/users/7' });
      const urls = app.recordEmissions(selectUrl);
      let urlAtError;
      app.ref.injector
        .get(Actions)
        .pipe(ofType(ROUTER_ERROR))
        .subscribe(() => (urlAtError = app.readSelector(selectUrl)));
      await app.navigate('/orders/3');
      app.discardExpectedErrors();

      expect(urlAtError).toBe('/users/7');
      expect(urls).toEqual(['/users/7', '/orders/3', '/users/7']);
    });

    it('ends on the redirect target if a constructor throws and the error handler redirects', async () => {
      onConstruct = () => {
        throw 'expected';
      };
      const features = [
        withNavigationErrorHandler(() => new RedirectCommand(inject(Router).parseUrl('/other'))),
      ];
      const app = await start(createOrderRoutes(), { url: '/users/7', features });
      await app.navigate('/orders/3');
      expect([app.readSelector(selectUrl), app.readSelector(selectPreviousUrl)]).toEqual([
        '/other',
        '/users/7',
      ]);
    });

    for (const isAllowed of [true, false]) {
      it(`lasts while a constructor's own navigation waits for a guard that returns ${isAllowed}`, async () => {
        const guard = createGate();
        onConstruct = () => void inject(Router).navigateByUrl('/slow');
        const app = await start(
          [...createOrderRoutes(), createRoute('slow', { canActivate: [guard] })],
          { url: '/users/7' },
        );
        const urls = app.recordEmissions(selectUrl);
        await app.navigate('/orders/3');
        expect(urls).toEqual(['/users/7', '/orders/3']);

        guard.open(isAllowed);
        await app.settle();
        expect(urls).toEqual(['/users/7', '/orders/3', ...(isAllowed ? ['/slow'] : [])]);
      });
    }

    it('reaches a reducer only with ROUTER_NAVIGATED', async () => {
      const urlsByType = {};
      const recordUrl = (reducer) => (state, action) => {
        urlsByType[action.type] = selectUrl(state);
        return reducer(state, action);
      };
      onConstruct = () => inject(Store).dispatch({ type: 'order opened' });
      const app = await start(createOrderRoutes(), { url: '/users/7', metaReducers: [recordUrl] });
      await app.navigate('/orders/3');
      expect([urlsByType['order opened'], urlsByType[ROUTER_NAVIGATED]]).toEqual([
        '/users/7',
        '/users/7',
      ]);
    });

    for (const [mode, holdStore] of Object.entries({
      locked: (app) => app.sendDevtoolsCommand('lockChanges', true),
      'on a past state': (app) => app.jump('/users/7'),
    })) {
      it(`is not applied while DevTools is ${mode}`, async () => {
        const app = await start(createOrderRoutes(), { url: '/users/7', devtools: true });
        await app.dispatch(setUser('ada'));
        await holdStore(app);
        const urls = app.recordEmissions(selectUrl);
        await app.navigate('/orders/3');
        expect(urls).toEqual(['/users/7']);
      });
    }

    it('is applied if DevTools returns to its latest action during the navigation', async () => {
      const resolver = createGate();
      let id;
      onConstruct = () => (id = readSelector(selectId));
      const app = await start(createOrderRoutes({ resolve: { order: resolver } }), {
        url: '/users/7',
        devtools: true,
      });
      await app.navigate('/orders/3');
      await app.jump('/users/7');
      await app.resume();
      resolver.open(true);
      await app.settle();
      expect(id).toBe('3');
    });
  });
}

describe('the preview of the navigated state', () => {
  it('is applied in the first navigation, with the DevTools extension', async () => {
    let id;
    onConstruct = () => (id = readSelector(selectId));
    const resolveLater = () => new Promise((resolve) => setTimeout(resolve, 20));
    const app = await startApp(createOrderRoutes({ resolve: { order: resolveLater } }), {
      url: '/orders/3',
      devtools: true,
      extension: true,
    });
    await app.wait(40);
    expect(id).toBe('3');
  });

  it('reaches the root effects of an NgModule app, which start before RouterTreeModule', async () => {
    const ids: unknown[] = [];
    const recordId = createEffect(() => createIdRecorder(ids)(inject(Actions)), {
      functional: true,
    });
    @Component({ selector: 'test-root', standalone: false, template: '<router-outlet />' })
    class Root {}
    @NgModule({
      declarations: [Root],
      imports: [
        BrowserModule,
        RouterOutlet,
        RouterModule.forRoot(createOrderRoutes()),
        StoreModule.forRoot(),
        EffectsModule.forRoot({ recordId }),
        RouterTreeModule.forRoot(),
      ],
      bootstrap: [Root],
    })
    class AppModule {}

    onConstruct = () => inject(Store).dispatch({ type: 'order opened' });
    const app = await startModuleApp(AppModule, '/users/7');
    await app.navigate('/orders/3');
    expect(ids).toEqual(['3']);
  });

  it('works with a RouteReuseStrategy that detaches and reattaches components', async () => {
    class KeepAliveStrategy extends BaseRouteReuseStrategy {
      readonly #handles = new Map();
      override shouldDetach = ({ routeConfig }: ActivatedRouteSnapshot) =>
        routeConfig?.path === 'users/:id';
      override store({ routeConfig }: ActivatedRouteSnapshot, handle) {
        this.#handles.set(routeConfig, handle);
      }
      override shouldAttach({ routeConfig }: ActivatedRouteSnapshot) {
        return !!this.#handles.get(routeConfig);
      }
      override retrieve({ routeConfig }: ActivatedRouteSnapshot) {
        return this.#handles.get(routeConfig);
      }
    }
    const ids: unknown[] = [];
    onConstruct = () => ids.push(readSelector(selectId));
    const providers = [{ provide: RouteReuseStrategy, useValue: new KeepAliveStrategy() }];
    const app = await startApp(createOrderRoutes(), { url: '/users/7', providers });
    const userElement = document.querySelector('test-page');
    await app.visit('/orders/3', '/users/8', '/orders/4', '/users/9');

    expect(ids).toEqual(['3', '4']);
    expect(document.querySelector('test-page')).toBe(userElement);
  });

  it('stays within each of several server apps that share one RouteReuseStrategy', async () => {
    const strategy = new (class extends BaseRouteReuseStrategy {})();
    const urlsAtActivation: unknown[] = [];
    const guards = [createGate(), createGate()];
    const apps = await Promise.all(
      guards.map((guard) =>
        startServerApp(createOrderRoutes({ canActivate: [guard] }), [
          serverAppSetups['the plain set-up'](),
          { provide: RouteReuseStrategy, useValue: strategy },
        ]),
      ),
    );
    const readUrls = () => apps.map(({ store }) => store.selectSignal(selectUrl)());
    apps[1].router.events.subscribe(
      (event) => event instanceof ActivationEnd && urlsAtActivation.push(readUrls()),
    );

    const navigations = apps.map(({ router }, index) => router.navigateByUrl(`/orders/${index}`));
    guards[1].open(true);
    await navigations[1];
    const wrapper = strategy.shouldAttach;
    guards[0].open(true);
    await navigations[0];
    await apps[0].router.navigateByUrl('/other');

    expect(urlsAtActivation).toEqual([[undefined, '/orders/1']]);
    expect(strategy.shouldAttach).toBe(wrapper);
  });

  it('is not installed on a Store without a state signal', async () => {
    const ids: unknown[] = [];
    onConstruct = () =>
      inject(Store)
        .select(selectId)
        .subscribe((id) => ids.push(id));
    const removeStateSignal = provideEnvironmentInitializer(() => {
      const store: any = inject(Store);
      const { state } = store;
      store.state = () => state();
    });
    const app = await startApp(createOrderRoutes(), {
      url: '/users/7',
      library: [removeStateSignal, provideRouterTree()],
    });
    await app.navigate('/orders/3');
    expect(ids).toEqual(['7', '3']);
  });
});
