import {
  DefaultUrlSerializer,
  UrlSerializer,
  type UrlTree,
  withHashLocation,
  withRouterConfig,
} from '@angular/router';
import { routerReducer } from '@ngrx/router-store';
import * as fc from 'fast-check';
import {
  forward,
  go,
  goToReturnUrl,
  patchParams,
  patchQuery,
  replace,
  search,
  selectIsActive,
  show,
  within,
  withQuietReplays,
  withRouterStore,
} from 'ngrx-router-tree';
import {
  contactRoute,
  crmRouteConfigs,
  helpRoute,
  listRoute,
  taskRoute,
  tenantRoute,
} from '../../test-support/crm-app';
import { isDeepEqual } from '../../test-support/is-deep-equal';
import { mountLink } from '../../test-support/links';
import {
  createMultiPathRoutes,
  fileRoute,
  fullRoute,
  infoRoute,
  itemRoute,
  itemsRoute,
} from '../../test-support/multi-path-routes';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../test-support/property-testing';
import { type AppSetup, startApp, type TestApp } from '../../test-support/test-app';

// Not covered: `back`, which back-navigation-handler.property.spec.ts tests, and a return URL that
// matches no route.

const paramValueArbitrary = fc.constantFrom('ada', 'a b', 'a/b (c)', '50%', 'é+&=#?');
const [inTenant, inList] = [within(tenantRoute), within(listRoute)];
const ACTIONS: Record<string, (text: string, n: number) => object> = {
  go: (text) => go(['/', text, 'deals'], { x: text }),
  'go by string': (_, n) => go(`/acme/contacts/${n}?returnUrl=%2Facme%2Fdeals#f`),
  'go and merge': (text) =>
    go('/acme/contacts', { q: text }, { queryParamsHandling: 'merge', preserveFragment: true }),
  'go from a uid': (_, n) => go(['contacts', n], null, { relativeTo: tenantRoute }),
  'go from here': (_, n) => go(`./?x=${n}`),
  replace: (text) => replace(listRoute.url({ tenant: 'acme' }, { q: text })),
  show: () => show('/acme/deals'),
  'typed go': (text, page) => listRoute.go({ tenant: text }, { page }),
  patch: (text, n) => patchQuery({ x: n > 1 ? [text, n] : null }),
  'typed patch': (q, page) => listRoute.patchQuery({ q, page }),
  fragment: (fragment) => patchQuery({}, { fragment }),
  search: (q) => search({ q }),
  open: (_, id) => inList.go(contactRoute, { id }),
  close: () => inList.close(contactRoute),
  list: (q) => inTenant.go(listRoute, {}, { q }),
  'close outlets': () => inTenant.go(listRoute, {}, {}, { closeOutlets: true }),
  drawer: (taskId) => inTenant.go(taskRoute, { taskId }),
  'close drawer': () => inTenant.close(taskRoute),
  help: (topic) => within().go(helpRoute, { topic }),
  tenant: (tenant) => patchParams(tenantRoute, { tenant }),
  return: () => goToReturnUrl({ fallback: '/acme/contacts' }),
};
const steps = createStepsArbitrary(
  [8, Object.keys(ACTIONS), fc.tuple(paramValueArbitrary, fc.integer({ min: 1, max: 2 }))],
  [1, ['jump'], fc.nat()],
);

