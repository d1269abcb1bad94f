import type { Params } from '@angular/router';
import type { QueryParamDefinition } from '../typed-routes/query/query-param';
import { getOwnProperty } from '../util/get-own-property';
import { isEqualValue } from '../util/is-equal-value';
import { type OptimisticValue, type SerializedValue, serializeOrNull } from './optimistic-value';
import { parseAndNormalize, type QueryField } from './query-field';
import type { ParamChange, ParamChanges } from './query-patch-scheduler';

/** A new value for one query param of a `linkedQuery` signal. */
export interface QueryFieldWrite {
  optimisticValue: Omit<OptimisticValue, 'activatedRoute'>;
  /** The field's effective value before this write. */
  previousValue: SerializedValue;
  /** The optimistic value that `previousValue` came from, if any. */
  previousOptimisticValue?: OptimisticValue;
}

/** The field writes and the URL patch that result from one `set` call on a `linkedQuery` signal. */
export interface QueryWritePlan {
  writes: QueryFieldWrite[];
  /** The query params whose serialized value changes. */
  patch: ParamChanges;
  /** The query params that the caller changed, as opposed to those that are only reset. */
  changedNames: string[];
}

export function planQueryWrite(
  uid: string,
  fields: QueryField[],
  nextQuery: Params,
  resetNames: readonly string[],
): QueryWritePlan {
  const newValuesByField = new Map<QueryField, SerializedValue>();
  const changedFields = new Set<QueryField>();
  const patch = new Map<QueryParamDefinition, ParamChange>();
  for (const field of fields) {
    const current = field.effectiveValue();
    const value: unknown = getOwnProperty(nextQuery, field.definition.name);
    // An optimistic array belongs to the caller and may have been mutated, so an identical
    // reference is skipped only if the field has no optimistic value.
    if (Object.is(value, current.value) && !field.optimisticValue()) continue;
    const serialized = serializeOrNull(field.definition, value);
    const changesUrl = !isEqualValue(serialized, current.serialized);
    if (changesUrl) patch.set(field.definition, { serialized });
    if (changesUrl || !isEqualValue(value, current.value)) changedFields.add(field);
    if (changesUrl || !Object.is(value, current.value)) {
      newValuesByField.set(field, { value, serialized });
    }
  }

  // Reset a query param even if it currently has its default, because a pending navigation may
  // change it.
  const resetBy = [...patch.keys()].filter(({ name }) => !resetNames.includes(name));
  if (resetBy.length) {
    for (const field of fields.filter(({ definition }) => resetNames.includes(definition.name))) {
      if (changedFields.has(field)) continue;
      newValuesByField.set(field, {
        value: parseAndNormalize(field.definition, null).value,
        serialized: null,
      });
      patch.set(field.definition, { serialized: null, resetBy });
    }
  }

  const writes = [...newValuesByField].map(
    ([{ definition, optimisticValue, effectiveValue }, newValue]) => ({
      optimisticValue: { ...newValue, definition, uid },
      previousValue: effectiveValue(),
      previousOptimisticValue: optimisticValue(),
    }),
  );
  const changedNames = [...changedFields].map(({ definition }) => definition.name);
  return { writes, patch, changedNames };
}
