import type { RouteNode, RouterTree } from './router-tree';

type JsonContainer = Record<string, unknown>;

/**
 * Returns a value that deep-equals `next` and reuses every equal part of `previous`, or `previous`
 * itself if the two are equal. Both arguments must be plain JSON, and neither is mutated.
 */
export function shareStructure<T>(
  previous: unknown,
  next: T,
  shareEntry: StructuralSharingFn = shareJsonStructure,
): T {
  if (previous === next || !isObject(previous) || !isObject(next)) return next;
  if (Array.isArray(previous) !== Array.isArray(next)) return next;
  return (
    Array.isArray(next)
      ? shareArrayStructure(previous as never, next, shareEntry)
      : shareObjectStructure(previous, next, shareEntry)
  ) as T;
}

function shareArrayStructure(
  previous: unknown[],
  next: unknown[],
  shareEntry: StructuralSharingFn,
): unknown[] {
  const items = next.map((item, index) =>
    isObject(item) ? shareEntry(previous[index], item, index) : item,
  );
  const hasSameItems = (array: unknown[]): boolean =>
    array.length === items.length && array.every((item, index) => item === items[index]);
  return [previous, next].find(hasSameItems) ?? items;
}

function shareObjectStructure(
  previous: JsonContainer,
  next: JsonContainer,
  shareEntry: StructuralSharingFn,
): JsonContainer {
  let result = next;
  let equalCount = 0;
  let keyCount = 0;
  // Hot path: this runs for each record of resolved data, and `Object.keys` would allocate an array.
  for (const key in next) {
    const value = isObject(next[key]) ? shareEntry(previous[key], next[key], key) : next[key];
    keyCount++;
    if (value === previous[key]) equalCount++;
    if (value !== next[key]) {
      if (result === next) result = Object.assign({}, next);
      result[key] = value;
    }
  }
  return equalCount === keyCount && Object.keys(previous).length === keyCount ? previous : result;
}

/**
 * Like `shareStructure`, but pairs child nodes by outlet, and caches the result for each `data`
 * value. Two calls in a row with the same arguments return the same object.
 */
export function shareTreeStructure(previous: RouterTree | null, next: RouterTree): RouterTree {
  if (!isObject(previous)) return next;
  let cached = sharedTreeCache.get(previous);
  if (cached?.next !== next) {
    cached = { next, result: shareStructure(previous, next, shareTreePropertyStructure) };
    sharedTreeCache.set(previous, cached);
  }
  return cached.result;
}

/** Keyed by the older tree, so that the current tree does not retain its predecessors. */
const sharedTreeCache = /* @__PURE__ */ new WeakMap<
  RouterTree,
  Record<'next' | 'result', RouterTree>
>();

type StructuralSharingFn = (previous: unknown, next: unknown, key: string | number) => unknown;

const shareJsonStructure: StructuralSharingFn = (previous, next) => shareStructure(previous, next);

function shareTreePropertyStructure(
  previous: unknown,
  next: unknown,
  key: string | number,
): unknown {
  if (key === 'data') return shareStructure(previous, next, shareRouteDataStructure);
  if (key === 'root') return shareStructure(previous, next, shareTreePropertyStructure);
  if (key === 'children') {
    const previousChildren = previous as RouteNode[];
    return shareStructure(previousChildren, next, (_, child) => {
      const previousChild = previousChildren.find(
        ({ outlet }) => outlet === (child as RouteNode).outlet,
      );
      return shareStructure(previousChild, child, shareTreePropertyStructure);
    });
  }
  return shareStructure(previous, next);
}

/**
 * Caches the result of `shareStructure` for each `data` value. The serializer returns the same
 * object until its resolver reruns, so a query-only navigation does not traverse large resolved
 * data.
 */
const sharedRouteDataCache = /* @__PURE__ */ new WeakMap<object, unknown>();

function shareRouteDataStructure(previous: unknown, next: unknown): unknown {
  if (!isObject(previous) || !isObject(next)) return next;
  if (sharedRouteDataCache.get(next) !== previous)
    sharedRouteDataCache.set(next, shareStructure(previous, next));
  return sharedRouteDataCache.get(next);
}

function isObject(value: unknown): value is JsonContainer {
  return typeof value === 'object' && value !== null;
}
