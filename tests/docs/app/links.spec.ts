import { Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { expect, it } from 'vitest';
import { closeNote, leave, openNote } from './drawer-links';
import { ListLinks } from './list-links';
import { OrgTabs } from './org-tabs';
import { Languages, Neighbours } from './param-links';
import { createUser, startApp } from './recipe-app';
import { UserTable } from './user-table';

@Component({
  imports: [ListLinks, UserTable],
  template: '<app-user-table [users]="users" /><app-list-links [lastPage]="3" />',
})
class ListPage {
  users = [createUser(7), createUser(8)];
}

@Component({
  imports: [Neighbours],
  template: '<app-neighbours [nextId]="8" />',
})
class UserPage {}

@Component({
  imports: [OrgTabs, RouterOutlet],
  template: '<app-org-tabs /><router-outlet /><router-outlet name="side" />',
})
class OrgLayout {}

const LIST_URL = '/orgs/acme/users?q=ada&page=3';

async function startWithLinks(url: string) {
  const app = await startApp(url, {
    listConfig: { component: ListPage },
    userConfig: { component: UserPage },
    orgConfig: { component: OrgLayout },
  });
  const findLink = (text: string) =>
    [...app.element.querySelectorAll<HTMLElement>('a')].find(
      (anchor) => anchor.textContent === text,
    )!;
  return {
    ...app,
    findLink,
    getHref: (text: string) => findLink(text).getAttribute('href'),
    clickLink: (text: string) => (findLink(text).click(), app.waitForTasks()),
  };
}

it("a row and its link navigate to the user, and preserve the list's query", async () => {
  const app = await startWithLinks(LIST_URL);
  expect(app.getHref('acme 7')).toBe('/orgs/acme/users/7?q=ada&page=3');
  app.element.querySelector<HTMLElement>('tr:last-of-type td:last-child')!.click();
  await app.waitForTasks();

  expect(app.storedUrl()).toBe('/orgs/acme/users/8?q=ada&page=3');
});

it('the pager, the sort headers and "Clear filters" patch the current query', async () => {
  const app = await startWithLinks(LIST_URL);
  const linkTexts = ['Previous page', 'Next page', 'Newest', 'Clear filters'];
  expect(linkTexts.map((text) => app.getHref(text))).toEqual([
    '/orgs/acme/users?q=ada&page=2',
    null,
    '/orgs/acme/users?q=ada&sort=newest',
    '/orgs/acme/users',
  ]);

  app.findLink('Next page').focus();
  expect(document.activeElement).toBe(app.findLink('Next page'));

  await app.clickLink('Newest');
  expect([...app.element.querySelectorAll('.sorted')].map((anchor) => anchor.textContent)).toEqual([
    'Newest',
  ]);
});

it('exactly one tab is selected on each route', async () => {
  const app = await startWithLinks(LIST_URL);
  const getSelectedTabs = () =>
    [...app.element.querySelectorAll('.selected')].map((anchor) => anchor.textContent);
  await app.clickLink('acme 7');
  expect(getSelectedTabs()).toEqual(['Users']);

  await app.clickLink('Overview');
  expect({ url: app.storedUrl(), selectedTabs: getSelectedTabs() }).toEqual({
    url: '/orgs/acme',
    selectedTabs: ['Overview'],
  });
});

it('the language switcher keeps the rest of the URL', async () => {
  const languageConfig = {
    path: ':lang',
    component: Languages,
    data: { uid: 'language' },
    children: [{ path: 'help/:id', children: [] }],
  };
  const app = await startApp('/en/help/3?q=a#top', { extraRoutes: [languageConfig] });

  expect(
    [...app.element.querySelectorAll('a')].map((anchor) => [
      anchor.getAttribute('href'),
      anchor.className,
    ]),
  ).toEqual([
    ['/en/help/3?q=a#top', 'selected'],
    ['/de/help/3?q=a#top', ''],
  ]);
});

it('"Next" preserves the filters, and one Back returns to the list', async () => {
  const app = await startWithLinks(LIST_URL);
  await app.clickLink('acme 7');
  await app.clickLink('Next');
  expect({ url: app.storedUrl(), previousHref: app.getHref('Previous') }).toEqual({
    url: '/orgs/acme/users/8?q=ada&page=3',
    previousHref: null,
  });

  app.location.back();
  await app.waitForTasks();
  expect(app.storedUrl()).toBe(LIST_URL);
});

it('a drawer opens and closes in a named outlet, and does not scroll the page', async () => {
  const app = await startWithLinks('/orgs/acme/users?q=ada');
  await expect.poll(() => app.scrollToPositionSpy.mock.calls.length).toBe(1);
  const urls = [];
  for (const action of [openNote(3), closeNote, openNote(3), leave]) {
    await app.dispatch(action);
    urls.push(app.storedUrl());
  }

  const drawerUrl = '/orgs/acme/(users//side:notes/3)?q=ada';
  expect(urls).toEqual([drawerUrl, '/orgs/acme/users?q=ada', drawerUrl, '/home']);
  await expect.poll(() => app.scrollToPositionSpy.mock.calls.length).toBe(2);
});
