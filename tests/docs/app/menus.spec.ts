import { Component } from '@angular/core';
import { within } from 'ngrx-router-tree';
import { expect, it } from 'vitest';
import { AdminsLink } from './admins-link';
import { orgRoute, usersRoute } from './links';
import { MenuGroup } from './menu-group';
import { startApp } from './recipe-app';

@Component({
  imports: [AdminsLink, MenuGroup],
  template: '<app-menu-group [items]="items">People</app-menu-group><app-admins-link />',
})
class Sidebar {
  items = [{ label: 'Users', action: within(orgRoute).go(usersRoute) }];
}

const startWithSidebar = (url: string) => startApp(url, { orgConfig: { component: Sidebar } });

it('a menu group is expanded while one of its links is active', async () => {
  const app = await startWithSidebar('/orgs/acme/users/7');
  const isOpen = () => app.element.querySelector('details')!.open;
  const onChildRoute = isOpen();
  await app.navigateByUrl('/orgs/acme');

  expect({ onChildRoute, onOtherRoute: isOpen() }).toEqual({
    onChildRoute: true,
    onOtherRoute: false,
  });
});

it('a link with a filter keeps its active class when the URL has another filter', async () => {
  const app = await startWithSidebar('/orgs/acme');
  const link = app.element.querySelector('app-admins-link a')!;
  const classOnOtherRoute = link.className;
  await app.navigateByUrl('/orgs/acme/users?role=guest');

  expect({
    classOnOtherRoute,
    classWithOtherFilter: link.className,
    href: link.getAttribute('href'),
  }).toEqual({
    classOnOtherRoute: '',
    classWithOtherFilter: 'selected',
    href: '/orgs/acme/users?role=admin',
  });
});
