/** Reads only own properties, because a `key` from a URL may be `constructor` or `toString`. */
export function getOwnProperty<T>(record: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
