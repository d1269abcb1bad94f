import { PRIMARY_OUTLET, UrlSegment } from '@angular/router';
import { GO_WITHIN_ACTION_TYPE } from '../../actions/action-types';
import { NavigationActionError } from '../../actions/navigation-action-error';
import type { SegmentOperation, UrlPatch } from '../../actions/path-actions';
import {
  findSegmentPathToUid,
  matchesEverySegment,
  type UrlSegmentNode,
} from '../../url/segment-tree';

/**
 * Returns whether `segmentTree` matches the route that the patch requires. For a `GO_WITHIN_ACTION_TYPE` patch,
 * which must not be ignored, a mismatch throws a `NavigationActionError`.
 */
export function isPatchApplicable(
  segmentTree: UrlSegmentNode,
  { type, uid, path }: UrlPatch,
): boolean {
  const isActive = !uid || !!findSegmentPathToUid(segmentTree, uid);
  const isMatched = path ? hasRequiredSegments(segmentTree, path, isActive) : isActive;
  if (isMatched || type !== GO_WITHIN_ACTION_TYPE) return isMatched;
  throw new NavigationActionError(
    'inactive-uid',
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      `within(): the route "${uid}" is not active, so there are no params to inherit. Call ` +
        `go() on the target route with all of its params instead.`,
  );
}

/**
 * Returns whether `segmentTree` has every segment that `operations` does not insert. Segment names
 * are compared only if `isActive` is false.
 */
function hasRequiredSegments(
  segmentTree: UrlSegmentNode,
  operations: SegmentOperation,
  isActive: boolean,
): boolean {
  return matchesEverySegment(
    operations,
    segmentTree,
    ({ does, name }, node) => does === 'open' || (!!node && (isActive || node.name === name)),
  );
}

/** Returns a copy of `originalNode` with `operation` applied. Check `isPatchApplicable` first. */
export function applySegmentOperations(
  originalNode: UrlSegmentNode | undefined,
  operation: SegmentOperation,
): UrlSegmentNode {
  const { name, does, text, matrix, uid } = operation;
  // As with router commands, a segment keeps its child outlets unless the segment is replaced.
  const keptNode =
    does === 'open' && originalNode?.segment!.path !== text ? undefined : originalNode;
  const node: UrlSegmentNode = {
    segment: keptNode?.segment,
    name: keptNode ? keptNode.name : name,
    uids: keptNode?.uids ?? [],
    next: Object.assign({}, keptNode?.next),
  };
  if (does) {
    const parameters = does === 'set' ? keptNode!.segment!.parameters : matrix;
    node.segment = new UrlSegment(text!, parameters ?? {});
  }
  if (uid) {
    node.uids = [...node.uids, uid];
    delete node.next[PRIMARY_OUTLET];
  }
  for (const [outlet, childOperation] of Object.entries(operation.next)) {
    if (childOperation.does === 'close') delete node.next[outlet];
    else node.next[outlet] = applySegmentOperations(node.next[outlet], childOperation);
  }
  return node;
}

/** Returns a copy of `node` without the named outlets that are not part of `operation`. */
export function closeOtherOutlets(
  node: UrlSegmentNode,
  operation?: SegmentOperation,
): UrlSegmentNode {
  const next = Object.entries(node.next)
    .filter(([outlet]) => outlet === PRIMARY_OUTLET || operation?.next[outlet])
    .map(([outlet, childNode]) => [outlet, closeOtherOutlets(childNode, operation?.next[outlet])]);
  return { ...node, next: Object.fromEntries(next) };
}
