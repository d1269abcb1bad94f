import { ViewportScroller } from '@angular/common';
import { inject } from '@angular/core';
import { withInMemoryScrolling } from '@angular/router';
import { Store } from '@ngrx/store';
import {
  patchQuery,
  selectPendingRoute,
  selectRouteData,
  selectTargetQueryParams,
} from 'ngrx-router-tree';
import { waitUntil } from '../../../test-support/bursts';
import { hasManualScroll } from '../../../test-support/oldest-angular';
import { librarySetups } from '../../../test-support/router-setups';
import { createGate, createRoute, createRoutes } from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const reloadAction = patchQuery({}, { onSameUrlNavigation: 'reload' });

for (const { name, start } of librarySetups) {
  describe(`a query param patch, with ${name},`, () => {
    it('leaves no pending router state if it is reverted during an async canMatch guard', async () => {
      let canMatchGuard = () => Promise.resolve(true);
      const app = await start([createRoute('a', { canMatch: [() => canMatchGuard()] })]);
      const { open } = (canMatchGuard = createGate());
      await app.dispatch(patchQuery({ on: 1 }));
      await app.dispatch(patchQuery({ on: null }));
      open(true);
      await app.settle();

      expect([app.router.url, app.readSelector(selectPendingRoute)]).toEqual(['/a', undefined]);
      expect(app.readSelector(selectTargetQueryParams)).toEqual({});
      expect(app.readSelector((state) => state.router.state.queryParams)).toEqual({});
    });

    it('keeps the actions of each navigation together while a lazy route loads', async () => {
      const lazyChunkGate = createGate<any>();
      const app = await start([createRoute('a'), { path: 'lazy', loadChildren: lazyChunkGate }]);
      app.actions.length = 0;
      await app.navigate('/lazy');
      await app.dispatch(patchQuery({ x: 1 }));
      lazyChunkGate.open(createRoutes(''));
      await app.settle();

      const routerActions = app.actions.filter(({ payload }) => payload?.event);
      expect(
        routerActions.map(({ type, payload }) => `${type.split('/').at(-1)} ${payload.event.id}`),
      ).toEqual([
        'request 2',
        'navigation 2',
        'cancel 2',
        'request 3',
        'navigation 3',
        'navigated 3',
      ]);
      expect(app.router.url).toBe('/lazy?x=1');
    });

    it('resolves the latest data for a reload during a reload, and pushes no history entry', async () => {
      let [saved, delay] = [0, (): unknown => null];
      const loadSaved = async () => [saved, await delay()][0];
      const route = createRoute('a', {
        resolve: { saved: loadSaved },
        runGuardsAndResolvers: 'always',
      });
      const app = await start([route], { url: '/a#posts' });
      const { open } = (delay = createGate());
      for (saved = 1; saved <= 2; saved++) await app.dispatch(reloadAction);
      open(true);
      await app.settle();

      expect([app.readSelector(selectRouteData)['saved'], browser.entries]).toEqual([
        2,
        ['/a#posts'],
      ]);
    });

    it('completes even if a resolver dispatches a reload on every run', async () => {
      let runCount = 0;
      const reloadingResolver = () => {
        if (++runCount < 100) inject(Store).dispatch(reloadAction);
        return new Promise((resolve) => setTimeout(resolve));
      };
      const app = await start([
        createRoute('a'),
        createRoute('b', { resolve: { x: reloadingResolver } }),
      ]);
      await app.navigate('/b');
      await waitUntil(() => app.router.url, '/b');

      expect(runCount).toBe(11);
    });

    it('does not scroll to a fragment that it only preserves', async () => {
      const features = [withInMemoryScrolling({ anchorScrolling: 'enabled' })];
      const app = await start(createRoutes('a'), { url: '/a#faq', features });
      await app.wait(40);
      const scrollSpy = spyOn(app.ref.injector.get(ViewportScroller), 'scrollToAnchor');
      await app.dispatch(patchQuery({ q: 1 }));
      await app.wait(40);
      await app.dispatch(patchQuery({}, { fragment: 'top' }));
      await waitUntil(() => scrollSpy.calls.mostRecent()?.args[0], 'top');

      expect(scrollSpy.calls.allArgs().flat()).toEqual(hasManualScroll ? ['top'] : ['faq', 'top']);
    });

    it('completes before the app becomes stable', async () => {
      const app = await start(createRoutes('a'));
      app.runInZone(() => app.store.dispatch(patchQuery({ q: 1 })));
      await app.ref.whenStable();

      expect(app.router.url).toBe('/a?q=1');
    });
  });
}
