import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { type CanDeactivateFn, Router } from '@angular/router';
import { provideEffects } from '@ngrx/effects';
import { type Action, Store } from '@ngrx/store';
import { go, patchQuery } from 'ngrx-router-tree';
import { expect, it } from 'vitest';
import { adminAccount, startApp } from './recipe-app';
import { resetOnLogout } from './reset-on-logout';
import { selectUser, type Session, session, sessionActions } from './session';
import { signOut, signOutRequested } from './sign-out';

const buildLoginUrl = (url: string) => `/login?returnUrl=${encodeURIComponent(url)}`;
const signedInAction = sessionActions.signedIn({ user: adminAccount });

it('/admin stays active while the session is renewed, and redirects when the admin role is revoked', async () => {
  const app = await startApp('/admin');
  await app.dispatch(sessionActions.renewing());
  await app.dispatch(sessionActions.restored({ user: adminAccount }));
  expect(app.pageViews).toEqual(['/admin']);
  await app.dispatch(sessionActions.renewing());
  await app.dispatch(sessionActions.restored({ user: { ...adminAccount, role: 'guest' } }));

  expect(app.storedUrl()).toBe('/forbidden');
});

it('a sign-in returns to the requested URL, and a second sign-in does not navigate', async () => {
  const app = await startApp('/admin?tab=2', { account: null });
  expect(app.storedUrl()).toBe(buildLoginUrl('/admin?tab=2'));
  await app.dispatch(signedInAction);
  await app.dispatch(signedInAction);

  expect(app.storedUrl()).toBe('/admin?tab=2');
});

for (const [url, expectedUrl] of [
  [buildLoginUrl('/admin'), '/admin'],
  ['/login', '/home'],
]) {
  it(`a session that is restored on ${url} redirects to ${expectedUrl}`, async () => {
    expect((await startApp(url)).storedUrl()).toBe(expectedUrl);
  });
}

it('a failed session request counts as signed out', async () => {
  const app = await startApp('/admin', { sessionRequestFails: true });

  expect(app.storedUrl()).toBe(buildLoginUrl('/admin'));
});

it('a transferred user stays signed in while the session is restored', async () => {
  const app = await startApp('/admin', {
    initialState: { session: { user: adminAccount } },
    sessionRequestFails: true,
  });

  expect(app.storedUrl()).toBe('/admin');
});

it('the logout meta-reducer redirects to the login, as does a later guarded link', async () => {
  const app = await startApp('/admin', { metaReducers: [resetOnLogout] });
  await app.dispatch(sessionActions.ended());
  expect(app.storedUrl()).toBe(buildLoginUrl('/admin'));
  await app.navigateByUrl('/orgs/acme/users');

  expect(app.storedUrl()).toBe(buildLoginUrl('/orgs/acme/users'));
});

it('the logout meta-reducer resets the other slices', async () => {
  const signInCount = (count = 0, { type }: Action) => count + +(type === signedInAction.type);
  const app = await startApp('/home', { reducers: { signInCount }, metaReducers: [resetOnLogout] });
  const storedCount = app.store.selectSignal((state) => state.signInCount);
  await app.dispatch(signedInAction);
  expect(storedCount()).toBe(1);
  await app.dispatch(sessionActions.ended());

  expect([storedCount(), app.storedUrl()]).toEqual([0, '/home']);
});

it('a store reset reaches the login if the session starts as undefined', async () => {
  const logout = { type: '[Header] Logout' };
  const app = await startApp('/admin', {
    reducers: { session: (state: Session = {}, action: Action) => session(state, action) },
    metaReducers: [
      (reducer) => (state, action) =>
        reducer(action.type === logout.type ? undefined : state, action),
    ],
  });
  await app.dispatch(logout);
  expect(app.store.selectSignal(selectUser)()).toBeUndefined();
  expect(app.storedUrl()).toBe(buildLoginUrl('/admin'));
  await app.dispatch(signedInAction);

  expect(app.storedUrl()).toBe('/admin');
});

const LIST_URL = '/orgs/acme/users';
const OUTLET_DIALOG_URL = '/orgs/acme/(users//side:notes/confirm)';
const QUERY_DIALOG_URL = `${LIST_URL}?confirm=1`;

function dispatchAndReject(action: Action): false {
  inject(Store).dispatch(action);
  return false;
}

