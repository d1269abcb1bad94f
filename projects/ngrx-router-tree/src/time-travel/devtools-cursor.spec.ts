import { selectIsNavigating, selectPendingRoute } from 'ngrx-router-tree';
import { devtoolsSetups } from '../../test-support/router-setups';
import { createRoutes } from '../../test-support/test-app';

for (const { name, start } of devtoolsSetups) {
  describe(`the DevTools log, with ${name}`, () => {
    it('has no pending navigation after its last ROUTER_NAVIGATED is skipped, and the skip can be undone', async () => {
      const app = await start(createRoutes('a', 'b'), { devtools: true });
      await app.navigate('/b');
      const actionId = app.liftedState.stagedActionIds.at(-1)!;

      await app.sendDevtoolsCommand('toggleAction', actionId);
      expect(app.router.url).toBe('/a');
      expect([app.readSelector(selectIsNavigating), app.readSelector(selectPendingRoute)]).toEqual([
        false,
        undefined,
      ]);

      await app.sendDevtoolsCommand('toggleAction', actionId);
      expect(app.router.url).toBe('/b');
    });

    it('keeps the recorded pending navigation, and its length, after a jump to the same state', async () => {
      const app = await start(createRoutes('a', 'b'), { devtools: true });
      await app.navigate('/b');
      const actionCount = app.loggedActionTypes.length;

      await app.jump(actionCount - 2);
      expect([app.readSelector(selectIsNavigating), app.loggedActionTypes.length]).toEqual([
        true,
        actionCount,
      ]);
    });

    it('restores history.state on a jump between two states of one URL', async () => {
      const app = await start(createRoutes('a', 'b'), { devtools: true });
      await app.navigate('/b', { state: { step: 1 } });
      await app.navigate('/b', { state: { step: 2 }, onSameUrlNavigation: 'reload' });

      await app.jump('/b');
      expect(history.state.step).toBe(1);
      await app.resume();
      expect(history.state.step).toBe(2);
    });
  });
}
