// An app that uses router-store-ser's API through the compat entry point of the installed package.
import { Component, inject, Injectable, NgModule } from '@angular/core';
import { BrowserModule, platformBrowser } from '@angular/platform-browser';
import { RouterModule } from '@angular/router';
import { Actions, createEffect, EffectsModule, ofType } from '@ngrx/effects';
import {
  routerNavigationAction,
  routerReducer,
  StoreRouterConnectingModule,
} from '@ngrx/router-store';
import { StoreModule } from '@ngrx/store';
import {
  NavigationGoAction,
  type RouterNodeSer,
  RouterStateSerializer,
  RouterStoreSerModule,
} from 'ngrx-router-tree/compat';
import { filter, map } from 'rxjs';

@Injectable()
class QuizEffects {
  readonly #actions$ = inject(Actions);
  readonly #serializer = inject(RouterStateSerializer);

  readonly redirectToQuestion$ = createEffect(() => {
    return this.#actions$.pipe(
      ofType(routerNavigationAction),
      map(({ payload }) => payload.routerState.root as unknown as RouterNodeSer),
      filter((root) => this.#serializer.findNodeById(root, 'start')?.configPath === 'start'),
      map(() => new NavigationGoAction({ commands: ['../question'], relativeRouteId: 'start' })),
    );
  });
}

// eslint-disable-next-line @angular-eslint/prefer-standalone -- this app tests NgModule support
@Component({ selector: 'app-root', standalone: false, template: '<router-outlet />' })
class AppRoot {}

@Component({ selector: 'app-question', template: '<h1>Question</h1>' })
class QuestionPage {}

@NgModule({
  declarations: [AppRoot],
  imports: [
    BrowserModule,
    RouterModule.forRoot([
      {
        path: 'quiz',
        children: [
          { path: 'start', data: { uid: 'start' }, children: [] },
          { path: 'question', component: QuestionPage },
        ],
      },
    ]),
    StoreModule.forRoot({ router: routerReducer }),
    EffectsModule.forRoot([QuizEffects]),
    StoreRouterConnectingModule.forRoot(),
    RouterStoreSerModule,
  ],
  bootstrap: [AppRoot],
})
class QuizModule {}

void platformBrowser().bootstrapModule(QuizModule);
