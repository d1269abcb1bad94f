import {
  decideRedirect,
  getNextGuardWatcherState,
  type GuardWatcherEvent,
  INITIAL_GUARD_WATCHER_STATE,
  type RedirectDecision,
  type RedirectDecisionContext,
} from './guard-watcher-state';

const failedRedirect: GuardWatcherEvent[] = ['redirect started', 'redirect failed'];
const rejectedDeactivation: GuardWatcherEvent[] = ['redirect started', 'canDeactivate rejected'];
const threeFailedRedirects: GuardWatcherEvent[] = [
  ...failedRedirect,
  'action dispatched',
  ...failedRedirect,
  'action dispatched',
  ...failedRedirect,
];

const eventSequences: [GuardWatcherEvent[], string, number][] = [
  [['action dispatched', 'path changed', 'canDeactivate rejected'], 'watching', 0],
  [['redirect started', 'no access revoked', 'action dispatched'], 'redirecting', 0],
  [['redirect started', 'path changed', 'no access revoked'], 'watching', 0],
  [[...rejectedDeactivation, 'action dispatched'], 'deactivation rejected', 0],
  [[...rejectedDeactivation, 'path changed'], 'watching', 0],
  [[...rejectedDeactivation, 'no access revoked'], 'watching', 0],
  [failedRedirect, 'failed', 1],
  [[...failedRedirect, 'action dispatched'], 'retrying', 1],
  [[...failedRedirect, 'no access revoked'], 'watching', 0],
  [['redirect started', 'redirect superseded'], 'superseded', 1],
  [['redirect started', 'redirect superseded', 'query changed'], 'retrying', 0],
  [[...failedRedirect, 'action dispatched', 'query changed', 'redirect superseded'], 'retrying', 1],
  [[...threeFailedRedirects, 'action dispatched'], 'retries exhausted', 3],
  [[...threeFailedRedirects, 'path changed'], 'retrying', 0],
];

const defaultContext: RedirectDecisionContext = {
  stateName: 'watching',
  revokedFor: 'current',
  routerStatus: 'idle',
  isLockedOrTimeTravelling: false,
};
const decisions: [Partial<RedirectDecisionContext>, RedirectDecision][] = [
  [{}, 'redirect'],
  [{ isLockedOrTimeTravelling: true }, 'wait'],
  [{ routerStatus: 'navigating' }, 'wait'],
  [{ routerStatus: 'navigating', revokedFor: 'pending' }, 'redirect'],
  [{ routerStatus: 'replaying' }, 'await replay'],
  [{ routerStatus: 'replaying', isLockedOrTimeTravelling: true }, 'wait'],
  [{ stateName: 'redirecting', routerStatus: 'navigating', revokedFor: 'pending' }, 'wait'],
  [{ stateName: 'deactivation rejected' }, 'wait'],
  [{ stateName: 'failed' }, 'wait'],
  [{ stateName: 'superseded' }, 'redirect in a task'],
  [{ stateName: 'retrying' }, 'redirect in a task'],
  [{ stateName: 'retries exhausted' }, 'wait'],
];

describe('the GuardWatcher state machine', () => {
  for (const [events, name, failureCount] of eventSequences) {
    it(`is ${name} after: ${events.join(', ')}`, () => {
      expect<unknown>(events.reduce(getNextGuardWatcherState, INITIAL_GUARD_WATCHER_STATE)).toEqual(
        {
          name,
          failureCount,
        },
      );
    });
  }

  for (const [overrides, decision] of decisions) {
    it(`decides '${decision}' for ${JSON.stringify(overrides)}`, () => {
      expect(decideRedirect({ ...defaultContext, ...overrides })).toBe(decision);
    });
  }
});
