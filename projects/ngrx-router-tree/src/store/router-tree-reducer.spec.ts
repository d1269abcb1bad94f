import { Component, inject, provideEnvironmentInitializer } from '@angular/core';
import { NavigationEnd, Router } from '@angular/router';
import { ofType } from '@ngrx/effects';
import {
  ROUTER_CANCEL,
  ROUTER_ERROR,
  ROUTER_NAVIGATED,
  ROUTER_NAVIGATION,
  ROUTER_REQUEST,
} from '@ngrx/router-store';
import { Store } from '@ngrx/store';
import {
  go,
  provideRouterTree,
  selectIsNavigating,
  selectNavigation,
  selectPendingRoute,
  selectRouteParams,
  selectTargetParams,
  selectTargetQueryParams,
  selectTitle,
  selectUrl,
} from 'ngrx-router-tree';
import { mockNavigated } from 'ngrx-router-tree/testing';
import { EMPTY, map, take } from 'rxjs';
import { getAllSelectors } from '../../test-support/all-selectors';
import {
  createGate,
  createRoute,
  createRoutes,
  provideEffect,
  roundTripJson,
  startApp,
} from '../../test-support/test-app';

describe('the router slice', () => {
  it('holds a URL that a slow guard rejects in pending, and never in state', async () => {
    const guard = createGate();
    const app = await startApp([createRoute('a'), createRoute('admin', { canActivate: [guard] })]);
    const emittedUrls = app.recordEmissions(selectUrl);

    await app.navigate('/admin?q=1');
    expect(app.readSelector(selectPendingRoute)?.url).toBe('/admin?q=1');
    expect(app.readSelector(selectTargetQueryParams)).toEqual({ q: '1' });
    expect(app.readSelector(selectIsNavigating)).toBeTrue();

    guard.open(false);
    await app.settle();
    expect(emittedUrls).toEqual(['/a']);
    expect(app.readSelector(selectPendingRoute)).toBeUndefined();
    expect(app.readSelector(selectTargetQueryParams)).toEqual({});
    expect(app.readSelector(selectIsNavigating)).toBeFalse();
  });

  it('reports a navigation in flight while a lazy route loads', async () => {
    const app = await startApp([
      createRoute('a'),
      { path: 'lazy', loadChildren: createGate<[]>() },
    ]);
    await app.navigate('/lazy');

    expect([app.readSelector(selectIsNavigating), app.readSelector(selectPendingRoute)]).toEqual([
      true,
      undefined,
    ]);
  });

  it('exposes the pending params to a guard during the initial navigation', async () => {
    let paramsInGuard;
    const guard = () => !!(paramsInGuard = inject(Store).selectSignal(selectTargetParams)());
    await startApp([createRoute('projects/:p', { canActivate: [guard] })], { url: '/projects/7' });

    expect(paramsInGuard).toEqual({ p: '7' });
  });

  it('never pairs resolved data or a resolved title with another id', async () => {
    const route = createRoute('u/:id', {
      resolve: { user: async ({ params }) => `user ${params.id}` },
      title: async ({ params }) => `title ${params.id}`,
    });
    const app = await startApp([route], { url: '/u/1' });
    const emissions = app.recordEmissions((state) =>
      [
        selectRouteParams(state)['id'],
        state.router.state.root.children[0].data.user,
        selectTitle(state),
      ].join(),
    );
    await app.navigate('/u/2');

    expect(emissions).toEqual(['1,user 1,title 1', '2,user 2,title 2']);
  });

  const failingRoutes = {
    'a lazy chunk fails to load': {
      path: 'b',
      loadChildren: () => Promise.reject(new Error('chunk')),
    },
    'a resolver throws': createRoute('b', {
      resolve: { x: () => Promise.reject(new Error('resolver')) },
    }),
    'a resolver completes empty': createRoute('b', { resolve: { x: () => EMPTY } }),
  };
  for (const [failureCause, route] of Object.entries(failingRoutes)) {
    it(`is unchanged, like the router state, when ${failureCause}`, async () => {
      const app = await startApp([createRoute('a'), route]);
      const previousSlice = app.slice;
      await app.navigate('/b');
      app.discardExpectedErrors(/^Error: (chunk|resolver)$/);

      expect(app.slice).toEqual(previousSlice);
      expect(app.slice.state).toBe(previousSlice.state);
      expect([app.router.url, app.renderedText]).toEqual(['/a', '[a]']);
    });
  }

  it('stores a route whose component constructor starts a navigation that is rejected', async () => {
    @Component({ template: 'stuck' })
    class NavigatingComponent {
      constructor() {
        inject(Router).navigateByUrl('/closed');
      }
    }
    const app = await startApp([
      createRoute('a'),
      { path: 'b', component: NavigatingComponent },
      createRoute('closed', { canActivate: [() => false] }),
    ]);
    await app.navigate('/b', { state: { from: 'a' } });

    expect([app.router.url, app.readSelector(selectUrl), app.renderedText]).toEqual([
      '/b',
      '/b',
      'stuck',
    ]);
    expect(app.readSelector(selectNavigation)).toEqual({ kind: 'push', state: { from: 'a' } });
  });

  it('keeps a server-transferred router state during the initial navigation to its URL', async () => {
    const router = roundTripJson((await startApp(createRoutes('a'))).slice);
    const app = await startApp([createRoute('a', { canActivate: [createGate()] })], {
      initialState: { router },
    });

    expect([app.readSelector(selectUrl), app.readSelector(selectIsNavigating)]).toEqual([
      '/a',
      true,
    ]);
  });

  it('reports a navigation in flight when a NavigationEnd subscriber starts the next one', async () => {
    const navigateOnEndInitializer = provideEnvironmentInitializer(() => {
      const router = inject(Router);
      router.events.subscribe((event) => {
        if (event instanceof NavigationEnd && event.url === '/b') router.navigateByUrl('/slow');
      });
    });
    const app = await startApp(
      [...createRoutes('a', 'b'), { path: 'slow', loadChildren: createGate<[]>() }],
      {
        library: [navigateOnEndInitializer, provideRouterTree()],
      },
    );
    await app.navigate('/b');

    expect([app.readSelector(selectUrl), app.readSelector(selectIsNavigating)]).toEqual([
      '/b',
      true,
    ]);
  });

  it('stays empty when the initial navigation is rejected', async () => {
    const app = await startApp([createRoute('a', { canActivate: [() => false] })]);

    expect([app.slice.state, app.readSelector(selectIsNavigating)]).toEqual([null, false]);
  });

  it('keeps the identity of every subtree that has not changed', async () => {
    const orgRoute = createRoute('org/:id', {
      resolve: { org: () => ({ tags: ['x'] }) },
      children: createRoutes('one', 'two'),
    });
    const app = await startApp([orgRoute, createRoute('note', { outlet: 'side' })], {
      url: '/org/1/one(side:note)',
    });
    const [orgNode, noteNode] = app.slice.state.root.children;

    await app.navigate('/org/1/two(side:note)');
    expect(app.slice.state.root.children[0].data).toBe(orgNode.data);
    expect(app.slice.state.root.children[0].params).toBe(orgNode.params);
    await app.navigate('/(side:note)');
    expect(app.slice.state.root.children[0]).toBe(noteNode);
  });

  it('does not grow with the number of navigations', async () => {
    const app = await startApp(createRoutes('a', 'b'));
    await app.visit('/b', '/a');
    const earlierSlice = app.slice;
    for (let iteration = 0; iteration < 10; iteration++) await app.visit('/b', '/a');

    expect({ ...app.slice, navigationId: earlierSlice.navigationId }).toEqual(earlierSlice);
  });
});

