import { Component, inject, InjectionToken, isDevMode, NgModule } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RouterModule, type Routes } from '@angular/router';
import { EffectsModule } from '@ngrx/effects';
import { StoreModule } from '@ngrx/store';
import { selectRouterTree } from 'ngrx-router-tree';
import { routerTreeFor } from 'ngrx-router-tree/testing';
import { of } from 'rxjs';
import { createRoute, createRoutes, startApp, TestPage } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

@NgModule({
  imports: [RouterModule.forChild([createRoute(':id', { title: 'Old', data: { uid: 'old' } })])],
})
class LazyModule {}

@NgModule({
  imports: [
    LazyModule,
    StoreModule.forFeature('lazy', (state = 1) => state),
    EffectsModule.forFeature([]),
  ],
})
class FeatureModule {}

const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'org/1' },
  createRoute('org/:org', {
    title: 'Org',
    data: { uid: 'org', since: new Date(0) },
    children: [
      {
        path: 'lazy',
        loadChildren: async () => ({
          default: [{ path: ':id', loadComponent: async () => TestPage }],
        }),
      },
      { path: 'stream', loadChildren: () => of(createRoutes('')) },
      { path: 'module', loadChildren: async () => LazyModule },
      { path: 'moved', redirectTo: ({ params }) => `/org/${params['org']}/stream` },
      createRoute('note/:id', { outlet: 'side' }),
    ],
  }),
  createRoute('**'),
];

describe('routerTreeFor', () => {
  for (const url of [
    '/',
    '/org/2/(lazy/7;v=1//side:note/9)?q=a&q=b#f',
    '/org/2/module/7',
    '/org/2/moved',
    '/no/such/page',
  ]) {
    it(`equals the tree that a real navigation to ${url} stores`, async () => {
      const app = await startApp(routes, { url });

      expect(await routerTreeFor(routes, url)).toEqual(app.readSelector(selectRouterTree)!);
    });
  }

  it('runs no guard, resolver or component, and leaves the browser URL and TestBed unchanged', async () => {
    const hookSpy = jasmine.createSpy('hook');
    @Component({ template: '' })
    class SpyComponent {
      spyResult = hookSpy();
    }
    const hooks = {
      canMatch: [hookSpy],
      canActivate: [hookSpy],
      resolve: { x: hookSpy },
      title: hookSpy,
    };
    const routeConfig = [
      {
        path: 'a',
        ...hooks,
        canLoad: [hookSpy],
        loadChildren: async () => [{ path: 'b', ...hooks, component: SpyComponent }],
      },
    ];
    const { url: initialBrowserUrl } = browser;
    const tree = await routerTreeFor(routeConfig, '/a/b');

    expect([tree.url, tree.root.children[0].data, browser.url]).toEqual([
      '/a/b',
      {},
      initialBrowserUrl,
    ]);
    expect(hookSpy).not.toHaveBeenCalled();
    expect(() => TestBed.configureTestingModule({})).not.toThrow();
  });

  it('accepts options, providers, and a lazy NgModule with store features', async () => {
    const HOME_URL = new InjectionToken<string>('home');
    const routeConfig = [
      { path: 'home', redirectTo: () => inject(HOME_URL) },
      {
        path: 'feature',
        data: { name: 'feature', other: 1 },
        loadChildren: async () => FeatureModule,
      },
    ];
    const providers = [{ provide: HOME_URL, useValue: '/feature/7' }];
    const tree = await routerTreeFor(routeConfig, '/home', { uidKey: 'name', data: [], providers });

    expect([tree.params, tree.root.children[0].data]).toEqual([{ id: '7' }, { name: 'feature' }]);
  });

  it('rejects for a URL that no route matches', async () => {
    await expectAsync(routerTreeFor(createRoutes('a'), '/b')).toBeRejectedWithError(
      isDevMode() ? /Cannot match any routes/ : /NG04002/,
    );
  });
});
