import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideEffects } from '@ngrx/effects';
import { provideState } from '@ngrx/store';
import { checkRoutes } from 'ngrx-router-tree/testing';
import { expect, it } from 'vitest';
import { focusHeading } from './focus.effects';
import { lastUsers, UsersLink } from './last-users';
import * as links from './links';
import { titleFromUser } from './loaded-title';
import { orgRoutes } from './org.routes';
import { createUser, startApp } from './recipe-app';
import { ScrollPane } from './scroll-pane';
import { signOut, signOutRequested } from './sign-out';

const LIST_URL = '/orgs/acme/users';

it('the complete route config matches every typed route, and loads the list only on the list route', async () => {
  await checkRoutes(orgRoutes, links);
  const app = await startApp(LIST_URL, { orgConfig: { children: orgRoutes[0].children } });
  const requestCounts = [];
  for (const url of [LIST_URL, `${LIST_URL}/7`, LIST_URL]) {
    await app.navigateByUrl(url);
    requestCounts.push(await app.flushRequests('/api/acme?q=&page=1', []));
  }

  expect(requestCounts).toEqual([1, 0, 1]);
});

for (const [canDeactivate, expected] of [
  [true, { url: '/home', isSignedIn: false }],
  [false, { url: LIST_URL, isSignedIn: true }],
] as const) {
  it(`a sign-out ends on ${expected.url} if canDeactivate returns ${canDeactivate}`, async () => {
    const providers = [provideEffects({ signOut })];
    const app = await startApp(LIST_URL, {
      listConfig: { canDeactivate: [() => canDeactivate] },
      providers,
    });
    await app.dispatch(signOutRequested());
    const isSignedIn = app.store.selectSignal((state) => !!state.session.user)();

    expect({ url: app.storedUrl(), isSignedIn }).toEqual(expected);
  });
}

it('a sign-out that a link supersedes still ends the session', async () => {
  const app = await startApp(LIST_URL, { providers: [provideEffects({ signOut })] });
  app.store.dispatch(signOutRequested());
  await app.navigateByUrl('/forbidden');

  expect(app.store.selectSignal((state) => state.session.user)()).toBeNull();
});

@Component({ template: '' })
class LoadedTitlePage {
  static readonly user = signal<{ name: string } | undefined>(undefined);
  constructor() {
    titleFromUser(LoadedTitlePage.user);
  }
}

it("a title from loaded data overrides the route's title, and persists across a query change", async () => {
  const options = {
    listConfig: { title: 'Users' },
    userConfig: { title: 'User', component: LoadedTitlePage },
  };
  const app = await startApp(`${LIST_URL}/7`, options);
  const titles = [document.title];
  LoadedTitlePage.user.set(createUser(7));
  for (const url of [`${LIST_URL}/7?tab=2`, `${LIST_URL}/7?tab=3`, LIST_URL]) {
    await app.navigateByUrl(url);
    titles.push(document.title);
  }

  expect(titles).toEqual(['User', 'acme 7', 'acme 7', 'Users']);
});

it("the sidebar link has the list's last filters only within the same organization", async () => {
  const options = { orgConfig: { component: UsersLink }, providers: [provideState(lastUsers)] };
  const app = await startApp(`${LIST_URL}?q=ada`, options);
  const hrefs = [];
  for (const url of ['/orgs/acme', '/orgs/globex']) {
    await app.navigateByUrl(url);
    hrefs.push(app.element.querySelector('a')!.getAttribute('href'));
  }

  expect(hrefs).toEqual([`${LIST_URL}?q=ada`, '/orgs/globex/users']);
});

@Component({ template: '<h1 tabindex="-1">Page</h1><input />' })
class HeadingPage {}

it('focus moves to the heading on a path change, and not on a query change', async () => {
  const options = {
    userConfig: { component: HeadingPage },
    providers: [provideEffects({ focusHeading })],
  };
  const app = await startApp(LIST_URL, options);
  await app.navigateByUrl(`${LIST_URL}/7`);
  await expect.poll(() => document.activeElement?.tagName).toBe('H1');
  app.element.querySelector('input')!.focus();
  await app.navigateByUrl(`${LIST_URL}/7?q=a`);
  TestBed.tick();

  expect(document.activeElement?.tagName).toBe('INPUT');
});

const hasRows = signal(true);

@Component({ imports: [ScrollPane], template: '<div [appScrollPane]="hasRows()"></div>' })
class ScrollPanePage {
  protected readonly hasRows = hasRows;
}

it('a pane restores its scroll position after Back, once its rows are rendered', async () => {
  const app = await startApp(LIST_URL, { listConfig: { component: ScrollPanePage } });
  const getPane = () => app.element.querySelector('div')!;
  getPane().scrollTop = 400;
  getPane().dispatchEvent(new Event('scroll'));
  await app.navigateByUrl(`${LIST_URL}/7`);
  hasRows.set(false);
  app.location.back();
  await app.waitForTasks();
  expect(getPane().scrollTop).toBe(0);
  hasRows.set(true);
  await expect.poll(() => getPane().scrollTop).toBe(400);

  // A new history entry for the same URL has a separate scroll position.
  for (const url of [`${LIST_URL}/7`, LIST_URL, `${LIST_URL}/7`]) await app.navigateByUrl(url);
  app.location.back();
  await app.waitForTasks();
  TestBed.tick();
  expect(getPane().scrollTop).toBe(0);
});
