import { Location } from '@angular/common';
import { PLATFORM_ID } from '@angular/core';
import { back, forward, go, ofRouteEnter } from 'ngrx-router-tree';
import { map, skip } from 'rxjs';
import {
  createGate,
  createRoute,
  createRoutes,
  provideEffect,
  startApp,
} from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

/**
 * Starts an app at `/b` whose first `dropCount` back traversals never commit, as when they move
 * only an iframe.
 */
async function startWithDroppedTraversals(dropCount: number) {
  const app = await startApp(createRoutes('a', 'b', 'list'), { hasNavigationApi: false });
  await app.navigate('/b');
  spyOn(app.ref.injector.get(Location), 'back').and.callFake(
    () => dropCount-- > 0 || browser.go(-1),
  );
  return app;
}

const backWithFallback = back({ fallback: '/list' });

describe('a traversal that the browser never commits', () => {
  it('is ignored if the browser reports that it was canceled', async () => {
    const app = await startApp(createRoutes('a', 'b'));
    await app.navigate('/b');
    // Karma runs the specs in an iframe, whose traversals are not cancelable.
    spyOn((window as any).Navigation.prototype, 'traverseTo').and.callFake(() => {
      const rejection = Promise.reject(new DOMException('Canceled', 'AbortError'));
      return { committed: rejection, finished: rejection };
    });

    expect(await app.dispatchForOutcome(back({ to: go('/a') }))).toEqual({
      status: 'ignored',
      url: '/b',
    });
    expect(browser.entries).toEqual(['/a', '/b']);
  });

  it('replaces the current entry if the browser has pruned the target entry', async () => {
    const app = await startApp(createRoutes('a', 'b'));
    await app.navigate('/b');
    const navigationPrototype = (window as any).Navigation.prototype;
    const { traverseTo } = navigationPrototype;
    spyOn(navigationPrototype, 'traverseTo').and.callFake(function (this: unknown) {
      return traverseTo.call(this, 'pruned');
    });

    expect((await app.dispatchForOutcome(back({ to: go('/a') }))).status).toBe('arrived');
    expect(browser.entries).toEqual(['/a', '/a']);
  });

  it('does not block a traversal dispatched immediately after it', async () => {
    const app = await startWithDroppedTraversals(1);
    await Promise.all([app.dispatchForOutcome(back()), app.dispatchForOutcome(backWithFallback)]);
    await app.settle();

    expect([app.renderedText, browser.entries]).toEqual(['[a]', ['/a', '/b']]);
  });

  it('uses the fallback on the second timeout', async () => {
    const app = await startWithDroppedTraversals(3);
    browser.scaleTimeouts();
    await app.dispatchForOutcome(backWithFallback);
    expect(app.renderedText).toBe('[b]');

    await app.dispatchForOutcome(backWithFallback);
    await app.settle();
    expect([app.renderedText, browser.entries]).toEqual(['[list]', ['/a', '/list']]);
  });
});

describe('traversals dispatched in one tick', () => {
  it('run sequentially', async () => {
    const app = await startApp(createRoutes('a', 'b', 'c'));
    await app.visit('/b', '/c');
    await app.dispatch(back(), back(), forward());

    expect([app.renderedText, browser.index]).toEqual(['[b]', 1]);
  });
});

describe('a history traversal', () => {
  for (const [title, triggerTraversal, status, text, index] of [
    ['is ignored after a click', (app) => app.dispatch(backWithFallback), 'ignored', '[b]', 1],
    ["runs after the browser's Back button", (app) => app.traverseHistory(-1), 'arrived', '[a]', 0],
  ] as const) {
    it(`with a fallback ${title} while the previous route's resolver is pending`, async () => {
      let resolver: () => unknown = () => 1;
      const app = await startApp([
        ...createRoutes('a', 'c'),
        createRoute('b', { resolve: { x: () => resolver() } }),
      ]);
      await app.visit('/b', '/c');
      const resolverGate = (resolver = createGate());
      await triggerTraversal(app);
      expect((await app.dispatchForOutcome(backWithFallback)).status).toBe(status);

      resolverGate.open(true);
      await app.settle();
      expect([app.renderedText, browser.index]).toEqual([text, index]);
    });
  }

  it('with a fallback runs if an effect dispatches it when a back traversal completes', async () => {
    const backEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofRouteEnter('gone'),
        skip(1),
        map(() => backWithFallback),
      ),
    );
    const app = await startApp(
      [...createRoutes('a', 'c'), createRoute('b', { data: { uid: 'gone' } })],
      {
        providers: [backEffect],
      },
    );
    await app.visit('/b', '/c');
    await app.dispatch(backWithFallback);

    expect([app.renderedText, browser.index]).toEqual(['[a]', 0]);
  });

  it('completes even if the main thread is blocked for longer than the timeout', async () => {
    const app = await startApp(createRoutes('a', 'b'), { hasNavigationApi: false });
    await app.navigate('/b');
    const outcome = app.dispatchForOutcome(back());
    for (const endTime = Date.now() + 600; Date.now() < endTime;);

    expect(await outcome).toEqual({ status: 'arrived', url: '/a' });
  });

  it("reports 'arrived' if canGoBack was false but the browser traverses", async () => {
    const app = await startApp(createRoutes('a', 'b'), { hasNavigationApi: false });
    history.pushState(null, '', '/a?dialog=1');
    expect(app.position.canGoBack).toBeFalse();

    expect(await app.dispatchForOutcome(back())).toEqual({ status: 'arrived', url: '/a' });
  });

  it('is ignored on a server, which has no history', async () => {
    const app = await startApp(createRoutes('a'), {
      providers: [{ provide: PLATFORM_ID, useValue: 'server' }],
    });
    const location = app.ref.injector.get(Location);
    for (const name of ['back', 'forward'] as const) {
      spyOn(location, name).and.throwError('Not implemented');
    }

    for (const action of [back(), forward()]) {
      expect(await app.dispatchForOutcome(action)).toEqual({ status: 'ignored', url: '/a' });
    }
  });
});
