import type { NavigationBehaviorOptions, Router } from '@angular/router';

/** Identifies the skipped navigation of `stopNavigation` by reference. */
export const STOP_EXTRAS = {
  skipLocationChange: true,
  onSameUrlNavigation: 'ignore',
  scroll: 'manual',
} as NavigationBehaviorOptions;

/**
 * Supersedes the in-flight navigation with one that the router skips. After `Navigation.abort()`,
 * the router would overwrite the current history entry, or start a traversal of its own.
 */
export function stopNavigation(router: Router): void {
  // The router skips no navigation until its first one has ended.
  if (router.navigated) void router.navigateByUrl(router.url, STOP_EXTRAS);
}
