import { computed, type Signal } from '@angular/core';
import { parseQueryParam, type QueryParamDefinition } from '../typed-routes/query/query-param';
import { isEqualValue } from '../util/is-equal-value';
import { type OptimisticValue, type SerializedValue, serializeOrNull } from './optimistic-value';

/** The reactive state of one query param of a `linkedQuery` signal. */
export interface QueryField {
  definition: QueryParamDefinition;
  optimisticValue: Signal<OptimisticValue | undefined>;
  /** The optimistic value if one applies, and otherwise the value parsed from the URL. */
  effectiveValue: Signal<SerializedValue>;
}

export function createQueryField(
  definition: QueryParamDefinition,
  getRawValue: () => unknown,
  findOptimisticValue: (raw: unknown) => OptimisticValue | undefined,
): QueryField {
  const raw = computed(() => getRawValue() ?? null, { equal: isEqualValue });
  const urlValue = computed(() => parseAndNormalize(definition, raw()), { equal: isEqualValue });
  const optimisticValue = computed(() => findOptimisticValue(raw()));
  const effectiveValue = computed(
    (): SerializedValue => {
      const { value, serialized } = optimisticValue() ?? urlValue();
      return { value, serialized };
    },
    { equal: (a, b) => Object.is(a.value, b.value) && isEqualValue(a.serialized, b.serialized) },
  );
  return { definition, optimisticValue, effectiveValue };
}

/** Parses the URL value `raw`, and returns the result with its canonical serialization. */
export function parseAndNormalize(definition: QueryParamDefinition, raw: unknown): SerializedValue {
  const { value } = parseQueryParam(definition, raw);
  return {
    value: Array.isArray(value) ? freezeInDevMode([...value]) : value,
    serialized: serializeOrNull(definition, value),
  };
}

export function freezeInDevMode<T>(value: T): T {
  return typeof ngDevMode === 'undefined' || ngDevMode ? Object.freeze(value) : value;
}
