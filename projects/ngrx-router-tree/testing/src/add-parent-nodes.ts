import { DefaultUrlSerializer, type UrlSegmentGroup } from '@angular/router';
import type { RouteId, RouteNode } from 'ngrx-router-tree';
import { applyConfigSegments, getTypedRoutePath, splitPath } from './path-segments';

/**
 * Adds an ancestor of `uidNode` for each of `parents`. The node of a typed parent consumes the URL
 * segments that its `path` matches.
 */
export function addParentNodes(
  root: RouteNode,
  uidNode: RouteNode,
  parents: readonly RouteId[],
  url: string,
): void {
  const pathFromRoot = findPathToNode(root, uidNode)!;
  // A typed parent ends at the last segment of its `path`. A parent that is only a uid becomes an
  // empty-path child of the previous parent.
  let consumedSegmentCount = 0;
  let index = 1;
  for (const parent of parents) {
    const path = getTypedRoutePath(parent);
    const uid = typeof parent === 'string' ? parent : parent.uid;
    const configSegments =
      path === undefined
        ? []
        : getLastOutletSegments(new DefaultUrlSerializer().parse(path).root).slice(
            consumedSegmentCount,
          );
    consumedSegmentCount += configSegments.length;
    while (
      pathFromRoot[index] !== uidNode &&
      configSegments.length > splitPath(pathFromRoot[index].path).length
    ) {
      const intermediateNode = pathFromRoot[index++];
      applyParentSegments(
        intermediateNode,
        configSegments.splice(0, splitPath(intermediateNode.path).length),
        uid,
        url,
      );
    }
    // Reuse a node that ends at the parent's last segment, so its outlets are the parent's
    // children.
    const endsAtNodeBoundary =
      pathFromRoot[index] !== uidNode &&
      configSegments.length > 0 &&
      configSegments.length === splitPath(pathFromRoot[index].path).length;
    if (!endsAtNodeBoundary) {
      pathFromRoot.splice(
        index,
        0,
        splitNode(pathFromRoot[index - 1], pathFromRoot[index], configSegments.length),
      );
    }
    applyParentSegments(pathFromRoot[index], configSegments, uid, url);
    pathFromRoot[index++].data['uid'] = uid;
  }
}

/**
 * Moves the first `segmentCount` segments of `node` into a new parent node, and returns that node.
 */
function splitNode(parentNode: RouteNode, node: RouteNode, segmentCount: number): RouteNode {
  const [urlSegments, configSegments] = [splitPath(node.path), splitPath(node.configPath)];
  const prefixNode: RouteNode = {
    configPath: configSegments.splice(0, segmentCount).join('/'),
    path: urlSegments.splice(0, segmentCount).join('/'),
    params: {},
    data: {},
    children: [node],
    ...(node.outlet && { outlet: node.outlet }),
  };
  for (const configSegment of splitPath(prefixNode.configPath)) {
    if (configSegment[0] === ':') delete node.params[configSegment.slice(1)];
  }
  delete node.outlet;
  Object.assign(node, { path: urlSegments.join('/'), configPath: configSegments.join('/') });
  parentNode.children[parentNode.children.indexOf(node)] = prefixNode;
  return prefixNode;
}

function applyParentSegments(
  node: RouteNode,
  configSegments: string[],
  uid: string,
  url: string,
): void {
  if (applyConfigSegments(node, configSegments)) return;
  throw new Error(
    `ngrx-router-tree: Invalid mock route: "url" is "${url}", which does not start with the path of the parent "${uid}". ` +
      `List only ancestor routes in "parents", outermost first.`,
  );
}

function findPathToNode(node: RouteNode, targetNode: RouteNode): RouteNode[] | undefined {
  const descendantPath =
    node === targetNode
      ? []
      : node.children.map((child) => findPathToNode(child, targetNode)).find(Boolean);
  return descendantPath && [node, ...descendantPath];
}

function getLastOutletSegments({ segments, children }: UrlSegmentGroup): string[] {
  const lastOutlet = Object.values(children).at(-1);
  return [
    ...segments.map(({ path }) => path).filter(Boolean),
    ...(lastOutlet ? getLastOutletSegments(lastOutlet) : []),
  ];
}
