import { Component, inject, Injectable, NgModule } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserModule } from '@angular/platform-browser';
import { Router, RouterModule, type RouterStateSnapshot } from '@angular/router';
import { Actions, createEffect, EffectsModule, ofType } from '@ngrx/effects';
import {
  ROUTER_NAVIGATION,
  routerReducer,
  RouterStateSerializer as SerializerToken,
  StoreRouterConnectingModule,
} from '@ngrx/router-store';
import { Store, StoreModule } from '@ngrx/store';
import {
  ACTION_NAVIGATION_GO,
  DataPropertyToken,
  NavigationGoAction,
  RouterStateSerializer,
  RouterStoreSerModule,
} from 'ngrx-router-tree/compat';
import { filter, map } from 'rxjs';
import { startModuleApp } from '../../test-support/module-app';
import { createRoute, createRoutes, runtimeChecks } from '../../test-support/test-app';

const routes = [
  createRoute('a'),
  createRoute('quiz/:quiz', {
    data: { uid: 'quiz', name: 7, score: () => 1 },
    children: [createRoute('start', { data: { uid: 'start' } }), ...createRoutes('question/:n')],
  }),
];

@Injectable()
class StartEffects {
  serializer = inject(SerializerToken) as RouterStateSerializer;
  goToFirstQuestion$ = createEffect(() =>
    inject(Actions).pipe(
      ofType<any>(ROUTER_NAVIGATION),
      filter(({ payload }) => !!this.serializer.findNodeById(payload.routerState.root, 'start')),
      map(() => new NavigationGoAction({ commands: ['../question', 1], relativeRouteId: 'start' })),
    ),
  );
}

@Component({ selector: 'test-root', standalone: false, template: '<router-outlet />' })
class RootComponent {}

@NgModule({
  declarations: [RootComponent],
  imports: [
    BrowserModule,
    RouterModule.forRoot(routes, { paramsInheritanceStrategy: 'always' }),
    StoreModule.forRoot({ router: routerReducer }, { runtimeChecks }),
    EffectsModule.forRoot([StartEffects]),
    StoreRouterConnectingModule.forRoot(),
    RouterStoreSerModule,
  ],
  bootstrap: [RootComponent],
})
class AppModule {}

describe('RouterStoreSerModule', () => {
  it('lets an effect navigate relative to a route id of the pending router state', async () => {
    const app = await startModuleApp(AppModule, '/quiz/3/start');
    expect(app.router.url).toBe('/quiz/3/question/1');

    await app.navigate('/quiz/4/start');
    expect([app.router.url, app.renderedText]).toEqual([
      '/quiz/4/question/1',
      '[quiz/:quiz][question/:n]',
    ]);
  });

  it('stores nodes with inherited params and data', async () => {
    const app = await startModuleApp(AppModule, '/quiz/3/question/2');

    const data = { uid: 'quiz', name: 7 };
    const question = {
      configPath: 'question/:n',
      params: { quiz: '3', n: '2' },
      data,
      children: [],
    };
    const quiz = { configPath: 'quiz/:quiz', params: { quiz: '3' }, data, children: [question] };
    expect(app.slice.state).toEqual({
      url: '/quiz/3/question/2',
      root: { configPath: null, params: {}, data: {}, children: [quiz] },
    });
  });

  it('finds nodes and routes by id, or returns null', async () => {
    const app = await startModuleApp(AppModule, '/quiz/3/question/2');
    const serializer = app.ref.injector.get(RouterStateSerializer);
    const { root } = app.slice.state;
    const activatedRoot = app.router.routerState.root;

    expect(serializer.findNodeById(root, ['other', 'quiz'])).toBe(root.children[0]);
    expect(serializer.findRouteById(activatedRoot, 'quiz')).toBe(activatedRoot.firstChild);
    expect([
      serializer.findNodeById(root, 'x'),
      serializer.findNodeById(null, 'x'),
      serializer.findRouteById(activatedRoot, 'x'),
    ]).toEqual([null, null, null]);
  });

  it('reports each id that is not active, and still runs later actions', async () => {
    const app = await startModuleApp(AppModule, '/a');
    const inactiveIdAction = new NavigationGoAction({ commands: ['x'], relativeRouteId: 'quiz' });
    await app.dispatch(...Array(12).fill(inactiveIdAction));
    expect(app.errors.splice(0).map(String)).toEqual(
      Array(12).fill(jasmine.stringContaining('"quiz"')),
    );

    await app.dispatch(
      new NavigationGoAction({ commands: ['quiz', 1], extras: { queryParams: { q: 1 } } }),
    );
    await app.dispatch(
      new NavigationGoAction({
        commands: ['question', 5],
        relativeRouteId: 'quiz',
        extras: { queryParamsHandling: 'preserve' },
      }),
    );
    expect([app.router.url, inactiveIdAction.type, ACTION_NAVIGATION_GO]).toEqual([
      '/quiz/1/question/5?q=1',
      'NAVIGATION_GO',
      'NAVIGATION_GO',
    ]);
  });

  it('supports a serializer subclass and a custom DataPropertyToken', async () => {
    @Injectable()
    class QuerySerializer extends RouterStateSerializer {
      override serialize(state: RouterStateSnapshot) {
        return { ...super.serialize(state), query: { ...state.root.queryParams } };
      }
    }
    TestBed.configureTestingModule({
      imports: [
        RouterModule.forRoot(routes),
        StoreModule.forRoot({ router: routerReducer }),
        EffectsModule.forRoot(),
        StoreRouterConnectingModule.forRoot(),
        RouterStoreSerModule,
      ],
      providers: [
        { provide: SerializerToken, useClass: QuerySerializer },
        { provide: DataPropertyToken, useValue: 'name' },
      ],
    });
    await TestBed.inject(Router).navigateByUrl('/quiz/3?q=1');
    const { state } = TestBed.inject(Store).selectSignal((root) => root.router)();
    const serializer = TestBed.inject(SerializerToken) as QuerySerializer;

    expect([state.query, serializer.dataProperty]).toEqual([{ q: '1' }, 'name']);
    expect(serializer.findNodeById(state.root, 7)?.configPath).toBe('quiz/:quiz');
  });
});
