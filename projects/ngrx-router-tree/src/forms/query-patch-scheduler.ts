import { DestroyRef, inject, Injectable, PendingTasks } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import type { Params } from '@angular/router';
import { type Observable, Subject } from 'rxjs';
import type { QueryExtras } from '../actions/action-arguments';
import { patchQuery } from '../actions/actions';
import type { UrlPatch } from '../actions/path-actions';
import { NavigationDispatcher } from '../connector/navigation-dispatcher';
import { UrlPatchQueue } from '../navigation/patches/url-patch-queue';
import { ROUTER_STATE_SOURCE } from '../route-source/route-source-token';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';
import type { QueryParamDefinition } from '../typed-routes/query/query-param';
import { injectRunInZone, injectTimer } from '../util/zone';
import { injectDebounceCancelEvents } from './debounce-cancellations';
import { warnRouteInactive } from './write-warnings';

/** The route and the extras of the URL patches of one `linkedQuery` signal. */
export interface PatchOptions {
  readonly uid: string;
  readonly extras: QueryExtras;
}

/** The change that a write makes to one query param in the URL. */
export interface ParamChange {
  /** `null` removes the query param. */
  readonly serialized: unknown;
  /** For a change by the `reset` option, the query params whose changes caused it. */
  readonly resetBy?: readonly QueryParamDefinition[];
}

export type ParamChanges = ReadonlyMap<QueryParamDefinition, ParamChange>;

type QueryPatchAction = ReturnType<typeof patchQuery> & { uid: string };

/**
 * Dispatches the URL patches of all `linkedQuery` signals, immediately or after a debounce delay. A
 * debounced value belongs to the app, so it outlives the component that wrote it.
 */
@Injectable({ providedIn: 'root' })
export class QueryPatchScheduler {
  readonly #dispatcher = inject(NavigationDispatcher);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #routeSource = inject(ROUTER_STATE_SOURCE);
  readonly #routerTreeStatus = inject(ROUTER_TREE_STATUS);
  readonly #runInZone = injectRunInZone();
  readonly #timer = injectTimer();
  /** The query params whose URL patch is not dispatched yet. */
  readonly #debouncedParams = new Map<
    QueryParamDefinition,
    ParamChange & { options: PatchOptions }
  >();
  readonly #ownPatchActions = new WeakSet<UrlPatch>();
  readonly #settled$ = new Subject<void>();
  #pendingPatchCount = 0;
  #completePendingTask?: () => void;

  /** Emits when a URL patch has its outcome, and when debounced query params are discarded. */
  readonly settled$: Observable<void> = this.#settled$;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.#completePendingTask?.());
    if (!this.#routerTreeStatus.isConnected) return;

    // Subscribed first, so that a `search` action discards the query params before they are queued.
    injectDebounceCancelEvents()
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.discardDebouncedParams([...this.#debouncedParams.keys()]));
    const patchQueue = inject(UrlPatchQueue);
    patchQueue.beforePatchAdded$.pipe(takeUntilDestroyed()).subscribe((patch) => {
      if (this.#ownPatchActions.has(patch)) return;
      this.discardDebouncedParams(this.#getOverriddenParams(patch));
      // A dispatched action would reach the queue after `patch`, and so override its query params.
      // `patch` reports a failure of the shared navigation, and determines whether it scrolls.
      this.#flushDebouncedParams((debouncedPatch) => patchQueue.add(debouncedPatch), {
        scroll: undefined,
      });
    });
  }

  /** Whether a dispatched URL patch has no outcome yet. */
  get hasPendingPatches(): boolean {
    return this.#pendingPatchCount > 0;
  }

  isDebounced(definition: QueryParamDefinition): boolean {
    return this.#debouncedParams.has(definition);
  }

  /**
   * Dispatches `params` together with the debounced query params once `delayMs` has passed without
   * another call, or synchronously if it is 0.
   */
  scheduleQueryPatch(params: ParamChanges, options: PatchOptions, delayMs: number): void {
    for (const [definition, change] of params) {
      const previousCauses = this.#debouncedParams.get(definition)?.resetBy ?? [];
      const resetBy = change.resetBy && [...new Set([...previousCauses, ...change.resetBy])];
      this.#debouncedParams.set(definition, { ...change, resetBy, options });
    }
    if (!this.#debouncedParams.size) return;

    const dispatchPatches = (): void =>
      this.#flushDebouncedParams((patch) => this.#dispatchPatch(patch));
    // A replay ignores navigation actions. A delay would let the patch escape that.
    if (!delayMs || this.#routerTreeStatus.isReplaying()) return dispatchPatches();
    this.#completePendingTask ??= this.#pendingTasks.add();
    this.#timer.set(() => this.#runInZone(dispatchPatches), delayMs);
  }

  /** Discards the debounced values of `definitions`, if any, and the resets that only they caused. */
  discardDebouncedParams(definitions: QueryParamDefinition[]): void {
    const discarded = definitions.filter((definition) => this.#debouncedParams.delete(definition));
    if (!discarded.length) return;
    for (const [definition, { resetBy }] of this.#debouncedParams) {
      if (resetBy?.every((cause) => !this.isDebounced(cause))) {
        this.#debouncedParams.delete(definition);
      }
    }
    this.#settled$.next();
    this.#stopDebounceTimerIfIdle();
  }

  /** Returns the debounced query params that `patch` sets. A patch for an inactive route sets none. */
  #getOverriddenParams({ uid, query }: UrlPatch): QueryParamDefinition[] {
    const definitions = [...this.#debouncedParams.keys()].filter(({ name }) =>
      Object.hasOwn(query ?? {}, name),
    );
    return definitions.length && uid && !this.#routeSource.findActivatedRoute(uid)
      ? []
      : definitions;
  }

  /** Passes the debounced query params to `sendPatch`, as one URL patch for each signal. */
  #flushDebouncedParams(
    sendPatch: (patch: QueryPatchAction) => Promise<unknown>,
    extrasOverrides?: object,
  ): void {
    const queriesByOptions = new Map<PatchOptions, Params>();
    for (const [{ name }, { serialized, options }] of this.#debouncedParams) {
      queriesByOptions.set(options, { ...queriesByOptions.get(options), [name]: serialized });
    }
    this.#debouncedParams.clear();

    const onOutcome = (): void => {
      this.#pendingPatchCount--;
      this.#settled$.next();
    };
    for (const [{ uid, extras }, query] of queriesByOptions) {
      const patch = { ...patchQuery(query, { ...extras, ...extrasOverrides }), uid };
      this.#ownPatchActions.add(patch);
      this.#pendingPatchCount++;
      sendPatch(patch).then(onOutcome, onOutcome);
    }
    this.#stopDebounceTimerIfIdle();
  }

  async #dispatchPatch(patch: QueryPatchAction): Promise<void> {
    const wasRouteInactive =
      this.#routerTreeStatus.isConnected && !this.#routeSource.findActivatedRoute(patch.uid);
    const { status } = await this.#dispatcher.dispatch(patch);
    if (
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
      wasRouteInactive &&
      status === 'ignored'
    ) {
      warnRouteInactive(this, patch.uid);
    }
  }

  /** Call it after follow-up work has added its pending task, so that the app stays unstable. */
  #stopDebounceTimerIfIdle(): void {
    if (this.#debouncedParams.size) return;
    this.#timer.clear();
    this.#completePendingTask?.();
    this.#completePendingTask = undefined;
  }
}
