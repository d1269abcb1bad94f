/** Caches the result for the latest argument, so that repeated calls return the same object. */
export function memoizeLast<Argument, Result>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  let cache: [Argument, Result] | undefined;
  return (argument) => {
    if (!cache || cache[0] !== argument) cache = [argument, compute(argument)];
    return cache[1];
  };
}
