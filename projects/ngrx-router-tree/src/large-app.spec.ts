import { ErrorHandler, inject, Injectable, provideEnvironmentInitializer } from '@angular/core';
import { NavigationEnd, Router, TitleStrategy, withComponentInputBinding } from '@angular/router';
import { ofType } from '@ngrx/effects';
import { ROUTER_CANCEL } from '@ngrx/router-store';
import {
  defineRoute,
  go,
  NavigationDispatcher,
  patchQuery,
  provideRouterTree,
  selectBreadcrumbs,
  selectNavigation,
  selectRouteData,
  storeGuard,
} from 'ngrx-router-tree';
import { map, take } from 'rxjs';
import {
  createRoute,
  createRoutes,
  getExpectedWarnings,
  provideEffect,
  startApp,
  warnings,
} from '../test-support/test-app';

const redirectingRoute = createRoute('old', { canActivate: [() => inject(Router).parseUrl('/b')] });

describe('in an app with effects, router subscribers and custom providers', () => {
  it('an action has an outcome when an effect supersedes its redirect', async () => {
    const effect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(ROUTER_CANCEL),
        take(1),
        map(() => go('/c')),
      ),
    );
    const app = await startApp([...createRoutes('a', 'b', 'c'), redirectingRoute], {
      providers: [effect],
    });

    expect((await app.dispatchForOutcome(go('/old'))).status).toMatch(/superseded|redirected/);
  });

  it('an action fails with the error of a TitleStrategy', async () => {
    const app = await startApp(createRoutes('a', 'b'));
    spyOn(app.ref.injector.get(TitleStrategy), 'updateTitle').and.throwError('no title');

    expect((await app.dispatchForOutcome(go('/b'))).status).toBe('failed');
    expect(`${app.errors.splice(0)}`).toBe('Error: no title');
  });

  it('a redirect is recorded although an earlier subscriber started it on NavigationEnd', async () => {
    const earlierSubscriber = provideEnvironmentInitializer(() => {
      const router = inject(Router);
      router.events.subscribe(
        (event) =>
          event instanceof NavigationEnd && event.url === '/c' && router.navigateByUrl('/old'),
      );
    });
    const app = await startApp([...createRoutes('a', 'b', 'c'), redirectingRoute], {
      library: [earlierSubscriber, provideRouterTree()],
    });
    await app.navigate('/c');

    expect([app.router.url, app.readSelector(selectNavigation)?.redirectedFrom]).toEqual([
      '/b',
      '/old',
    ]);
  });

  it('an ErrorHandler may inject NavigationDispatcher', async () => {
    @Injectable()
    class NavigatingErrorHandler {
      dispatcher = inject(NavigationDispatcher);
      handleError = () => this.dispatcher.dispatch(go('/error'));
    }
    const watchingGuard = storeGuard(() => true, { redirectTo: '/a', watch: true });
    const routes = [
      ...createRoutes('a', 'error'),
      createRoute('b', { canActivate: [watchingGuard, () => Promise.reject('down')] }),
    ];
    const app = await startApp(routes, {
      providers: [{ provide: ErrorHandler, useClass: NavigatingErrorHandler }],
    });
    await app.dispatch(go('/b'));

    expect(app.router.url).toBe('/error');
  });

  it('a relative command may look like a scheme, and no command may be empty', async () => {
    const booksRoute = createRoute('books', {
      data: { uid: 'books' },
      children: createRoutes(':id'),
    });
    const app = await startApp([booksRoute, createRoute('**')], { url: '/books' });
    await app.dispatch(go(['isbn:123'], null, { relativeTo: 'books' }), go(['/orgs', '', 'users']));

    expect(app.router.url).toBe('/books/isbn:123');
    expect(app.failures.map(({ reason }) => reason)).toEqual(['invalid']);
  });

  it('static data is not read again for a new query', async () => {
    let readCount = 0;
    const row = {
      get id() {
        return (readCount++, 1);
      },
    };
    const app = await startApp([createRoute('a', { data: { rows: [row] } })]);
    const [initialReadCount, { rows }] = [readCount, app.readSelector(selectRouteData)];
    await app.dispatch(patchQuery({ q: 1 }));

    expect([readCount, app.readSelector(selectRouteData)['rows'] === rows]).toEqual([
      initialReadCount,
      true,
    ]);
  });

  it('a parent route and its empty-path child with the same title produce one breadcrumb', async () => {
    const app = await startApp([
      createRoute('a', { title: 'A', children: [createRoute('', { title: 'A' })] }),
    ]);

    expect(app.readSelector(selectBreadcrumbs).length).toBe(1);
  });

  it('a warning names uidKey if input binding would bind the uid instead of a param', async () => {
    const routes = [createRoute('users/:uid', { data: { uid: 'user' } })];
    await startApp(routes, { url: '/users/7' });
    expect(warnings).toEqual([]);
    await startApp(routes, { url: '/users/7', features: [withComponentInputBinding()] });

    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/"\/users\/:uid".*"uidKey"/)]),
    );
  });

  it('a warning says that a typed route cannot link to a wildcard', () => {
    defineRoute({ uid: 'files', path: '/files/**' });

    expect(warnings).toEqual(getExpectedWarnings([jasmine.stringMatching(/"files" has "\*\*"/)]));
  });
});
