import { NavigationActionTiming, provideRouterStore, routerReducer } from '@ngrx/router-store';
import {
  RouterTreeSerializer,
  selectRouteData,
  selectTargetParams,
  selectUrl,
} from 'ngrx-router-tree';
import { getAllSelectors } from '../../test-support/all-selectors';
import { isDeepEqual } from '../../test-support/is-deep-equal';
import { type AppSetup, createGate, createRoute, startApp } from '../../test-support/test-app';

const createSerializerOnlySetup = (config = {}): AppSetup => ({
  reducers: { router: routerReducer },
  library: [provideRouterStore({ serializer: RouterTreeSerializer, ...config })],
});

describe('RouterTreeSerializer with provideRouterStore() instead of provideRouterTree()', () => {
  it('supports every selector except those for history and navigation details', async () => {
    async function readAllSelectors(setup: AppSetup) {
      const userRoute = createRoute('users/:id', { title: 'User', data: { uid: 'id', id: 1 } });
      const routes = [createRoute('a'), userRoute, createRoute('note', { outlet: 'id' })];
      const app = await startApp(routes, setup);
      await app.visit('/users/7(id:note)?id=1#f', '/a');
      await app.traverseHistory(-1);
      return Object.entries(getAllSelectors('id')).map(([name, selector]) => [
        name,
        app.readSelector(selector),
      ]);
    }
    const [expected, actual] = [
      await readAllSelectors({}),
      await readAllSelectors(createSerializerOnlySetup()),
    ];

    expect(actual.filter((entry, index) => !isDeepEqual(entry, expected[index]))).toEqual([
      ['selectCanGoBack', false],
      ['selectCanGoForward', false],
      ['selectNavigation', undefined],
      ['selectPreviousUrl', undefined],
    ]);
  });

  it("has router-store's timing: stores the pending router state, without resolved data", async () => {
    const resolverGate = createGate<string>();
    const app = await startApp(
      [createRoute('a'), createRoute('u/:id', { resolve: { name: resolverGate } })],
      createSerializerOnlySetup(),
    );
    await app.navigate('/u/7');
    expect([app.readSelector(selectUrl), app.readSelector(selectTargetParams)]).toEqual([
      '/u/7',
      { id: '7' },
    ]);

    resolverGate.open('Ada');
    await app.settle();
    expect(app.readSelector(selectRouteData)).toEqual({});
  });

  it('stores resolved data under PostActivation', async () => {
    const routes = [createRoute('a', { resolve: { name: () => 'Ada' } })];
    const app = await startApp(
      routes,
      createSerializerOnlySetup({ navigationActionTiming: NavigationActionTiming.PostActivation }),
    );

    expect(app.readSelector(selectRouteData)).toEqual({ name: 'Ada' });
  });
});
