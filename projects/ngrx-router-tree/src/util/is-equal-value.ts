/** Compares JSON values and dates deeply, and other class instances by reference. */
export function isEqualValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (isPlainObject(a)) return isPlainObject(b) && hasEqualProperties(a, b);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isEqualValue(item, b[index]));
  }
  return a instanceof Date && b instanceof Date && +a === +b;
}

/** Hot path: every link compares its action in every change detection cycle, so this avoids allocations. */
function hasEqualProperties(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  let keyCountDifference = 0;
  for (const key in a) {
    const value = a[key];
    if (!isEqualValue(value, b[key]) || (value === undefined && !(key in b))) return false;
    keyCountDifference++;
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- counts the keys
  for (const key in b) keyCountDifference--;
  return keyCountDifference === 0;
}

/** Also accepts plain objects from another realm, such as those that Node creates under Jest. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = value && Object.getPrototypeOf(value);
  return prototype === Object.prototype || (!!prototype && !Object.getPrototypeOf(prototype));
}
