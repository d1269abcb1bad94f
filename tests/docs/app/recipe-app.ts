// A test app that combines the guides' recipes. HTTP requests stay pending until a spec flushes
// them, the session is being restored, and scroll restoration is enabled.
import { Location, ViewportScroller } from '@angular/common';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks, type SpyLocation } from '@angular/common/testing';
import {
  APP_BOOTSTRAP_LISTENER,
  ApplicationRef,
  Component,
  type EnvironmentProviders,
  ErrorHandler,
  inject,
  type Provider,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  provideRouter,
  type Route,
  Router,
  type RouterFeatures,
  RouterOutlet,
  type Routes,
} from '@angular/router';
import { provideEffects } from '@ngrx/effects';
import {
  type Action,
  type ActionReducerMap,
  type MetaReducer,
  provideStore,
  ScannedActionsSubject,
  Store,
} from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { provideRouterTree, selectUrl, storeGuard } from 'ngrx-router-tree';
import { vi } from 'vitest';
import { Analytics } from './analytics';
import { countViews } from './analytics.effects';
import { routes as guardedRoutes, signedIn } from './guarded.routes';
import { finishSignIn, ProviderLogin } from './identity-provider';
import { loadsUser } from './loading-guard';
import { restoreSession } from './restore-session';
import { routerFeatures } from './router-features';
import { showAfterSave } from './save.effects';
import { type Account, selectUser, session } from './session';
import { guestsOnly, returnAfterSignIn } from './session.effects';
import { endSessionOn401 } from './unauthorized';
import { UserFilter } from './user-filter';
import { loadUsers, userList } from './user-list';
import { UserStore } from './user-store';
import { loadUser } from './user.effects';
import { type User, UsersApi } from './users';
import { hasValidParams } from './valid-params';

@Component({ imports: [RouterOutlet], template: '<router-outlet /><router-outlet name="side" />' })
class Shell {}

@Component({ providers: [UserStore], template: '{{ store.user()?.name }}' })
class UserStorePage {
  protected readonly store = inject(UserStore);
}

const fetchAccount = (): unknown => inject(HttpClient).get('/api/account');
const localizedLoginGuard = storeGuard(selectUser, {
  redirectTo: ({ params }) => ['/', params['lang'], 'login'],
});

const defaultEffects = {
  restoreSession,
  loadUser,
  loadUsers,
  showAfterSave,
  countViews,
  returnAfterSignIn,
  finishSignIn,
};

/** A spec's changes to the default app. */
interface AppOptions {
  /** The account that the session request returns, or `null` for signed out. Default: `adminAccount`. */
  account?: Account | null;
  /** Responds to the session request with status 500 instead of `account`. */
  sessionRequestFails?: boolean;
  /** Overrides for the route config `orgs/:org`. */
  orgConfig?: Route;
  /** Overrides for the route config `orgs/:org/users`. */
  listConfig?: Route;
  /** Overrides for the route config `orgs/:org/users/:id`. */
  userConfig?: Route;
  extraRoutes?: Routes;
  /** Overrides for the root reducers. */
  reducers?: ActionReducerMap<object>;
  metaReducers?: MetaReducer[];
  initialState?: object;
  excludedEffects?: (keyof typeof defaultEffects)[];
  extraRouterFeatures?: RouterFeatures[];
  providers?: (Provider | EnvironmentProviders)[];
}

function createRoutes({ orgConfig, listConfig, userConfig, extraRoutes = [] }: AppOptions): Routes {
  const children: Routes = [
    { path: 'users', component: UserFilter, data: { uid: 'users' }, ...listConfig },
    { path: 'users/13', canActivate: [() => false], children: [] },
    {
      path: 'users/:id',
      component: UserStorePage,
      data: { uid: 'user' },
      canActivate: [hasValidParams],
      ...userConfig,
    },
    { path: 'guarded/:id', canActivate: [loadsUser], children: [] },
    {
      path: 'account',
      resolve: { account: fetchAccount },
      runGuardsAndResolvers: 'always',
      children: [],
    },
    { path: 'notes/:note', outlet: 'side', component: Shell, data: { uid: 'note' } },
  ];
  return [
    { path: 'login', component: ProviderLogin, data: { uid: 'login' }, canActivate: [guestsOnly] },
    ...guardedRoutes,
    ...['home', 'not-found', 'forbidden', 'de/login'].map((path) => ({ path, children: [] })),
    { path: 'callback', data: { uid: 'callback' }, children: [] },
    {
      path: 'orgs/:org',
      component: Shell,
      data: { uid: 'org' },
      canActivate: [signedIn],
      children,
      ...orgConfig,
    },
    { path: ':lang/private', canActivate: [localizedLoginGuard], children: [] },
    ...extraRoutes,
  ];
}

