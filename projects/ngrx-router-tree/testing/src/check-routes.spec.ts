import { inject, InjectionToken, NgModule } from '@angular/core';
import { RouterModule, type Routes } from '@angular/router';
import { defineRoute, selectIsActive } from 'ngrx-router-tree';
import { checkRoutes } from 'ngrx-router-tree/testing';
import { of } from 'rxjs';
import { z } from 'zod';
import * as crm from '../../test-support/crm-app';
import { createRoute, startApp } from '../../test-support/test-app';

const createRouteWithUid = (uid: string, path: string, route = {}) =>
  createRoute(path, { data: { uid }, ...route });
const createTypedRoute = (uid: string, path: string, overrides = {}) =>
  defineRoute({ uid, path, ...overrides });
const getProblems = (...args: Parameters<typeof checkRoutes>) =>
  checkRoutes(...args).then(
    () => [],
    ({ message }) => message.split('\n- ').slice(1),
  );

@NgModule({ imports: [RouterModule.forChild([createRouteWithUid('inModule', 'x')])] })
class LazyModule {}

describe('checkRoutes', () => {
  for (const [name, createRouteConfig] of Object.entries(crm.crmRouteConfigs)) {
    it(`accepts the ${name} route config, and ignores other exports of a module`, async () => {
      await expectAsync(checkRoutes(createRouteConfig(), crm)).toBeResolved();
    });
  }

  it('lists every problem in one error, with both paths and the fix', async () => {
    const routes = [
      createRouteWithUid('moved', 'people/:id'),
      createRouteWithUid('renamed', 'teams/:team'),
      createRouteWithUid('drawer', 'note'),
      createRouteWithUid('post', 'posts/:id'),
      { path: 'gone', redirectTo: 'note', data: { uid: 'gone' } },
    ];
    const typedRoutes = [
      createTypedRoute('gone', '/gone'),
      createTypedRoute('moved', '/users/:id'),
      createTypedRoute('renamed', '/teams/:id'),
      createTypedRoute('drawer', '/(side:note)'),
      createTypedRoute('post', '/posts/:id', {
        params: z.object({ id: z.number(), postId: z.number(), v: z.string().optional() }),
      }),
    ];

    expect(await getProblems(routes, typedRoutes)).toEqual([
      jasmine.stringMatching(
        /"gone" is on a route that only redirects.*Move it to the redirect target/,
      ),
      jasmine.stringMatching(
        /"moved" .* "\/users\/:id", .* at "\/people\/:id". Pass that path to defineRoute\(\)/,
      ),
      jasmine.stringContaining('at "/teams/:team"'),
      jasmine.stringContaining('"/(side:note)", but the route config has its uid at "/note"'),
      jasmine.stringMatching(/"post" requires "postId".*make it optional/),
    ]);
  });

  it('accepts a duplicate uid, the root path, and a named outlet on an empty-path parent', async () => {
    const routes = [
      createRouteWithUid('home', ''),
      createRouteWithUid('a', 'old'),
      createRouteWithUid('a', 'a/'),
      createRoute('', { outlet: 'side', children: [createRouteWithUid('note', 'notes/:id')] }),
    ];

    expect(
      await getProblems(routes, [
        createTypedRoute('home', '/'),
        createTypedRoute('a', 'a'),
        createTypedRoute('note', '/a(side:notes/:id)'),
      ]),
    ).toEqual([]);
  });

  it('loads every kind of lazy children, and runs no guard, resolver or component', async () => {
    const hookSpy = jasmine.createSpy();
    const ROUTES_TOKEN = new InjectionToken<Routes>('routes');
    const hooks = {
      canMatch: [hookSpy],
      canActivate: [hookSpy],
      resolve: { hookSpy },
      loadComponent: hookSpy,
    };
    const routes: Routes = [
      {
        path: 'a',
        ...hooks,
        loadChildren: async () => ({ default: [createRouteWithUid('inDefault', 'x')] }),
      },
      { path: 'b', loadChildren: () => of(LazyModule) },
      { path: 'c', loadChildren: () => inject(ROUTES_TOKEN) },
    ];
    const typedRoutes = [
      createTypedRoute('inDefault', '/a/x'),
      createTypedRoute('inModule', '/b/x'),
      createTypedRoute('injected', '/c/x'),
    ];
    const providers = [{ provide: ROUTES_TOKEN, useValue: [createRouteWithUid('injected', 'x')] }];

    expect({
      problems: await getProblems(routes, typedRoutes, { providers }),
      calls: hookSpy.calls.count(),
    }).toEqual({ problems: [], calls: 0 });
    await expectAsync(checkRoutes(routes, typedRoutes)).toBeRejectedWithError(
      /"loadChildren" of "\/c" failed.*"providers"/s,
    );
  });

  it('terminates on a recursive route config', async () => {
    const cyclicRoutes: Routes = [
      createRouteWithUid('directory', ':name', { loadChildren: () => cyclicRoutes }),
    ];
    const createRecursiveRoutes = (): Routes => [
      createRouteWithUid('directory', ':name', { loadChildren: () => createRecursiveRoutes() }),
    ];

    for (const routes of [cyclicRoutes, createRecursiveRoutes()]) {
      expect(await getProblems(routes, [createTypedRoute('directory', '/:name')])).toEqual([]);
    }
  });

  it('checks only the uid below a matcher', async () => {
    const routes = [{ matcher: () => null, children: [createRouteWithUid('file', 'x')] }];
    const params = z.object({ other: z.string() });

    expect(
      await getProblems(routes, [
        createTypedRoute('file', '/any', { params }),
        createTypedRoute('none', '/any'),
      ]),
    ).toEqual([jasmine.stringContaining('uid "none"')]);
  });

  it('accepts a schema transform that throws on a placeholder such as ":id"', async () => {
    const params = z.object({ id: z.string().transform((text) => BigInt(text)) });

    expect(
      await getProblems(
        [createRouteWithUid('a', 'a/:id')],
        [createTypedRoute('a', '/a/:id', { params })],
      ),
    ).toEqual([]);
  });

  it('does not treat nested lazy empty-path routes as recursive', async () => {
    const createLazyRoute = (routes: Routes): Routes => [
      { path: '', loadChildren: async () => routes },
    ];

    expect(
      await getProblems(
        createLazyRoute(
          createLazyRoute(createLazyRoute(createLazyRoute([createRouteWithUid('a', 'a')]))),
        ),
        [createTypedRoute('a', '/a')],
      ),
    ).toEqual([]);
  });

  it('uses the "uidKey" option', async () => {
    const routes = [createRoute('a', { data: { name: 'a' } }), createRouteWithUid('b', 'b')];

    expect(
      await getProblems(routes, [createTypedRoute('a', '/a'), createTypedRoute('b', '/b')], {
        uidKey: 'name',
      }),
    ).toEqual([jasmine.stringContaining("{ name: 'b' }")]);
  });

  it('rejects if "typedRoutes" contains no typed route', async () => {
    await expectAsync(checkRoutes([], { other: 1, nothing: null })).toBeRejectedWithError(
      /no typed route/,
    );
  });
});

