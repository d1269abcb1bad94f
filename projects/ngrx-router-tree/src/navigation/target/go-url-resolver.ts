import { inject, Injectable } from '@angular/core';
import {
  type ActivatedRouteSnapshot,
  createUrlTreeFromSnapshot,
  Router,
  ROUTER_CONFIGURATION,
  UrlSerializer,
  UrlTree,
} from '@angular/router';
import type { GoPayload } from '../../actions/action-arguments';
import { NavigationActionError } from '../../actions/navigation-action-error';
import { findRoute } from '../../tree/find';
import { getPrimaryPath } from '../../tree/route-paths';
import { isExternalUrl, normalizeUrl, parseUrlStrictly } from '../../url/parse-url';
import { normalizeQueryParams, serializeUrlStrictly } from '../../url/serialize-url';
import { toCommands } from '../../url/to-commands';

/** Matches the `./` or `../../` prefix of a relative path. */
const RELATIVE_PREFIX_PATTERN = /^(\.\.?(\/|(?=[?#]|$)))*/;

/** The route snapshots that the path of a `go` action is resolved against. */
export interface RelativeNavigationBase {
  root: ActivatedRouteSnapshot;
  uidKey?: string;
  /**
   * The root of the pending router state. It is also searched for `relativeTo`, so that an effect
   * on `ROUTER_NAVIGATION` can name a pending route.
   */
  pendingRoot?: ActivatedRouteSnapshot;
}

/** Resolves the target URL of a `go` action, for both the navigation and a link's `href`. */
@Injectable({ providedIn: 'root' })
export class GoUrlResolver {
  readonly #router = inject(Router);
  readonly #urlSerializer = inject(UrlSerializer);
  readonly #routerConfig = inject(ROUTER_CONFIGURATION, { optional: true });

  /** Throws a `NavigationActionError`, or Angular's error for invalid router commands. */
  resolveUrl(payload: GoPayload, baseRoutes: RelativeNavigationBase): UrlTree {
    const { path, query } = payload;
    const extras = payload.extras ?? {};
    const { root } = baseRoutes;
    const baseRoute = extras.relativeTo
      ? findRelativeToRoute(extras.relativeTo, baseRoutes)
      : undefined;
    const targetUrl = this.#resolvePath(path, root, baseRoute);

    const queryParamsHandling =
      extras.queryParamsHandling ?? this.#routerConfig?.defaultQueryParamsHandling;
    const keptParams =
      queryParamsHandling === 'merge' || queryParamsHandling === 'preserve' ? root.queryParams : {};
    // The action's query params are dropped only if its extras specify 'preserve', not if that is
    // the router's `defaultQueryParamsHandling`.
    const mergedParams =
      extras.queryParamsHandling === 'preserve'
        ? keptParams
        : { ...keptParams, ...targetUrl.queryParams, ...extras.queryParams, ...query };
    const fragment = extras.preserveFragment
      ? root.fragment
      : (extras.fragment ?? targetUrl.fragment);
    return new UrlTree(
      targetUrl.root,
      normalizeQueryParams(this.#urlSerializer, mergedParams),
      fragment ?? null,
    );
  }

  /**
   * Resolves `path` against `baseRoute`. Without one, a `./` or `../` path is resolved against the
   * current route, and any other against `root`.
   */
  #resolvePath(
    path: GoPayload['path'],
    root: ActivatedRouteSnapshot,
    baseRoute?: ActivatedRouteSnapshot,
  ): UrlTree {
    const pathStart = getValidatedPathStart(path, !!baseRoute);
    const [relativePrefix] = RELATIVE_PREFIX_PATTERN.exec(pathStart)!;
    if (relativePrefix) baseRoute ??= getPrimaryPath(root).at(-1);

    if (typeof path !== 'string') {
      const targetUrl = createUrlTreeFromSnapshot(baseRoute ?? root, path);
      // An empty command can produce a URL that parses differently after a reload, so validate it.
      if (path.includes('', 1)) {
        parseUrlStrictly(
          this.#router,
          this.#urlSerializer,
          serializeUrlStrictly(this.#urlSerializer, targetUrl),
        );
      }
      return targetUrl;
    }
    const targetUrl = parseUrlStrictly(
      this.#router,
      this.#urlSerializer,
      pathStart.slice(relativePrefix.length),
    );
    if (baseRoute && pathStart[0] !== '/') {
      targetUrl.root = createUrlTreeFromSnapshot(baseRoute, [
        relativePrefix || './',
        ...toCommands(targetUrl.root).filter((command) => command !== ''),
      ]).root;
    }
    return targetUrl;
  }
}

function findRelativeToRoute(
  uid: string,
  { root, pendingRoot, uidKey }: RelativeNavigationBase,
): ActivatedRouteSnapshot {
  const route =
    findRoute(root, uid, uidKey) ?? (pendingRoot && findRoute(pendingRoot, uid, uidKey));
  if (route) return route;
  throw new NavigationActionError(
    'inactive-uid',
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      `"relativeTo" is "${uid}", but no active route has that uid. Pass the uid of an ` +
        `active route, or an absolute path.`,
  );
}

/**
 * Returns the normalized URL string or the first router command. Throws a `NavigationActionError`
 * if `path` has a missing value or is an external URL.
 */
function getValidatedPathStart(path: GoPayload['path'], hasBaseRoute: boolean): string {
  const isUrlString = typeof path === 'string';
  if (
    !isUrlString &&
    (!Array.isArray(path) || path.includes(null) || hasSegmentAfterEmptyCommand(path.slice(1)))
  ) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `"path" has a missing value; received ${JSON.stringify(path)}. Pass a URL, or router ` +
          `commands without null, undefined or an empty string.`,
    );
  }
  const firstPart = isUrlString ? normalizeUrl(path) : path[0];
  const pathStart = typeof firstPart === 'string' ? firstPart : '';
  // Relative to a base route, a command such as 'isbn:123' is a segment and not a URL scheme.
  const isSegment = !isUrlString && hasBaseRoute && !pathStart.includes('//');
  if (isSegment || !isExternalUrl(pathStart)) return pathStart;
  throw new NavigationActionError(
    'invalid',
    (typeof ngDevMode === 'undefined' || ngDevMode) &&
      `"path" has a scheme or a host; received "${pathStart}". Pass an in-app path such as ` +
        `"/home".`,
    pathStart,
  );
}

/**
 * Detects a segment after an empty command, which Angular may drop along with all later commands.
 */
function hasSegmentAfterEmptyCommand(commands: unknown[]): boolean {
  const emptyIndex = commands.indexOf('');
  return (
    emptyIndex >= 0 &&
    commands.slice(emptyIndex).some((command) => command !== '' && typeof command !== 'object')
  );
}
