import { PRIMARY_OUTLET, type UrlSegmentGroup } from '@angular/router';
import type { RouteNode } from 'ngrx-router-tree';
import { applyConfigSegments, getDecodedSegments, splitPath } from './path-segments';

/** The part of a typed route's parsed path that has not been matched yet. */
type PathPattern = Pick<UrlSegmentGroup, 'segments' | 'children'>;

/**
 * Sets `configPath` and `params` on a mock's nodes from a typed route's path. Returns the node at
 * which the path ends, or `undefined` if the mock's URL does not match the path.
 */
export function applyTypedPath(
  node: RouteNode,
  { segments, children }: PathPattern,
): RouteNode | undefined {
  const urlSegments = splitPath(node.path);
  const configSegments = segments.slice(0, urlSegments.length).map(({ path }) => path);
  if (configSegments.length && !applyConfigSegments(node, configSegments)) return undefined;

  // URL segments after the end of the typed path move to a child node.
  if (configSegments.length < urlSegments.length) {
    const configPath = getDecodedSegments(node).slice(configSegments.length).join('/');
    const path = urlSegments.slice(configSegments.length).join('/');
    node.path = urlSegments.slice(0, configSegments.length).join('/');
    node.children = [{ configPath, path, params: {}, data: {}, children: node.children }];
  }

  const remainingSegments = segments.slice(urlSegments.length);
  const childPatterns: [string, PathPattern][] = remainingSegments.length
    ? [[PRIMARY_OUTLET, { segments: remainingSegments, children }]]
    : Object.entries(children);
  const endNodes = childPatterns.map(([outletName, pattern]) => {
    const child = node.children.find(({ outlet = PRIMARY_OUTLET }) => outlet === outletName);
    return child && applyTypedPath(child, pattern);
  });
  return endNodes.includes(undefined) ? undefined : (endNodes.at(-1) ?? node);
}