describe("router-store's actions", () => {
  it("are dispatched in router-store's order, each with a RouterTree", async () => {
    const throwingRoute = createRoute('broken', {
      canActivate: [() => Promise.reject(new Error('no'))],
    });
    const app = await startApp([
      ...createRoutes('a', 'b'),
      createRoute('closed', { canActivate: [() => false] }),
      throwingRoute,
    ]);
    app.actions.length = 0;
    await app.visit('/b', '/closed', '/broken');
    app.discardExpectedErrors(/^Error: no$/);

    expect(
      app.actions.map(
        ({ type, payload }) =>
          `${type.split('/').pop()} ${payload.routerState.root.children[0].path}`,
      ),
    ).toEqual([
      ...['request a', 'navigation b', 'navigated b'],
      ...['request b', 'navigation closed', 'cancel b'],
      ...['request b', 'navigation broken', 'error b'],
    ]);
  });

  it('carry a RouterTree when an effect navigates in response to one of them', async () => {
    const navigateEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(ROUTER_NAVIGATED),
        take(1),
        map(() => go('/closed')),
      ),
    );
    const app = await startApp(
      [createRoute('a'), createRoute('closed', { canActivate: [() => false] })],
      {
        providers: [navigateEffect],
      },
    );

    expect(app.actions.find(({ type }) => type === ROUTER_CANCEL).payload.routerState.url).toBe(
      '/a',
    );
    expect(app.readSelector(selectIsNavigating)).toBeFalse();
  });
});

describe('a manually constructed router action', () => {
  const tree = mockNavigated({ url: '/b' }).payload.routerState;
  const routerStates = [
    undefined,
    null,
    {},
    { url: '/b' },
    { url: '/b', root: { params: {} } },
    tree,
  ];
  const payloads = [undefined, null, 'text'].concat(
    routerStates.flatMap((routerState): any[] =>
      [undefined, null, {}, { id: 9, url: '/b' }].map((event) => ({ routerState, event })),
    ),
  );
  const runtimeChecks = { strictActionImmutability: false };

  for (const type of [ROUTER_NAVIGATION, ROUTER_NAVIGATED, ROUTER_CANCEL, ROUTER_ERROR]) {
    it(`of type ${type} breaks no selector, and leaves selectIsNavigating false`, async () => {
      const app = await startApp(createRoutes('a', 'b'), { runtimeChecks });
      for (const payload of payloads) {
        app.runInZone(() => app.store.dispatch({ type, payload }));
        for (const selector of Object.values(getAllSelectors('x'))) app.readSelector(selector);
        expect(app.readSelector(selectIsNavigating))
          .withContext(JSON.stringify(payload))
          .toBeFalse();
      }
      await app.navigate('/a?next');

      expect(app.readSelector(selectUrl)).toBe('/a?next=');
    });
  }

  it(`of type ${ROUTER_REQUEST} does not prevent the next navigation from being stored`, async () => {
    const app = await startApp(createRoutes('a', 'b'), { runtimeChecks });
    for (const payload of payloads) {
      app.runInZone(() => app.store.dispatch({ type: ROUTER_REQUEST, payload }));
    }
    await app.navigate('/b');

    expect([app.readSelector(selectUrl), app.readSelector(selectIsNavigating)]).toEqual([
      '/b',
      false,
    ]);
  });
});
