import { computed, runInInjectionContext } from '@angular/core';
import { withHashLocation } from '@angular/router';
import { back, go, injectLinkOf, within } from 'ngrx-router-tree';
import { contactRoute, crmRouteConfigs, listRoute, tenantRoute } from '../../test-support/crm-app';
import { click, mountLink } from '../../test-support/links';
import { createGate, createRoute, startApp, type TestApp } from '../../test-support/test-app';

const LIST_URL = '/acme/contacts?q=ada';
const createLinkFactory = (app: TestApp) => runInInjectionContext(app.ref.injector, injectLinkOf);
const getLinkActionTypes = (app: TestApp) =>
  app.actions.map(({ type }) => type).filter((type) => type.startsWith('[Router Tree]'));
const openContactAction = within(listRoute).go(contactRoute, { id: 7 });

describe('injectLinkOf', () => {
  const actions = {
    'the list': within(tenantRoute).go(listRoute),
    'a contact': openContactAction,
    'back()': back(),
    null: null,
  };
  for (const [name, action] of Object.entries(actions)) {
    it(`tracks the current URL as the directive does, for ${name}`, async () => {
      const app = await startApp(crmRouteConfigs.nested(), {
        url: `/context.html#${LIST_URL}`,
        features: [withHashLocation()],
      });
      const getLink = createLinkFactory(app);
      const link = computed(() => getLink(action));
      const directive = await mountLink(app, action);

      for (const url of [LIST_URL, '/acme/contacts/7', '/acme/deals']) {
        await app.navigate(url);
        expect(link()).toEqual({
          href: directive.href() ?? undefined,
          isActive: directive.match() !== 'none',
          isCurrent: directive.match() === 'current',
          open: jasmine.any(Function),
        });
      }
    });
  }

  const events: [string, string, MouseEventInit, shouldDispatch: boolean][] = [
    ['a click', '<a href="/x"><b></b></a>', {}, true],
    ['a Ctrl-click on an href', '<a href="/x"><b></b></a>', { ctrlKey: true }, false],
    ['a Ctrl-click without one', '<a><b></b></a>', { ctrlKey: true }, true],
    ['a click under a target', '<a href="/x" target="undefined"><b></b></a>', {}, true],
  ];
  for (const [description, html, init, shouldDispatch] of events) {
    it(`${shouldDispatch ? 'handles' : 'leaves to the browser'} ${description}`, async () => {
      const app = await startApp(crmRouteConfigs.nested(), { url: LIST_URL });
      const item = document.querySelector('test-root')!.appendChild(document.createElement('li'));
      item.innerHTML = html;
      const link = createLinkFactory(app)(openContactAction);
      item.addEventListener('click', (event) => app.runInZone(() => link.open(event)));

      expect({
        isLeftToBrowser: click(item.querySelector('b')!, init),
        types: getLinkActionTypes(app),
      }).toEqual({
        isLeftToBrowser: !shouldDispatch,
        types: shouldDispatch ? [openContactAction.type] : [],
      });
    });
  }

  it('opens without an event, supersedes an in-flight navigation, and does nothing for null', async () => {
    const routes = [
      createRoute('slow', { canActivate: [createGate()] }),
      ...crmRouteConfigs.nested(),
    ];
    const app = await startApp(routes, { url: LIST_URL });
    const links = [null, openContactAction].map(createLinkFactory(app));
    await app.navigate('/slow');
    app.runInZone(() => links.forEach((link) => link.open()));
    await app.settle();

    expect({ url: app.router.url, types: getLinkActionTypes(app) }).toEqual({
      url: '/acme/contacts/7?q=ada',
      types: [go.type],
    });
  });
});
