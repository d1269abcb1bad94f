import { inject, Injector, runInInjectionContext } from '@angular/core';
import {
  type Params,
  RedirectCommand,
  type Route,
  Router,
  type RouterStateSnapshot,
  UrlSerializer,
  type UrlTree,
} from '@angular/router';
import type { NavigationPath } from '../actions/action-arguments';
import type { NavigationActionError } from '../actions/navigation-action-error';
import { findPathToConfig } from '../tree/find';
import { getPrimaryPath, mergeAncestorValues } from '../tree/route-paths';
import { isExternalUrl, normalizeUrl, parseUrlStrictly } from '../url/parse-url';
import { getValidReturnUrl } from '../url/return-url';
import { formatDiagnostic } from '../util/diagnostics';
import { getUrlPath } from '../util/get-url-path';
import { closeRejectedOutlets } from './close-rejected-outlets';

/**
 * The argument of a `redirectTo` function. It describes the requested URL, or the current URL when
 * `watch` triggers the redirect.
 */
export interface RedirectContext {
  url: string;
  /** The route params. For `canMatch`, those matched so far, or none before Angular 21.2. */
  params: Params;
  queryParams: Params;
  /**
   * The return URL in the query of `url`, if it is a single in-app path. It is not checked against
   * the route config.
   */
  returnUrl: string | undefined;
}

export type RedirectTo =
  NavigationPath | ((context: RedirectContext) => NavigationPath | RedirectCommand);

/** Builds the redirect from `url`. It also closes the named outlets of `rejectedRoutes`. */
export type RedirectFactory = (from: {
  url: string;
  /** Undefined for `canMatch`. */
  routerState?: RouterStateSnapshot;
  rejectedRoutes?: Route[];
}) => UrlTree | RedirectCommand;

/**
 * Returns the `RedirectFactory` of one guard run. `matchedParams` are the params that Angular
 * passes to `canMatch`.
 */
export function injectRedirectFactory(
  redirectTo: RedirectTo,
  returnParam: string | false,
  route: Route,
  matchedParams: Params = {},
): RedirectFactory {
  const injector = inject(Injector);
  const router = inject(Router);
  const serializer = inject(UrlSerializer);

  function resolveRedirectTo(
    url: string,
    routerState?: RouterStateSnapshot,
  ): NavigationPath | RedirectCommand {
    if (typeof redirectTo !== 'function') return redirectTo;
    const urlTree = router.parseUrl(url);
    const context: RedirectContext = {
      url,
      params: routerState ? getRedirectParams(routerState, route) : matchedParams,
      queryParams: urlTree.queryParams,
      returnUrl: getValidReturnUrl(router, serializer, urlTree, returnParam || undefined),
    };
    const result = runInInjectionContext(injector, () => redirectTo(context));
    if (
      hasMissingPathValue(
        result instanceof RedirectCommand ? result.redirectTo : result,
        [url, context.returnUrl].flatMap(splitPathTokens),
      )
    ) {
      throwRedirectError(
        route,
        'has a missing value. Under canMatch, params are empty before Angular 21.2: use canActivate.',
      );
    }
    return result;
  }

  function toUrlTree(path: NavigationPath): UrlTree {
    if (Array.isArray(path)) return router.createUrlTree(path);
    if (isExternalUrl(`${path}`)) {
      throwRedirectError(
        route,
        `is "${path}", which has a scheme or a host. Redirect to an in-app route that opens that URL.`,
      );
    }
    try {
      return parseUrlStrictly(router, serializer, normalizeUrl(`${path}`));
    } catch (error) {
      return throwRedirectError(route, `is "${path}": ${(error as NavigationActionError).message}`);
    }
  }

  return ({ url, routerState, rejectedRoutes = [] }) => {
    const result = resolveRedirectTo(url, routerState);
    const isCommand = result instanceof RedirectCommand;
    const target = toUrlTree(isCommand ? result.redirectTo : result);
    closeRejectedOutlets([route, ...rejectedRoutes], target, router);
    if (returnParam) target.queryParams = { ...target.queryParams, [returnParam]: url };
    return isCommand ? new RedirectCommand(target, result.navigationBehaviorOptions) : target;
  };
}

/** Merges the params of the primary path with those of `route`, which may be in a named outlet. */
function getRedirectParams({ root }: RouterStateSnapshot, route: Route): Params {
  const pathToRoute = findPathToConfig(root, route) ?? [];
  return mergeAncestorValues([...getPrimaryPath(root), ...pathToRoute], 'params');
}

/**
 * Whether `path` has a nullish or empty value. A template literal turns a nullish value into
 * "undefined" or "null", so those strings count as missing unless they are in `requestedTokens`.
 */
function hasMissingPathValue(path: unknown, requestedTokens: string[]): boolean {
  if (!Array.isArray(path)) {
    const isMissingValue = (token: string): boolean =>
      /^(undefined|null)$/.test(token) && !requestedTokens.includes(token);
    return path == null || splitPathTokens(path).some(isMissingValue);
  }
  // In `{ outlets }`, null closes an outlet.
  const commands = path.flatMap((command) =>
    command?.outlets ? Object.values(command.outlets).filter((value) => value !== null) : [command],
  );
  return (
    path.slice(1).includes('') ||
    commands.some((command) => hasMissingPathValue(command, requestedTokens))
  );
}

function splitPathTokens(url: unknown): string[] {
  return getUrlPath(`${url ?? ''}`).split(/[/:()]/);
}

function throwRedirectError(route: Route | undefined, problem: string): never {
  throw new Error(
    formatDiagnostic(`storeGuard(): "redirectTo" of route "${route?.path}" ${problem}`),
  );
}
