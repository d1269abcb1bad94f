import { storeGuard } from 'ngrx-router-tree';
import { librarySetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  selectUser,
  setUser,
} from '../../test-support/test-app';

/**
 * Creates and runs a guard for document `id`. The user name lists the readable ids; id 0 is public.
 */
const runDocumentGuard = (id: string, ...args: unknown[]) =>
  id === '0' ||
  storeGuard((state) => selectUser(state).includes(id), { redirectTo: '/login', watch: true })(
    ...args,
  );

const guards = {
  canActivate: [(route, state) => runDocumentGuard(route.params.id, route, state)],
  canMatch: [(route, segments) => runDocumentGuard(segments[1].path, route, segments)],
};

for (const { name, start } of librarySetups) {
  for (const [kind, guard] of Object.entries(guards)) {
    describe(`a ${kind} guard that is created per navigation, with ${name},`, () => {
      let resolver: () => unknown;
      async function startOnFirstDocument() {
        resolver = () => 1;
        const doc = createRoute('doc/:id', { [kind]: guard, resolve: { x: () => resolver() } });
        const app = await start([...createRoutes('a', 'login'), doc], { devtools: true });
        await app.dispatch(setUser('12'));
        await app.navigate('/doc/1');
        return app;
      }

      it('watches only the current document, even after a query change and a replay', async () => {
        const app = await startOnFirstDocument();
        await app.visit('/doc/2', '/doc/2?tab=1');
        await app.jump('/doc/1');
        await app.resume();
        await app.dispatch(setUser('2'));
        expect(app.router.url).toBe('/doc/2?tab=1');

        await app.dispatch(setUser('1'));
        expect(app.renderedText).toBe('[login]');
      });

      it('stops watching when the next navigation needs no guard', async () => {
        const app = await startOnFirstDocument();
        await app.navigate('/doc/0');
        await app.dispatch(setUser(''));

        expect(app.router.url).toBe('/doc/0');
      });

      it('does not interrupt a navigation to another document', async () => {
        const app = await startOnFirstDocument();
        const gate = (resolver = createGate());
        await app.navigate('/doc/2');
        await app.dispatch(setUser('2'));
        gate.open(true);
        await app.settle();

        expect(app.router.url).toBe('/doc/2');
      });
    });
  }
}
