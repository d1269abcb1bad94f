/** Deep-copies arrays, plain objects, dates, sets and maps. Other values are returned as is. */
export function copyValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyValue);
  if (!value || typeof value !== 'object') return value;
  switch (Object.getPrototypeOf(value)) {
    case null:
    case Object.prototype:
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyValue(item)]));
    case Date.prototype:
      return new Date(value as Date);
    case Set.prototype:
      return new Set([...(value as Set<unknown>)].map(copyValue));
    case Map.prototype:
      return new Map(
        [...(value as Map<unknown, unknown>)].map(([key, item]) => [key, copyValue(item)]),
      );
    default:
      return value;
  }
}
