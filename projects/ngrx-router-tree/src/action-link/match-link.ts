import { type Params, PRIMARY_OUTLET, type UrlSerializer, type UrlTree } from '@angular/router';
import {
  BACK_ACTION_TYPE,
  CLOSE_ACTION_TYPE,
  GO_TO_RETURN_URL_ACTION_TYPE,
  SEARCH_ACTION_TYPE,
} from '../actions/action-types';
import type { NavigationAction } from '../actions/actions';
import type { BaseRouterState } from '../navigation/target/action-url-resolver';
import {
  getUrlPartsSetByAction,
  hasSameParamValues,
  type QueryParser,
  queryParsersByAction,
} from '../navigation/target/explicit-url-parts';
import { buildSegmentTree, matchesEverySegment, type UrlSegmentNode } from '../url/segment-tree';

/**
 * `'active'`: the current URL starts with the link's path. `'current'`: their primary paths are
 * also equal.
 */
export type LinkMatch = 'none' | 'active' | 'current';

const NEVER_ACTIVE_ACTION_TYPES: string[] = [
  CLOSE_ACTION_TYPE,
  BACK_ACTION_TYPE,
  GO_TO_RETURN_URL_ACTION_TYPE,
];

export function matchLinkToCurrentUrl(
  action: NavigationAction,
  url: UrlTree,
  baseState: BaseRouterState,
  serializer: UrlSerializer,
): LinkMatch {
  if (NEVER_ACTIVE_ACTION_TYPES.includes(action.type)) return 'none';
  const { segmentTree: currentTree, query, fragment } = baseState.patchableUrl;
  const linkTree = buildSegmentTree(url.root);
  if (!matchesEverySegment(linkTree, currentTree, matchesSegment)) return 'none';

  const explicitParts = getUrlPartsSetByAction(action, serializer);
  const paramNames =
    action.type === SEARCH_ACTION_TYPE
      ? Object.keys({ ...query, ...url.queryParams })
      : explicitParts.queryParamNames;
  const matchesQueryAndFragment =
    matchesQuery(url.queryParams, query, paramNames, queryParsersByAction.get(action)) &&
    (!explicitParts.hasFragment || (url.fragment || null) === (fragment || null));
  if (!matchesQueryAndFragment) return 'none';
  return countPrimarySegments(linkTree) === countPrimarySegments(currentTree)
    ? 'current'
    : 'active';
}

/**
 * Whether `currentQuery` has the link's values for `paramNames`. With a typed route's `parser`,
 * strings that parse to the same value are equal, such as `?page=1` and an omitted `page`.
 */
function matchesQuery(
  linkQuery: Params,
  currentQuery: Params,
  paramNames: string[],
  parser?: QueryParser,
): boolean {
  const changedNames = paramNames.filter(
    (name) => !hasSameParamValues(linkQuery, currentQuery, [name]),
  );
  if (!changedNames.length) return true;
  if (!parser) return false;

  const isChanged = (name: string): boolean => changedNames.includes(name);
  // An object schema may need the other params to parse the changed ones.
  const patchedQuery = {
    ...filterParams(currentQuery, (name) => !isChanged(name)),
    ...filterParams(linkQuery, isChanged),
  };
  try {
    const { value, issues } = parser.parse(patchedQuery);
    const linkValues = filterParams(value, isChanged);
    const currentValues = filterParams(parser.parse(currentQuery).value, isChanged);
    // Parsing drops an undeclared param, and replaces an invalid one with its default.
    const isParsed = (name: string): boolean =>
      Object.hasOwn(linkValues, name) && !issues.some(({ path }) => path[0] === name);
    return (
      changedNames.every(isParsed) &&
      parser.shareStructure(linkValues, currentValues) === linkValues
    );
  } catch {
    // A schema that throws is reported where the route is read, and must not break a template here.
    return false;
  }
}

function filterParams(params: unknown, isIncluded: (name: string) => boolean): Params {
  return Object.fromEntries(Object.entries(params ?? {}).filter(([name]) => isIncluded(name)));
}

/** The current URL's segment may have more matrix params than the link's. Root nodes have no segment. */
function matchesSegment({ segment }: UrlSegmentNode, currentNode?: UrlSegmentNode): boolean {
  if (!segment) return true;
  const current = currentNode?.segment;
  return (
    segment.path === current?.path &&
    Object.entries(segment.parameters).every(([name, value]) => current.parameters[name] === value)
  );
}

function countPrimarySegments({ next }: UrlSegmentNode): number {
  return next[PRIMARY_OUTLET] ? 1 + countPrimarySegments(next[PRIMARY_OUTLET]) : 0;
}
