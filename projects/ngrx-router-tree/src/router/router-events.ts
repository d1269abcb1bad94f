import { untracked } from '@angular/core';
import {
  type Event,
  type Navigation,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  type Router,
} from '@angular/router';

export type FinalEvent = NavigationEnd | NavigationCancel | NavigationError | NavigationSkipped;

/** A skipped navigation emits only `NavigationSkipped`, which is both its start and final event. */
export function isStartEvent(event: Event): event is NavigationStart | NavigationSkipped {
  return event instanceof NavigationStart || event instanceof NavigationSkipped;
}

export function isFinalEvent(event: Event): event is FinalEvent {
  return (
    event instanceof NavigationEnd ||
    event instanceof NavigationCancel ||
    event instanceof NavigationError ||
    event instanceof NavigationSkipped
  );
}

export function getCancellationCode(event: Event): NavigationCancellationCode | undefined {
  return event instanceof NavigationCancel ? event.code : undefined;
}

export function isRedirectEvent(event: Event): boolean {
  return getCancellationCode(event) === NavigationCancellationCode.Redirect;
}

/** Whether a navigation has ended with its URL as the router's URL. */
export function isSuccessEvent(event: Event): boolean {
  return event instanceof NavigationEnd || event instanceof NavigationSkipped;
}

/** Whether a navigation was rejected, failed or was aborted. The router then rolls back history. */
export function isRollbackEvent(event: Event): boolean {
  return (
    event instanceof NavigationError ||
    (event instanceof NavigationCancel &&
      !isRedirectEvent(event) &&
      event.code !== NavigationCancellationCode.SupersededByNewNavigation)
  );
}

/** Reads `currentNavigation` untracked, because actions may be dispatched inside an `effect()`. */
export function getCurrentNavigation(router: Router): Navigation | null {
  return untracked(router.currentNavigation);
}
