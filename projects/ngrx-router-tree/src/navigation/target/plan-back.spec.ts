import { runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideMockStore } from '@ngrx/store/testing';
import {
  back,
  go,
  goToReturnUrl,
  injectUrlOf,
  patchParams,
  patchQuery,
  replace,
  search,
  within,
} from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { historySetups, librarySetups } from '../../../test-support/router-setups';
import {
  backToList,
  createShopRoutes,
  editRoute,
  listRoute,
  noteRoute,
  orderRoute,
  shopRoute,
  wizardRoute,
} from '../../../test-support/shop-app';
import { roundTripJson } from '../../../test-support/test-app';
import { browser } from '../../../test-support/test-browser';

const LIST_URL = '/s/orders';
const NOTE_URL = '/s/(orders//side:note/1)';
const withinShop = within(shopRoute);
const closeDialog = back({ to: listRoute.patchQuery({ invite: false }) });
const finishWizard = back({ outOf: wizardRoute, to: withinShop.go(orderRoute, { id: 9 }) });

/**
 * A number is the index of the history entry traversed to. A tuple is the index of the replaced
 * entry and its new URL.
 */
type ExpectedResult = number | [index: number, url: string] | 'ignored';

// prettier-ignore
const cases: [title: string, entries: string[], action: any, result: ExpectedResult][] = [
  ["skips the entries of tabs, forms and other records", ['/home', `${LIST_URL}?q=a`, `${LIST_URL}/1?q=a`, `${LIST_URL}/1/tab?q=a&x=1`, `${LIST_URL}/2/edit?q=a`], backToList, 1],
  ["matches an entry with query params that the target URL lacks", [`${LIST_URL}?q=a#f`, `${LIST_URL}/1`], backToList, 0],
  ["selects the most recent matching entry", [`${LIST_URL}?q=a`, `${LIST_URL}?q=b`, `${LIST_URL}/1`], backToList, 1],
  ["skips an entry with a different query param value", [`${LIST_URL}?q=a`, `${LIST_URL}?q=b`, `${LIST_URL}/1?q=a`], backToList, 0],
  ["compares a query param that the action specifies as absent", [LIST_URL, `${LIST_URL}?page=2`, `${LIST_URL}/1`], back({ to: listRoute.go({ shop: 's' }, { page: 1 }) }), 0],
  ["compares the fragment", [`${LIST_URL}#a`, `${LIST_URL}#b`, `${LIST_URL}/1`], back({ to: go(`${LIST_URL}#a`) }), 0],
  ["compares a matrix param", [`${LIST_URL};v=1;w=1`, `${LIST_URL};v=2`, `${LIST_URL}/1`], back({ to: replace(`${LIST_URL};v=1`) }), 0],
  ["ignores an outlet that the action does not specify", [NOTE_URL, `${LIST_URL}/1`], backToList, 0],
  ["ignores an outlet that router commands only preserve", [LIST_URL, '/s/(orders/1//side:note/1)'], back({ to: go(['/s', 'orders']) }), 0],
  ["compares an outlet that the action specifies", [NOTE_URL, LIST_URL, `${LIST_URL}/1`], back({ to: go(NOTE_URL) }), 0],
  ["compares an outlet that router commands close", [LIST_URL, NOTE_URL], back({ to: go(['/s', { outlets: { side: null } }]) }), 0],
  ["compares all outlets with closeOutlets", [LIST_URL, NOTE_URL, `${LIST_URL}/1`], back({ to: withinShop.go(listRoute, {}, {}, { closeOutlets: true }) }), 0],
  ["stops searching at an unrelated entry", [LIST_URL, '/home', `${LIST_URL}/1`], backToList, [2, LIST_URL]],
  ["replaces the current entry after a deep link", [`${LIST_URL}/1?q=a`], backToList, [0, `${LIST_URL}?q=a`]],
  ["skips entries with the current path", [LIST_URL, '/s/order/7', '/s/order/7?x=1'], back({ to: go(LIST_URL) }), 0],
  ["does not skip unrelated entries if the target is the root URL", ['/', '/home', '/about'], back({ to: go('/') }), [2, '/']],
  ["matches the root URL in the previous entry", ['/', '/about'], back({ to: go('/') }), 0],
  ["does not navigate if the current URL matches", [LIST_URL, `${LIST_URL}?q=a`], back({ to: go(LIST_URL) }), 1],
  ['closes a dialog', [`${LIST_URL}?q=a`, `${LIST_URL}?invite=true&q=a`], closeDialog, 0],
  ["keeps query param changes made while a dialog was open", [`${LIST_URL}?q=a`, `${LIST_URL}?invite=true`], closeDialog, [1, LIST_URL]],
  ["closes a drawer, skipping the entries of its other records", [LIST_URL, NOTE_URL, NOTE_URL.replace('1', '2')], back({ to: withinShop.close(noteRoute) }), 0],
  ['cancels a form', [`${LIST_URL}/1`, `${LIST_URL}/1/edit`], back({ to: within(orderRoute).close(editRoute) }), 0],
  ["does not reopen an outlet for a close action", ['/s/(orders/1//side:note/1)', `${LIST_URL}/1/edit`], back({ to: within(orderRoute).close(editRoute) }), [1, `${LIST_URL}/1`]],
  ["requires an exact URL match for search", [LIST_URL, `${LIST_URL};v=1`, `${LIST_URL}#f`, `${LIST_URL}?q=a`], back({ to: search({}) }), 0],
  ["requires an exact URL match for patchParams", [`${LIST_URL}/1`, `${LIST_URL}/2`], back({ to: patchParams(orderRoute, { id: 1 }) }), 0],
  ["traverses from the login route to the return URL", [`${LIST_URL}?q=a`, '/login?returnUrl=%2Fs%2Forders%3Fq%3Da'], back({ to: goToReturnUrl({ fallback: '/' }) }), 0],
  ["is ignored if \"to\" would be ignored", [LIST_URL, '/home'], closeDialog, 'ignored'],
  ["leaves the outOf scope regardless of its param values", ['/home', '/s/new/1', '/t/new', '/s/new/2?x=1'], back({ outOf: wizardRoute }), 0],
  ["skips in-scope entries that differ only in query params", ['/home', LIST_URL, `${LIST_URL}?page=2`], back({ outOf: listRoute, fallback: '/about' }), 0],
  ["accepts a path as outOf", ['/home', '/login', '/login/register'], back({ outOf: '/login' }), 0],
  ["is ignored if the current URL is outside the scope", ['/home', '/s/new/1', '/about'], back({ outOf: wizardRoute, fallback: '/' }), 'ignored'],
  ["is ignored if no entry precedes the scope", ['/s/new/1', '/s/new/2'], back({ outOf: wizardRoute }), 'ignored'],
  ["replaces the first in-scope entry with the fallback", ['/s/new/1', '/s/new/2'], back({ outOf: wizardRoute, fallback: '/home' }), [0, '/home']],
  ["replaces the first in-scope entry with \"to\"", ['/home', '/s/new/1', '/s/new/2', '/s/new/3'], finishWizard, [1, `${LIST_URL}/9`]],
  ["replaces the only in-scope entry with \"to\"", ['/home', '/s/new/1'], finishWizard, [1, `${LIST_URL}/9`]],
  ["replaces the first in-scope entry even if it has the current URL", ['/home', '/s/new/1', '/s/new/2', '/s/new/1'], finishWizard, [1, `${LIST_URL}/9`]],
  ["traverses to a matching entry directly before the scope", [`${LIST_URL}?q=a`, '/s/order/7', '/s/order/8'], back({ outOf: '/:shop/order', to: go(LIST_URL) }), 0],
  ["searches no further than the entry before the scope", [LIST_URL, `${LIST_URL}/1`, '/s/order/7'], back({ outOf: '/:shop/order', to: go(LIST_URL) }), [2, LIST_URL]],
  ["works after a JSON round trip", [`${LIST_URL}?q=a`, `${LIST_URL}/1`], roundTripJson(backToList), 0],
];

