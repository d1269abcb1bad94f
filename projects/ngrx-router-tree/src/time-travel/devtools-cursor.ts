import { inject } from '@angular/core';
import { StateObservable } from '@ngrx/store';
import { type Observable, take } from 'rxjs';

/** The fields of DevTools' `LiftedState` that are read here. DevTools is not a dependency. */
interface LiftedState {
  currentStateIndex?: number;
  stagedActionIds?: number[];
  isLocked?: boolean;
}

/**
 * Returns a function that checks whether DevTools is unlocked and has its latest action selected. The
 * store's emissions do not reveal that until the next action. Without DevTools it returns false.
 */
export function injectIsDevtoolsAtLatestAction(): () => boolean {
  // Under DevTools, `StateObservable` is a `map` over the lifted state.
  const liftedState$ = (inject(StateObservable) as { source?: Observable<LiftedState> }).source;
  return () => {
    let liftedState: LiftedState = {};
    liftedState$?.pipe(take(1)).subscribe((value) => (liftedState = value));
    const { currentStateIndex, stagedActionIds = [], isLocked } = liftedState;
    return !isLocked && currentStateIndex === stagedActionIds.length - 1;
  };
}
