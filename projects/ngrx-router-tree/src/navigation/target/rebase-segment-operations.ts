import { PRIMARY_OUTLET } from '@angular/router';
import { CLOSE_ACTION_TYPE, GO_WITHIN_ACTION_TYPE } from '../../actions/action-types';
import { NavigationActionError } from '../../actions/navigation-action-error';
import type { SegmentOperation, UrlPatch } from '../../actions/path-actions';
import {
  findSegmentPathToUid,
  matchesEverySegment,
  type PathFromRoot,
  type UrlSegmentNode,
} from '../../url/segment-tree';

/**
 * Returns `operations` rewritten for the path at which the patch's route is active. The operations
 * follow the typed route's path, but the route config may use the same uid at other paths. Throws a
 * `NavigationActionError` if they cannot be rebased.
 */
export function rebaseSegmentOperations(
  segmentTree: UrlSegmentNode,
  operations: SegmentOperation,
  { type, uid }: UrlPatch,
): SegmentOperation {
  const activePath =
    uid === undefined || isActiveAtTypedRoutePath(segmentTree, operations, uid)
      ? undefined
      : findSegmentPathToUid(segmentTree, uid);
  if (!activePath) return operations;
  const rebaseOperations =
    type === GO_WITHIN_ACTION_TYPE
      ? rebaseOpenRouteOperations
      : type === CLOSE_ACTION_TYPE
        ? rebaseCloseRouteOperations
        : rebaseSetParamOperations;
  const rebasedOperations = rebaseOperations(operations, activePath);
  if (rebasedOperations) return rebasedOperations;
  throw new NavigationActionError(
    'invalid',
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      `The route "${uid}" is active at ` +
        `"/${activePath.map(({ node }) => node.name ?? '*').join('/')}", ` +
        `which differs from its typed route's path and lacks a param or parent route that ` +
        `"${type}" requires. Define a separate uid and typed route for that path, or use go().`,
  );
}

/**
 * Returns whether every segment name in `operations` equals the route config's name in
 * `segmentTree`.
 */
export function matchesConfigPath(
  segmentTree: UrlSegmentNode,
  operations: SegmentOperation,
): boolean {
  return matchesEverySegment(
    operations,
    segmentTree,
    ({ name }, node) => !!node && node.name === name,
  );
}

function isActiveAtTypedRoutePath(
  segmentTree: UrlSegmentNode,
  operations: SegmentOperation,
  uid: string,
): boolean {
  let hasUid = false;
  const matchesPath = matchesEverySegment(operations, segmentTree, ({ does, name }, node) => {
    if (does === 'open') return true;
    hasUid ||= !!node?.uids.includes(uid);
    return !!node && node.name === name;
  });
  return matchesPath && hasUid;
}

/**
 * Returns the descendants of `operation`, up to the first that satisfies `isLastOperation`, has no
 * child or has several children.
 */
function getSingleChildChain(
  operation: SegmentOperation,
  isLastOperation?: (operation: SegmentOperation) => boolean,
): PathFromRoot<SegmentOperation> {
  const [firstChild, secondChild] = Object.entries(operation.next);
  if (!firstChild || secondChild || isLastOperation?.(operation)) return [];
  return [
    { outlet: firstChild[0], node: firstChild[1] },
    ...getSingleChildChain(firstChild[1], isLastOperation),
  ];
}

/**
 * Creates one operation for each segment of `activePath`. `overrides` holds the fields to set by
 * segment index, and `lastOverride` those of the last operation.
 */
function createOperationsForPath(
  activePath: PathFromRoot<UrlSegmentNode>,
  lastOverride?: Partial<SegmentOperation>,
  overrides: Partial<SegmentOperation>[] = [],
): SegmentOperation {
  const root: SegmentOperation = { next: {} };
  let operation = root;
  activePath.forEach(({ outlet, node }, index) => {
    operation = operation.next[outlet] = { name: node.name, next: {}, ...overrides[index] };
  });
  Object.assign(operation, lastOverride);
  return root;
}

