import { ApplicationRef, computed, inject, Injectable } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { type Action, createAction, createReducer, on, Store } from '@ngrx/store';
import { StoreDevtools } from '@ngrx/store-devtools';
import { delayWhen, first, type Observable, of, type OperatorFunction, switchMap } from 'rxjs';
import { parseLog } from './parse-log';

const caughtUp = createAction('[Timeline] Caught Up');

/** Dispatched after an import, whose state may disagree with the server and pending requests. */
export const logImported = createAction('[Timeline] Imported');

/**
 * Delays each value until time travel ends. Effects keep running during time travel, when selectors
 * return a past state.
 */
export function whenLive<T>(log = inject(ActionLog)): OperatorFunction<T, T> {
  return delayWhen(() => (log.isTimeTraveling() ? log.live$ : of(null)));
}

/**
 * After a jump, guard watchers pause until an action changes the state. This reducer makes
 * `caughtUp` such an action.
 */
export const catchUpCountReducer = createReducer(
  0,
  on(caughtUp, (count): number => count + 1),
);

interface LogEntry {
  id: number;
  name: string;
  url?: string;
}

/** Wraps the action log of `StoreDevtools`, which works without the browser extension. */
@Injectable({ providedIn: 'root' })
export class ActionLog {
  readonly #appRef = inject(ApplicationRef);
  readonly #devtools = inject(StoreDevtools);
  readonly #store = inject(Store);
  readonly #liftedState = toSignal(this.#devtools.liftedState, { requireSync: true });
  /** DevTools' `nextActionId` when time travel last started. */
  #nextActionIdAtTravelStart?: number;

  readonly entries = computed((): LogEntry[] => {
    const { stagedActionIds, actionsById } = this.#liftedState();
    return stagedActionIds.map((id) => {
      const action: Action & { payload?: { event?: { url?: string } } } = actionsById[id].action;
      return { id, name: action.type.replace('@ngrx/', ''), url: action.payload?.event?.url };
    });
  });
  readonly currentIndex = computed(() => this.#liftedState().currentStateIndex);
  readonly lastIndex = computed(() => this.entries().length - 1);
  readonly isTimeTraveling = computed(() => this.currentIndex() < this.lastIndex());
  readonly latestState = computed(
    (): object => this.#liftedState().computedStates[this.lastIndex()].state,
  );
  /**
   * Emits once time travel has ended and its replay is complete. Navigation actions are ignored
   * during a replay.
   */
  readonly live$: Observable<void> = this.#devtools.liftedState.pipe(
    first(() => !this.isTimeTraveling()),
    switchMap(() => this.#appRef.whenStable()),
  );

  jumpTo(index: number): void {
    const { nextActionId } = this.#liftedState();
    if (!this.isTimeTraveling()) this.#nextActionIdAtTravelStart = nextActionId;
    this.#devtools.jumpToState(index);
    if (!this.isTimeTraveling() && nextActionId !== this.#nextActionIdAtTravelStart)
      this.#dispatchWhenLive(caughtUp());
  }

  exportLog(): string {
    return JSON.stringify(this.#liftedState());
  }

  /** Throws, and changes nothing, if `text` is not an exported log. */
  importLog(text: string): void {
    this.#devtools.importState(parseLog(text));
    this.#dispatchWhenLive(logImported());
  }

  #dispatchWhenLive(action: Action): void {
    this.live$.subscribe(() => this.#store.dispatch(action));
  }
}
