/**
 * Whether dispatched actions update the state that the store emits. DevTools does not expose this,
 * so it is inferred from the store's emissions.
 *
 * - `'live'`: actions update the emitted state.
 * - `'possibly-locked'`: no reducer has run since the last DevTools command, which may be a lock.
 * - `'time-travelling'`: actions are appended to the log, but the store emits an earlier state.
 * - `'errored'`: a reducer has thrown, after which DevTools runs no reducers.
 */
export type StoreMode = 'live' | 'possibly-locked' | 'time-travelling' | 'errored';

/** One emission of the store. */
export interface StoreEmission {
  /** An action, a reducer that was added or removed, or a DevTools command. */
  cause: 'action' | 'reducers' | 'command';
  /**
   * How the root reducer ended. `'applied'` means that it returned a new state and the store
   * emitted it.
   */
  reducer: 'idle' | 'threw' | 'ran' | 'applied';
}

export function getNextStoreMode(mode: StoreMode, { cause, reducer }: StoreEmission): StoreMode {
  if (reducer === 'threw') return 'errored';
  if (reducer === 'idle') {
    // An action that ran no reducer indicates a lock only if a DevTools command preceded it.
    // Otherwise an NgRx runtime check has thrown, outside `RootReducerObserver`.
    const isPossiblyLocked = cause === 'command' ? mode !== 'errored' : mode === 'possibly-locked';
    return isPossiblyLocked ? 'possibly-locked' : 'errored';
  }
  if (cause === 'command') return 'possibly-locked';
  return reducer === 'ran' && isLockedOrTimeTravelling(mode) ? 'time-travelling' : 'live';
}

/** Whether DevTools may be withholding actions from the state that the store emits. */
export function isLockedOrTimeTravelling(mode: StoreMode): boolean {
  return mode === 'possibly-locked' || mode === 'time-travelling';
}
