import { DefaultUrlSerializer } from '@angular/router';
import { defineRoute, patchQuery, search, within } from 'ngrx-router-tree';
import { createRoute, startApp } from '../../../test-support/test-app';
import type { UrlPatch } from '../../actions/path-actions';
import { planUrlPatches, type UrlPatchQueueContext } from './plan-url-patches';

const listRoute = defineRoute({ uid: 'list', path: '/list' });
const otherRoute = defineRoute({ uid: 'other', path: '/other' });
const CURRENT_URL = '/list?a=1#faq';
const patch = { b: 2 };
const replaceExtras = { replaceUrl: true };
const linkInFlight = { inFlightExtras: {}, isExternalNavigation: true, currentUrl: '/other' };

/**
 * Each case has a title, a context, the patches, the expected URL or plan kind, and the expected
 * extras.
 */
const cases: [string, Partial<UrlPatchQueueContext>, object[], string, any?][] = [
  [
    'waits while the target state is unknown',
    { targetState: undefined },
    [patchQuery(patch)],
    'wait',
  ],
  [
    'ignores a patch while the patch lock is held',
    { isLocked: true },
    [patchQuery(patch)],
    'ignore',
  ],
  ['ignores a patch for an inactive route', {}, [otherRoute.patchQuery(patch)], 'ignore'],
  [
    'merges patches in dispatch order',
    {},
    [patchQuery(patch), patchQuery({ a: null, b: 3 })],
    '/list?b=3#faq',
    { scroll: 'manual' },
  ],
  [
    'replaces all query params for search',
    {},
    [patchQuery({ c: 1 }), search(patch)],
    '/list?b=2#faq',
    { scroll: 'manual' },
  ],
  [
    'removes the fragment if preserveFragment is false',
    {},
    [patchQuery(patch, { preserveFragment: false })],
    '/list?a=1&b=2',
    { preserveFragment: false },
  ],
  [
    'scrolls to a new fragment',
    {},
    [patchQuery({}, { fragment: 'top' })],
    '/list?a=1#top',
    { fragment: 'top' },
  ],
  [
    'replaces the history entry if every patch sets replaceUrl',
    {},
    [patchQuery(patch, replaceExtras), search(patch, replaceExtras)],
    '/list?b=2#faq',
    { ...replaceExtras, scroll: 'manual' },
  ],
  [
    'pushes a history entry if any patch omits replaceUrl',
    {},
    [search(patch), search(patch, replaceExtras)],
    '/list?b=2#faq',
    { scroll: 'manual' },
  ],
  [
    'pushes no history entry for the current URL',
    {},
    [patchQuery({ a: 1 })],
    CURRENT_URL,
    { ...replaceExtras, scroll: 'manual' },
  ],
  ['joins a navigation to the same URL', linkInFlight, [patchQuery({ a: 1 })], 'join'],
  [
    'does not join for a reload',
    linkInFlight,
    [patchQuery({}, { onSameUrlNavigation: 'reload' })],
    CURRENT_URL,
    { onSameUrlNavigation: 'reload' },
  ],
  [
    'does not join if extras.state differs',
    linkInFlight,
    [patchQuery({}, { state: patch })],
    CURRENT_URL,
    { state: patch },
  ],
  [
    'joins if extras.state is equal',
    { ...linkInFlight, inFlightExtras: { state: patch } },
    [patchQuery({}, { state: patch })],
    'join',
  ],
  [
    'keeps the push of an in-flight link navigation',
    linkInFlight,
    [search(patch, replaceExtras)],
    '/list?b=2#faq',
    {},
  ],
  [
    'pushes no second history entry after an eager URL update',
    { ...linkInFlight, hasPushedEntry: true },
    [search(patch)],
    '/list?b=2#faq',
    replaceExtras,
  ],
  [
    'pushes a history entry for another route during a back traversal',
    { ...linkInFlight, inFlightExtras: replaceExtras, currentUrl: '/list' },
    [within().go(otherRoute)],
    '/other',
    {},
  ],
  [
    'prefers a push to an in-flight replace',
    { inFlightExtras: replaceExtras },
    [search(patch)],
    '/list?b=2#faq',
    {},
  ],
  [
    'inherits skipLocationChange for a query param patch',
    { skipsLocationChange: true },
    [search(patch)],
    '/list?b=2#faq',
    { skipLocationChange: true, scroll: 'manual' },
  ],
  [
    'does not inherit skipLocationChange for another route',
    { skipsLocationChange: true },
    [within().go(otherRoute)],
    '/other',
    {},
  ],
  [
    'applies a patch to the route that the previous patch targets',
    {},
    [within().go(otherRoute), listRoute.patchQuery(patch), otherRoute.patchQuery({ c: 1 })],
    '/other?c=1',
    {},
  ],
];

describe('planUrlPatches', () => {
  for (const [title, context, patches, expected, expectedExtras] of cases) {
    it(title, async () => {
      const app = await startApp([createRoute('list', { data: { uid: 'list' } })], {
        url: CURRENT_URL,
      });
      const baseContext = { targetState: app.router.routerState.snapshot, currentUrl: CURRENT_URL };
      const plan = planUrlPatches(
        patches as UrlPatch[],
        { ...baseContext, ...context },
        new DefaultUrlSerializer(),
      );
      const pickSetExtras = (allExtras) =>
        Object.fromEntries(
          Object.entries(allExtras).filter(([key, value]) => value || key === 'preserveFragment'),
        );

      expect(
        plan.kind === 'navigate'
          ? [`${plan.url}`, pickSetExtras(plan.extras)]
          : [plan.kind, undefined],
      ).toEqual([expected, expectedExtras]);
    });
  }
});
