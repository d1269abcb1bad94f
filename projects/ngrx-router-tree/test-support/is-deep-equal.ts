/** Jasmine's deep equality, so that a property test does not depend on the library's `isEqualValue`. */
export function isDeepEqual(a: unknown, b: unknown): boolean {
  try {
    throwUnless(a).toEqual(b);
    return true;
  } catch {
    return false;
  }
}
