import { TestBed } from '@angular/core/testing';
import { DefaultUrlSerializer, TitleStrategy, UrlSerializer } from '@angular/router';
import { expect, it } from 'vitest';
import { LenientUrlSerializer } from './lenient-url-serializer';
import { createUser, startApp } from './recipe-app';
import { Crumbs, TranslatedTitle } from './translated-titles';
import { Translator } from './translator';
import { userActions } from './users';

it('the save effect dispatches shownAfterSave for a completed navigation, and not for a rejected one', async () => {
  const app = await startApp('/home');
  const savedActions = [13, 7].map((id) => userActions.saved({ user: createUser(id) }));
  for (const action of savedActions) await app.dispatch(action);

  expect(app.actions.filter(({ type }) => type.startsWith('[Users]'))).toEqual([
    ...savedActions,
    userActions.started(),
    userActions.shownAfterSave(),
  ]);
  expect(app.storedUrl()).toBe('/orgs/acme/users/7');
  expect(app.location.urlChanges.filter((urlChange) => !urlChange.startsWith('replace'))).toEqual(
    [],
  );
});

it('analytics record the path pattern, and ignore drawers, query changes and rejected navigations', async () => {
  const app = await startApp('/orgs/acme/users');
  await app.navigateByUrl('/orgs/acme/(users//side:notes/3)');
  for (const url of ['?q=a', '/13', '/7', '/8']) await app.navigateByUrl(`/orgs/acme/users${url}`);

  expect(app.pageViews).toEqual([
    '/orgs/:org/users',
    '/orgs/:org/users/:id',
    '/orgs/:org/users/:id',
  ]);
});

it('invalid params activate the 404 route and keep the requested browser URL', async () => {
  const app = await startApp('/orgs/acme/users/abc');

  expect([app.storedUrl(), app.location.path()]).toEqual(['/not-found', '/orgs/acme/users/abc']);
});

it('a URL with a stray percent sign activates its route', async () => {
  const url = '/orgs/acme/users?q=50%';
  expect(() => new DefaultUrlSerializer().parse(url)).toThrow(URIError);
  const providers = [{ provide: UrlSerializer, useClass: LenientUrlSerializer }];
  const app = await startApp(url, { providers });

  expect(app.storedUrl()).toBe('/orgs/acme/users?q=50%25');
});

it('the lenient serializer decodes valid percent sequences, and keeps malformed ones', () => {
  const { queryParams } = new LenientUrlSerializer().parse('/?a=caf%C3%A9%20%&b=%E9&c=%E2%82');

  expect(queryParams).toEqual({ a: 'café %', b: '%E9', c: '%E2%82' });
});

it('the title and the breadcrumbs update with the route and the language', async () => {
  const providers = [{ provide: TitleStrategy, useClass: TranslatedTitle }];
  const app = await startApp('/orgs/acme/users', {
    listConfig: { title: 'users', component: Crumbs },
    orgConfig: { title: 'org' },
    providers,
  });
  const getTitleAndBreadcrumbs = () => [
    document.title,
    ...[...app.element.querySelectorAll('a')].map((anchor) => `${anchor.pathname}: ${anchor.text}`),
  ];
  expect(getTitleAndBreadcrumbs()).toEqual([
    'users in en',
    '/orgs/acme: org in en',
    '/orgs/acme/users: users in en',
  ]);

  TestBed.inject(Translator).language.set('de');
  await app.navigateByUrl('/orgs/acme/users?page=2');
  expect(getTitleAndBreadcrumbs()).toEqual([
    'users in de',
    '/orgs/acme: org in de',
    '/orgs/acme/users: users in de',
  ]);

  await app.navigateByUrl('/home');
  expect(document.title).toBe('app in de');
});
