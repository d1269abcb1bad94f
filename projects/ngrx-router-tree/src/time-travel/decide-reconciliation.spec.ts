import {
  decideReconciliation,
  type ReconcileContext,
  type ReconcileDecision,
} from './decide-reconciliation';

const defaultContext: ReconcileContext = {
  followStore: 'devtools',
  storeMode: 'live',
  routerStatus: 'idle',
  hasNavigated: true,
  sliceStatus: 'different',
  isPositionInSync: true,
  revertedCount: 0,
};
const jump = { sliceChangedBy: 'devtools', storeMode: 'possibly-locked' } as const;
const quietJump = { ...jump, hasQuietReplays: true };
const undoAction = { sliceChangedBy: 'action', followStore: 'always' } as const;
const timeTravelNavigation = {
  unreportedEvent: 'navigation',
  storeMode: 'time-travelling',
} as const;

const cases: [string, Partial<ReconcileContext>, ReconcileDecision][] = [
  ['no changes', {}, 'none'],

  ['a jump to another router state', jump, 'replay'],
  ['a jump during a live navigation', { ...jump, routerStatus: 'navigating' }, 'replay'],
  ['a jump before the initial navigation', { ...jump, hasNavigated: false }, 'replay'],
  ['a jump in an errored store', { ...jump, storeMode: 'errored' }, 'replay'],
  [
    'a jump within the current router state',
    { ...jump, sliceStatus: 'current', isPositionInSync: false },
    'none',
  ],
  [
    'a jump back during a replay',
    { ...jump, sliceStatus: 'current', routerStatus: 'replaying' },
    'replay',
  ],
  [
    'a jump to the pre-navigation state',
    { ...jump, sliceStatus: 'pre-navigation', routerStatus: 'navigating' },
    'none',
  ],
  ['a jump to a state before the initial navigation', { ...jump, sliceStatus: 'empty' }, 'none'],
  ["a jump under 'never'", { ...jump, followStore: 'never' }, 'none'],

  [
    'a quiet jump within the current router state',
    { ...quietJump, sliceStatus: 'current' },
    'replay-in-place',
  ],
  [
    'a quiet jump to a state before the initial navigation',
    { ...quietJump, sliceStatus: 'empty' },
    'replay-in-place',
  ],
  [
    'a quiet jump to an empty slice during a replay',
    { ...quietJump, sliceStatus: 'empty', routerStatus: 'replaying' },
    'none',
  ],
  ['a quiet jump to another router state', quietJump, 'replay'],
  ["a quiet jump under 'never'", { ...quietJump, followStore: 'never' }, 'none'],

  ["an undo under 'always'", undoAction, 'replay'],
  ["an undo under 'always' at start-up", { ...undoAction, hasNavigated: false }, 'none'],
  ["an undo under 'devtools'", { sliceChangedBy: 'action' }, 'sync'],

  ['an added reducer', { sliceChangedBy: 'reducers', followStore: 'always' }, 'sync'],
  ['an added reducer at start-up', { sliceChangedBy: 'reducers', hasNavigated: false }, 'none'],
  [
    'an added reducer in a navigation',
    { sliceChangedBy: 'reducers', routerStatus: 'navigating' },
    'none',
  ],
  [
    'an added reducer in a replay',
    { sliceChangedBy: 'reducers', routerStatus: 'replaying' },
    'replay',
  ],

  ['a navigation that the slice has missed', { unreportedEvent: 'navigation' }, 'sync'],
  ['a rejected navigation', { unreportedEvent: 'navigation', sliceStatus: 'current' }, 'none'],
  [
    'a final action dropped from the log',
    { unreportedEvent: 'dropped-from-log', sliceStatus: 'current', hasPendingNavigation: true },
    'sync',
  ],
  [
    'a rejected initial navigation with a rehydrated slice',
    { unreportedEvent: 'navigation', hasNavigated: false },
    'sync',
  ],
  [
    'a rejected initial navigation',
    { unreportedEvent: 'navigation', hasNavigated: false, sliceStatus: 'empty' },
    'none',
  ],
  [
    'a rejected traversal',
    { unreportedEvent: 'navigation', sliceStatus: 'current', isPositionInSync: false },
    'sync',
  ],
  [
    'a navigation that a replay has ended',
    { unreportedEvent: 'navigation', routerStatus: 'replaying' },
    'none',
  ],
  [
    'a navigation in an errored store',
    { unreportedEvent: 'navigation', storeMode: 'errored' },
    'none',
  ],

  ['a navigation while time-travelling', timeTravelNavigation, 'revert'],
  [
    'a navigation under a lock',
    { ...timeTravelNavigation, storeMode: 'possibly-locked' },
    'revert',
  ],
  [
    'the tenth navigation while time-travelling',
    { ...timeTravelNavigation, revertedCount: 9 },
    'revert',
  ],
  [
    'the eleventh navigation while time-travelling',
    { ...timeTravelNavigation, revertedCount: 10 },
    'stop-reverting',
  ],
  [
    "a navigation while time-travelling under 'never'",
    { ...timeTravelNavigation, followStore: 'never' },
    'none',
  ],
  [
    'a change of history while time-travelling',
    { ...timeTravelNavigation, unreportedEvent: 'history' },
    'none',
  ],
];

describe('decideReconciliation', () => {
  for (const [description, overrides, decision] of cases) {
    it(`returns '${decision}' for ${description}`, () => {
      expect(decideReconciliation({ ...defaultContext, ...overrides })).toBe(decision);
    });
  }
});