/** Serializes a space in the query as "+". */
class PlusEncodingSerializer extends DefaultUrlSerializer {
  override serialize(tree: UrlTree) {
    return super
      .serialize(tree)
      .replace(/^([^?#]*)(\?[^#]*)/, (_, path, query) => path + query.replaceAll('%20', '+'));
  }
}

const createQueryHandlingSetup = (defaultQueryParamsHandling) => ({
  features: [withRouterConfig({ defaultQueryParamsHandling })],
});
const setups: [string, AppSetup, string?][] = [
  ['path URLs', {}],
  ['hash URLs', { features: [withHashLocation()] }, '/context.html#'],
  [
    'a custom serializer',
    { providers: [{ provide: UrlSerializer, useClass: PlusEncodingSerializer }] },
  ],
  ['a query that is merged by default', createQueryHandlingSetup('merge')],
  ['a query that is preserved by default', createQueryHandlingSetup('preserve')],
  [
    'withRouterStore and quiet replays',
    { with: [withRouterStore(), withQuietReplays()], reducers: { router: routerReducer } },
  ],
];

function getRouterStateSummary({ router, slice }: TestApp) {
  const { queryParams, fragment } = router.routerState.snapshot.root;
  return { root: slice.state.root, queryParams: { ...queryParams }, fragment };
}

describe('a click on an actionLink and a new tab on its href reach the same router state', () => {
  setups.forEach(([name, setup, prefix = ''], seed) => {
    it(`with ${name}`, async () => {
      const configNameArbitrary = fc.constantFrom(...Object.keys(crmRouteConfigs));
      const property = fc.property(configNameArbitrary, steps, async (configName, stepSequence) => {
        const start = (url: string) =>
          startApp(crmRouteConfigs[configName](), { ...setup, url, devtools: true });
        const app = await start(`${prefix}/acme/contacts?q=ada`);
        const link = await mountLink(app, forward());
        const statesByHref = new Map<string, object>();

        for (const [step, value] of stepSequence) {
          if (step === 'jump') {
            // Commit makes the state that was jumped to the latest one.
            const startIndex = app.liftedState.computedStates.findIndex(
              ({ state }) => (state.routerTree ?? state.router)?.state,
            );
            await app.jump(startIndex + (value % (app.loggedActionTypes.length - startIndex)));
            await app.sendDevtoolsCommand('commit');
            continue;
          }
          await link.set(ACTIONS[step](value[0], value[1]));
          const [href, before] = [link.href(), app.router.url];
          await link.click();
          if (href) statesByHref.set(href, getRouterStateSummary(app));
          const after = app.router.url;
          assertInvariant(
            href
              ? href.endsWith(after) ||
                  isDeepEqual(
                    app.router.parseUrl(href.replace(/^#/, '')),
                    app.router.parseUrl(after),
                  )
              : after === before,
            'the click follows the href',
            { step, href, before, after },
          );
        }

        for (const [href, stateAfterClick] of [...statesByHref].slice(-3)) {
          const stateInNewTab = getRouterStateSummary(await start(prefix.replace('#', '') + href));
          assertInvariant(
            isDeepEqual(stateInNewTab, stateAfterClick),
            'the new tab has the same router state',
            {
              href,
              inTab: stateInNewTab,
              clicked: stateAfterClick,
            },
          );
        }
      });
      await expectPropertyToHold(property, seed);
    });
  });
});

describe('for a route that is configured under several paths', () => {
  const inItem = within(itemRoute);
  const urlPatchArbitrary = fc.constantFrom<[uid: string, action: object, params?: object]>(
    ['item', inItem.go(itemRoute)],
    ['full', inItem.go(fullRoute)],
    ['file', inItem.go(fileRoute, { file: 'a' }), { file: 'a' }],
    ['info', inItem.go(infoRoute, { topic: 'a' })],
    ['item', inItem.close(fullRoute)],
    ['item', inItem.close(infoRoute)],
    ['items', within(itemsRoute).close(itemRoute)],
    ['item', patchParams(itemRoute, { id: 8 }), { id: '8' }],
    ['file', patchParams(fileRoute, { id: 9, file: 'b' }), { id: '9', file: 'b' }],
  );
  const pathArbitrary = fc
    .shuffledSubarray(['of', ':type', 'all', ':id'], { minLength: 1 })
    .map((names) => ['entities', ...names].join('/'));
  const patchSequenceArbitrary = fc.array(urlPatchArbitrary, { minLength: 6, maxLength: 12 });

  it('a URL patch navigates to its href and activates its route, or leaves the URL unchanged', () =>
    expectPropertyToHold(
      fc.property(
        pathArbitrary,
        fc.nat(3),
        patchSequenceArbitrary,
        async (path, startIndex, stepSequence) => {
          const url = `/${[path, path, 'bare/:id', 'items/:id'][startIndex].replace(/:\w+/g, '7')}`;
          const app = await startApp(createMultiPathRoutes(path), { url });
          const link = await mountLink(app);

          for (const [uid, action, params] of stepSequence) {
            await link.set(action);
            const [href, before] = [link.href(), app.slice.state];
            await link.click();
            const after = app.slice.state;
            const failureContext = { path, uid, href, before: before.url, after: after.url };
            // The `/bare` route has no children, which only route recognition detects.
            const lacksChild = before.url.startsWith('/bare') && !['item', 'items'].includes(uid);
            assertInvariant(
              after.url === (href && !lacksChild ? href : before.url),
              'the URL equals the href',
              failureContext,
            );
            if (after.url === before.url) continue;
            assertInvariant(
              app.readSelector(selectIsActive(uid)),
              'the route is active',
              failureContext,
            );
            assertInvariant(
              isDeepEqual({ ...after.params, ...params }, after.params),
              'the route has the requested params',
              failureContext,
            );
            assertInvariant(
              (after.params.type ?? '7') === '7',
              'the other params are unchanged',
              failureContext,
            );
          }
        },
      ),
      4001,
    ));
});
