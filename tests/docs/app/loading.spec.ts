import { TestBed } from '@angular/core/testing';
import { NavigationEnd, Router } from '@angular/router';
import { provideEffects } from '@ngrx/effects';
import { StoreDevtools } from '@ngrx/store-devtools';
import { patchQuery, selectRouteDataParam } from 'ngrx-router-tree';
import { firstValueFrom } from 'rxjs';
import { expect, it } from 'vitest';
import { ListTools, removeUser } from './list-tools';
import { createUser, startApp } from './recipe-app';
import { listActions, userActions } from './users';

it('the effect loads a user after an earlier failure, and cancels the request of a previous route', async () => {
  const app = await startApp('/orgs/acme/users/404');
  await app.flushRequests('/api/acme/404', 404);
  await app.navigateByUrl('/orgs/acme/users/7');
  await app.navigateByUrl('/orgs/globex/users/7?tab=2');
  await app.flushRequests('/api/globex/7', createUser(7, 'globex'));
  await app.flushRequests('/api/acme/7', createUser(7));

  expect(app.actions.filter(({ type }) => type.startsWith('[Users]'))).toEqual([
    userActions.started(),
    userActions.loadFailed({ id: 404 }),
    userActions.started(),
    userActions.started(),
    userActions.loaded({ id: 7, user: createUser(7, 'globex') }),
  ]);
});

it('the list keeps its rows on return, clears them for another tenant, and does not reload for its dialog', async () => {
  const app = await startApp('/orgs/acme/users');
  const userIds = app.store.selectSignal((state) => state.userList.ids);
  await app.flushRequests('/api/acme?q=&page=1', [createUser(1)]);
  await app.navigateByUrl('/orgs/acme/users?invite=true');
  expect(await app.flushRequests('/api/acme?q=&page=1', [])).toBe(0);
  for (const url of ['/home', '/orgs/acme/users']) await app.navigateByUrl(url);
  expect(userIds()).toEqual([1]);
  for (const url of ['/orgs/acme/users?page=2', '/home', '/orgs/globex/users'])
    await app.navigateByUrl(url);
  await app.flushRequests('/api/acme?q=&page=2', [createUser(2)]);
  expect(userIds()).toEqual([]);
  await app.flushRequests('/api/globex?q=&page=1', [createUser(3, 'globex')]);

  expect(userIds()).toEqual([3]);
});

it('the list reloads with the current query after a retry, a refresh and a delete', async () => {
  const providers = [provideEffects({ removeUser })];
  const app = await startApp('/orgs/acme/users?page=2', {
    listConfig: { component: ListTools },
    providers,
  });
  const userIds = app.store.selectSignal((state) => state.userList.ids);
  const flushListRequests = (response: object | number) =>
    app.flushRequests('/api/acme?q=&page=2', response);
  await flushListRequests(500);
  for (const users of [[createUser(1)], [createUser(1), createUser(2)]]) {
    app.element.querySelector('button')!.click();
    await flushListRequests(users);
    expect(userIds()).toEqual(users.map(({ id }) => id));
  }

  await app.dispatch(listActions.removeRequested({ org: 'acme', id: 1 }));
  expect(await flushListRequests([])).toBe(0);
  await app.flushRequests('/api/acme/1', {});
  await flushListRequests([createUser(2)]);
  expect(userIds()).toEqual([2]);
});

it('a failed delete dispatches the failure, and the effect still handles the next delete', async () => {
  const app = await startApp('/home', { providers: [provideEffects({ removeUser })] });
  const removeAction = listActions.removeRequested({ org: 'acme', id: 1 });
  for (const response of [500, {}]) {
    await app.dispatch(removeAction);
    await app.flushRequests('/api/acme/1', response);
  }

  expect(app.actions.filter(({ type }) => type.startsWith('[User List]'))).toEqual([
    removeAction,
    listActions.failed(),
    removeAction,
    listActions.removed(),
  ]);
});

it('the loading guard waits for the response for the requested user', async () => {
  const app = await startApp('/home');
  await app.navigateByUrl('/orgs/acme/guarded/6');
  await app.dispatch(userActions.loadFailed({ id: 6 }));
  await app.navigateByUrl('/orgs/acme/guarded/7');
  expect(app.actions.at(-1)).toEqual(userActions.requested({ org: 'acme', id: 7 }));
  await app.dispatch(userActions.loaded({ id: 6, user: createUser(6) }));
  expect(app.storedUrl()).toBe('/home');
  const navigatedUrls: unknown[] = [];
  TestBed.inject(Router).events.subscribe(
    (event) => event instanceof NavigationEnd && navigatedUrls.push(app.storedUrl()),
  );
  await app.dispatch(userActions.loaded({ id: 7, user: createUser(7) }));

  expect(navigatedUrls).toEqual(['/orgs/acme/guarded/7']);
});

it('the loading guard allows a replay without a new request', async () => {
  const app = await startApp('/orgs/acme/guarded/7');
  await app.dispatch(userActions.loaded({ id: 7, user: createUser(7) }));
  const devtools = TestBed.inject(StoreDevtools);
  const { currentStateIndex } = await firstValueFrom(devtools.liftedState);
  await app.navigateByUrl('/home');
  devtools.jumpToState(currentStateIndex);
  await app.waitForTasks();

  expect(TestBed.inject(Router).url).toBe('/orgs/acme/guarded/7');
  expect(app.actions.filter(({ type }) => type === userActions.requested.type).length).toBe(1);
});

it('a same-URL reload reruns resolvers without adding a history entry', async () => {
  const app = await startApp('/orgs/acme/account#top');
  await app.flushRequests('/api/account', { version: 1 });
  await app.dispatch(patchQuery({}, { onSameUrlNavigation: 'reload' }));
  await app.flushRequests('/api/account', { version: 2 });

  expect(app.store.selectSignal(selectRouteDataParam('account'))()).toEqual({ version: 2 });
  expect(app.location.urlChanges.filter((urlChange) => !urlChange.startsWith('replace'))).toEqual(
    [],
  );
});

it('a SignalStore loads the user of the current route', async () => {
  const app = await startApp('/orgs/acme/users/7');
  await app.flushRequests('/api/acme/7', createUser(7));
  const renderedTexts = [app.element.textContent];
  await app.navigateByUrl('/orgs/acme/users/404');
  await app.flushRequests('/api/acme/404', 404);
  renderedTexts.push(app.element.textContent);
  await app.navigateByUrl('/orgs/acme/users/8');
  await app.flushRequests('/api/acme/8', createUser(8));

  expect([...renderedTexts, app.element.textContent]).toEqual(['acme 7', '', 'acme 8']);
});
