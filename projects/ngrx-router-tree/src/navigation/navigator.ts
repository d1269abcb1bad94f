import { Location } from '@angular/common';
import { inject } from '@angular/core';
import {
  type NavigationBehaviorOptions,
  Router,
  UrlSerializer,
  type UrlTree,
} from '@angular/router';
import type { GoPayload } from '../actions/action-arguments';
import {
  BACK_ACTION_TYPE,
  FORWARD_ACTION_TYPE,
  GO_ACTION_TYPE,
  GO_TO_RETURN_URL_ACTION_TYPE,
  REPLACE_ACTION_TYPE,
  SHOW_ACTION_TYPE,
} from '../actions/action-types';
import type { BackAction, goToReturnUrl, NavigationAction } from '../actions/actions';
import {
  assertPayloadComplete,
  type NavigationActionError,
} from '../actions/navigation-action-error';
import { type NavigationActionResult } from '../actions/navigation-action-result';
import { CurrentRouterState } from '../router/current-router-state';
import { NavigationEvents } from '../router/navigation-events';
import { findReturnUrl, isNoMatchError, RETURN_URL_EXTRAS } from '../url/return-url';
import { UrlNavigator } from '../url/url-navigator';
import { UrlPatchQueue } from './patches/url-patch-queue';
import { GoUrlResolver } from './target/go-url-resolver';
import { requiresBackStackSearch } from './target/validate-back-action';
import { ActionScheduler } from './traversal/action-scheduler';
import { AdjacentTraversalHandler } from './traversal/adjacent-traversal-handler';
import { BackNavigationHandler } from './traversal/back-navigation-handler';
import { HistoryTraverser } from './traversal/history-traverser';

/** Runs each navigation action as a navigation, a history traversal or a queued URL patch. */
export class Navigator {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #urlSerializer = inject(UrlSerializer);
  readonly #urlNavigator = inject(UrlNavigator);
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #currentState = inject(CurrentRouterState);
  readonly #goUrlResolver = inject(GoUrlResolver);
  readonly #patchQueue = inject(UrlPatchQueue);
  readonly #historyTraverser = inject(HistoryTraverser);
  readonly #actionScheduler = inject(ActionScheduler);
  readonly #adjacentHandler = inject(AdjacentTraversalHandler);
  readonly #backHandler = inject(BackNavigationHandler);

  constructor() {
    this.#patchQueue.start();
  }

  /**
   * Rejects with a `NavigationActionError`, or with Angular's error for invalid router commands.
   */
  async runAction(action: NavigationAction): Promise<NavigationActionResult> {
    assertPayloadComplete(action);
    // The second click of a double click on `back()` must not leave the app.
    const mayLeaveApp = !this.#historyTraverser.isInFlight;
    return this.#actionScheduler.schedule(action, () => this.#startAction(action, mayLeaveApp));
  }

  async #startAction(
    action: NavigationAction,
    mayLeaveApp: boolean,
  ): Promise<NavigationActionResult> {
    switch (action.type) {
      case GO_ACTION_TYPE:
        return this.#navigateToPath(action);
      case REPLACE_ACTION_TYPE:
        return this.#navigateToPath(action, { replaceUrl: true });
      case SHOW_ACTION_TYPE:
        return this.#navigateToPath(action, { skipLocationChange: true });
      case BACK_ACTION_TYPE:
        return requiresBackStackSearch(action)
          ? this.#navigateBack(action)
          : this.#traverseHistory(-1, mayLeaveApp, action.fallback);
      case FORWARD_ACTION_TYPE:
        return this.#traverseHistory(1, mayLeaveApp);
      case GO_TO_RETURN_URL_ACTION_TYPE:
        return this.#runReturnUrlAction(action);
      default:
        return this.#patchQueue.add(action);
    }
  }

  #navigateToPath(
    payload: GoPayload,
    overrides?: NavigationBehaviorOptions,
  ): Promise<NavigationActionResult> {
    return this.#urlNavigator.navigateToUrl(
      this.#resolveUrl(payload),
      toRouterExtras(payload.extras, overrides),
    );
  }

  #navigateBack(action: BackAction): Promise<NavigationActionResult> {
    const { to } = action;
    return this.#backHandler.runBackAction(action, (url, extras) =>
      to?.type === GO_TO_RETURN_URL_ACTION_TYPE
        ? this.#navigateToReturnUrl(url, to.fallback)
        : this.#urlNavigator.navigateToUrl(url, toRouterExtras(extras, { replaceUrl: true })),
    );
  }

  #traverseHistory(
    delta: -1 | 1,
    mayLeaveApp: boolean,
    fallbackPath?: GoPayload['path'],
  ): Promise<NavigationActionResult> {
    return this.#adjacentHandler.traverse(
      delta,
      mayLeaveApp,
      fallbackPath === undefined
        ? undefined
        : () => this.#navigateToPath({ path: fallbackPath }, { replaceUrl: true }),
    );
  }

  #runReturnUrlAction({
    fallback,
    param,
  }: ReturnType<typeof goToReturnUrl>): Promise<NavigationActionResult> {
    const currentUrl = this.#currentState.tree.url || this.#location.path(true);
    const path = findReturnUrl(this.#router, this.#urlSerializer, currentUrl, param);
    return path
      ? this.#navigateToReturnUrl(this.#resolveUrl({ path, extras: RETURN_URL_EXTRAS }), fallback)
      : this.#navigateToPath({ path: fallback, extras: RETURN_URL_EXTRAS });
  }

  async #navigateToReturnUrl(
    url: UrlTree,
    fallback: GoPayload['path'],
  ): Promise<NavigationActionResult> {
    const isUnmatchedUrlError = (error: NavigationActionError): boolean =>
      isNoMatchError(error, this.#router.serializeUrl(url));
    try {
      return await this.#urlNavigator.navigateToUrl(
        url,
        { ...RETURN_URL_EXTRAS },
        isUnmatchedUrlError,
      );
    } catch (error) {
      if (!isUnmatchedUrlError(error as NavigationActionError)) throw error;
      return this.#navigateToPath({ path: fallback, extras: RETURN_URL_EXTRAS });
    }
  }

  #resolveUrl(payload: GoPayload): UrlTree {
    return this.#goUrlResolver.resolveUrl(payload, {
      root: this.#router.routerState.snapshot.root,
      uidKey: this.#currentState.tree.root.uidKey,
      pendingRoot: this.#navigationEvents.pendingSnapshot?.root,
    });
  }
}

/**
 * Merges `overrides` into the extras and removes `relativeTo`: it is a uid that has already been
 * applied to the URL, whereas the router expects an `ActivatedRoute`.
 */
function toRouterExtras(
  actionExtras: GoPayload['extras'],
  overrides?: NavigationBehaviorOptions,
): NavigationBehaviorOptions {
  const { relativeTo, ...extras } = actionExtras ?? {};
  return { ...extras, ...overrides };
}
