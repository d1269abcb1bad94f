/**
 * Returns the result of `evaluate`, or `undefined` if it throws. An app's selector or reducer may
 * throw for a state that the store itself never passes to it.
 */
export function tryEvaluate(evaluate: () => unknown): unknown {
  try {
    return evaluate();
  } catch {
    return undefined;
  }
}
