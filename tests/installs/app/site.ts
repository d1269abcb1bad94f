// The item, login and account routes that `addSite` of ../site-checks.ts adds to a generated app.
import { afterNextRender, Component, DOCUMENT, inject } from '@angular/core';
import { RouterLink, type Routes } from '@angular/router';
import { createAction, createFeatureSelector, createReducer, on, Store } from '@ngrx/store';
import { StoreDevtools } from '@ngrx/store-devtools';
import {
  back,
  defineRoute,
  goToReturnUrl,
  injectRoute,
  selectQueryValue,
  selectRouteDataParam,
  selectRouteParam,
  selectUrl,
  storeGuard,
} from 'ngrx-router-tree';
import { firstValueFrom, map, timer } from 'rxjs';

const signedIn = createAction('[Login] Signed In');
export const reducers = {
  signedIn: createReducer(
    false,
    on(signedIn, (): boolean => true),
  ),
};

const itemRoute = defineRoute({ uid: 'item', path: '/items/:id' });

@Component({
  selector: 'app-item',
  imports: [RouterLink],
  template: `
    <h1>Item {{ route.params()?.id }}, {{ name() }}, {{ note() }}</h1>
    <a routerLink="/account" [queryParams]="{ tab: 'a&b' }" fragment="keys">Account</a>
  `,
})
class ItemPage {
  readonly #store = inject(Store);
  protected readonly route = injectRoute(itemRoute);
  protected readonly name = this.#store.selectSignal(selectRouteDataParam('name'));
  /** Selected once, during construction. */
  readonly #id = this.#store.selectSignal(selectRouteParam('id'))();
  // The param name depends on the URL, so each request adds a selector to the memoization cache.
  readonly #selectNote = selectQueryValue(`note${this.#id}`);
  protected readonly note = this.#store.selectSignal(this.#selectNote);

  constructor() {
    // Defined only by the memory leak test in ../server-checks.ts.
    const { trackForLeaks } = globalThis as { trackForLeaks?: (...objects: object[]) => void };
    trackForLeaks?.(this.#store, this.#selectNote);
    addBodyClassAfterRender();
  }
}

@Component({
  selector: 'app-login',
  template: '<h1>Login</h1><button (click)="signIn()">Sign in</button>',
})
class LoginPage {
  readonly #store = inject(Store);

  constructor() {
    addBodyClassAfterRender();
  }

  protected signIn(): void {
    this.#store.dispatch(signedIn());
    this.#store.dispatch(goToReturnUrl({ fallback: '/' }));
  }
}

@Component({
  selector: 'app-account',
  template: `
    <h1>Account at {{ url() }}</h1>
    <button (click)="goBack()">Back</button>
    <button (click)="jumpToFirstRouterState()">Jump</button>
  `,
})
class AccountPage {
  readonly #store = inject(Store);
  readonly #devtools = inject(StoreDevtools);
  protected readonly url = this.#store.selectSignal(selectUrl);

  protected async jumpToFirstRouterState(): Promise<void> {
    const { computedStates } = await firstValueFrom(this.#devtools.liftedState);
    this.#devtools.jumpToState(computedStates.findIndex(({ state }) => selectUrl(state)));
  }

  protected goBack(): void {
    this.#store.dispatch(back({ fallback: itemRoute.url({ id: 0 }) }));
  }
}

/** Adds a class to the body after the next render in the browser. The tests wait for that class. */
export function addBodyClassAfterRender(): void {
  const document = inject(DOCUMENT);
  afterNextRender(() => document.body.classList.add('client-rendered'));
}

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'items/0' },
  {
    path: 'items/:id',
    component: ItemPage,
    data: { uid: itemRoute.uid },
    // The delay varies, so that concurrent requests complete out of order.
    resolve: {
      name: ({ params }: { params: Record<string, string> }) =>
        timer((+params['id'] * 7) % 40).pipe(map(() => `name${params['id']}`)),
    },
  },
  { path: 'login', component: LoginPage },
  {
    path: 'account',
    component: AccountPage,
    canActivate: [storeGuard(createFeatureSelector('signedIn'), { redirectTo: '/login' })],
  },
];
