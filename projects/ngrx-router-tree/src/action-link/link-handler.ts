import { LocationStrategy } from '@angular/common';
import { inject, Injectable, untracked } from '@angular/core';
import { Router, UrlSerializer } from '@angular/router';
import { type Action, Store } from '@ngrx/store';
import type { NavigationAction } from '../actions/actions';
import { NavigationActionError } from '../actions/navigation-action-error';
import { ROUTER_STATE_SOURCE } from '../route-source/route-source-token';
import { warnOnce } from '../util/diagnostics';
import { injectRunOutsideZone } from '../util/zone';
import { getActionForLinkClick } from './get-click-action';
import { type LinkTarget, LinkTargetResolver } from './link-target-resolver';
import { type LinkMatch, matchLinkToCurrentUrl } from './match-link';

/** Resolves, matches and dispatches link actions for `actionLink` and `injectLinkOf`. */
@Injectable({ providedIn: 'root' })
export class LinkHandler {
  readonly #store = inject(Store);
  readonly #router = inject(Router);
  readonly #serializer = inject(UrlSerializer);
  readonly #locationStrategy = inject(LocationStrategy);
  readonly #routeSource = inject(ROUTER_STATE_SOURCE);
  readonly #targetResolver = inject(LinkTargetResolver);
  readonly #runOutsideZone = injectRunOutsideZone();
  /** The clicks that a link has handled, so that an enclosing link ignores them. */
  readonly #handledClickEvents = new WeakSet<Event>();

  /**
   * Returns the URL that `action` resolves to, and warns if the action is invalid. Reads signals.
   */
  resolveLinkTarget(action: NavigationAction | null | undefined): LinkTarget | undefined {
    if (!isAction(action)) {
      if ((typeof ngDevMode === 'undefined' || ngDevMode) && action) {
        warnOnce(
          this,
          `actionLink or injectLinkOf(): "action" must be a navigation action; received a non-action ` +
            `${typeof action}. Pass the result of an action creator, ` +
            `such as go('/users'), go(['/users', id]), go(urlTree) or userRoute.go({ id }).`,
        );
      }
      return undefined;
    }
    const target = this.#targetResolver.resolveLinkTarget(action);
    if (!(target instanceof NavigationActionError)) return target;
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && target.reason === 'invalid') {
      warnOnce(
        this,
        `actionLink or injectLinkOf(): the link has no href because its action is invalid. ${target.message}`,
      );
    }
    return undefined;
  }

  getHref(target: LinkTarget | undefined): string | undefined {
    return target && this.#locationStrategy.prepareExternalUrl(target.serializedUrl);
  }

  /**
   * Returns how the link matches the current URL, or `undefined` before the initial navigation.
   * Reads signals.
   */
  getLinkMatch(
    action: NavigationAction | null | undefined,
    target?: LinkTarget,
  ): LinkMatch | undefined {
    if (target?.baseState) {
      return matchLinkToCurrentUrl(action!, target.url, target.baseState, this.#serializer);
    }
    return this.#routeSource.tree() && 'none';
  }

  /** Marks `event` as handled. Returns `false` if a link has already claimed it. */
  markClickHandled(event: Event): boolean {
    const isUnclaimed = !this.#handledClickEvents.has(event);
    this.#handledClickEvents.add(event);
    return isUnclaimed;
  }

  /**
   * Removes the `href` of `anchors` until just before the next paint. `preventDefault()` would also
   * cancel the default action of the clicked control, and without it Chromium both toggles a
   * button's popover and follows the enclosing anchor.
   */
  removeHrefUntilNextFrame(anchors: Element[], getHref: () => string | null): void {
    for (const anchor of anchors) anchor.removeAttribute('href');
    this.#runOutsideZone(() =>
      requestAnimationFrame(() => {
        // The control's handler may have changed the link's action.
        const href = getHref();
        if (href) for (const anchor of anchors) anchor.setAttribute('href', href);
      }),
    );
  }

  dispatchLinkAction(action: NavigationAction): void {
    untracked(() =>
      this.#store.dispatch(
        getActionForLinkClick(action, this.resolveLinkTarget(action), this.#router),
      ),
    );
  }
}

/**
 * Whether `value` is an action. Untyped code may pass a URL, commands or an uncalled action
 * creator.
 */
export function isAction(value: unknown): value is Action {
  return typeof value === 'object' && typeof (value as Action | null)?.type === 'string';
}
