import { provideLocationMocks } from '@angular/common/testing';
import {
  Component,
  createEnvironmentInjector,
  importProvidersFrom,
  inject,
  Injectable,
  NgModule,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserModule } from '@angular/platform-browser';
import { provideRouter, Router, RouterModule } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { Actions, createEffect, EffectsModule, ofType, ROOT_EFFECTS_INIT } from '@ngrx/effects';
import { provideRouterStore, routerReducer, StoreRouterConnectingModule } from '@ngrx/router-store';
import { provideState, provideStore, Store, StoreModule } from '@ngrx/store';
import { provideMockStore } from '@ngrx/store/testing';
import {
  back,
  go,
  injectRoute,
  provideRouterTree,
  RouterTreeModule,
  selectCanGoForward,
  selectRouteUid,
  selectUrl,
} from 'ngrx-router-tree';
import { filter, firstValueFrom, map } from 'rxjs';
import { startModuleApp } from '../test-support/module-app';
import {
  createRoute,
  createRoutes,
  provideEffect,
  runtimeChecks,
  selectUser,
  setUser,
  skipInProduction,
  startApp,
} from '../test-support/test-app';

describe('provideRouterTree', () => {
  it('lets effects that are provided after it receive ROOT_EFFECTS_INIT', async () => {
    const initEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(ROOT_EFFECTS_INIT),
        map(() => setUser('ada')),
      ),
    );
    const app = await startApp(createRoutes('a'), { providers: [initEffect] });

    expect(app.readSelector(selectUser)).toBe('ada');
  });

  it('executes a navigation action exactly once if an effect dispatches it before initialization', async () => {
    const initEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(ROOT_EFFECTS_INIT),
        map(() => go('/b')),
      ),
    );
    const app = await startApp(createRoutes('a', 'b'), {
      library: [initEffect, provideRouterTree()],
    });

    expect([app.readSelector(selectUrl), app.slice.navigationId, app.renderedText]).toEqual([
      '/b',
      1,
      '[b]',
    ]);
  });

  const leftoverReducerSetups = {
    'the root reducers': { reducers: { router: routerReducer } },
    'a later feature': { providers: [provideState('router', routerReducer)] },
  };
  for (const [reducerLocation, setup] of Object.entries(leftoverReducerSetups)) {
    it(`works with a leftover routerReducer in ${reducerLocation}`, async () => {
      const app = await startApp(
        [createRoute('a'), createRoute('closed', { canActivate: [() => false] })],
        setup,
      );
      const emittedUrls = app.recordEmissions(selectUrl);
      await app.navigate('/closed');

      expect(emittedUrls).toEqual(['/a']);
    });
  }

  it('works in TestBed, on mocked locations', async () => {
    TestBed.configureTestingModule({
      providers: [
        provideRouterTree(),
        provideStore(),
        provideRouter(createRoutes('a', 'b')),
        provideLocationMocks(),
      ],
    });
    const store = TestBed.inject(Store);
    const harness = await RouterTestingHarness.create('/a');
    TestBed.inject(Router).setUpLocationChangeListener();
    await harness.navigateByUrl('/b');

    store.dispatch(back({ fallback: '/nowhere' }));
    await firstValueFrom(store.select(selectUrl).pipe(filter((url) => url === '/a')));
    expect(store.selectSignal(selectCanGoForward)()).toBeTrue();
  });

  const invalidSetups: [string, () => any[], RegExp][] = [
    ['no store', () => [provideRouter([])], /Add provideStore\(\)/],
    ['a mock store', () => [provideRouter([]), provideMockStore()], /omit provideRouterTree\(\)/],
    ['no router', () => [provideStore()], /Add provideRouter\(routes\)/],
    [
      'provideRouterStore()',
      () => [provideRouter([]), provideStore(), provideRouterStore()],
      /Remove provideRouterStore\(\)/,
    ],
    [
      'a second call',
      () => [provideRouter([]), provideStore(), provideRouterTree()],
      /more than once. Keep one/,
    ],
  ];
  for (const [setupError, createProviders, expectedMessage] of invalidSetups) {
    it(`names the fix for ${setupError}`, () => {
      skipInProduction('setup checks');
      TestBed.configureTestingModule({ providers: [provideRouterTree(), createProviders()] });

      expect(() => TestBed.inject(Store, null)).toThrowError(expectedMessage);
    });
  }

  it('names the fix for a second call in a lazy route', async () => {
    skipInProduction('setup checks');
    const app = await startApp(createRoutes('a'));

    expect(() => createEnvironmentInjector([provideRouterTree()], app.ref.injector)).toThrowError(
      /more than once/,
    );
  });

  it('lists the valid values for an invalid followStore', async () => {
    skipInProduction('setup checks');
    await expectAsync(
      startApp([], { options: { followStore: true as never } }),
    ).toBeRejectedWithError(/Use 'devtools', 'always' or 'never'/);
  });
});

@Injectable()
class LoginEffects {
  home$ = createEffect(() =>
    inject(Actions).pipe(
      ofType('set user'),
      map(() => go(['/b'])),
    ),
  );
}

@Component({ selector: 'test-root', standalone: false, template: '<router-outlet />' })
class RootComponent {}

@NgModule({
  declarations: [RootComponent],
  imports: [
    BrowserModule,
    RouterModule.forRoot([createRoute('a'), createRoute('b', { data: { name: 'home' } })]),
    StoreModule.forRoot({}, { runtimeChecks }),
    StoreModule.forFeature('count', (count = 1) => count),
    EffectsModule.forRoot([LoginEffects]),
    RouterTreeModule.forRoot({ uidKey: 'name' }),
  ],
  bootstrap: [RootComponent],
})
class AppModule {}

describe('RouterTreeModule', () => {
  it('sets up an NgModule app that has feature state and effects', async () => {
    const app = await startModuleApp(AppModule, '/a');
    await app.dispatch(setUser('ada'));

    expect([
      app.readSelector(selectUrl),
      app.readSelector(selectRouteUid),
      app.renderedText,
    ]).toEqual(['/b', 'home', '[b]']);
    expect(app.readSelector((state) => state.count)).toBe(1);
  });

  it('connects the store once if it is imported twice, including from a lazy route', async () => {
    @NgModule({ imports: [RouterTreeModule.forRoot()] })
    class CoreModule {}
    @Component({ template: '{{ route.params().id }}' })
    class ItemComponent {
      readonly route: any = injectRoute('item');
    }
    const lazyRoute = {
      path: ':id',
      component: ItemComponent,
      data: { uid: 'item' },
      providers: [importProvidersFrom(CoreModule)],
    };
    const app = await startApp([createRoute('a'), lazyRoute], {
      library: [importProvidersFrom(CoreModule), importProvidersFrom(CoreModule)],
    });
    await app.navigate('/7');
    app.actions.length = 0;
    await app.dispatch(go('/8'));

    expect([app.renderedText, app.actions.map(({ type }) => type.split(/[ /]/).at(-1))]).toEqual([
      '8',
      ['Go', 'request', 'navigation', 'navigated'],
    ]);
  });

  it('names the fix if StoreRouterConnectingModule is also imported', () => {
    skipInProduction('setup checks');
    TestBed.configureTestingModule({
      imports: [
        RouterModule.forRoot([]),
        StoreModule.forRoot(),
        StoreRouterConnectingModule.forRoot(),
        RouterTreeModule.forRoot(),
      ],
    });

    expect(() => TestBed.inject(Store)).toThrowError(/Remove .*StoreRouterConnectingModule/);
  });
});