/** Rebases a `GO_WITHIN_ACTION_TYPE` action: appends its new segments to the parent route's `activePath`. */
function rebaseOpenRouteOperations(
  operations: SegmentOperation,
  activePath: PathFromRoot<UrlSegmentNode>,
): SegmentOperation | undefined {
  const hasChildOperation = ({ next }: SegmentOperation): boolean =>
    Object.values(next).some(({ does }) => does);
  const { uid, next } =
    getSingleChildChain(operations, hasChildOperation).at(-1)?.node ?? operations;
  return Object.values(next).every(({ does }) => does)
    ? createOperationsForPath(activePath, { uid, next })
    : undefined;
}

/**
 * Rebases a `CLOSE` action: closes a named outlet at its first segment, and a primary route
 * directly after its parent route.
 */
function rebaseCloseRouteOperations(
  operations: SegmentOperation,
  activePath: PathFromRoot<UrlSegmentNode>,
): SegmentOperation | undefined {
  const typedPath = getSingleChildChain(operations, ({ does }) => !!does);
  const closedSegment = typedPath.at(-1);
  if (!closedSegment?.node.does) return operations;
  const parentUid = (typedPath.at(-2)?.node ?? operations).uid;
  const createCloseOperations = (segmentCount: number, uid?: string): SegmentOperation =>
    createOperationsForPath(activePath.slice(0, segmentCount), {
      uid,
      next: {
        [closedSegment.outlet]: {
          does: 'close',
          name: activePath[segmentCount].node.name,
          next: {},
        },
      },
    });

  if (closedSegment.outlet !== PRIMARY_OUTLET) {
    const index = activePath.map(({ outlet }) => outlet).lastIndexOf(closedSegment.outlet);
    // If the outlet is not open, `operations` match no segment, so the action is ignored.
    return index < 0 ? operations : createCloseOperations(index);
  }
  const parentIndex = activePath.findIndex(
    ({ node }) => parentUid && node.uids.includes(parentUid),
  );
  if (parentIndex >= 0 && activePath[parentIndex + 1]?.outlet === PRIMARY_OUTLET) {
    return createCloseOperations(parentIndex + 1, parentUid);
  }
  return typedPath.length === 1 ||
    hasSamePathExceptParamNames(activePath, getSingleChildChain(operations))
    ? operations
    : undefined;
}

/**
 * Rebases a `PATCH_PARAMS_ACTION_TYPE` action. Each param is located by name, or by index if the two paths
 * differ only in their param names.
 */
function rebaseSetParamOperations(
  operations: SegmentOperation,
  activePath: PathFromRoot<UrlSegmentNode>,
): SegmentOperation | undefined {
  const typedPath = getSingleChildChain(operations);
  const isUnbranched = !Object.keys((typedPath.at(-1)?.node ?? operations).next).length;
  const typedNames = typedPath.map(({ node }) => node.name);
  const overrides: Partial<SegmentOperation>[] = [];
  for (const [typedIndex, { node: operation }] of typedPath.entries()) {
    if (!operation.does) continue;
    let index = activePath.map(({ node }) => node.name).lastIndexOf(operation.name);
    if (
      index < 0 &&
      hasSamePathExceptParamNames(activePath, typedPath) &&
      !typedNames.includes(activePath[typedIndex].node.name)
    ) {
      index = typedIndex;
    }
    if (index < 0) return undefined;
    overrides[index] = { does: operation.does, text: operation.text };
  }
  return isUnbranched ? createOperationsForPath(activePath, undefined, overrides) : undefined;
}

/**
 * Returns whether `activePath` equals `typedPath` except for param names. A segment consumed by a
 * `matcher` matches any segment.
 */
function hasSamePathExceptParamNames(
  activePath: PathFromRoot<UrlSegmentNode>,
  typedPath: PathFromRoot<SegmentOperation>,
): boolean {
  const isMatcherSegment = ({ node }: PathFromRoot<UrlSegmentNode>[number]): boolean =>
    node.name === undefined;
  return (
    activePath.slice(typedPath.length).every(isMatcherSegment) &&
    typedPath.every(({ outlet, node: { name } }, index) => {
      const activeSegment = activePath.at(index);
      if (activeSegment?.outlet !== outlet) return false;
      const areBothParams = name?.[0] === ':' && activeSegment.node.name?.[0] === ':';
      return areBothParams || isMatcherSegment(activeSegment) || activeSegment.node.name === name;
    })
  );
}
