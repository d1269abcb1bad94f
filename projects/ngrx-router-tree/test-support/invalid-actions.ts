import { defineRoute, go, goToReturnUrl, patchQuery, search, within } from 'ngrx-router-tree';

export const LONE_SURROGATE = '😀'.slice(0, 1);

const createOpenSegmentAction = (text: unknown) => ({
  ...within().go(defineRoute({ uid: 'a', path: '/a' })),
  path: { next: { primary: { name: 'a', does: 'open', text, next: {} } } },
});

/**
 * Actions that resolve to no valid URL. The last four are malformed, as deserialized JSON may be.
 */
export const invalidActions: Record<string, any> = {
  'half an emoji in the fragment of a patch': patchQuery({}, { fragment: LONE_SURROGATE }),
  'half an emoji in the fragment of a go': go('/a', null, { fragment: LONE_SURROGATE }),
  'half an emoji in a value': patchQuery({ q: LONE_SURROGATE }),
  'half an emoji in a key': search({ [LONE_SURROGATE]: 1 }),
  'half an emoji in a command': go(['/a', LONE_SURROGATE]),
  'half an emoji in a URL string': go(`/a/${LONE_SURROGATE}`),
  'half an emoji in a segment operation': createOpenSegmentAction(LONE_SURROGATE),
  'a dot segment in a segment operation': createOpenSegmentAction('..'),
  'an empty first command': go(['/', '', 'x']),
  'an object as a value': patchQuery({ q: { a: 1 } }),
  'a function as a value': patchQuery({ q: () => 1 }),
  '60,000 values': patchQuery({ id: Array(60_000).fill(1) }),
  'a stray percent sign': go('/a?q=100%'),
  'a cross-origin URL': go('//other.test/a'),
  'a javascript: URL': go(' javascript:alert(1)'),
  'a cross-origin fallback': goToReturnUrl({ fallback: 'https://other.test' }),
  'no path': { type: go.type },
  'a number as the path': { type: go.type, path: 5 },
  'a segment operation without "next"': { ...createOpenSegmentAction('a'), path: {} },
  'a number as "keep"': {
    ...createOpenSegmentAction('a'),
    keep: 5,
    extras: { fragment: LONE_SURROGATE },
  },
};
