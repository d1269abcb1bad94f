import * as fc from 'fast-check';
import { patchQuery, search, selectPendingRoute, selectUrl } from 'ngrx-router-tree';
import { isDeepEqual } from '../../../test-support/is-deep-equal';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../../test-support/property-testing';
import { librarySetups } from '../../../test-support/router-setups';
import { createRoute, startApp, type TestApp } from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const queryArbitrary = fc.dictionary(fc.constantFrom('x', 'y'), fc.constantFrom('1', '2', null), {
  noNullPrototype: true,
});
const patchArbitrary = fc.tuple(
  fc.constantFrom('patch', 'patch', 'search', 'save'),
  queryArbitrary,
);
const slowStagesArbitrary = fc.subarray(['canMatch', 'lazy', 'resolve']);
const urlArbitrary = fc.constantFrom('/a', '/list', '/list?x=1#f', '/old');

/**
 * Creates a list route whose resolver reads the query params and `backend`. The stages in
 * `slowStages` block until `releaseNext` or `releaseAll` is called.
 */
function createSlowListFixture(slowStages: string[]) {
  const pendingResolvers: (() => void)[] = [];
  const delayIfSlow = <T>(stage: string, value: T) =>
    slowStages.includes(stage)
      ? new Promise<T>((resolve) => pendingResolvers.push(() => resolve(value)))
      : value;
  const backend = { saved: 0 };
  const listRoute = createRoute('', {
    canMatch: [() => delayIfSlow('canMatch', true)],
    resolve: { rows: ({ queryParams }) => delayIfSlow('resolve', { ...queryParams, ...backend }) },
    runGuardsAndResolvers: 'always',
  });
  const routes = [
    createRoute('a'),
    { path: 'old', redirectTo: 'list' },
    { path: 'list', loadChildren: () => delayIfSlow('lazy', [listRoute]) },
  ];
  const releaseNext = (app: TestApp) => (pendingResolvers.shift()?.(), app.settle());
  async function releaseAll(app: TestApp) {
    do await releaseNext(app);
    while (pendingResolvers.length);
  }
  return { routes, backend, releaseNext, releaseAll };
}

function toAction([kind, query], backend) {
  if (kind === 'save') return (backend.saved++, patchQuery({}, { onSameUrlNavigation: 'reload' }));
  return kind === 'patch' ? patchQuery(query) : search(query);
}

describe('random query param patches', () => {
  librarySetups.forEach(({ name, start }, seed) => {
    it(`keep router-store's action order and leave no pending router state, with ${name}`, async () => {
      const stepsArbitrary = createStepsArbitrary(
        [5, ['patches'], fc.array(patchArbitrary, { minLength: 1, maxLength: 3 })],
        [2, ['link'], urlArbitrary],
        [4, ['releaseNext', 'releaseNext', 'back'], fc.nat()],
      );
      const property = fc.property(
        slowStagesArbitrary,
        stepsArbitrary,
        async (slowStages, steps) => {
          const { routes, backend, releaseNext, releaseAll } = createSlowListFixture(slowStages);
          const app = await start(routes);
          const stepHandlers = {
            patches: (patches) => app.dispatch(...patches.map((patch) => toAction(patch, backend))),
            link: (url) => app.navigate(url),
            releaseNext: () => releaseNext(app),
            back: () => browser.index > 0 && app.traverseHistory(-1),
          };
          for (const [kind, value] of [['link', '/list'], ...steps]) {
            await stepHandlers[kind](value);
          }
          await releaseAll(app);

          const actionLog = app.actions
            .filter(({ type }) => type.startsWith('@ngrx/router-store/'))
            .map(({ type, payload }) => `${type.split('/').at(-1)} ${payload.event.id};`)
            .join('');
          assertInvariant(
            /^(request (\d+);(navigation \2;)?(navigated|cancel) \2;)+$/.test(actionLog),
            'the router-store actions are in order',
            actionLog,
          );
          assertInvariant(
            !app.readSelector(selectPendingRoute),
            'no router state is pending',
            actionLog,
          );
          const storedUrls = [
            app.readSelector(selectUrl),
            app.readSelector((state) => state.router.state.url),
          ];
          assertInvariant(
            storedUrls.every((url) => url === app.router.url),
            'both slices have the current URL',
            storedUrls,
          );
        },
      );
      await expectPropertyToHold(property, seed);
    });

    it(`produce the same state as equivalent Router.navigate calls, with ${name}`, async () => {
      const stepsArbitrary = createStepsArbitrary(
        [3, ['patches'], fc.array(patchArbitrary, { minLength: 1, maxLength: 3 })],
        [2, ['releaseNext'], fc.nat()],
      );
      const getRouteSummary = ({ router }: TestApp) => {
        const { queryParams, fragment, firstChild } = router.routerState.snapshot.root;
        return [
          router.url.split(/[?#]/)[0],
          { ...queryParams },
          fragment,
          firstChild!.firstChild?.data['rows'],
        ];
      };
      const property = fc.property(
        slowStagesArbitrary,
        urlArbitrary,
        stepsArbitrary,
        async (slowStages, url, steps) => {
          const fixture = createSlowListFixture(slowStages);
          const app = await start(fixture.routes);
          await app.navigate(url);
          for (const [kind, patches] of steps) {
            if (kind === 'releaseNext') await fixture.releaseNext(app);
            else await app.dispatch(...patches.map((patch) => toAction(patch, fixture.backend)));
          }
          await fixture.releaseAll(app);
          const result = getRouteSummary(app);

          const { routes, backend } = createSlowListFixture([]);
          const routerOnlyApp = await startApp(routes, { library: [] });
          await routerOnlyApp.navigate(url);
          for (const [kind, query] of steps.flatMap(([kind, patches]) =>
            kind === 'releaseNext' ? [] : patches,
          )) {
            backend.saved += +(kind === 'save');
            await routerOnlyApp.runInZone(() =>
              routerOnlyApp.router.navigate([], {
                queryParams: kind === 'save' ? {} : query,
                queryParamsHandling: kind === 'search' ? 'replace' : 'merge',
                preserveFragment: true,
                onSameUrlNavigation: kind === 'save' ? 'reload' : 'ignore',
              }),
            );
          }
          assertInvariant(
            isDeepEqual(result, getRouteSummary(routerOnlyApp)),
            'the URL and resolved data equal those of the router alone',
            [result, getRouteSummary(routerOnlyApp)],
          );
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
