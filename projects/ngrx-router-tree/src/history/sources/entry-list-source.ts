import { Location, PlatformLocation } from '@angular/common';
import { DestroyRef, inject } from '@angular/core';
import { NavigationStart, ResolveEnd, Router } from '@angular/router';
import { NavigationEvents } from '../../router/navigation-events';
import { getCurrentNavigation } from '../../router/router-events';
import { listenOutsideZone } from '../../util/listen-outside-zone';
import { injectRunOutsideZone, scheduleMicrotask } from '../../util/zone';
import { getLatestFingerprint, HistoryEntryList } from './history-entry-list';
import type { BrowserHistoryAdapterFactory } from './history-source';

// Limitations compared with the Navigation API:
// - The list resets on an unknown entry, after `location.replace('#x')`, and after a reload if
//   `sessionStorage` is blocked.
// - After the user returns from another site, the list has no forward entries.
// - If two entries have the same path and navigation id, Back and Forward can be confused. After a
//   direct `pushState` call, `canGoBack` may then be true on the first of them.
// - With hash URLs, if the app calls both `pushState` and `replaceState` directly, a back traversal
//   can look like a typed URL. `canGoBack` may then be true on the first entry.

/**
 * The fallback for browsers without the Navigation API: mirrors the app's history entries in a
 * list. An entry's fingerprint is the `navigationId` that the router writes to its state, plus its
 * URL.
 */
export const createSessionStorageHistoryAdapter: BrowserHistoryAdapterFactory = (onChange) => {
  const router = inject(Router);
  const location = inject(Location);
  const platformLocation = inject(PlatformLocation);
  const runOutsideZone = injectRunOutsideZone();
  const storageKey = `ngrx-router-tree ${location.prepareExternalUrl('/')}`;

  const getNavigationId = (): unknown =>
    (location.getState() as { navigationId?: number } | null)?.navigationId;
  const getFingerprint = (): string => `${getNavigationId()} ${location.path(true)}`;
  const getUrlWithoutHash = (): string => platformLocation.pathname + platformLocation.search;

  let entryList: HistoryEntryList;
  try {
    // An entry without a `navigationId` is a new visit, so the saved list does not apply.
    entryList = new HistoryEntryList(
      getFingerprint(),
      getNavigationId() && JSON.parse(sessionStorage.getItem(storageKey)!),
    );
  } catch {
    entryList = new HistoryEntryList(getFingerprint());
  }
  function saveEntryList(): void {
    try {
      sessionStorage.setItem(storageKey, JSON.stringify(entryList));
    } catch {
      // If `sessionStorage` is blocked, the history position resets after a reload.
    }
  }

  let lastPath: string;
  let lastUrlWithoutHash: string;
  let lastHistoryLength: number;
  let lastWrittenNavigationId: unknown;
  function recordUrlAndHistoryLength(): void {
    lastUrlWithoutHash = getUrlWithoutHash();
    lastHistoryLength = history.length;
  }
  /** Re-reads the current history entry, because a direct `replaceState` call fires no event. */
  function syncCurrentEntry(): void {
    entryList.setAlias(getFingerprint());
    recordUrlAndHistoryLength();
  }
  function recordPush(): void {
    entryList.push(getFingerprint());
    onChange(true);
  }
  syncCurrentEntry();

  // The router writes to history after either event, so read the outgoing entry first.
  inject(NavigationEvents).subscribe((event) => {
    if (!(event instanceof NavigationStart || event instanceof ResolveEnd)) return;
    entryList.setAlias(getFingerprint());
    lastPath = location.path();
  });
  location.subscribe(({ type, state }) => {
    if (type !== 'popstate') return;
    // A typed hash or an anchor link pushes an entry, but fires `popstate` like a traversal. So
    // does `location.replace('#x')`, which pushes none. `history.length` distinguishes them.
    const isNewHash =
      !state &&
      !entryList.hasFingerprint(getFingerprint()) &&
      getUrlWithoutHash() === lastUrlWithoutHash;
    const forwardEntryCount = entryList.entries.length - 1 - entryList.index;
    if (
      isNewHash &&
      forwardEntryCount !== 1 &&
      history.length === lastHistoryLength + 1 - forwardEntryCount
    )
      recordPush();
    else entryList.traverseTo(getFingerprint());
    syncCurrentEntry();
  });
  const removeUrlListener = location.onUrlChange(() => {
    const navigation = getCurrentNavigation(router);
    if (
      !navigation?.finalUrl ||
      navigation.id !== getNavigationId() ||
      navigation.id === lastWrittenNavigationId
    ) {
      // Not a write by the router. It may be a traversal, which the `popstate` listener must handle
      // first.
      return runOutsideZone(() => scheduleMicrotask(syncCurrentEntry));
    }
    lastWrittenNavigationId = navigation.id;
    // `Location` does not report whether it pushed or replaced, so this repeats the router's rule.
    const { replaceUrl, skipLocationChange } = navigation.extras;
    if (replaceUrl || skipLocationChange || location.path(true) === lastPath)
      entryList.replace(getFingerprint());
    else recordPush();
    recordUrlAndHistoryLength();
  });

  // The user may have returned from another site. Navigating there discarded the forward entries.
  const navigationTiming = performance.getEntriesByType?.('navigation')?.[0];
  if ((navigationTiming as PerformanceNavigationTiming | undefined)?.type === 'back_forward')
    entryList.dropForwardEntries();
  listenOutsideZone<PageTransitionEvent>(window, 'pageshow', ({ persisted }) => {
    if (!persisted) return;
    entryList.dropForwardEntries();
    onChange(false);
  });

  // A mobile browser may discard a hidden tab without firing `pagehide`.
  listenOutsideZone(window, 'visibilitychange', saveEntryList);
  listenOutsideZone(window, 'pagehide', saveEntryList);
  inject(DestroyRef).onDestroy(() => {
    removeUrlListener();
    saveEntryList();
  });
  return {
    getSnapshot: () => entryList,
    getEntryUrl: (entry) => getLatestFingerprint(entry)?.replace(/^\S* /, ''),
    traverse(_, delta) {
      if (Math.abs(delta) > 1) location.historyGo(delta);
      else location[delta < 0 ? 'back' : 'forward']();
      return undefined;
    },
  };
};
