import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import { DefaultUrlSerializer, RouterLink, UrlSerializer, type UrlTree } from '@angular/router';
import {
  ActionLink,
  back,
  forward,
  go,
  patchParams,
  patchQuery,
  within,
  withQuietReplays,
} from 'ngrx-router-tree';
import { countChangeDetectionCycles } from '../../test-support/change-detection';
import { contactRoute, crmRouteConfigs, listRoute, tenantRoute } from '../../test-support/crm-app';
import { invalidActions } from '../../test-support/invalid-actions';
import { click, mountComponent, mountLink } from '../../test-support/links';
import { routerSetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  getExpectedWarnings,
  startApp,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const openContact = (id: number) => within(listRoute).go(contactRoute, { id });
const LIST_URL = '/acme/contacts?q=ada';
const getLinkActions = (app) => app.actions.filter(({ type }) => type.startsWith('[Router Tree]'));

customElements.define(
  'test-item',
  class extends HTMLElement {
    static observedAttributes = ['href'];
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML = '<a><slot></slot></a>';
    }
  },
);

@Component({
  imports: [ActionLink, RouterLink],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <a id="plain" [actionLink]="openContact(1)" aria-current="step"
      ><b>One</b><label>Name<input /></label><q role="button" tabindex="0">Open</q
      ><button type="button">Star</button></a
    >
    <a id="blank" [actionLink]="openContact(1)" target="_blank">One</a>
    <a id="self" [actionLink]="openContact(1)" target="_self">One</a>
    <map><area id="area" [actionLink]="openContact(1)" alt="One" /></map>
    <test-item id="item" [actionLink]="openContact(1)" />
    <button id="button" [actionLink]="openContact(1)">One</button>
    <div id="row" [actionLink]="openContact(1)">
      <span>{{ renderCount() }}</span>
      <a [actionLink]="openContact(2)">Two</a>
      <button type="button"><i>Delete</i></button>
      <label><input type="checkbox" /><u>Pick</u></label>
      <em [actionLink]="openContact(3)">Three</em>
      <test-item />
      <s routerLink="/acme/deals">Deals</s>
      @if (!renderCount()) {
        <button id="edit" type="button" (click)="renderCount.set(1)">Edit</button>
      }
    </div>
  `,
})
class LinkElements {
  readonly renderCount = signal(0);
  readonly openContact = openContact;
}

async function startElements(providers: any[] = []) {
  const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL, providers });
  const { element, instance } = await mountComponent(app, LinkElements);
  return { app, instance, find: (selector: string) => element.querySelector(selector)! };
}

describe('actionLink', () => {
  for (const { name, start, prefix } of routerSetups) {
    it(`has an href that tracks the current URL, and a click dispatches the action, with ${name}`, async () => {
      const app = await start(crmRouteConfigs.nested(), { url: LIST_URL });
      const link = await mountLink(app, openContact(7));
      const base = prefix.includes('#') ? '#' : prefix;
      expect(link.href()).toBe(`${base}/acme/contacts/7?q=ada`);

      await app.navigate('/globex/contacts?page=2&other=1');
      expect(link.href()).toBe(`${base}/globex/contacts/7?page=2`);
      expect(click(link.anchor)).toBeFalse();
      await app.settle();
      expect({ url: app.router.url, actions: getLinkActions(app) }).toEqual({
        url: '/globex/contacts/7?page=2',
        actions: [openContact(7)],
      });
    });
  }

  it('writes an href only where a browser follows one', async () => {
    const { find: querySelector } = await startElements();
    const ids = ['plain', 'area', 'item', 'button', 'row'];

    expect(
      ids.filter((id) => querySelector(`#${id}`).getAttribute('href') === '/acme/contacts/1?q=ada'),
    ).toEqual(['plain', 'area', 'item']);
    expect(ids.filter((id) => !querySelector(`#${id}`).hasAttribute('href'))).toEqual([
      'button',
      'row',
    ]);
  });

  const clicks: [string, MouseEventInit, openedId: number | null, isLeftToBrowser: boolean][] = [
    ['#plain b', {}, 1, false],
    ['#plain', { ctrlKey: true }, null, true],
    ['#plain', { metaKey: true }, null, true],
    ['#plain', { shiftKey: true }, null, true],
    ['#plain', { altKey: true }, null, true],
    ['#plain', { button: 1 }, null, true],
    ['#blank', {}, null, true],
    ['#self', {}, 1, false],
    ['#item', {}, 1, false],
    ['#button', {}, 1, true],
    ['#row span', {}, 1, true],
    ['#row a', {}, 2, false],
    ['#row a', { ctrlKey: true }, null, true],
    ['#row i', {}, null, true],
    ['#row u', {}, null, true],
    ['#row input', {}, null, true],
    ['#row em', {}, 3, true],
    ['#row s', {}, null, true],
    ['#edit', {}, null, true],
  ];
  for (const [selector, init, id, isLeftToBrowser] of clicks) {
    it(`${id ? `opens ${id}` : 'dispatches nothing'} for a click on "${selector}" with ${JSON.stringify(init)}`, async () => {
      const { app, find: querySelector } = await startElements();

      expect({
        isLeftToBrowser: click(querySelector(selector), init),
        actions: getLinkActions(app),
      }).toEqual({
        isLeftToBrowser,
        actions: id ? [openContact(id)] : [],
      });
    });
  }

  for (const selector of ['#plain button', '#plain q', '#plain input']) {
    it(`neither dispatches nor follows the href for a click on "${selector}"`, async () => {
      const { app, find: querySelector } = await startElements();
      const isLeftToBrowser = click(querySelector(selector));

      expect({
        followsHref: isLeftToBrowser && querySelector('#plain').hasAttribute('href'),
        actions: getLinkActions(app),
      }).toEqual({ followsHref: false, actions: [] });
    });
  }

  it('suspends the href of the anchor in the shadow root for a click on a slotted button', async () => {
    const { find: querySelector } = await startElements();
    const item = querySelector('#item');
    const anchor = item.shadowRoot!.querySelector('a')!;
    anchor.setAttribute('href', item.getAttribute('href')!);
    item.innerHTML = 'One <button>Star</button>';
    click(item.querySelector('button')!);
    const hrefDuringClick = anchor.getAttribute('href');
    await new Promise(requestAnimationFrame);

    expect([hrefDuringClick, anchor.getAttribute('href')]).toEqual([
      null,
      '/acme/contacts/1?q=ada',
    ]);
  });

  it("handles a click on the anchor in the host element's shadow root", async () => {
    const { app, find: querySelector } = await startElements();
    click(querySelector('#item').shadowRoot!.querySelector('a')!);

    expect(getLinkActions(app)).toEqual([openContact(1)]);
  });

  it("ignores a click on the anchor in a nested element's shadow root", async () => {
    const { app, find: querySelector } = await startElements();
    click(querySelector('#row test-item').shadowRoot!.querySelector('a')!);

    expect(getLinkActions(app)).toEqual([]);
  });

  it('handles a click that Angular replays after hydration, whose path cannot be read', async () => {
    const { app, find: querySelector } = await startElements();
    spyOn(Event.prototype, 'composedPath').and.throwError('replayed');
    for (const selector of ['#row i', '#row span']) click(querySelector(selector));

    expect(getLinkActions(app)).toEqual([openContact(1)]);
  });

  it('is disabled by null and by undefined', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL });
    const link = await mountLink(app);
    for (const nullishValue of [null, undefined]) {
      await link.set(patchQuery({}));
      await link.set(nullishValue);
      await link.click();

      expect({ href: link.href(), match: link.match(), actions: getLinkActions(app) }).toEqual({
        href: null,
        match: 'none',
        actions: [],
      });
    }
  });

  it('dispatches an action that has no URL', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL });
    await app.navigate('/acme/deals');
    const link = await mountLink(app, back());
    await link.click();
    expect({ href: link.href(), url: app.router.url }).toEqual({ href: null, url: LIST_URL });

    await link.set(forward());
    await link.click();
    expect(app.router.url).toBe('/acme/deals');
  });

  for (const [description, action] of Object.entries(invalidActions)) {
    it(`has no href for ${description}, and warns once`, async () => {
      const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL });
      const link = await mountLink(app, action);
      await app.navigate('/acme/deals');
      const { failure } = await app.dispatchForOutcome(action);

      expect(link.href()).toBeNull();
      expect(warnings.slice(0, 1)).toEqual(
        getExpectedWarnings([jasmine.stringContaining('its action is invalid')]),
      );
      expect(warnings.filter((text) => text.endsWith(failure!.message)).length).toBe(
        getExpectedWarnings([1]).length,
      );
    });
  }

  const nonActionValues = {
    'a string': '/acme/deals',
    commands: ['/acme', 'deals'],
    'a UrlTree': listRoute.url({ tenant: 'globex' }),
    "a route's uncalled go": listRoute.go,
    'an uncalled creator': go,
  };
  for (const [description, value] of Object.entries(nonActionValues)) {
    it(`does nothing for ${description}, and warns with the fix`, async () => {
      const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL });
      const link = await mountLink(app, value);
      app.actions.length = 0;
      await link.click();

      expect({ href: link.href(), actions: app.actions, warnings }).toEqual({
        href: null,
        actions: [],
        warnings: getExpectedWarnings([jasmine.stringContaining("such as go('/users')")]),
      });
    });
  }

  it('has its classes while it is active, and aria-current while it is current', async () => {
    const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL });
    const { anchor } = await mountLink(app, within(tenantRoute).go(listRoute));
    const attributesByUrl = {};
    for (const url of [LIST_URL, '/acme/contacts/7', '/acme/deals']) {
      await app.navigate(url);
      attributesByUrl[url] = [
        [...anchor.classList].sort().join(' '),
        anchor.getAttribute('aria-current'),
      ];
    }

    expect(attributesByUrl).toEqual({
      [LIST_URL]: ['lit on own', 'page'],
      '/acme/contacts/7': ['lit on own', null],
      '/acme/deals': ['own', null],
    });
  });

  it('does not change aria-current without actionLinkActive', async () => {
    const { app, find: querySelector } = await startElements();
    await app.visit('/acme/contacts/1', '/acme/contacts/2', '/acme/contacts/1');

    expect(querySelector('#plain').getAttribute('aria-current')).toBe('step');
    expect(querySelector('#self').hasAttribute('aria-current')).toBeFalse();
  });

  it('does not serialize the URL again when the template recreates an equal action', async () => {
    let serializeCount = 0;
    class CountingSerializer extends DefaultUrlSerializer {
      override serialize = (tree: UrlTree) => (serializeCount++, super.serialize(tree));
    }
    const {
      app,
      instance,
      find: querySelector,
    } = await startElements([{ provide: UrlSerializer, useClass: CountingSerializer }]);
    serializeCount = 0;
    app.runInZone(() => instance.renderCount.set(1));
    await app.settle();

    expect({ renderCount: querySelector('#row span').textContent, writes: serializeCount }).toEqual(
      { renderCount: '1', writes: 0 },
    );
  });

  it('causes no additional change detection cycle', async () => {
    async function countCyclesPerStep(hasLink: boolean) {
      const routes = [
        createRoute('closed', { canActivate: [() => false] }),
        ...crmRouteConfigs.lazy(),
      ];
      const app = await startApp(routes, { url: LIST_URL });
      if (hasLink) await mountLink(app, within(tenantRoute).go(listRoute));
      const cycleCounts = {};
      for (const url of ['/acme/deals', '/closed', '/acme/deals', LIST_URL]) {
        cycleCounts[url] = await countChangeDetectionCycles(app, () => app.navigate(url));
      }
      cycleCounts['action'] = await countChangeDetectionCycles(app, () =>
        app.dispatch({ type: 'set user' }),
      );
      return cycleCounts;
    }

    expect(await countCyclesPerStep(true)).toEqual(await countCyclesPerStep(false));
  });

  it('follows a jump with quiet replays, and adds nothing to the log', async () => {
    const app = await startApp(crmRouteConfigs.nested(), {
      url: LIST_URL,
      devtools: true,
      with: [withQuietReplays()],
    });
    const link = await mountLink(app, openContact(7));
    await app.navigate('/globex/contacts');
    const { loggedActionTypes } = app;
    await app.jump(LIST_URL);

    expect({ href: link.href(), log: app.loggedActionTypes }).toEqual({
      href: '/acme/contacts/7?q=ada',
      log: loggedActionTypes,
    });
  });
});

