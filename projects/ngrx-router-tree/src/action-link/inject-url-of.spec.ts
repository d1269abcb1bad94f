import { Component, computed, runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { DefaultUrlSerializer, UrlSerializer, type UrlTree } from '@angular/router';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import {
  ActionLink,
  back,
  forward,
  go,
  goToReturnUrl,
  injectUrlOf,
  patchParams,
  patchQuery,
  within,
} from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import {
  contactRoute,
  crmRouteConfigs,
  listRoute,
  taskRoute,
  tenantRoute,
} from '../../test-support/crm-app';
import { click, mountLink } from '../../test-support/links';
import {
  createGate,
  createRoute,
  roundTripJson,
  startApp,
  type TestApp,
} from '../../test-support/test-app';

const START_URL = '/acme/contacts/7?q=ada&returnUrl=%2Facme%2Fdeals';
const createUrlResolver = (app: TestApp) => runInInjectionContext(app.ref.injector, injectUrlOf);
const serializeUrl = (url: UrlTree | null) => url && `${url}`;

const cases: [description: string, action: any, url: string | null][] = [
  ['a go', go(['/x', 1], { a: 'b c' }), '/x/1?a=b%20c'],
  ['a relative go', go('../8'), '/acme/contacts/8'],
  ['a go from a uid', go(['deals'], null, { relativeTo: tenantRoute }), '/acme/deals'],
  ['a go that merges', go('/x', { returnUrl: null }, { queryParamsHandling: 'merge' }), '/x?q=ada'],
  ['a patch', patchQuery({ returnUrl: null, page: 2 }), '/acme/contacts/7?q=ada&page=2'],
  ['a sibling', within(listRoute).go(contactRoute, { id: 8 }), '/acme/contacts/8?q=ada'],
  [
    'a drawer',
    within(tenantRoute).go(taskRoute, { taskId: 5 }),
    START_URL.replace('contacts/7', '(contacts/7//side:task/5)'),
  ],
  ['a tenant', patchParams(tenantRoute, { tenant: 'globex' }), START_URL.replace('acme', 'globex')],
  ['a return URL', goToReturnUrl({ fallback: '/home' }), '/acme/deals'],
  ['no return URL', goToReturnUrl({ fallback: '/home', param: 'next' }), '/home'],
  ['back with a fallback', back({ fallback: '/home' }), '/home'],
  ['back without one', back(), null],
  ['forward', forward(), null],
  ['a route that the URL does not match', within(tenantRoute).close(taskRoute), null],
  ['a uid that is not active', go('x', null, { relativeTo: 'none' }), null],
  ['another action', { type: 'other' }, null],
];

describe('injectUrlOf', () => {
  for (const [description, action, url] of cases) {
    it(`returns ${url} for ${description}, and dispatches nothing`, async () => {
      const app = await startApp(crmRouteConfigs.nested(), { url: START_URL });
      app.actions.length = 0;

      expect({ url: serializeUrl(createUrlResolver(app)(action)), actions: app.actions }).toEqual({
        url,
        actions: [],
      });
    });

    it(`returns the same for ${description} under MockStore`, () => {
      const initialState = mockRouterState({
        url: START_URL,
        uid: contactRoute,
        parents: [tenantRoute],
      });
      TestBed.configureTestingModule({ providers: [provideMockStore({ initialState })] });

      expect(serializeUrl(TestBed.runInInjectionContext(injectUrlOf)(action))).toBe(url);
    });
  }

  it('never resolves to another origin, even with a serializer that encodes little', async () => {
    class DecodingSerializer extends DefaultUrlSerializer {
      override serialize = (tree: UrlTree) => decodeURIComponent(super.serialize(tree));
    }
    const providers = [{ provide: UrlSerializer, useClass: DecodingSerializer }];
    const app = await startApp(crmRouteConfigs.nested(), { url: START_URL, providers });
    const actions = [
      ...['/other.test', '\\other.test', '\t/other.test'].map((tenant) =>
        patchParams(tenantRoute, { tenant }),
      ),
      ...['https://other.test', '/\\other.test', 'java\nscript:x'].map((url) =>
        back({ fallback: url }),
      ),
      go([{ outlets: { primary: ['', 'other.test'] } }]),
    ];
    const hrefs: unknown[] = [];
    const link = await mountLink(app);
    for (const action of actions) {
      await link.set(action).then(() => hrefs.push(link.href() && link.anchor.origin));
    }

    expect(hrefs.filter((origin) => origin !== null && origin !== location.origin)).toEqual([]);
    expect(hrefs.slice(0, 6)).toEqual(Array(6).fill(null));
  });

  it('is reactive, runs no guard, and resolves against the current URL during a navigation', async () => {
    const gate = createGate();
    const guard = jasmine.createSpy().and.callFake(gate);
    const app = await startApp([createRoute('a'), createRoute('b', { canActivate: [guard] })]);
    const resolveUrl = createUrlResolver(app);
    const url = computed(() => serializeUrl(resolveUrl(patchQuery({ x: 1 }))));
    expect({ url: serializeUrl(resolveUrl(go('/b'))), guardRuns: guard.calls.count() }).toEqual({
      url: '/b',
      guardRuns: 0,
    });

    await app.navigate('/b');
    expect(url()).toBe('/a?x=1');
    gate.open(true);
    await app.settle();
    expect(url()).toBe('/b?x=1');
  });

  it("resolves against the new URL in the activated component's constructor", async () => {
    @Component({ template: '{{ url }}' })
    class UrlReadingComponent {
      readonly url = serializeUrl(injectUrlOf()(patchQuery({ x: 1 })));
    }
    const app = await startApp([
      createRoute('a'),
      createRoute('b', { component: UrlReadingComponent }),
    ]);
    await mountLink(app, patchQuery({}));
    await app.navigate('/b');

    expect(app.renderedText).toBe('/b?x=1');
  });

  it("updates an existing computed before the activated component's constructor reads it", async () => {
    @Component({ template: '{{ url }}' })
    class UrlReadingComponent {
      readonly url: string | null = url();
    }
    const app = await startApp([
      createRoute('a'),
      createRoute('b', { component: UrlReadingComponent }),
    ]);
    const resolveUrl = createUrlResolver(app);
    const url = computed(() => serializeUrl(resolveUrl(patchQuery({ x: 1 }))));
    expect(url()).toBe('/a?x=1');
    await app.navigate('/b');

    expect(app.renderedText).toBe('/b?x=1');
  });

  it("resolves a URL patch against the server's state during the initial navigation, or returns null without one", async () => {
    const server = await startApp(crmRouteConfigs.nested(), { url: START_URL });
    const serverState = { router: roundTripJson(server.slice) };
    const urls: unknown[] = [];
    for (const initialState of [serverState, {}]) {
      const app = await startApp(crmRouteConfigs.nested({ canActivate: [createGate()] }), {
        url: START_URL,
        initialState,
      });
      urls.push(
        [within(listRoute).go(contactRoute, { id: 8 }), go('/x')]
          .map(createUrlResolver(app))
          .map(serializeUrl),
      );
    }

    expect(urls).toEqual([
      ['/acme/contacts/8?q=ada', '/x'],
      [null, '/x'],
    ]);
  });
});

describe('actionLink under MockStore', () => {
  @Component({
    imports: [ActionLink],
    template: '<a [actionLink]="next" actionLinkActive="on">Next</a>',
  })
  class Pager {
    readonly next = listRoute.patchQuery({ page: 2 });
  }

  it('tracks the mock router state, and dispatches to MockStore', async () => {
    const createStateAt = (url: string) => mockRouterState({ url, uid: listRoute });
    TestBed.configureTestingModule({
      providers: [provideMockStore({ initialState: createStateAt('/acme/contacts') })],
    });
    const store = TestBed.inject(MockStore);
    const dispatch = spyOn(store, 'dispatch');
    const fixture = TestBed.createComponent(Pager);
    const anchor: HTMLAnchorElement = fixture.nativeElement.querySelector('a');
    const readAnchor = () => (
      fixture.detectChanges(),
      [anchor.pathname + anchor.search, anchor.className]
    );
    expect(readAnchor()).toEqual(['/acme/contacts?page=2', '']);

    store.setState(createStateAt('/globex/contacts?q=a&page=2'));
    expect(readAnchor()).toEqual(['/globex/contacts?q=a&page=2', 'on']);
    click(anchor);
    expect<unknown>(dispatch.calls.allArgs()).toEqual([[fixture.componentInstance.next]]);
  });
});
