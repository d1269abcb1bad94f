import { computed, inject, isSignal, type Signal, signal, untracked } from '@angular/core';
import { Store } from '@ngrx/store';
import { Observable, queueScheduler, Subject } from 'rxjs';
import {
  getRouterSlice,
  replaceRouterSlice,
  type RootState,
  type RouterTreeState,
} from '../store/router-tree-state';
import { storeIdsByState } from '../tree/state-owners';
import { memoizeLast } from '../util/memoize-last';

/** Maps the reduced router slice to the slice that `Store` emits. */
export type RouterSliceMapper = (slice: RouterTreeState) => RouterTreeState;

type RootStateMapper = (state: RootState) => RootState;

/** The fields through which every `Store` method reads the state. */
interface StoreStateFields {
  source?: Observable<RootState>;
  state?: Signal<RootState>;
}

/**
 * Lets `Store` emit a different router slice without an action, by replacing the `source` and `state`
 * fields of its instance. `StateObservable`, reducers and DevTools are unaffected.
 */
export class StoreOverlay {
  readonly #overlayMapper = signal<RootStateMapper | undefined>(undefined);
  readonly #overlayChanges$ = new Subject<void>();
  readonly #reducedState?: Signal<RootState>;
  /** Whether NgRx's queue may still hold actions that were dispatched before the overlay was applied. */
  #mayHaveQueuedActionsBeforeOverlay = false;
  /**
   * While such an action is processed, as one from `ngOnDestroy` behind a guard that waits on the
   * store, its effects must select the state without the overlay.
   */
  readonly #isProcessingActionBeforeOverlay = signal(false);

  constructor() {
    const store = inject(Store) as StoreStateFields;
    const { source: reducedState$, state: reducedState } = store;
    if (!reducedState$ || !isSignal(reducedState)) return;

    this.#reducedState = reducedState;
    reducedState$.subscribe(() => {
      if (this.#mayHaveQueuedActionsBeforeOverlay)
        untracked(() => this.#isProcessingActionBeforeOverlay.set(true));
    });
    store.state = computed(() =>
      this.#isProcessingActionBeforeOverlay()
        ? reducedState()
        : (this.#overlayMapper()?.(reducedState()) ?? reducedState()),
    );
    store.source = new Observable((subscriber) => {
      // A subscriber that has received the overlay must not go back to the state without it.
      const isForEarlierAction = untracked(this.#isProcessingActionBeforeOverlay);
      const emitState = (state: RootState): void =>
        subscriber.next(
          isForEarlierAction && this.#mayHaveQueuedActionsBeforeOverlay
            ? state
            : this.#applyOverlayToState(state),
        );

      // The signal has the latest state even while `reducedState$` is still delivering it.
      subscriber.add(this.#overlayChanges$.subscribe(() => emitState(untracked(reducedState))));
      return reducedState$.subscribe({
        next: emitState,
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
  }

  /** Replaces the current overlay, and returns a function that removes this one. */
  applyOverlay(mapSlice: RouterSliceMapper): () => void {
    const overlay = toRootStateMapper(mapSlice);
    this.#mayHaveQueuedActionsBeforeOverlay = true;
    // NgRx queues actions on this scheduler. If the queue is idle, the callback runs at once.
    queueScheduler.schedule(() => this.#onQueuedActionsProcessed());
    this.#setOverlay(overlay);
    return () => {
      if (untracked(this.#overlayMapper) === overlay) this.#setOverlay(undefined);
    };
  }

  #onQueuedActionsProcessed(): void {
    this.#mayHaveQueuedActionsBeforeOverlay = false;
    if (!untracked(this.#isProcessingActionBeforeOverlay)) return;
    untracked(() => this.#isProcessingActionBeforeOverlay.set(false));
    this.#overlayChanges$.next();
  }

  /** `Store` emits only if this changes its state. */
  #setOverlay(overlay?: RootStateMapper): void {
    untracked(() => {
      const reducedState = this.#reducedState?.();
      if (!reducedState) return;
      const previousState = this.#applyOverlayToState(reducedState);
      this.#overlayMapper.set(overlay);
      if (this.#applyOverlayToState(reducedState) !== previousState) this.#overlayChanges$.next();
    });
  }

  #applyOverlayToState(state: RootState): RootState {
    return untracked(this.#overlayMapper)?.(state) ?? state;
  }
}

/** The result is memoized, so that all subscribers receive the same objects. */
function toRootStateMapper(mapSlice: RouterSliceMapper): RootStateMapper {
  const getMappedSlice = memoizeLast(mapSlice);
  return memoizeLast((state) => {
    const slice = getRouterSlice(state);
    if (!slice || getMappedSlice(slice) === slice) return state;
    // The selectors find their per-store cache through the slice.
    storeIdsByState.set(getMappedSlice(slice), storeIdsByState.get(slice)!);
    return replaceRouterSlice(state, getMappedSlice(slice));
  });
}
