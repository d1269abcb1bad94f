import { PRIMARY_OUTLET, type UrlSerializer, type UrlTree } from '@angular/router';
import {
  GO_ACTION_TYPE,
  GO_WITHIN_ACTION_TYPE,
  REPLACE_ACTION_TYPE,
} from '../../actions/action-types';
import type { NavigationAction } from '../../actions/actions';
import { buildSegmentTree, type UrlSegmentNode } from '../../url/segment-tree';
import { getUrlPartsSetByAction, hasSameParamValues } from './explicit-url-parts';

/**
 * For these action types, a history entry may have params, outlets or a fragment that the action
 * does not specify.
 */
const PARTIAL_MATCH_TYPES: string[] = [GO_ACTION_TYPE, REPLACE_ACTION_TYPE, GO_WITHIN_ACTION_TYPE];

/** All links share an entry's `UrlTree`, so its segment tree is built once. */
const segmentTreeCache = /* @__PURE__ */ new WeakMap<UrlTree, UrlSegmentNode>();

/** Whether only a history entry with the whole URL of `to` matches it. */
export function requiresExactMatch(to: NavigationAction): boolean {
  return !PARTIAL_MATCH_TYPES.includes(to.type);
}

/** Returns a predicate for the entry URLs that match `to`, which resolves to `requestedUrl`. */
export function createEntryMatcher(
  to: NavigationAction,
  requestedUrl: UrlTree,
  serializer: UrlSerializer,
): (entryUrl: UrlTree) => boolean {
  const isExactMatch = requiresExactMatch(to);
  const explicitParts = getUrlPartsSetByAction(to, serializer);
  const { queryParams, fragment } = requestedUrl;
  const queryParamNames = [
    ...new Set([...Object.keys(queryParams), ...explicitParts.queryParamNames]),
  ];
  const shouldCompareFragment = isExactMatch || explicitParts.hasFragment || !!fragment;
  const requestedTree = buildSegmentTree(requestedUrl.root);
  const shouldCompareOutlet = (outlet: string): boolean =>
    isExactMatch ||
    'closeOutlets' in to ||
    outlet === PRIMARY_OUTLET ||
    explicitParts.outlets.includes(outlet);

  function matchesSegmentNode(entryNode?: UrlSegmentNode, requestedNode?: UrlSegmentNode): boolean {
    if (!entryNode || !requestedNode) return entryNode === requestedNode;
    const entryMatrix = entryNode.segment?.parameters ?? {};
    const requestedMatrix = requestedNode.segment?.parameters ?? {};
    const matrixParamNames = Object.keys(requestedMatrix).concat(
      isExactMatch ? Object.keys(entryMatrix) : [],
    );
    return (
      entryNode.segment?.path === requestedNode.segment?.path &&
      hasSameParamValues(entryMatrix, requestedMatrix, matrixParamNames) &&
      Object.keys(entryNode.next)
        .concat(Object.keys(requestedNode.next).filter((outlet) => !entryNode.next[outlet]))
        .every(
          (outlet) =>
            !shouldCompareOutlet(outlet) ||
            matchesSegmentNode(entryNode.next[outlet], requestedNode.next[outlet]),
        )
    );
  }

  function matchesQuery({ queryParams: entryParams }: UrlTree): boolean {
    // Most params are single strings, which need no normalization.
    const hasSameValue = (name: string): boolean =>
      typeof entryParams[name] === 'string' && typeof queryParams[name] === 'string'
        ? entryParams[name] === queryParams[name]
        : hasSameParamValues(entryParams, queryParams, [name]);
    return (
      queryParamNames.every(hasSameValue) &&
      (!isExactMatch || Object.keys(entryParams).every(hasSameValue))
    );
  }

  return (entryUrl) =>
    matchesQuery(entryUrl) &&
    (!shouldCompareFragment || (entryUrl.fragment || null) === (fragment || null)) &&
    matchesSegmentNode(getSegmentTree(entryUrl), requestedTree);
}

function getSegmentTree(url: UrlTree): UrlSegmentNode {
  if (!segmentTreeCache.has(url)) segmentTreeCache.set(url, buildSegmentTree(url.root));
  return segmentTreeCache.get(url)!;
}
