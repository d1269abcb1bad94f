import { Location } from '@angular/common';
import { inject, Injectable } from '@angular/core';
import { type ActivatedRouteSnapshot, Router, UrlSerializer, type UrlTree } from '@angular/router';
import type { GoPayload } from '../../actions/action-arguments';
import {
  BACK_ACTION_TYPE,
  FORWARD_ACTION_TYPE,
  GO_ACTION_TYPE,
  GO_TO_RETURN_URL_ACTION_TYPE,
  REPLACE_ACTION_TYPE,
  SHOW_ACTION_TYPE,
} from '../../actions/action-types';
import type { BackAction, NavigationAction } from '../../actions/actions';
import { NavigationActionError } from '../../actions/navigation-action-error';
import type { SegmentOperation, UrlPatch } from '../../actions/path-actions';
import type { BackStackEntry } from '../../history/history-tracker';
import type { RouterTree } from '../../tree/router-tree';
import { type ParsedUrl, toParsedUrl } from '../../url/parsed-url';
import { getValidReturnUrl, RETURN_URL_EXTRAS } from '../../url/return-url';
import { serializeUrlStrictly } from '../../url/serialize-url';
import { applyUrlPatches } from './apply-url-patches';
import { createScopePredicate } from './back-scope';
import { GoUrlResolver, type RelativeNavigationBase } from './go-url-resolver';
import { type PatchableUrl, type ResolvedUrl, toPatchableUrl } from './patched-url-builder';
import { type BackPlan, type ParsedBackStackEntry, planBack } from './plan-back';
import { requiresBackStackSearch, validateBackAction } from './validate-back-action';

/** The current router state, in the representations that actions are resolved against. */
export interface BaseRouterState extends RelativeNavigationBase {
  parsedUrl: ParsedUrl;
  patchableUrl: PatchableUrl;
}

/**
 * The state that an action is resolved against. `backStack` is called only for actions that need
 * it.
 */
export interface UrlResolutionContext {
  baseState?: BaseRouterState;
  getBackStack(): ParsedBackStackEntry[];
  /** See `BackContext.redirectedUrl`. */
  redirectedUrl?: UrlTree;
}

interface ResolvedActionUrl extends ResolvedUrl {
  /** See `applyUrlPatches`. */
  unverifiedOperations?: SegmentOperation;
}

/**
 * Resolves the target URL of an action without navigating, using the same code as the navigation.
 */
@Injectable({ providedIn: 'root' })
export class ActionUrlResolver {
  readonly #router = inject(Router);
  readonly #urlSerializer = inject(UrlSerializer);
  readonly #goUrlResolver = inject(GoUrlResolver);
  // A navigation changes only one history entry, so the others' parsed and serialized URLs are
  // cached.
  #parsedUrlCache = new Map<string, ParsedUrl>();
  readonly #resolvedUrlCache = new WeakMap<UrlTree, ResolvedUrl>();

  toBaseRouterState(
    { url, root: { uidKey } }: RouterTree,
    root: ActivatedRouteSnapshot,
  ): BaseRouterState {
    return {
      root,
      uidKey,
      parsedUrl: this.#parseUrl(url),
      patchableUrl: toPatchableUrl(root, uidKey),
    };
  }

  parseBackStack(entries: BackStackEntry[]): ParsedBackStackEntry[] {
    const previousCache = this.#parsedUrlCache;
    this.#parsedUrlCache = new Map(
      entries.map(({ url }) => [url, previousCache.get(url) ?? this.#parseUrl(url)]),
    );
    return entries.map(({ key, url: serializedUrl }) => {
      const { url, path } = this.#parsedUrlCache.get(serializedUrl)!;
      return { key, url, path };
    });
  }

  /**
   * Returns the target URL of `action`, or `undefined` if it has none or would be ignored. Throws
   * if the action would fail.
   */
  resolveUrl(
    action: NavigationAction,
    context: UrlResolutionContext,
  ): ResolvedActionUrl | undefined {
    const { baseState } = context;
    switch (action.type) {
      case GO_ACTION_TYPE:
      case REPLACE_ACTION_TYPE:
      case SHOW_ACTION_TYPE:
        return this.#resolveGoUrl(action, baseState);
      case BACK_ACTION_TYPE: {
        if (!requiresBackStackSearch(action)) return this.#resolveFallbackUrl(action, baseState);
        const { url } = this.planBackAction(action, context);
        if (url && !this.#resolvedUrlCache.has(url)) {
          this.#resolvedUrlCache.set(url, this.#toResolvedUrl(url));
        }
        return url && this.#resolvedUrlCache.get(url);
      }
      case FORWARD_ACTION_TYPE:
        return undefined;
      case GO_TO_RETURN_URL_ACTION_TYPE: {
        const path =
          baseState &&
          getValidReturnUrl(
            this.#router,
            this.#urlSerializer,
            baseState.parsedUrl.url,
            action.param,
          );
        return this.#resolveGoUrl(
          { path: path ?? action.fallback, extras: RETURN_URL_EXTRAS },
          baseState,
        );
      }
      default:
        return baseState && this.#resolvePatchUrl(action, baseState);
    }
  }

  /**
   * Returns the `BackPlan` for `action`. Throws a `NavigationActionError` if the action would fail.
   */
  planBackAction(action: BackAction, context: UrlResolutionContext): BackPlan {
    validateBackAction(action);
    const { baseState } = context;
    const resolveTargetUrl = (): UrlTree | undefined =>
      (action.to
        ? this.resolveUrl(action.to, context)
        : this.#resolveFallbackUrl(action, baseState)
      )?.url;
    const isInScope =
      baseState && action.outOf !== undefined
        ? createScopePredicate(action, {
            currentUrl: baseState.parsedUrl,
            segmentTree: baseState.patchableUrl.segmentTree,
            routes: this.#router.config,
            uidKey: baseState.uidKey,
          })
        : undefined;
    return planBack(
      action,
      {
        currentUrl: baseState?.parsedUrl,
        backStack: context.getBackStack(),
        isInScope,
        redirectedUrl: context.redirectedUrl,
        resolveTargetUrl,
      },
      this.#urlSerializer,
    );
  }

  #resolveFallbackUrl(
    { fallback }: BackAction,
    baseState?: BaseRouterState,
  ): ResolvedUrl | undefined {
    return fallback === undefined ? undefined : this.#resolveGoUrl({ path: fallback }, baseState);
  }

  #resolveGoUrl(payload: GoPayload, baseState?: BaseRouterState): ResolvedUrl {
    const baseRoutes = baseState ?? { root: this.#router.routerState.snapshot.root };
    return this.#toResolvedUrl(this.#goUrlResolver.resolveUrl(payload, baseRoutes));
  }

  #resolvePatchUrl(
    patch: UrlPatch,
    { patchableUrl }: BaseRouterState,
  ): ResolvedActionUrl | undefined {
    const { result, skippedPatches, unverifiedOperations } = applyUrlPatches(
      [patch],
      patchableUrl,
      this.#urlSerializer,
    );
    const skipReason = skippedPatches.get(patch);
    if (skipReason instanceof NavigationActionError) throw skipReason;
    return result && unverifiedOperations ? { ...result, unverifiedOperations } : result;
  }

  /** Parses `url` as the router parses the browser URL: without a trailing slash. */
  #parseUrl(url: string): ParsedUrl {
    return toParsedUrl(this.#router.parseUrl(Location.stripTrailingSlash(url)));
  }

  #toResolvedUrl(url: UrlTree): ResolvedUrl {
    return { url, serializedUrl: serializeUrlStrictly(this.#urlSerializer, url) };
  }
}