const dialogGuards: [string, string, () => ReturnType<CanDeactivateFn<unknown>>][] = [
  ['go()', OUTLET_DIALOG_URL, () => dispatchAndReject(go(OUTLET_DIALOG_URL))],
  ['patchQuery()', QUERY_DIALOG_URL, () => dispatchAndReject(patchQuery({ confirm: 1 }))],
  ['a UrlTree with an outlet', OUTLET_DIALOG_URL, () => inject(Router).parseUrl(OUTLET_DIALOG_URL)],
  ['a UrlTree with a query', QUERY_DIALOG_URL, () => inject(Router).parseUrl(QUERY_DIALOG_URL)],
];
for (const [mechanism, dialogUrl, openDialog] of dialogGuards) {
  it(`a sign-out keeps the session while a canDeactivate guard opens its dialog by ${mechanism}`, async () => {
    let isDirty = true;
    const app = await startApp(LIST_URL, {
      listConfig: { canDeactivate: [() => !isDirty || openDialog()] },
      providers: [provideEffects({ signOut })],
    });
    const storedUser = app.store.selectSignal(selectUser);
    await app.dispatch(signOutRequested());
    expect([app.storedUrl(), storedUser()]).toEqual([dialogUrl, adminAccount]);
    isDirty = false;
    await app.dispatch(signOutRequested());

    expect([app.storedUrl(), storedUser()]).toEqual(['/home', null]);
  });
}

it('a sign-out ends the session if a link supersedes it and leaves a route with canDeactivate', async () => {
  const app = await startApp(LIST_URL, {
    listConfig: { canDeactivate: [() => true] },
    providers: [provideEffects({ signOut })],
  });
  app.store.dispatch(signOutRequested());
  await app.navigateByUrl('/admin');

  expect(app.store.selectSignal(selectUser)()).toBeNull();
});

it('the interceptor ends the session before it rethrows a 401 to the caller', async () => {
  const app = await startApp('/home');
  const storedUser = app.store.selectSignal(selectUser);
  const failures: unknown[] = [];
  TestBed.inject(HttpClient)
    .get('/api/account')
    .subscribe({ error: ({ status }) => failures.push({ status, user: storedUser() }) });
  await app.flushRequests('/api/account', 401);

  expect(failures).toEqual([{ status: 401, user: null }]);
});

it('a computed redirect keeps the language', async () => {
  expect((await startApp('/de/private', { account: null })).storedUrl()).toBe(
    `/de${buildLoginUrl('/de/private')}`,
  );
});

it('a 401 in an effect redirects to the login page, and sign-in returns to the current URL', async () => {
  const app = await startApp('/orgs/acme/users?q=a');
  await app.flushRequests('/api/acme?q=a&page=1', 401);
  expect(app.storedUrl()).toBe(buildLoginUrl('/orgs/acme/users?q=a'));
  await app.dispatch(signedInAction);

  expect(await app.flushRequests('/api/acme?q=a&page=1', [])).toBe(1);
});

it('after a 401 in a resolver, sign-in continues to the requested URL, and Back returns to the list', async () => {
  const app = await startApp('/orgs/acme/users');
  await app.navigateByUrl('/orgs/acme/account');
  await app.flushRequests('/api/account', 401);
  expect(app.storedUrl()).toBe(buildLoginUrl('/orgs/acme/account'));
  await app.dispatch(signedInAction);
  await app.flushRequests('/api/account', {});
  expect(app.storedUrl()).toBe('/orgs/acme/account');
  app.location.back();
  await app.waitForTasks();

  expect(app.storedUrl()).toBe('/orgs/acme/users');
});

it('after a 401 in a resolver during Back, sign-in continues to that URL and keeps the forward entry', async () => {
  const app = await startApp('/orgs/acme/account');
  await app.flushRequests('/api/account', {});
  await app.navigateByUrl('/orgs/acme/users');
  app.location.back();
  await app.waitForTasks();
  await app.flushRequests('/api/account', 401);
  expect([app.storedUrl(), app.errors]).toEqual([buildLoginUrl('/orgs/acme/account'), []]);
  await app.dispatch(signedInAction);
  await app.flushRequests('/api/account', {});
  app.location.forward();
  await app.waitForTasks();

  expect(app.storedUrl()).toBe('/orgs/acme/users');
});

for (const [response, expectedUrl] of [
  [adminAccount, '/admin?tab=2'],
  [400, buildLoginUrl('/admin?tab=2')],
] as const) {
  it(`an identity provider callback removes the code from the URL, and navigates to ${expectedUrl}`, async () => {
    const appBeforeRedirect = await startApp('/admin?tab=2', { account: null });
    appBeforeRedirect.element.addEventListener('click', (event) => event.preventDefault());
    appBeforeRedirect.element.querySelector('a')!.click();
    TestBed.resetTestingModule();

    const app = await startApp('/callback?code=secret', { account: null });
    expect(app.location.path()).toBe('/callback?returnUrl=%2Fadmin%3Ftab%3D2');
    await app.flushRequests('/auth/finish', response);

    expect(app.storedUrl()).toBe(expectedUrl);
    expect(app.location.urlChanges.filter((urlChange) => !urlChange.startsWith('replace'))).toEqual(
      [],
    );
  });
}
