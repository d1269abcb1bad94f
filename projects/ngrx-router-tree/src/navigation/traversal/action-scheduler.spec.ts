import { back, go, within } from 'ngrx-router-tree';
import { historySetups } from '../../../test-support/router-setups';
import {
  backToList,
  createShopRoutes,
  editRoute,
  orderRoute,
  wizardRoute,
} from '../../../test-support/shop-app';
import { createGate } from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const LIST_URL = '/s/orders?q=a';
const ORDER_URL = '/s/orders/1';
const EDIT_URL = `${ORDER_URL}/edit`;
const WIZARD_URLS = ['/s/new/1', '/s/new/2'];
const finishWizard = back({ outOf: wizardRoute, to: go(ORDER_URL) });
const closeDialog = back({ to: orderRoute.patchQuery({ dialog: null } as any) });
const backTo = (url: string) => back({ to: go(url) });

// prettier-ignore
const cases: [title: string, urls: string[], first: any, second: any, url: string, index: number][] = [
  ['returns to the list after closing a dialog', [LIST_URL, ORDER_URL, `${ORDER_URL}?dialog=1`], closeDialog, backTo('/s/orders'), LIST_URL, 0],
  ['closes a form after closing its dialog', [ORDER_URL, EDIT_URL, `${EDIT_URL}?dialog=1`], closeDialog, back({ to: within(orderRoute).close(editRoute) }), ORDER_URL, 0],
  ['searches from the target of a bare back', ['/home', '/about', LIST_URL], back(), backTo('/home'), '/home', 0],
  ['reaches an entry that the first action skipped', ['/s', LIST_URL, ORDER_URL], backTo('/s'), backTo('/s/orders'), LIST_URL, 1],
  ['returns to the entry that is still rendered', [LIST_URL, `${ORDER_URL}?x=1`], backTo('/s/orders'), backTo(ORDER_URL), `${ORDER_URL}?x=1`, 1],
  ['joins a traversal that has the same target', [LIST_URL, ORDER_URL], back(), backTo('/s/orders'), LIST_URL, 0],
  ['cancels a wizard that is being finished', ['/home', ...WIZARD_URLS], finishWizard, back({ outOf: wizardRoute }), '/home', 0],
];

for (const { name, start } of historySetups) {
  describe(`an action during a traversal, with ${name},`, () => {
    async function startWithHistory([url, ...urls]: string[], routes = createShopRoutes()) {
      const app = await start(routes, { url });
      await app.visit(...urls);
      return app;
    }

    for (const [title, urls, first, second, url, index] of cases) {
      it(title, async () => {
        const app = await startWithHistory(urls);
        const initialEntries = browser.entries;
        void app.dispatchForOutcome(first);
        const outcome = await app.dispatchForOutcome(second);
        await app.settle();

        expect(outcome).toEqual({ status: 'arrived', url });
        expect([app.router.url, browser.index]).toEqual([url, index]);
        expect(browser.entries).toEqual(initialEntries);
      });
    }

    it("takes effect while the first traversal's resolver is pending", async () => {
      let resolver: () => unknown = () => 1;
      const routes = createShopRoutes({ list: { resolve: { x: () => resolver() } } });
      const app = await startWithHistory(['/s?view=grid', LIST_URL, ORDER_URL], routes);
      resolver = createGate();
      const firstOutcome = app.dispatchForOutcome(backToList);
      await app.settle();

      expect(await app.dispatchForOutcome(backTo('/s'))).toEqual({
        status: 'arrived',
        url: '/s?view=grid',
      });
      expect((await firstOutcome).status).toBe('superseded');
    });

    it('does not leave the app if it is a bare back', async () => {
      const app = await startWithHistory(['/home', '/about']);
      const outcomes = await Promise.all([back(), back()].map((a) => app.dispatchForOutcome(a)));
      await app.settle();

      expect(outcomes.map(({ status }) => status)).toEqual(['arrived', 'ignored']);
      expect(browser.index).toBe(0);
    });

    it("wins over a wizard's finish if it is a direct call of the router", async () => {
      const app = await startWithHistory(['/home', ...WIZARD_URLS]);
      browser.delayTraversals();
      const outcome = app.dispatchForOutcome(finishWizard);
      await app.navigate('/about');

      expect([(await outcome).status, app.router.url]).toEqual(['superseded', '/about']);
    });
  });
}
