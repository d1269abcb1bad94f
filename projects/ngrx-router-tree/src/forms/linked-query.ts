import {
  assertInInjectionContext,
  computed,
  inject,
  type Signal,
  untracked,
  type WritableSignal,
} from '@angular/core';
import type { Params } from '@angular/router';
import type { QueryExtras } from '../actions/action-arguments';
import { injectIsComponentAttached } from '../signals/inject-is-attached';
import { injectRawRouteValues } from '../signals/inject-raw-route-values';
import { getQueryCodec } from '../typed-routes/query/query-codec';
import type { StandardSchema } from '../typed-routes/schema/standard-schema';
import { isEqualValue } from '../util/is-equal-value';
import { assertValidDebounceDelays, getDebounceDelayMs } from './debounce-delays';
import { OptimisticValueRegistry } from './optimistic-value-registry';
import { planQueryWrite } from './plan-write';
import { createQueryField, freezeInDevMode, type QueryField } from './query-field';
import type { PatchOptions } from './query-patch-scheduler';
import { warnIfValueDoesNotRoundTrip } from './write-warnings';

/**
 * Options for `linkedQuery`. The inherited extras are passed to each `patchQuery` action that it
 * dispatches.
 */
export interface LinkedQueryOptions<Key extends string = string> extends QueryExtras {
  /**
   * The query params to reset to their defaults when another one is written, such as a page number.
   */
  reset?: readonly Key[];
  /**
   * A delay in milliseconds for each query param to debounce, such as `{ q: 200 }`. A write that
   * changes only these params updates the signal immediately, and patches the URL once the delay
   * has passed without another write. Any other write or URL patch applies the debounced values
   * first, and any other navigation discards them.
   */
  debounce?: Readonly<Partial<Record<Key, number>>>;
}

/**
 * A route with per-key query schemas. The compiler error for any other route shows `Hint`. It is a
 * type alias so that TypeScript can inline it in the declarations of a library that wraps
 * `linkedQuery`.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/consistent-type-definitions
type PerKeyQueryRoute<Q, Hint> = {
  readonly uid: string;
  readonly query: StandardSchema<Q>;
  read(snapshot: never): { query: object };
};

/**
 * Returns a writable signal of the query params of a route with per-key query schemas. A write
 * updates the signal synchronously and patches the URL, by default replacing the current history
 * entry.
 *
 * @example
 * readonly query = linkedQuery(listRoute, { reset: ['page'], debounce: { q: 200 } });
 * readonly filters = form(this.query);
 */
export function linkedQuery<Q extends object>(
  route: PerKeyQueryRoute<
    Q,
    'Define one schema per query param, as in query: { q: z.string().default(…) }'
  >,
  options?: LinkedQueryOptions<keyof NoInfer<Q> & string>,
): WritableSignal<Q>;
export function linkedQuery(
  route: { readonly uid: string },
  { reset = [], debounce = {}, ...extras }: LinkedQueryOptions = {},
): WritableSignal<Params> {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(linkedQuery);
  const paramDefinitions = getQueryCodec(route).requireParamDefinitions();
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const paramNames = paramDefinitions.map(({ name }) => name);
    assertValidDebounceDelays(debounce, paramNames, route.uid);
  }
  const rawValues = injectRawRouteValues(route);
  const isAttached = injectIsComponentAttached();
  const optimisticValues = inject(OptimisticValueRegistry);
  const rawQuery = computed(() => getQueryCodec(route).pickDeclaredParams(rawValues()?.query)!);
  const fields = paramDefinitions.map((definition) =>
    createQueryField(
      definition,
      () => rawQuery()[definition.name],
      (raw) => (isAttached() ? optimisticValues.getOptimisticValue(definition, raw) : undefined),
    ),
  );
  const query = createQuerySignal(fields);
  const patchOptions: PatchOptions = {
    uid: route.uid,
    // The cast is required before Angular 21.1, which added the `scroll` option.
    extras: { replaceUrl: true, scroll: 'manual', ...extras } as QueryExtras,
  };

  function writeQuery(nextQuery: Params): void {
    if (!isAttached()) return;
    const plan = planQueryWrite(route.uid, fields, nextQuery, reset);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      for (const { optimisticValue } of plan.writes) {
        warnIfValueDoesNotRoundTrip(route, optimisticValue.definition, optimisticValue);
      }
    }
    optimisticValues.applyQueryWrite(
      plan,
      patchOptions,
      getDebounceDelayMs(debounce, plan.changedNames),
    );
  }

  return Object.assign(() => query(), query, {
    set: (nextQuery: Params): void => untracked(() => writeQuery(nextQuery)),
    update: (updateFn: (value: Params) => Params): void =>
      untracked(() => writeQuery(updateFn(query()))),
    asReadonly: () => query,
  }) as WritableSignal<Params>;
}

/**
 * Returns a signal that preserves the identity of written values, but notifies consumers only if a
 * value is not deeply equal. Otherwise an effect that writes a copy of the value it read would loop
 * forever.
 */
function createQuerySignal(fields: QueryField[]): Signal<Params> {
  const deepEqualValues = computed(() => fields.map(({ effectiveValue }) => effectiveValue()), {
    equal: isEqualValue,
  });
  const queryByIdentity = computed(() =>
    freezeInDevMode(
      Object.fromEntries(
        fields.map(({ definition, effectiveValue }) => [definition.name, effectiveValue().value]),
      ),
    ),
  );
  function readQuery(): Params {
    deepEqualValues();
    return untracked(queryByIdentity);
  }
  // Copy the `SIGNAL` symbol property, so that `isSignal` recognizes the function.
  return Object.assign(readQuery, queryByIdentity);
}
