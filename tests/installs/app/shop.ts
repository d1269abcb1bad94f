// Extends site.ts in the server-rendered app with a header, and products that an effect loads.
import { isPlatformServer } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { Component, inject, PLATFORM_ID, signal } from '@angular/core';
import type { Routes } from '@angular/router';
import { Actions, createEffect } from '@ngrx/effects';
import { createAction, createFeatureSelector, createReducer, on, props, Store } from '@ngrx/store';
import {
  ActionLink,
  back,
  defineRoute,
  injectRoute,
  NavigationDispatcher,
  patchParams,
  patchQuery,
  selectTitle,
  show,
  switchMapRoute,
  within,
} from 'ngrx-router-tree';
import { catchError, filter, map, of, switchMap, timer } from 'rxjs';
import { addBodyClassAfterRender } from './site';

interface Product {
  id: string;
  name: string;
}

const productRoute = defineRoute({ uid: 'product', path: '/products/:id' });
const shopRoute = defineRoute({ uid: 'shop', path: '/shops/:shop' });
const offerRoute = defineRoute({ uid: 'offer', path: '/shops/:shop/offers/:id' });
const cartRoute = defineRoute({ uid: 'cart', path: '/shops/:shop/(side:cart/:item)' });
const productLoaded = createAction('[Products API] Loaded', props<{ product: Product }>());
const selectProduct = createFeatureSelector<Product | null>('product');

export const reducers = {
  product: createReducer<Product | null>(
    null,
    on(productLoaded, (_, { product }): Product => product),
  ),
};

export const loadProduct = createEffect(
  (store = inject(Store), http = inject(HttpClient)) => {
    const isServer = isPlatformServer(inject(PLATFORM_ID));
    const storedProduct = store.selectSignal(selectProduct);
    return store.select(productRoute.selectParams).pipe(
      filter(Boolean),
      // On the server every emission sends a request, so that the test detects duplicate emissions.
      filter(({ id }) => isServer || id !== storedProduct()?.id),
      switchMap(({ id }) =>
        http.get<Product>(`/api/products/${id}`, { transferCache: false }).pipe(
          map((product) => productLoaded({ product })),
          catchError(() => of(show('/not-found'))),
        ),
      ),
    );
  },
  { functional: true },
);

/** After the API responds, patches the `shop` param and activates the cart in the `side` outlet. */
export const addOfferToCart = createEffect(
  (actions$ = inject(Actions), http = inject(HttpClient)) => {
    return actions$.pipe(
      switchMapRoute(offerRoute, ({ params }) =>
        http.get<Product>(`/api/products/${params.id}`).pipe(
          filter(() => params.shop === 'any'),
          switchMap(({ name }) => [
            patchParams(shopRoute, { shop: `shop-${params.id}` }),
            within(shopRoute).go(cartRoute, { item: name }),
          ]),
        ),
      ),
    );
  },
  { functional: true },
);

@Component({
  selector: 'app-header',
  imports: [ActionLink],
  template: `<header>{{ title() }} {{ route.params()?.id }}</header>
    @if (route.params()) {
      <a id="reviews" [actionLink]="reviewsTabAction" actionLinkActive="active">Reviews</a>
    }`,
})
export class ShopHeader {
  protected readonly title = inject(Store).selectSignal(selectTitle);
  protected readonly route = injectRoute(productRoute);
  protected readonly reviewsTabAction = patchQuery({ tab: 'reviews' });
}

@Component({
  selector: 'app-product',
  imports: [ActionLink],
  template:
    '<h1>{{ product()?.name }}</h1><a id="other" [actionLink]="otherProductAction">Another</a>',
})
export class ProductPage {
  protected readonly otherProductAction = patchParams(productRoute, { id: 99 });
  protected readonly product = inject(Store).selectSignal(selectProduct);

  constructor() {
    addBodyClassAfterRender();
  }
}

@Component({ selector: 'app-back', template: '<h1>{{ outcomeStatus() }}</h1>' })
class BackDispatchPage {
  protected readonly outcomeStatus = signal('');

  constructor() {
    void inject(NavigationDispatcher)
      .dispatch(back())
      .then(({ status }) => this.outcomeStatus.set(status));
  }
}

@Component({ selector: 'app-patch-query', template: '' })
class PatchQueryDispatchPage {
  constructor() {
    inject(Store).dispatch(patchQuery({ page: 1 }));
  }
}

export const routes: Routes = [
  {
    path: 'products/:id',
    component: ProductPage,
    title: 'Product',
    data: { uid: productRoute.uid },
    // The delay keeps the browser's initial navigation in flight for several change detection cycles.
    canActivate: [() => timer(50).pipe(map(() => true))],
  },
  {
    path: 'shops/:shop',
    data: { uid: shopRoute.uid },
    children: [
      { path: 'offers/:id', data: { uid: offerRoute.uid }, children: [] },
      { path: 'cart/:item', outlet: 'side', data: { uid: cartRoute.uid }, children: [] },
    ],
  },
  { path: 'back', component: BackDispatchPage },
  { path: 'patch-query', component: PatchQueryDispatchPage },
];
