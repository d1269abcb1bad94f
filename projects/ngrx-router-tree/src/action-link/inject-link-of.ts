import { assertInInjectionContext, inject } from '@angular/core';
import type { NavigationAction } from '../actions/actions';
import { getEventPath, isModifiedClick } from './click-events';
import { isAction, LinkHandler } from './link-handler';

/** The state and click handler of an `actionLink`, for elements that cannot use the directive. */
export interface Link {
  /**
   * The `href`, including the base href or hash prefix. Undefined if the action resolves to no URL.
   */
  readonly href: string | undefined;
  /**
   * Whether the current URL starts with the link's path and has the query params and fragment that
   * the action sets.
   */
  readonly isActive: boolean;
  /** Whether the link is active and its primary path equals the current URL's primary path. */
  readonly isCurrent: boolean;
  /**
   * Dispatches the action and calls `event.preventDefault()`. Does nothing for a click with a
   * modifier key on an element with an `href`, which the browser handles.
   */
  readonly open: (event?: Event) => void;
}

/**
 * Returns a reactive function that maps a navigation action to a `Link`, for menu components that
 * take an array of items. For `null` or `undefined`, the link does nothing.
 *
 * @example
 * readonly #linkOf = injectLinkOf();
 * readonly item = computed((): MenuItem => {
 *   const { href, open } = this.#linkOf(usersRoute.go());
 *   return { label: 'Users', url: href, command: (e) => open(e.originalEvent) };
 * });
 */
export function injectLinkOf(): (action: NavigationAction | null | undefined) => Link {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(injectLinkOf);
  const linkHandler = inject(LinkHandler);

  return (action) => {
    const target = linkHandler.resolveLinkTarget(action);
    const match = linkHandler.getLinkMatch(action, target) ?? 'none';

    function open(event?: Event): void {
      if (!isAction(action) || (event && isModifiedAnchorClick(event))) return;
      // `preventDefault()` throws for an event that Angular replays, whose `eventPhase` is above
      // `BUBBLING_PHASE`.
      if (event && event.eventPhase <= Event.BUBBLING_PHASE) event.preventDefault();
      if (!event || linkHandler.markClickHandled(event)) linkHandler.dispatchLinkAction(action);
    }

    return {
      href: linkHandler.getHref(target),
      isActive: match !== 'none',
      isCurrent: match === 'current',
      open,
    };
  };
}

function isModifiedAnchorClick(event: Event): boolean {
  return (
    isModifiedClick(event) &&
    getEventPath(event).some((element) => element.matches('a[href], area[href]'))
  );
}
