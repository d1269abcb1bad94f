import { inject, type Signal, untracked } from '@angular/core';
import {
  type Action,
  ReducerManager,
  ScannedActionsSubject,
  StateObservable,
  UPDATE,
} from '@ngrx/store';
import { type Observable, Subject } from 'rxjs';
import type { RootState } from '../store/router-tree-state';
import { injectRunOutsideZone, scheduleMicrotask } from '../util/zone';
import { RootReducerObserver } from './root-reducer-observer';
import type { StoreEmission } from './store-mode';

export interface StoreEmissionWithCause extends StoreEmission {
  previousState?: RootState;
  nextState: RootState;
  action?: Action;
}

/**
 * Classifies each store emission by its cause, without depending on DevTools.
 * `ScannedActionsSubject` emits right after an action's state, and `ReducerManager` right before a
 * reducer update's state. Any other emission comes from a DevTools command.
 */
export class StoreEmissions extends Subject<StoreEmissionWithCause> {
  /** The state that the store last emitted. */
  state?: RootState;
  readonly #rootReducerObserver = inject(RootReducerObserver);
  readonly #runOutsideZone = injectRunOutsideZone();
  /** Unlike `Store`, this is unaffected by `StoreOverlay`. */
  readonly #reducedState$ = inject(StateObservable) as Observable<RootState> & {
    state: Signal<RootState>;
  };

  /** The latest emission, until it is known whether an action has caused it. */
  #pendingEmission?: StoreEmissionWithCause;
  /**
   * Set when `detectDevtoolsJump` has recorded a state before the store subscription received it.
   */
  #shouldSkipNextEmission = false;
  /**
   * Reducer updates whose state is not yet emitted. Starts at -1, as `ReducerManager` emits on
   * subscription.
   */
  #pendingReducerUpdateCount = -1;
  /** The nesting depth of `runWithoutJumpDetection` calls. */
  #activeDispatchCount = 0;

  constructor() {
    super();
    inject(ReducerManager).subscribe(() => this.#pendingReducerUpdateCount++);
    inject(ScannedActionsSubject).subscribe((action) => this.#flushPendingEmission(action));
    this.#reducedState$.subscribe((state) => {
      if (!this.#shouldSkipNextEmission) this.#recordEmission(state);
      this.#shouldSkipNextEmission = false;
    });
  }

  /**
   * Returns whether the store is emitting the state of a DevTools jump. The caller may be an
   * earlier store subscriber, so this first records a state that this class has not received yet.
   */
  detectDevtoolsJump(): boolean {
    // An outer meta-reducer can return a state without running the root reducer, as a jump does.
    if (this.#activeDispatchCount) return false;
    const latestState =
      this.#rootReducerObserver.status === 'idle'
        ? untracked(this.#reducedState$.state)
        : this.state;
    if (latestState !== this.state) {
      this.#shouldSkipNextEmission = true;
      this.#recordEmission(latestState!);
    }
    return isDevtoolsJump(this.#pendingEmission);
  }

  /** Runs `dispatch`. Until it returns, `detectDevtoolsJump` returns false. */
  runWithoutJumpDetection(dispatch: () => void): void {
    this.#activeDispatchCount++;
    try {
      dispatch();
    } finally {
      this.#activeDispatchCount--;
    }
  }

  #recordEmission(nextState: RootState): void {
    this.#flushPendingEmission();
    const observer = this.#rootReducerObserver;
    const previousState = this.state;
    const isApplied =
      observer.status === 'ran' &&
      nextState === observer.latestState &&
      nextState !== previousState;
    const reducer = isApplied ? 'applied' : observer.status;
    observer.resetStatus();
    this.state = nextState;
    if (!previousState) return;

    this.#pendingEmission = {
      cause: this.#pendingReducerUpdateCount ? 'reducers' : 'command',
      reducer,
      previousState,
      nextState,
    };
    const scheduleFlush = (): void => scheduleMicrotask(() => this.#flushPendingEmission());
    // For a jump, stay in the zone, so that its navigation shares the change detection cycle.
    if (isDevtoolsJump(this.#pendingEmission)) scheduleFlush();
    else this.#runOutsideZone(scheduleFlush);
  }

  #flushPendingEmission(action?: Action): void {
    const emission = this.#pendingEmission;
    if (!emission) return;
    this.#pendingEmission = undefined;
    emission.action = action;
    // Without DevTools, a reducer update also emits an `UPDATE` action.
    if (action && (action.type !== UPDATE || emission.cause === 'command')) {
      emission.cause = 'action';
    }
    // An outer meta-reducer can return a state without running the root reducer, as a jump does.
    if (action && isDevtoolsJump(emission)) emission.reducer = 'applied';
    if (emission.cause === 'reducers') this.#pendingReducerUpdateCount--;
    this.next(emission);
  }
}

/** Only a jump changes the state without running a reducer. */
function isDevtoolsJump(emission?: StoreEmissionWithCause): boolean {
  return emission?.reducer === 'idle' && emission.previousState !== emission.nextState;
}
