import { Subscription } from 'rxjs';
import type { NavigationEvent, NavigationEvents } from '../router/navigation-events';
import {
  type FinalEvent,
  isFinalEvent,
  isRedirectEvent,
  isStartEvent,
} from '../router/router-events';
import { getErrorForRouterEvent, type NavigationActionError } from './navigation-action-error';

/**
 * The result of a navigation action. For an action that navigated, it holds the requested URL and
 * the final router event. `'arrived'` means that the current URL already matched the target.
 */
export type NavigationActionResult =
  { url: string; event: FinalEvent } | 'arrived' | 'ignored' | 'superseded';

/**
 * Resolves when navigation `id` and its redirects end. Rejects with a `NavigationActionError` on
 * `GuardRejected`, `NoDataFromResolver` or `NavigationError`.
 */
export function waitForNavigationResult(
  navigationEvents: NavigationEvents,
  id: number,
  url: string,
): Promise<NavigationActionResult> {
  return new Promise((resolve, reject) => {
    const trackEvent = createNavigationTracker(id, url, resolve, reject);
    const subscription = navigationEvents.subscribe(
      (event) => trackEvent(event) && subscription.unsubscribe(),
    );
  });
}

/**
 * Like `waitForNavigationResult`, for the next navigation that starts. Resolves with `'superseded'`
 * if `isExpectedNavigation` returns false for it.
 *
 * @param subscription Unsubscribing it before the navigation ends resolves with `'ignored'`.
 */
export function waitForNextNavigationResult(
  navigationEvents: NavigationEvents,
  isExpectedNavigation: (url: string) => boolean,
  subscription = new Subscription(),
): Promise<NavigationActionResult> {
  return new Promise((resolve, reject) => {
    let trackEvent: NavigationTracker | undefined;
    subscription.add(() => resolve('ignored'));
    subscription.add(
      navigationEvents.subscribe((event) => {
        if (!trackEvent && isStartEvent(event)) {
          if (!isExpectedNavigation(event.url)) {
            resolve('superseded');
            return subscription.unsubscribe();
          }
          trackEvent = createNavigationTracker(event.id, event.url, resolve, reject);
        }
        if (trackEvent?.(event)) subscription.unsubscribe();
      }),
    );
  });
}

/** Receives each router event, and returns whether the navigation and its redirects have ended. */
type NavigationTracker = (event: NavigationEvent) => boolean;

function createNavigationTracker(
  firstId: number,
  url: string,
  onResult: (result: NavigationActionResult) => void,
  onError: (error: NavigationActionError) => void,
): NavigationTracker {
  /** `undefined` between a redirect and the start of the navigation to the redirect target. */
  let trackedId: number | undefined = firstId;
  let latestId = 0;
  return (event) => {
    latestId = Math.max(latestId, event.id);
    if (isStartEvent(event)) trackedId ??= event.id;
    if (!isFinalEvent(event) || event.id !== trackedId) return false;
    trackedId = undefined;
    // Keep tracking after a redirect, unless a listener has already started a newer navigation.
    if (isRedirectEvent(event) && latestId === event.id) return false;

    const error = getErrorForRouterEvent(event);
    if (error) onError(error);
    else onResult({ url, event });
    return true;
  };
}