for (const { name, start, entries: readEntries } of [...historySetups, librarySetups[1]]) {
  describe(`the target of back(), with ${name},`, () => {
    for (const [title, [initialUrl, ...visitedUrls], action, result] of cases) {
      it(title, async () => {
        const app = await start(createShopRoutes(), { url: initialUrl });
        await app.visit(...visitedUrls);
        const entries = readEntries();
        const linkUrl = runInInjectionContext(app.ref.injector, injectUrlOf)(action);
        const { status, url } = await app.dispatchForOutcome(action);
        await app.settle();

        const isIgnored = result === 'ignored';
        const [index, replacementUrl] = isIgnored ? [visitedUrls.length] : [result].flat();
        const expectedUrl = (replacementUrl ?? [initialUrl, ...visitedUrls][index]) as string;
        expect({
          status,
          url,
          link: linkUrl && `${linkUrl}`,
          index: browser.index as unknown,
          entries: readEntries(),
        }).toEqual({
          status: isIgnored ? 'ignored' : 'arrived',
          url: expectedUrl,
          link: isIgnored ? null : expectedUrl,
          index,
          entries: entries.map((entry, entryIndex) =>
            replacementUrl && entryIndex === index ? expectedUrl : entry,
          ),
        });
      });
    }
  });
}

describe('the target of back() with MockStore', () => {
  it('is the URL of "to" or "fallback", because there are no history entries', () => {
    const initialState = mockRouterState({ url: `${LIST_URL}/1?q=a`, uid: orderRoute });
    TestBed.configureTestingModule({ providers: [provideMockStore({ initialState })] });
    const getActionUrl = TestBed.runInInjectionContext(injectUrlOf);
    const actions = {
      to: backToList,
      stay: back({ to: patchQuery({}) }),
      fallback: back({ outOf: orderRoute, fallback: '/home' }),
      noTarget: back({ outOf: orderRoute }),
    };

    expect(
      Object.fromEntries(
        Object.entries(actions).map(([key, action]) => [key, `${getActionUrl(action)}`]),
      ),
    ).toEqual({
      to: `${LIST_URL}?q=a`,
      stay: `${LIST_URL}/1?q=a`,
      fallback: '/home',
      noTarget: 'null',
    });
  });
});
