import { type Params, PRIMARY_OUTLET } from '@angular/router';
import type { SegmentOperation } from '../../actions/path-actions';
import { appendSegmentNodes, matchesEverySegment } from '../../url/segment-tree';
import { parsePathTemplate } from '../schema/path-template';
import { serializePathParam } from '../schema/serialize-url-values';

// A template recreates its actions in every change detection cycle. Each path is therefore parsed
// once, and operations are copied without object spread, which Angular's builder compiles to a slow
// helper.

const segmentsByRoute = /* @__PURE__ */ new WeakMap<object, SegmentOperation>();

/**
 * Returns the route's path as a cached tree of segment operations, none of which has `does` set.
 */
export function getRouteSegments(route: { readonly path: string }): SegmentOperation {
  let segments = segmentsByRoute.get(route);
  if (!segments) segmentsByRoute.set(route, (segments = parseSegments(route.path)));
  return segments;
}

function parseSegments(path: string): SegmentOperation {
  return appendSegmentNodes<SegmentOperation>(
    { next: {} },
    parsePathTemplate(path),
    ({ path: name, parameters: matrix }) =>
      name ? { name, ...(Object.keys(matrix).length && { matrix }), next: {} } : undefined,
  );
}

/** Whether `path` contains every segment of `prefix` at the same position. */
export function isPathPrefix(prefix: SegmentOperation, path: SegmentOperation): boolean {
  return matchesEverySegment(prefix, path, ({ name }, node) => !!node && node.name === name);
}

/** Whether the path ends in the primary outlet rather than in a named outlet. */
export function endsInPrimaryOutlet(segment: SegmentOperation): boolean {
  const primaryChild = segment.next[PRIMARY_OUTLET];
  return primaryChild ? endsInPrimaryOutlet(primaryChild) : isLeafSegment(segment);
}

function isLeafSegment({ next }: SegmentOperation): boolean {
  return !next[PRIMARY_OUTLET] && !Object.keys(next).length;
}

/** Returns operations that keep the segments of `parent` and open the remaining segments. */
export function createOpenRouteOperations(
  segment: SegmentOperation,
  parent: SegmentOperation | undefined,
  uid: string,
  params: Params,
): SegmentOperation {
  const { name = '' } = segment;
  const result = copySegmentOperation(segment, (child, outlet) =>
    createOpenRouteOperations(child, parent?.next[outlet], uid, params),
  );
  if (!parent) {
    result.does = 'open';
    result.text = name[0] === ':' ? serializePathParam(uid, name.slice(1), params) : name;
  }
  if (isLeafSegment(segment)) result.uid = uid;
  return result;
}

/**
 * Returns operations that close the segments after `parent`. If the path ends in a named outlet,
 * only that outlet is closed.
 */
export function createCloseRouteOperations(
  segment: SegmentOperation,
  parent?: SegmentOperation,
  parentUid?: string,
): SegmentOperation {
  const closeChild = (child: SegmentOperation, outlet: string): SegmentOperation => {
    const parentSegment = parent?.next[outlet];
    const shouldClose = !parentSegment && (outlet !== PRIMARY_OUTLET || endsInPrimaryOutlet(child));
    return shouldClose
      ? { ...child, does: 'close' }
      : createCloseRouteOperations(child, parentSegment, parentUid);
  };
  const result = copySegmentOperation(segment, closeChild);
  // Expect `parentUid` to be active afterwards, even if the route config declares it as a sibling.
  if (parent && parentUid && result.next[PRIMARY_OUTLET]?.does) result.uid = parentUid;
  return result;
}

/** Returns operations that set each param segment that has a value in `params`. */
export function createSetParamOperations(
  segment: SegmentOperation,
  uid: string,
  params: Params,
): SegmentOperation {
  const paramName = segment.name?.[0] === ':' && segment.name.slice(1);
  const result = copySegmentOperation(segment, (child) =>
    createSetParamOperations(child, uid, params),
  );
  if (paramName && Object.hasOwn(params, paramName)) {
    result.does = 'set';
    result.text = serializePathParam(uid, paramName, params);
  }
  return result;
}

/** Copies a segment operation, with `mapChild` applied to each of its children in `next`. */
function copySegmentOperation(
  { name, matrix, next }: SegmentOperation,
  mapChild: (segment: SegmentOperation, outlet: string) => SegmentOperation,
): SegmentOperation {
  const copy: SegmentOperation = name === undefined ? { next: {} } : { name, next: {} };
  if (matrix) copy.matrix = matrix;
  for (const outlet in next) copy.next[outlet] = mapChild(next[outlet], outlet);
  return copy;
}