export const adminAccount: Account = { name: 'Ada', role: 'admin' };
export const createUser = (id: number, org = 'acme'): User => ({ org, id, name: `${org} ${id}` });

/** Starts the app at `url`, and responds to the session request after the navigation has begun. */
export async function startApp(url: string, options: AppOptions = {}) {
  const { account = adminAccount, excludedEffects = [], extraRouterFeatures = [] } = options;
  const { reducers, metaReducers, initialState } = options;
  const pageViews: string[] = [];
  const errors: unknown[] = [];
  const actions: Action[] = [];
  const createUsersApi = (http = inject(HttpClient)): UsersApi => ({
    get: (org, id) => http.get<User>(`/api/${org}/${id}`),
    list: (org, { q, page }) => http.get<User[]>(`/api/${org}?q=${q}&page=${page}`),
  });
  const enabledEffects = Object.entries(defaultEffects).filter(
    ([name]) => !excludedEffects.some((excludedName) => excludedName === name),
  );
  TestBed.configureTestingModule({
    rethrowApplicationErrors: false,
    providers: [
      provideRouter(createRoutes(options), ...routerFeatures, ...extraRouterFeatures),
      provideLocationMocks(),
      provideHttpClient(withInterceptors([endSessionOn401])),
      provideHttpClientTesting(),
      provideStore({ session, userList, ...reducers }, { metaReducers, initialState }),
      provideStoreDevtools(),
      provideRouterTree(),
      provideEffects(Object.fromEntries(enabledEffects)),
      { provide: UsersApi, useFactory: createUsersApi },
      { provide: Analytics, useValue: { view: (pattern: string) => pageViews.push(pattern) } },
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => errors.push(error) } },
      options.providers ?? [],
    ],
  });
  const location = TestBed.inject(Location) as SpyLocation;
  location.setInitialPath(url);
  const scrollToPositionSpy = vi
    .spyOn(TestBed.inject(ViewportScroller), 'scrollToPosition')
    .mockReturnValue();
  const getScrollPositionSpy = vi.spyOn(TestBed.inject(ViewportScroller), 'getScrollPosition');
  const [store, router, http] = [
    TestBed.inject(Store),
    TestBed.inject(Router),
    TestBed.inject(HttpTestingController),
  ];
  TestBed.inject(ScannedActionsSubject).subscribe((action) => actions.push(action));
  const fixture = TestBed.createComponent(Shell);
  // The router's bootstrap listener starts the initial navigation and scroll restoration.
  TestBed.inject(ApplicationRef).components.push(fixture.componentRef);
  TestBed.inject(APP_BOOTSTRAP_LISTENER).forEach((listener) => listener(fixture.componentRef));

  /** Waits for lazy imports and five macrotasks. `whenStable` would also wait for HTTP requests. */
  async function waitForTasks(): Promise<void> {
    await vi.dynamicImportSettled();
    for (let task = 0; task < 5; task++) await new Promise((resolve) => setTimeout(resolve));
    fixture.detectChanges();
  }
  await waitForTasks();
  const sessionRequest = http.expectOne('/auth/me');
  if (options.sessionRequestFails) sessionRequest.flush('', { status: 500, statusText: 'Error' });
  else sessionRequest.flush(account);
  await waitForTasks();

  return {
    element: fixture.nativeElement as HTMLElement,
    ...{ pageViews, errors, actions, scrollToPositionSpy, getScrollPositionSpy },
    ...{ store, http, location, waitForTasks },
    storedUrl: store.selectSignal(selectUrl),
    dispatch(action: Action): Promise<void> {
      store.dispatch(action);
      return waitForTasks();
    },
    navigateByUrl(targetUrl: string): Promise<void> {
      router.navigateByUrl(targetUrl).catch(() => false);
      return waitForTasks();
    },
    /**
     * Responds to the uncancelled requests for `requestUrl`, and returns their count.
     * `response` is a response body, or an HTTP error status.
     */
    async flushRequests(requestUrl: string, response: object | number): Promise<number> {
      const openRequests = http.match(requestUrl).filter(({ cancelled }) => !cancelled);
      for (const request of openRequests) {
        if (typeof response === 'number')
          request.flush('', { status: response, statusText: 'Error' });
        else request.flush(response);
      }
      await waitForTasks();
      return openRequests.length;
    },
  };
}
