import { isDevMode } from '@angular/core';
import { go, selectIsNavigating, selectUrl } from 'ngrx-router-tree';
import { createFakeDevtoolsExtension } from '../../test-support/devtools-extension';
import { librarySetups } from '../../test-support/router-setups';
import {
  type AppSetup,
  createRoutes,
  getExpectedWarnings,
  roundTripJson,
  setUser,
  warnings,
} from '../../test-support/test-app';

for (const { name, start, entries } of librarySetups) {
  describe(`the DevTools extension with ${name}`, () => {
    async function startWithExtension(devtools: AppSetup['devtools'] = true) {
      const { provider, post, commands } = createFakeDevtoolsExtension();
      const app = await start(createRoutes('a', 'b', 'c'), {
        devtools,
        providers: [provider],
        // The extension's messages come from outside the zone.
        runtimeChecks: { strictActionWithinNgZone: false },
      });
      app.extension = commands;
      return { app, post };
    }

    it('replays a jump', async () => {
      const { app } = await startWithExtension();
      await app.navigate('/b');
      const { loggedActionTypes } = app;
      await app.jump('/a');

      expect([app.renderedText, entries(), app.loggedActionTypes]).toEqual([
        '[a]',
        ['/a', '/a'],
        loggedActionTypes,
      ]);
    });

    it('replays an import, which is also what Persist sends after a load', async () => {
      const firstSession = await startWithExtension();
      await firstSession.app.navigate('/c');
      const [nextLiftedState, loggedActionTypes] = [
        roundTripJson(firstSession.app.liftedState),
        firstSession.app.loggedActionTypes,
      ];

      const { app } = await startWithExtension();
      await app.sendDevtoolsCommand('importState', nextLiftedState);
      expect([app.renderedText, entries(), app.loggedActionTypes]).toEqual([
        '[c]',
        ['/c'],
        loggedActionTypes,
      ]);
    });

    it('navigates for an action dispatched from the extension', async () => {
      const { app, post } = await startWithExtension();
      await post('ACTION', JSON.stringify(go('/b')));
      await app.settle();

      expect([app.readSelector(selectUrl), entries(), warnings]).toEqual(['/b', ['/a', '/b'], []]);
    });

    it('reverts a navigation while DevTools is locked', async () => {
      const { app } = await startWithExtension();
      await app.sendDevtoolsCommand('lockChanges', true);
      await app.navigate('/b');

      expect([app.renderedText, warnings.length]).toEqual(['[a]', isDevMode() ? 1 : 0]);
    });

    it('warns to reload after the monitor was closed while time-travelling', async () => {
      const { app, post } = await startWithExtension();
      await app.navigate('/b');
      await app.jump('/a');
      await post('STOP');
      await app.resume();
      await app.navigate('/c');

      expect([app.renderedText, warnings]).toEqual([
        '[a]',
        getExpectedWarnings([jasmine.stringMatching(/reload the page/)]),
      ]);
    });

    for (const extraActionCount of [0, 1, 2]) {
      it(`has no navigation pending after a Revert, wherever maxAge truncated the log (${extraActionCount})`, async () => {
        const { app } = await startWithExtension({ maxAge: 25 });
        for (let n = 0; n < 9; n++) await app.navigate(`/b?n=${n}`);
        for (let n = 0; n < extraActionCount; n++) await app.dispatch(setUser(`${n}`));
        await app.sendDevtoolsCommand('rollback');

        expect([app.readSelector(selectIsNavigating), app.slice.pending]).toEqual([false, null]);
        expect(app.router.url).toBe(app.readSelector(selectUrl)!);
      });
    }

    it('clears the pending navigation once the store is live after its final action was skipped', async () => {
      const { app } = await startWithExtension();
      await app.navigate('/b');
      await app.sendDevtoolsCommand('toggleAction', app.liftedState.nextActionId - 1);
      await app.dispatch(setUser('ada'));

      expect([app.readSelector(selectIsNavigating), app.renderedText]).toEqual([false, '[a]']);
    });

    it('replays jumps when a filter hides the request and navigation actions', async () => {
      const { app } = await startWithExtension({
        actionsBlocklist: ['router-store/(request|navigation)$'],
      });
      await app.visit('/b', '/c');
      const renderedTexts: string[] = [];
      await app.jump('/b').then(() => renderedTexts.push(app.renderedText));
      await app.resume().then(() => renderedTexts.push(app.renderedText));
      await app.sendDevtoolsCommand('toggleAction', app.liftedState.nextActionId - 1);
      await app.dispatch(setUser('ada'));

      expect([...renderedTexts, app.renderedText, app.readSelector(selectIsNavigating)]).toEqual([
        '[b]',
        '[c]',
        '[b]',
        false,
      ]);
    });
  });
}
