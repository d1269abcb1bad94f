import { inject, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { NavigationEvents } from '../router/navigation-events';
import { getCurrentNavigation } from '../router/router-events';
import { skipsLocationChange } from './deferred-url-writer';
import { type BackStackEntry, HistoryTracker } from './history-tracker';

/**
 * Returns a function that reads the back stack: the history entry of the current router state,
 * followed by the app's earlier entries.
 */
export function injectBackStackReader(): (routerEntryKey?: unknown) => BackStackEntry[] {
  const router = inject(Router);
  const historyTracker = inject(HistoryTracker);
  const navigationEvents = inject(NavigationEvents);

  return (routerEntryKey = historyTracker.routerEntryKey) => {
    const entries = historyTracker.getBackStack(routerEntryKey);
    const { snapshot } = router.routerState;
    const isActivating = navigationEvents.pendingSnapshot === snapshot;
    const sourceNavigation = isActivating
      ? getCurrentNavigation(router)
      : untracked(router.lastSuccessfulNavigation);
    // A `skipLocationChange` navigation leaves the previous URL in the current entry.
    if (!snapshot.url || skipsLocationChange(sourceNavigation?.extras)) return entries;
    // Use the router's URL for the current entry: `browserUrl` or a deferred write can make it
    // differ.
    return entries.map((entry, index) => (index ? entry : { ...entry, url: snapshot.url }));
  };
}
