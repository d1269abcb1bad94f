import { getNextStoreMode, isLockedOrTimeTravelling, type StoreEmission } from './store-mode';

/** A lock or a jump: a DevTools command that runs no reducer. */
const lockOrJump: StoreEmission = { cause: 'command', reducer: 'idle' };
/** A skip, import or revert: a DevTools command that recomputes the log. */
const recompute: StoreEmission = { cause: 'command', reducer: 'applied' };
const appliedAction: StoreEmission = { cause: 'action', reducer: 'applied' };
/** The reducer ran, but the store emitted no new state. */
const actionWithoutNewState: StoreEmission = { cause: 'action', reducer: 'ran' };
const actionWithoutReducerRun: StoreEmission = { cause: 'action', reducer: 'idle' };
const throwingAction: StoreEmission = { cause: 'action', reducer: 'threw' };
const addedReducer: StoreEmission = { cause: 'reducers', reducer: 'applied' };

const locked = [lockOrJump, actionWithoutReducerRun];
const timeTravelling = [lockOrJump, actionWithoutNewState];
const precedingSequences = [[], locked, timeTravelling, [throwingAction]];

const getModeAfter = (...emissions: StoreEmission[]) => emissions.reduce(getNextStoreMode, 'live');
const isWithholdingActionsAfter = (...emissions: StoreEmission[]) =>
  isLockedOrTimeTravelling(getModeAfter(...emissions));

describe('the store mode', () => {
  it('stays live without a DevTools command, even if an action changes no state', () => {
    expect(getModeAfter(appliedAction, addedReducer, actionWithoutNewState)).toBe('live');
  });

  it('withholds actions after a lock, until an action is applied after the unlock', () => {
    const unlocked = [...locked, lockOrJump];

    expect(isWithholdingActionsAfter(lockOrJump)).toBeTrue();
    expect(isWithholdingActionsAfter(...locked, actionWithoutReducerRun)).toBeTrue();
    expect(getModeAfter(...unlocked)).toBe('possibly-locked');
    expect(isWithholdingActionsAfter(...unlocked, appliedAction)).toBeFalse();
  });

  it('is time-travelling after a jump for as long as actions emit no new state', () => {
    expect(getModeAfter(...timeTravelling)).toBe('time-travelling');
    expect(getModeAfter(...timeTravelling, actionWithoutNewState)).toBe('time-travelling');
    expect(isWithholdingActionsAfter(...timeTravelling)).toBeTrue();
    expect(getModeAfter(...timeTravelling, lockOrJump, appliedAction)).toBe('live');
  });

  it('detects a lock that is set while time-travelling', () => {
    expect(getModeAfter(...timeTravelling, ...locked)).toBe('possibly-locked');
  });

  it('treats an action that runs no reducer as a failed runtime check, unless a lock may precede it', () => {
    expect(getModeAfter(appliedAction, actionWithoutReducerRun)).toBe('errored');
    expect(getModeAfter(...timeTravelling, actionWithoutReducerRun)).toBe('errored');
  });

  it('does not mistake an errored store for a locked one after a jump', () => {
    const emissions = [throwingAction, actionWithoutReducerRun, ...locked];

    expect(getModeAfter(...emissions)).toBe('errored');
    expect(isWithholdingActionsAfter(...emissions)).toBeFalse();
  });

  it('recovers from an error as soon as an action runs the reducer again', () => {
    expect(getModeAfter(throwingAction, actionWithoutNewState)).toBe('live');
  });

  it('is errored whenever a reducer throws, whatever ran it', () => {
    for (const preceding of precedingSequences) {
      for (const cause of ['action', 'command', 'reducers'] as const) {
        expect(getModeAfter(...preceding, { cause, reducer: 'threw' })).toBe('errored');
      }
    }
  });

  it('is live whenever an action or an added reducer produces the emitted state', () => {
    for (const preceding of precedingSequences) {
      expect(getModeAfter(...preceding, appliedAction)).toBe('live');
      expect(getModeAfter(...preceding, addedReducer)).toBe('live');
    }
  });

  it('assumes a possible lock after any command that recomputes the log', () => {
    for (const preceding of precedingSequences) {
      expect(getModeAfter(...preceding, recompute)).toBe('possibly-locked');
      expect(getModeAfter(...preceding, { ...recompute, reducer: 'ran' })).toBe('possibly-locked');
    }
  });
});
