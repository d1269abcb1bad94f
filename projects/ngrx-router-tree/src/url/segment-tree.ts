import {
  type ActivatedRouteSnapshot,
  PRIMARY_OUTLET,
  type UrlSegment,
  UrlSegmentGroup,
} from '@angular/router';

/**
 * A node for one URL segment. The tree's shape does not depend on how the route config nests
 * routes.
 */
export interface UrlSegmentNode {
  segment?: UrlSegment;
  /** The segment as written in the route config, such as `':id'`. Unset for a `matcher` route. */
  name?: string;
  /** The uids of the routes whose path ends at this segment. */
  uids: unknown[];
  next: Record<string, UrlSegmentNode>;
}

export function buildSegmentTreeFromRoute(
  root: ActivatedRouteSnapshot,
  uidKey = 'uid',
): UrlSegmentNode {
  function appendRoute(
    route: ActivatedRouteSnapshot,
    node: UrlSegmentNode,
    outlet: string,
  ): UrlSegmentNode {
    const config = route.routeConfig;
    // The children of an empty-path route inherit its outlet.
    if (route.outlet !== PRIMARY_OUTLET) outlet = route.outlet;
    route.url.forEach((segment, index) => {
      const name = config?.path?.split('/')[index];
      node = node.next[outlet] = { segment, name, uids: [], next: {} };
      outlet = PRIMARY_OUTLET;
    });
    node.uids.push(config?.data?.[uidKey]);
    for (const child of route.children) appendRoute(child, node, outlet);
    return node;
  }
  return appendRoute(root, { uids: [], next: {} }, PRIMARY_OUTLET);
}

/** Builds the segment tree of a URL that has not been matched against routes. */
export function buildSegmentTree(root: UrlSegmentGroup): UrlSegmentNode {
  return appendSegmentNodes<UrlSegmentNode>({ uids: [], next: {} }, root, (segment) => ({
    segment,
    uids: [],
    next: {},
  }));
}

/** A node of a segment tree. `next` holds the following segment in each outlet. */
interface SegmentTreeNode<T> {
  next: Record<string, T>;
}

/**
 * Appends a node for each segment of `group` below `root`, and returns `root`. A segment for which
 * `createNode` returns `undefined` is skipped.
 */
export function appendSegmentNodes<T extends SegmentTreeNode<T>>(
  root: T,
  group: UrlSegmentGroup,
  createNode: (segment: UrlSegment) => T | undefined,
  outlet: string = PRIMARY_OUTLET,
): T {
  let parent = root;
  for (const segment of group.segments) {
    const node = createNode(segment);
    if (!node) continue;
    parent = parent.next[outlet] = node;
    outlet = PRIMARY_OUTLET;
  }
  for (const [name, child] of Object.entries(group.children)) {
    appendSegmentNodes(parent, child, createNode, name === PRIMARY_OUTLET ? outlet : name);
  }
  return root;
}

/**
 * Whether `predicate` holds for each node of `pattern` and the node at the same position in `tree`,
 * which is `undefined` where `tree` has none.
 */
export function matchesEverySegment<P extends SegmentTreeNode<P>, T extends SegmentTreeNode<T>>(
  pattern: P,
  tree: T | undefined,
  predicate: (patternNode: P, treeNode: T | undefined) => boolean,
): boolean {
  if (!predicate(pattern, tree)) return false;
  for (const outlet in pattern.next) {
    if (!matchesEverySegment(pattern.next[outlet], tree?.next[outlet], predicate)) return false;
  }
  return true;
}

/** The nodes from the root (exclusive) to a descendant, each with the name of its outlet. */
export type PathFromRoot<T> = { outlet: string; node: T }[];

/**
 * Returns the path to the last segment of the route with `uid`, or `undefined` if it is not active.
 */
export function findSegmentPathToUid(
  { uids, next }: UrlSegmentNode,
  uid: string,
): PathFromRoot<UrlSegmentNode> | undefined {
  if (uids.includes(uid)) return [];
  for (const [outlet, node] of Object.entries(next)) {
    const descendantPath = findSegmentPathToUid(node, uid);
    if (descendantPath) return [{ outlet, node }, ...descendantPath];
  }
  return undefined;
}

export function toSegmentGroup({ segment, next }: UrlSegmentNode): UrlSegmentGroup {
  const outlets = Object.entries(next).map(([outlet, child]) => [outlet, toSegmentGroup(child)]);
  const children: UrlSegmentGroup['children'] = Object.fromEntries(outlets);
  // Consecutive primary segments must share one `UrlSegmentGroup` to match a path such as 'a/b'.
  const primaryChild = segment && outlets.length === 1 ? children[PRIMARY_OUTLET] : undefined;
  return new UrlSegmentGroup(
    segment ? [segment, ...(primaryChild?.segments ?? [])] : [],
    primaryChild?.children ?? children,
  );
}
