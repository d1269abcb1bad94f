import { Component } from '@angular/core';
import { type Routes, RouterOutlet } from '@angular/router';
import { provideEffects } from '@ngrx/effects';
import { back, go } from 'ngrx-router-tree';
import { expect, it } from 'vitest';
import { BackCrumbs } from './back-crumbs';
import { BackToList } from './back-to-list';
import { openNote } from './drawer-links';
import { closeAfterSave, closeForm } from './edit-user';
import { leaveLogin, toRegister } from './leave-login';
import { closeDrawer, closeInvite, openInvite } from './overlays';
import { adminAccount, createUser, startApp } from './recipe-app';
import { sessionActions } from './session';
import { userActions } from './users';
import { cancelWizard, finishWizard } from './wizard';

@Component({
  imports: [BackCrumbs, BackToList, RouterOutlet],
  template: '<app-back-crumbs /><app-back-to-list /><router-outlet />',
})
class UserPage {}

const LIST_URL = '/orgs/acme/users?q=ada&page=3';
const USER_URL = '/orgs/acme/users/7';
const createLeafRoutes = (...paths: string[]): Routes =>
  paths.map((path) => ({ path, children: [] }));
const tabRoutes: Routes = [
  ...createLeafRoutes('profile', 'history'),
  { path: 'edit', data: { uid: 'edit' }, children: [] },
];

/** Starts the app at `/home`, and navigates to each of `urls`. `children` are the user's child routes. */
async function startWithHistory(urls: string[], children = tabRoutes) {
  const app = await startApp('/home', {
    orgConfig: { title: 'Acme' },
    userConfig: { title: 'User', component: UserPage, children },
    extraRoutes: createLeafRoutes('orgs/:org/new/:step', 'login/register'),
    excludedEffects: ['showAfterSave'],
    providers: [provideEffects({ closeAfterSave })],
  });
  for (const url of urls) await app.navigateByUrl(url);
  return {
    ...app,
    clickLink(text: string) {
      [...app.element.querySelectorAll('a')].find((anchor) => anchor.text === text)!.click();
      return app.waitForTasks();
    },
    /** Traverses back one history entry, and returns the URLs of the entry it left and the one it reached. */
    async readLastTwoEntries() {
      const currentUrl = app.storedUrl();
      app.location.back();
      await app.waitForTasks();
      return { currentUrl, previousUrl: app.storedUrl() };
    },
  };
}

it('"Show the list" skips the entries of a tab and another user, and restores the filters and the scroll position', async () => {
  const app = await startWithHistory([LIST_URL]);
  app.getScrollPositionSpy.mockReturnValue([0, 500]);
  await app.navigateByUrl(USER_URL);
  app.getScrollPositionSpy.mockReturnValue([0, 0]);
  for (const url of [`${USER_URL}/history`, '/orgs/acme/users/8']) await app.navigateByUrl(url);
  await app.clickLink('Show the list');

  await expect.poll(() => app.scrollToPositionSpy.mock.lastCall?.[0]).toEqual([0, 500]);
  expect(await app.readLastTwoEntries()).toEqual({ currentUrl: LIST_URL, previousUrl: '/home' });
});

it('"Show the list" does not traverse to an entry of another route', async () => {
  const app = await startWithHistory([`${USER_URL}?q=ada&page=3`]);
  await app.clickLink('Show the list');

  expect(await app.readLastTwoEntries()).toEqual({ currentUrl: LIST_URL, previousUrl: '/home' });
});

it('a breadcrumb returns to its history entry, with its query params', async () => {
  const app = await startWithHistory(['/orgs/acme?view=grid', LIST_URL, USER_URL]);
  await app.clickLink('Acme');

  expect(await app.readLastTwoEntries()).toEqual({
    currentUrl: '/orgs/acme?view=grid',
    previousUrl: '/home',
  });
});

for (const [overlayName, openAction, closeAction] of [
  ['dialog', openInvite, closeInvite],
  ['drawer', openNote(3), closeDrawer],
] as const) {
  it(`closing a ${overlayName} returns to the previous history entry, and keeps the scroll position`, async () => {
    const app = await startWithHistory([LIST_URL]);
    for (const scrollY of [100, 200]) {
      await app.dispatch(openAction);
      expect(app.storedUrl()).not.toBe(LIST_URL);
      app.getScrollPositionSpy.mockReturnValue([0, scrollY]);
      await app.dispatch(closeAction);
      await expect.poll(() => app.scrollToPositionSpy.mock.lastCall?.[0]).toEqual([0, scrollY]);
    }

    expect(await app.readLastTwoEntries()).toEqual({ currentUrl: LIST_URL, previousUrl: '/home' });
  });
}

for (const action of [closeForm, userActions.saved({ user: createUser(7) })]) {
  it(`${action.type} closes the form, and does not duplicate the user's history entry`, async () => {
    const app = await startWithHistory([LIST_URL, USER_URL, `${USER_URL}/edit`]);
    await app.dispatch(action);

    expect(await app.readLastTwoEntries()).toEqual({ currentUrl: USER_URL, previousUrl: LIST_URL });
  });
}

for (const url of [`${USER_URL}/history`, '/orgs/acme/users/8/edit']) {
  it(`a save that completes after the form was left does not navigate away from ${url}`, async () => {
    const app = await startWithHistory([USER_URL, `${USER_URL}/edit`, url]);
    await app.dispatch(userActions.saved({ user: createUser(7) }));

    expect(app.storedUrl()).toBe(url);
  });
}

for (const [action, expected] of [
  [cancelWizard, { currentUrl: LIST_URL, previousUrl: '/home' }],
  [finishWizard(7), { currentUrl: USER_URL, previousUrl: LIST_URL }],
] as const) {
  it(`the wizard exits to ${expected.currentUrl}, and Back skips its entries`, async () => {
    const app = await startWithHistory([LIST_URL, '/orgs/acme/new/name', '/orgs/acme/new/role']);
    await app.dispatch(action);

    expect(await app.readLastTwoEntries()).toEqual(expected);
  });
}

it('after registering from the login page, Back skips the login entries', async () => {
  const extraRoutes = createLeafRoutes('login/register');
  const app = await startApp('/home', {
    account: null,
    extraRoutes,
    excludedEffects: ['returnAfterSignIn'],
    providers: [provideEffects({ leaveLogin })],
  });
  await app.navigateByUrl(LIST_URL);
  await app.dispatch(toRegister);
  expect(app.storedUrl()).toBe(`/login/register?returnUrl=${encodeURIComponent(LIST_URL)}`);
  await app.dispatch(sessionActions.signedIn({ user: adminAccount }));
  const currentUrl = app.storedUrl();
  app.location.back();
  await app.waitForTasks();

  expect({ currentUrl, previousUrl: app.storedUrl() }).toEqual({
    currentUrl: LIST_URL,
    previousUrl: '/home',
  });
});

it('back() matches the history entry of a tab that was reached through a redirect', async () => {
  const redirect = { path: '', pathMatch: 'full', redirectTo: 'profile' } as const;
  const app = await startWithHistory(
    [LIST_URL, USER_URL, `${USER_URL}/edit`],
    [redirect, ...tabRoutes],
  );
  await app.dispatch(back({ to: go(USER_URL) }));

  expect(await app.readLastTwoEntries()).toEqual({
    currentUrl: `${USER_URL}/profile`,
    previousUrl: LIST_URL,
  });
});
