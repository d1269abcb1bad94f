import { INIT, provideState } from '@ngrx/store';
import { go, selectPreviousUrl, selectUrl } from 'ngrx-router-tree';
import { devtoolsSetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  getExpectedWarnings,
  roundTripJson,
  setUser,
  warnings,
} from '../../test-support/test-app';

const devtools = true;
const routes = createRoutes('a', 'b', 'c');
const NAVIGATION_ACTION_TYPES = ['request', 'navigation', 'navigated'].map(
  (name) => `@ngrx/router-store/${name}`,
);

for (const { name, start, entries } of devtoolsSetups) {
  describe(`DevTools with ${name}`, () => {
    it('replays when a navigation action is skipped and unskipped', async () => {
      const app = await start(routes, { devtools });
      await app.navigate('/b');
      const { loggedActionTypes } = app;

      for (const expectedText of ['[a]', '[b]']) {
        await app.sendDevtoolsCommand('toggleAction', app.liftedState.nextActionId - 1);
        expect([app.renderedText, app.loggedActionTypes]).toEqual([
          expectedText,
          loggedActionTypes,
        ]);
      }
    });

    it('commits, and reverts to the committed router state', async () => {
      const app = await start(routes, { devtools });
      await app.navigate('/b');
      await app.sendDevtoolsCommand('commit');
      await app.navigate('/c');
      expect(app.loggedActionTypes).toEqual([INIT, ...NAVIGATION_ACTION_TYPES]);

      await app.sendDevtoolsCommand('rollback');
      expect([app.renderedText, app.loggedActionTypes, entries().length]).toEqual([
        '[b]',
        [INIT],
        3,
      ]);
    });

    it('keeps the current route on Reset, and logs the next navigation', async () => {
      const app = await start(routes, { devtools });
      await app.sendDevtoolsCommand('reset');
      expect([app.renderedText, app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
        '[a]',
        undefined,
        [INIT],
      ]);

      await app.navigate('/b');
      expect([app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
        '/b',
        [INIT, ...NAVIGATION_ACTION_TYPES],
      ]);
    });

    it('keeps the current route on a jump to before the initial navigation', async () => {
      const app = await start(routes, { devtools });
      await app.navigate('/b');
      const { loggedActionTypes } = app;
      for (let index = 0; index < app.findLogIndex('/a'); index++) {
        await app.jump(index);
        expect([
          app.renderedText,
          app.readSelector(selectUrl),
          app.loggedActionTypes,
          warnings,
        ]).toEqual(['[b]', undefined, loggedActionTypes, []]);
      }
    });

    it('imports a log from JSON that ends on a lazy route, which is not loaded yet', async () => {
      const createTestRoutes = () => [
        createRoute('a'),
        { path: 'lazy', loadChildren: async () => createRoutes(':id') },
      ];
      const firstApp = await start(createTestRoutes(), { devtools });
      await firstApp.dispatch(setUser('ada'), go('/lazy/7?q=1#f'));
      const [exportedState, state, loggedActionTypes] = [
        roundTripJson(firstApp.liftedState),
        firstApp.readSelector((root) => root),
        firstApp.loggedActionTypes,
      ];

      const app = await start(createTestRoutes(), { devtools });
      await app.sendDevtoolsCommand('importState', exportedState);
      expect([app.renderedText, entries(), app.loggedActionTypes]).toEqual([
        '[:id]',
        ['/lazy/7?q=1#f'],
        loggedActionTypes,
      ]);
      expect(app.readSelector((root) => root)).toEqual(state);

      await app.navigate('/a');
      expect([app.loggedActionTypes, app.readSelector(selectPreviousUrl)]).toEqual([
        [...loggedActionTypes, ...NAVIGATION_ACTION_TYPES],
        '/lazy/7?q=1#f',
      ]);
    });

    it('lets a lazy route add its feature in the middle of a navigation', async () => {
      const lazy = createRoute('lazy', {
        providers: [provideState('feature', (state = 1) => state)],
        canActivate: [async () => true],
      });
      const app = await start([createRoute('a'), lazy], { devtools });
      await app.navigate('/lazy');

      expect([entries(), app.readSelector(selectUrl), warnings]).toEqual([
        ['/a', '/lazy'],
        '/lazy',
        [],
      ]);
    });

    it('navigates without logging while recording is paused', async () => {
      const app = await start(routes, { devtools });
      await app.sendDevtoolsCommand('pauseRecording', true);
      const { loggedActionTypes } = app;
      await app.navigate('/b');
      expect([app.renderedText, app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
        '[b]',
        '/b',
        loggedActionTypes,
      ]);

      await app.sendDevtoolsCommand('pauseRecording', false);
      await app.navigate('/c');
      expect([app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
        '/c',
        [INIT, ...NAVIGATION_ACTION_TYPES],
      ]);
    });

    it('reverts a navigation while changes are locked', async () => {
      const app = await start(routes, { devtools });
      await app.sendDevtoolsCommand('lockChanges', true);
      await app.navigate('/b');
      expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[a]', '/a']);
      expect(warnings).toEqual(getExpectedWarnings([jasmine.stringContaining('unlock DevTools')]));

      await app.sendDevtoolsCommand('lockChanges', false);
      await app.navigate('/c');
      expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[c]', '/c']);
    });

    it('logs and reverts a live navigation while time-travelling, and replays it on resume', async () => {
      const app = await start(routes, { devtools });
      await app.navigate('/b');
      const { loggedActionTypes } = app;
      await app.jump('/a');
      await app.navigate('/c');
      expect([app.renderedText, app.readSelector(selectUrl), app.loggedActionTypes]).toEqual([
        '[a]',
        '/a',
        [...loggedActionTypes, ...NAVIGATION_ACTION_TYPES],
      ]);

      await app.resume();
      expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[c]', '/c']);
    });

    it('reverts a navigation that was in flight during the jump', async () => {
      const guard = createGate();
      const app = await start([createRoute('a'), createRoute('slow', { canActivate: [guard] })], {
        devtools,
      });
      await app.navigate('/slow');
      await app.jump('/a');
      guard.open(true);
      await app.settle();
      expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[a]', '/a']);

      await app.resume();
      expect([app.renderedText, app.readSelector(selectUrl)]).toEqual(['[slow]', '/slow']);
    });

    it('adds nothing to the log on the jump after one that ended a navigation', async () => {
      const app = await start([...routes, createRoute('slow', { canActivate: [createGate()] })], {
        devtools,
      });
      await app.visit('/b', '/slow');
      await app.jump('/a');
      const { loggedActionTypes } = app;
      await app.jump(0);

      expect(app.loggedActionTypes).toEqual(loggedActionTypes);
    });

    it('stops reverting after ten navigations while time-travelling', async () => {
      const app = await start(routes, { devtools });
      await app.navigate('/b');
      await app.jump('/a');
      for (let count = 0; count < 11; count++) await app.navigate('/c');

      expect(app.renderedText).toBe('[c]');
      expect(warnings.slice(-1)).toEqual(
        getExpectedWarnings([jasmine.stringContaining('does not reach the selectors')]),
      );
    });
  });
}
