// An existing @ngrx/router-store app, with NgModules, a custom serializer and a custom `stateKey`.
import { Component, inject, Injectable, NgModule } from '@angular/core';
import { BrowserModule, platformBrowser } from '@angular/platform-browser';
import { type Params, Router, RouterModule, type RouterStateSnapshot } from '@angular/router';
import { Actions, createEffect, EffectsModule, ofType } from '@ngrx/effects';
import {
  routerNavigationAction,
  routerReducer,
  type RouterReducerState,
  type RouterStateSerializer,
  StoreRouterConnectingModule,
} from '@ngrx/router-store';
import {
  createAction,
  createFeatureSelector,
  createReducer,
  createSelector,
  on,
  props,
  Store,
  StoreModule,
} from '@ngrx/store';
import { map } from 'rxjs';

interface FlatRouterState {
  url: string;
  params: Params;
  queryParams: Params;
}

class FlatSerializer implements RouterStateSerializer<FlatRouterState> {
  serialize({ url, root }: RouterStateSnapshot): FlatRouterState {
    let route = root;
    while (route.firstChild) route = route.firstChild;
    return { url, params: route.params, queryParams: root.queryParams };
  }
}

const selectRouterSlice = createFeatureSelector<RouterReducerState<FlatRouterState>>('nav');
const selectOrderId = createSelector(selectRouterSlice, (slice) => slice?.state.params['id']);
const selectAccessKey = createSelector(
  selectRouterSlice,
  (slice) => slice?.state.queryParams['key'],
);
const selectLoadedOrderId = createFeatureSelector<string>('loadedOrderId');
const orderLoaded = createAction('[Orders API] Loaded', props<{ id: string }>());

@Injectable()
class OrderEffects {
  readonly #actions$ = inject(Actions);
  readonly #orderId = inject(Store).selectSignal(selectOrderId);

  readonly loadOrder$ = createEffect(() => {
    return this.#actions$.pipe(
      ofType(routerNavigationAction),
      map(() => orderLoaded({ id: this.#orderId() ?? 'none' })),
    );
  });
}

/* eslint-disable @angular-eslint/prefer-standalone -- this app tests NgModule support */
@Component({ selector: 'app-root', standalone: false, template: '<router-outlet />' })
class AppRoot {}

@Component({
  selector: 'app-order',
  standalone: false,
  template: `
    <h1>Order {{ orderId() }}, opened as {{ initialOrderId }}, loaded {{ loadedOrderId() }}</h1>
    <a routerLink="/orders/2" [queryParams]="{ key: 'k2' }">With its key</a>
    <a routerLink="/orders/3">Without a key</a>
  `,
})
class OrderPage {
  protected readonly orderId = inject(Store).selectSignal(selectOrderId);
  protected readonly loadedOrderId = inject(Store).selectSignal(selectLoadedOrderId);
  protected readonly initialOrderId = this.orderId();
}

@Component({ selector: 'app-denied', standalone: false, template: '<h1>Denied</h1>' })
class DeniedPage {}

/** A guard that reads the params of the pending navigation from the store. */
function requireAccessKey(): boolean | ReturnType<Router['parseUrl']> {
  const store = inject(Store);
  const [id, key] = [store.selectSignal(selectOrderId)(), store.selectSignal(selectAccessKey)()];
  return key === `k${id}` || inject(Router).parseUrl('/denied');
}

@NgModule({
  declarations: [AppRoot, OrderPage, DeniedPage],
  imports: [
    BrowserModule,
    RouterModule.forRoot([
      { path: 'orders/:id', component: OrderPage, canActivate: [requireAccessKey] },
      { path: 'denied', component: DeniedPage },
    ]),
    StoreModule.forRoot({
      nav: routerReducer,
      loadedOrderId: createReducer(
        '',
        on(orderLoaded, (_, { id }): string => id),
      ),
    }),
    EffectsModule.forRoot([OrderEffects]),
    StoreRouterConnectingModule.forRoot({ serializer: FlatSerializer, stateKey: 'nav' }),
  ],
  bootstrap: [AppRoot],
})
class OrdersModule {}

void platformBrowser().bootstrapModule(OrdersModule);
