import type { ActionReducer } from '@ngrx/store';
import type { RootState } from '../store/router-tree-state';

/** How the root reducer last ended; `'idle'` if it has not run since the last reset. */
type ReducerStatus = 'idle' | 'threw' | 'ran';

/** Observes each run of the root reducer, including runs whose result DevTools does not emit. */
export class RootReducerObserver {
  #lastReducerStatus: ReducerStatus = 'idle';
  #latestState?: RootState;

  get status(): ReducerStatus {
    return this.#lastReducerStatus;
  }

  /** The root reducer's latest result, which is the state at the end of the DevTools log. */
  get latestState(): RootState | undefined {
    return this.#latestState;
  }

  resetStatus(): void {
    this.#lastReducerStatus = 'idle';
  }

  wrapReducer(reducer: ActionReducer<RootState>): ActionReducer<RootState> {
    return (state, action) => {
      this.#lastReducerStatus = 'threw';
      this.#latestState = reducer(state, action);
      this.#lastReducerStatus = 'ran';
      return this.#latestState;
    };
  }
}
