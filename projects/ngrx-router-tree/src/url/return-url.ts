import type { Router, UrlSerializer, UrlTree } from '@angular/router';
import type { NavigationActionError } from '../actions/navigation-action-error';
import { getCurrentNavigation } from '../router/router-events';
import { isEqualValue } from '../util/is-equal-value';
import { getOutletPaths } from './outlet-paths';
import { isExternalUrl, normalizeUrl, parseUrlStrictly } from './parse-url';
import { serializeUrlStrictly } from './serialize-url';

/**
 * The code of Angular's "Cannot match any routes" error. Angular negates codes that have an error
 * guide.
 */
const NO_MATCH_ERROR_CODE = 4002;

const MAX_RETURN_URL_DEPTH = 10;

/**
 * The extras for navigating to the return URL or its fallback. They discard the history entry and
 * the query params of the login route.
 */
export const RETURN_URL_EXTRAS = { replaceUrl: true, queryParamsHandling: 'replace' } as const;

/**
 * Returns the return URL from the pending URL or else from `currentUrl`, because the navigation to
 * the login route may be in flight, completed or not yet started.
 */
export function findReturnUrl(
  router: Router,
  serializer: UrlSerializer,
  currentUrl: string,
  paramName?: string,
): string | undefined {
  const pendingUrl = getCurrentNavigation(router)?.extractedUrl;
  return (
    (pendingUrl && getValidReturnUrl(router, serializer, pendingUrl, paramName)) ??
    getValidReturnUrl(router, serializer, router.parseUrl(currentUrl), paramName)
  );
}

/**
 * Returns whether `error` reports that no route matches `url` itself, as opposed to a redirect
 * target.
 */
export function isNoMatchError(error: NavigationActionError, url: string): boolean {
  const code = (error.cause as { code?: number } | undefined)?.code ?? 0;
  return Math.abs(code) === NO_MATCH_ERROR_CODE && error.url === url;
}

/**
 * Returns the untrusted query param `paramName` of `loginUrl` if it is a single in-app URL whose
 * path differs from that of `loginUrl`.
 */
export function getValidReturnUrl(
  router: Router,
  serializer: UrlSerializer,
  loginUrl: UrlTree,
  paramName = 'returnUrl',
): string | undefined {
  // Following a login link from the login route nests one return URL in another, so unwrap them.
  for (let url = loginUrl, depth = 0; depth < MAX_RETURN_URL_DEPTH; depth++) {
    const value: unknown = url.queryParams[paramName];
    const returnUrl = typeof value === 'string' ? normalizeUrl(value) : '';
    if (returnUrl[0] !== '/' || isExternalUrl(returnUrl)) break;
    try {
      url = parseUrlStrictly(router, serializer, returnUrl);
      serializeUrlStrictly(serializer, url);
    } catch {
      break;
    }
    if (!hasSameOutletPaths(url, loginUrl)) return returnUrl;
  }
  return undefined;
}

/**
 * Returns whether every outlet that is open in both URLs has the same path, ignoring matrix params
 * and a trailing slash.
 */
function hasSameOutletPaths(a: UrlTree, b: UrlTree): boolean {
  const otherPaths = getOutletPaths(b.root);
  return Object.entries(getOutletPaths(a.root)).every(([outlet, path]) =>
    isEqualValue(otherPaths[outlet] ?? path, path),
  );
}
