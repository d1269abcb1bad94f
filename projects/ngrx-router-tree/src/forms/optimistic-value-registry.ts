import { DestroyRef, inject, Injectable, PendingTasks, signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationEnd, Router } from '@angular/router';
import { ROUTER_STATE_SOURCE } from '../route-source/route-source-token';
import { getCurrentNavigation } from '../router/router-events';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';
import type { QueryParamDefinition } from '../typed-routes/query/query-param';
import { getOwnProperty } from '../util/get-own-property';
import { injectTimer } from '../util/zone';
import {
  DISCARDED_VALUE_STATE,
  getNextDebouncedValueState,
  getNextOptimisticValueState,
  isOptimisticValueApplied,
  type OptimisticValueEvent,
  type OptimisticValueState,
} from './optimistic-state';
import type { OptimisticValue } from './optimistic-value';
import type { QueryWritePlan } from './plan-write';
import { type PatchOptions, QueryPatchScheduler } from './query-patch-scheduler';
import { warnIfNullReplacedByDefault } from './write-warnings';

/**
 * Stores the optimistic values that all `linkedQuery` signals share, and updates their states after
 * navigations and renders.
 */
@Injectable({ providedIn: 'root' })
export class OptimisticValueRegistry {
  readonly #patchScheduler = inject(QueryPatchScheduler);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #destroyRef = inject(DestroyRef);
  readonly #routeSource = inject(ROUTER_STATE_SOURCE);
  readonly #timer = injectTimer();
  readonly #routerTreeStatus = inject(ROUTER_TREE_STATUS);
  /** Not injected under `provideMockStore()`, where no patch is applied and no router is required. */
  readonly #router = this.#routerTreeStatus.isConnected ? inject(Router) : undefined;
  readonly #optimisticValuesByParam = signal<ReadonlyMap<QueryParamDefinition, OptimisticValue>>(
    new Map(),
  );
  /** Stored outside the signal, because only discarding a value requires change detection. */
  readonly #optimisticValueStates = new WeakMap<OptimisticValue, OptimisticValueState>();
  #completePendingTask?: () => void;

  constructor() {
    this.#destroyRef.onDestroy(() => this.#completePendingTask?.());
    this.#patchScheduler.settled$
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.#scheduleOptimisticStateUpdate());
    this.#routeSource.navigationSettled$.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (!this.#routerTreeStatus.isConnected)
        return this.#removeOptimisticValues(this.#allOptimisticValues);
      if (event instanceof NavigationEnd) {
        this.#removeOptimisticValues(
          this.#advanceOptimisticStates(
            this.#patchScheduler.hasPendingPatches ? 'navigated-while-busy' : 'navigated',
          ),
        );
      }
      this.#scheduleOptimisticStateUpdate();
    });
  }

  /**
   * Returns the optimistic value that overrides `raw` on the current route, if any. Reads signals.
   */
  getOptimisticValue(definition: QueryParamDefinition, raw: unknown): OptimisticValue | undefined {
    const optimisticValue = this.#optimisticValuesByParam().get(definition);
    const isForCurrentRoute =
      optimisticValue &&
      (!optimisticValue.activatedRoute ||
        optimisticValue.activatedRoute ===
          this.#routeSource.findActivatedRoute(optimisticValue.uid));
    return isForCurrentRoute &&
      isOptimisticValueApplied(
        optimisticValue,
        this.#optimisticValueStates.get(optimisticValue)!,
        raw,
      )
      ? optimisticValue
      : undefined;
  }

  /** Stores the optimistic values of a write, and schedules its URL patch. */
  applyQueryWrite(
    { writes, patch, changedNames }: QueryWritePlan,
    options: PatchOptions,
    delayMs: number,
  ): void {
    const entries = writes.map(
      ({ optimisticValue: writtenValue, previousValue, previousOptimisticValue }) => {
        const optimisticValue = {
          ...writtenValue,
          activatedRoute: this.#routeSource.findActivatedRoute(writtenValue.uid),
        };
        const previousState =
          previousOptimisticValue && this.#optimisticValueStates.get(previousOptimisticValue);
        const isPending =
          patch.has(optimisticValue.definition) || previousState?.status === 'pending';
        this.#optimisticValueStates.set(optimisticValue, {
          status: isPending ? 'pending' : 'committed',
          lastRenderedValue: previousState?.lastRenderedValue ?? previousValue,
        });
        return [optimisticValue.definition, optimisticValue] as const;
      },
    );
    if (entries.length) {
      this.#optimisticValuesByParam.update(
        (previousValues) => new Map([...previousValues, ...entries]),
      );
    }
    // A write that changes nothing neither restarts nor ends a debounce delay.
    if (changedNames.length) this.#patchScheduler.scheduleQueryPatch(patch, options, delayMs);
    this.#scheduleOptimisticStateUpdate();
  }

  get #allOptimisticValues(): OptimisticValue[] {
    return [...untracked(this.#optimisticValuesByParam).values()];
  }

  get #isRouterIdle(): boolean {
    return (
      !this.#patchScheduler.hasPendingPatches &&
      !this.#routerTreeStatus.hasQueuedPatches &&
      !getCurrentNavigation(this.#router!)
    );
  }

  /**
   * Updates the optimistic states in a new macrotask, after change detection has rendered the
   * values.
   */
  #scheduleOptimisticStateUpdate(): void {
    if (
      !this.#routerTreeStatus.isConnected ||
      !this.#allOptimisticValues.length ||
      this.#destroyRef.destroyed
    ) {
      return;
    }
    // Add a pending task, which delays `whenStable()`, only if a signal is going to change.
    const willBeDiscarded = (optimisticValue: OptimisticValue): boolean =>
      this.#getNextOptimisticState(optimisticValue, 'rendered') === DISCARDED_VALUE_STATE;
    if (
      !this.#patchScheduler.hasPendingPatches &&
      this.#allOptimisticValues.some(willBeDiscarded)
    ) {
      this.#completePendingTask ??= this.#pendingTasks.add();
    }
    this.#timer.set(() => {
      const discardedValues = this.#advanceOptimisticStates(
        this.#isRouterIdle ? 'rendered' : 'rendered-while-busy',
      );
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        for (const optimisticValue of discardedValues) {
          warnIfNullReplacedByDefault(this, optimisticValue);
        }
      }
      this.#removeOptimisticValues(discardedValues);
      this.#completePendingTask?.();
      this.#completePendingTask = undefined;
    });
  }

  /** Applies `event` to the state of each optimistic value, and returns the discarded values. */
  #advanceOptimisticStates(event: OptimisticValueEvent): OptimisticValue[] {
    for (const optimisticValue of this.#allOptimisticValues) {
      this.#optimisticValueStates.set(
        optimisticValue,
        this.#getNextOptimisticState(optimisticValue, event),
      );
    }
    return this.#allOptimisticValues.filter(
      (optimisticValue) =>
        this.#optimisticValueStates.get(optimisticValue) === DISCARDED_VALUE_STATE,
    );
  }

  #getNextOptimisticState(
    optimisticValue: OptimisticValue,
    event: OptimisticValueEvent,
  ): OptimisticValueState {
    const currentRoute = this.#routeSource.findActivatedRoute(optimisticValue.uid);
    const isDebounced = this.#patchScheduler.isDebounced(optimisticValue.definition);
    const isBusy =
      isDebounced || event === 'navigated-while-busy' || event === 'rendered-while-busy';
    // A value that was written before its route was activated is kept while a navigation may still
    // activate the route.
    const isRouteValid = optimisticValue.activatedRoute
      ? optimisticValue.activatedRoute === currentRoute
      : !!currentRoute || isBusy;
    if (!isRouteValid) return DISCARDED_VALUE_STATE;

    const state = this.#optimisticValueStates.get(optimisticValue)!;
    if (isDebounced) return getNextDebouncedValueState(state, event);
    const query = untracked(() => this.#routeSource.tree())?.queryParams ?? {};
    const raw: unknown = getOwnProperty(query, optimisticValue.definition.name) ?? null;
    return getNextOptimisticValueState(optimisticValue, state, event, raw);
  }

  #removeOptimisticValues(discardedValues: OptimisticValue[]): void {
    if (!discardedValues.length) return;
    const remainingValues = this.#allOptimisticValues.filter(
      (optimisticValue) => !discardedValues.includes(optimisticValue),
    );
    untracked(() =>
      this.#optimisticValuesByParam.set(
        new Map(remainingValues.map((value) => [value.definition, value])),
      ),
    );
    this.#patchScheduler.discardDebouncedParams(
      discardedValues.map(({ definition }) => definition),
    );
  }
}
