import { DefaultUrlSerializer, PRIMARY_OUTLET, type Route, type Routes } from '@angular/router';
import type { BackAction } from '../../actions/actions';
import { isSamePath, type ParsedUrl, toParsedUrl } from '../../url/parsed-url';
import { findSegmentPathToUid, type UrlSegmentNode } from '../../url/segment-tree';

/** The routes that a URL's primary path activates. */
interface MatchedRoutes {
  /** The configured segments, such as `':id'`. A segment of a `matcher` route is `undefined`. */
  segmentNames: (string | undefined)[];
  uids: unknown[];
}

export interface ScopeContext {
  currentUrl: ParsedUrl;
  /** The segment tree of the current router state. */
  segmentTree: UrlSegmentNode;
  routes: Routes;
  uidKey?: string;
}

/** All links share a parsed back stack entry, so each entry is matched once per navigation. */
const matchedRoutesCache = /* @__PURE__ */ new WeakMap<ParsedUrl, MatchedRoutes | undefined>();

/**
 * Returns a predicate for the URLs in the scope `outOf`. A typed route's scope has the URLs that
 * activate its uid, or whose configured path begins with its path. For a path, and for a URL whose
 * routes are unknown, a `:param` segment matches any value.
 */
export function createScopePredicate(
  { outOf, outOfUid }: BackAction,
  { currentUrl, segmentTree, routes, uidKey = 'uid' }: ScopeContext,
): (entry: ParsedUrl) => boolean {
  const scopeSegments = toParsedUrl(new DefaultUrlSerializer().parse(outOf!)).path;

  function startsWithScope(
    path: string[],
    segmentNames: MatchedRoutes['segmentNames'] = [],
  ): boolean {
    return scopeSegments.every((scopeSegment, index) => {
      const name = segmentNames[index];
      return scopeSegment[0] === ':'
        ? index < path.length && (name ?? ':')[0] === ':'
        : scopeSegment === (name ?? path[index]);
    });
  }

  return (entry) => {
    if (outOfUid === undefined) return startsWithScope(entry.path);
    if (isSamePath(entry.path, currentUrl.path)) {
      return (
        !!findSegmentPathToUid(segmentTree, outOfUid) ||
        startsWithScope(entry.path, getPrimarySegmentNames(segmentTree))
      );
    }
    if (!matchedRoutesCache.has(entry)) {
      matchedRoutesCache.set(entry, matchRoutes(routes, entry.path, uidKey));
    }
    const matchedRoutes = matchedRoutesCache.get(entry);
    return (
      !!matchedRoutes?.uids.includes(outOfUid) ||
      startsWithScope(entry.path, matchedRoutes?.segmentNames)
    );
  };
}

function getPrimarySegmentNames({ next }: UrlSegmentNode): MatchedRoutes['segmentNames'] {
  const node = next[PRIMARY_OUTLET];
  return node ? [node.name, ...getPrimarySegmentNames(node)] : [];
}

/**
 * Matches `path` against the loaded routes of the primary outlet. It runs none of the app's code,
 * so it skips `matcher` routes and assumes that `canMatch` guards pass.
 */
function matchRoutes(routes: Routes, path: string[], uidKey: string): MatchedRoutes | undefined {
  for (const route of routes as (Route & { _loadedRoutes?: Routes })[]) {
    const { outlet = PRIMARY_OUTLET, redirectTo, pathMatch } = route;
    if (route.path === undefined || redirectTo !== undefined || outlet !== PRIMARY_OUTLET) continue;
    const names = route.path.split('/').filter(Boolean);
    const remainingPath = path.slice(names.length);
    const isMatch =
      names.every((name, index) =>
        name[0] === ':' ? index < path.length : name === path[index],
      ) && !(pathMatch === 'full' && remainingPath.length);
    if (!isMatch) continue;

    // The router has no public API for the routes that `loadChildren` has loaded.
    const childMatch = matchRoutes(
      route.children ?? route._loadedRoutes ?? [],
      remainingPath,
      uidKey,
    );
    if (childMatch || !remainingPath.length) {
      return {
        segmentNames: [...names, ...(childMatch?.segmentNames ?? [])],
        uids: [route.data?.[uidKey], ...(childMatch?.uids ?? [])],
      };
    }
  }
  return undefined;
}