describe('checkRoutes shadowing detection', () => {
  const newUserRoute = createRouteWithUid('new', 'users/new');
  const createRedirect = (path: string, redirectTo: string, overrides = {}) => ({
    path,
    redirectTo,
    ...overrides,
  });
  const createLazyRoute = (...routes: Routes) => ({ path: '', loadChildren: async () => routes });
  // prettier-ignore
  const cases: [description: string, routes: Routes, shadowedBy?: string][] = [
    ['a param', [createRoute('users/:id'), newUserRoute], 'route at "/users/:id"'],
    ['a sibling below one parent', [{ path: 'users', children: [createRoute(':id'), createRouteWithUid('new', 'new')] }], 'route at "/users/:id"'],
    ['a lazy param', [createLazyRoute(createRoute(':kind/:id')), newUserRoute], 'route at "/:kind/:id"'],
    ['a parent whose children do not match', [createRoute('users/:id', { children: [createRoute('edit')] }), newUserRoute], 'route at "/users/:id"'],
    ['the same path', [createRoute('users/new'), newUserRoute], 'route at "/users/new"'],
    ['a wildcard', [createLazyRoute(createRoute('**')), newUserRoute], 'route at "/**"'],
    ['a redirect', [createRedirect('users/:id', 'home'), newUserRoute], 'redirect at "/users/:id"'],
    ['an absolute redirect of a prefix', [createRedirect('users', '/home'), newUserRoute], 'redirect at "/users"'],
    ["a sibling under its parent's canMatch", [{ path: '', canMatch: [() => true], children: [createRoute('users/:id'), newUserRoute] }], 'route at "/users/:id"'],
    ['a later param', [newUserRoute, createRoute('users/:id')]],
    ['a param with canMatch', [createRoute('users/:id', { canMatch: [() => false] }), newUserRoute]],
    ['a param below canMatch', [{ ...createLazyRoute(createRoute('users/:id')), canMatch: [() => false] }, newUserRoute]],
    ['a matcher', [{ matcher: () => null, children: [createRoute('users/:id')] }, newUserRoute]],
    ['a shorter or longer path', [createRoute('users'), createRoute('users/:id/edit'), newUserRoute]],
    ['a redirect of the full path', [createRedirect('users', '/home', { pathMatch: 'full' }), newUserRoute]],
    ['a relative redirect of a prefix', [createRedirect('users', 'people'), newUserRoute]],
    ['a redirect to the route itself', [createRedirect('users/:id', 'users/new'), newUserRoute]],
    ['a param in another outlet', [createRoute('users/:id', { outlet: 'side' }), newUserRoute]],
    ['its parent route', [{ path: 'users/new', children: [createRoute('', { outlet: 'side' }), createRouteWithUid('new', '')] }]],
    ['the index route of a parent', [createRedirect('users/new', 'x', { pathMatch: 'full' }), { ...newUserRoute, children: [createRoute('step')] }]],
  ];
  for (const [description, routes, shadowedBy] of cases) {
    it(`${shadowedBy ? 'reports both routes' : 'reports no problem'} for ${description}`, async () => {
      expect(await getProblems(routes, [createTypedRoute('new', '/users/new')])).toEqual(
        shadowedBy
          ? [
              jasmine.stringContaining(
                `"new" at "/users/new" is shadowed by the earlier ${shadowedBy}`,
              ),
            ]
          : [],
      );
    });

    it(`matches the router's behaviour for ${description}`, async () => {
      const app = await startApp([createRoute('home'), createRoute('a'), ...routes]);
      await app.navigate(
        description === 'the index route of a parent' ? '/users/new/step' : '/users/new',
      );

      expect(app.readSelector(selectIsActive('new'))).toBe(!shadowedBy);
    });
  }
});
