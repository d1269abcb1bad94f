import { Location } from '@angular/common';
import {
  PRIMARY_OUTLET,
  type Route,
  type Router,
  type UrlSerializer,
  type UrlTree,
} from '@angular/router';
import { NavigationActionError } from '../actions/navigation-action-error';
import { findPathFromRoot } from '../tree/route-paths';
import { getUrlPath } from '../util/get-url-path';
import { getOutletPaths } from './outlet-paths';

/** Returns whether a browser would parse `url` as having a scheme or a host. */
export function isExternalUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(normalizeUrl(url));
}

/**
 * Normalizes a URL as a browser does: trims whitespace and control characters, removes tabs and
 * line breaks, and converts `\` in the path to `/`.
 */
export function normalizeUrl(rawUrl: string): string {
  return rawUrl
    .replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$|[\t\n\r]/g, '')
    .replace(/^[^?#]*/, (path) => path.replaceAll('\\', '/'));
}

/**
 * Parses a normalized URL as if it were the browser URL. Throws a `NavigationActionError` where
 * Angular would silently parse it as a different URL.
 */
export function parseUrlStrictly(
  router: Router,
  serializer: UrlSerializer,
  rawUrl: string,
): UrlTree {
  const strippedUrl = Location.stripTrailingSlash(rawUrl);
  const url =
    strippedUrl === rawUrl || shouldKeepTrailingSlash(router, strippedUrl) ? rawUrl : strippedUrl;
  try {
    if (serializer.parse(rawUrl) && isUrlParsedCompletely(serializer, rawUrl)) {
      return router.parseUrl(url);
    }
  } catch {
    // The serializer throws on a stray `%`, for which `Router.parseUrl` would return the root URL.
  }
  throw new NavigationActionError(
    'invalid',
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      `Angular would parse the URL "${rawUrl}" as another page. ${describeUrlParseError(rawUrl)}`,
    rawUrl,
  );
}

/**
 * Returns whether `serializer` consumes all of `url`. Angular's parser stops at an unexpected
 * character, and drops parentheses that contain no outlet name.
 */
function isUrlParsedCompletely(serializer: UrlSerializer, url: string): boolean {
  const parseUrl = (rawUrl: string): UrlTree => serializer.parse(rawUrl);
  const isEndReached = parseUrl(`${url.split('#')[0]}#x`).fragment === parseUrl('/#x').fragment;
  const path = getUrlPath(url);
  const pathWithoutParentheses = path.replace(/(?<=[^/])\([^:()]*\)/, '');
  return (
    isEndReached &&
    (pathWithoutParentheses === path ||
      `${parseUrl(pathWithoutParentheses)}` !== `${parseUrl(path)}`)
  );
}

/**
 * Returns whether `url`, passed without its trailing slash, is the root URL or matches a route
 * config whose `path` ends with a slash.
 */
function shouldKeepTrailingSlash(router: Router, url: string): boolean {
  const urlSegments = getOutletPaths(router.parseUrl(url).root)[PRIMARY_OUTLET];
  // A route with a `matcher` is assumed to consume one segment.
  const getConfigSegments = (route: Route | null): string[] =>
    route?.matcher ? [':'] : (route?.path?.split('/').filter(Boolean) ?? []);
  const matchesUrlSegment = (configSegment: string, index: number): boolean =>
    configSegment[0] === ':' || configSegment === urlSegments[index];

  function matchesTrailingSlashRoute(route: Route | null, parentSegments: string[]): boolean {
    const configSegments = [...parentSegments, ...getConfigSegments(route)];
    return route?.path?.endsWith('/') && configSegments.length === urlSegments.length
      ? configSegments.every(matchesUrlSegment)
      : !!route?.children?.some((child) => matchesTrailingSlashRoute(child, configSegments));
  }

  return (
    !getUrlPath(url) ||
    matchesTrailingSlashRoute({ children: router.config }, []) ||
    // Lazy-loaded route configs are missing from `router.config`, so search the active routes too.
    !!findPathFromRoot(router.routerState.root, ({ routeConfig, parent }) =>
      matchesTrailingSlashRoute(
        routeConfig,
        parent?.pathFromRoot.flatMap((route) => getConfigSegments(route.routeConfig)) ?? [],
      ),
    )
  );
}

/**
 * The result of `decodeURIComponent` must be used, or the package build removes the call as pure.
 */
function isDecodable(url: string): boolean {
  try {
    return decodeURIComponent(url).length <= url.length;
  } catch {
    return false;
  }
}

function describeUrlParseError(url: string): string {
  if (!isDecodable(url)) {
    return (
      `It contains a stray "%". Encode it as "%25", or pass the value as a router command ` +
      `or a query param.`
    );
  }
  return /^[^?#]*\/\/(?![\w-]+:)/.test(url)
    ? `It contains an empty segment. Remove the second slash, or supply the missing value.`
    : `It contains an unexpected "(", ")", ";", "?" or "=". Encode the value with ` +
        `encodeURIComponent(), and encode parentheses as "%28" and "%29".`;
}