describe('a click on an actionLink during a navigation', () => {
  async function startWithSlowRoutes(action) {
    const gate = createGate();
    const list = {
      resolve: { x: ({ queryParams }) => !queryParams.page || gate() },
      runGuardsAndResolvers: 'always',
    };
    const app = await startApp(
      [createRoute('slow', { canActivate: [gate] }), ...crmRouteConfigs.nested(list)],
      {
        url: LIST_URL,
      },
    );
    const releaseGate = () => (gate.open(true), app.settle());
    return { app, finish: releaseGate, link: await mountLink(app, action) };
  }

  for (const [action, url] of [
    [openContact(7), '/acme/contacts/7?q=ada'],
    [patchQuery({ x: 1 }, { fragment: 'top' }), `${LIST_URL}&x=1#top`],
    [patchParams(tenantRoute, { tenant: 'globex' }), '/globex/contacts?q=ada'],
    [go('/acme/deals'), '/acme/deals'],
  ] as const) {
    it(`supersedes a navigation to another path, for ${action.type}`, async () => {
      const { app, link, finish: releaseGate } = await startWithSlowRoutes(action);
      await app.navigate('/slow?other=1');
      await link.click();
      await releaseGate();

      expect({
        entries: browser.entries,
        types: getLinkActions(app).map(({ type }) => type),
      }).toEqual({
        entries: [LIST_URL, url],
        types: [go.type],
      });
    });
  }

  it("keeps the action's extras when it supersedes the navigation", async () => {
    const { app, link } = await startWithSlowRoutes(
      patchQuery({ x: 1 }, { replaceUrl: true, state: { a: 1 } }),
    );
    await app.navigate('/slow');
    await link.click();

    expect({ entries: browser.entries, state: app.slice.navigation.state }).toEqual({
      entries: [`${LIST_URL}&x=1`],
      state: { a: 1 },
    });
  });

  it('preserves a pending query patch, even on a double click', async () => {
    const { app, link, finish: releaseGate } = await startWithSlowRoutes(openContact(7));
    await app.dispatch(listRoute.patchQuery({ page: 2 }));
    await link.click();
    await link.click();
    await releaseGate();

    expect(browser.entries).toEqual([LIST_URL, '/acme/contacts/7?q=ada&page=2']);
  });
});

describe('a double click on an actionLink whose route is slow to match', () => {
  async function doubleClick(route: (gate: () => Promise<boolean>) => object) {
    const gate = createGate();
    const contact = { path: ':tenant/contacts/:id', ...route(gate) };
    const app = await startApp([createRoute('login'), contact, ...crmRouteConfigs.nested()], {
      url: LIST_URL,
    });
    const link = await mountLink(app, openContact(7));
    await link.click();
    await link.click();
    gate.open(true);
    await app.settle();
    return app;
  }

  it('redirects to the login without a failure', async () => {
    const login = new DefaultUrlSerializer().parse('/login');
    const app = await doubleClick((gate) => ({
      canMatch: [() => gate().then(() => login)],
      children: [],
    }));

    expect({ url: app.router.url, failures: app.failures }).toEqual({
      url: '/login',
      failures: [],
    });
  });

  it('fails once if the lazy chunk fails to load', async () => {
    const app = await doubleClick((gate) => ({
      loadChildren: () => gate().then(() => Promise.reject('expected')),
    }));

    expect({ errors: app.errors.splice(0), failures: app.failures.length }).toEqual({
      errors: ['expected'],
      failures: 1,
    });
  });
});
