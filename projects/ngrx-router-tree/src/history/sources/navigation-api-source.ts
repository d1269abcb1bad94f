import {
  BrowserPlatformLocation,
  Location,
  LocationStrategy,
  PathLocationStrategy,
  PlatformLocation,
} from '@angular/common';
import { inject } from '@angular/core';
import { noop } from 'rxjs';
import { listenOutsideZone } from '../../util/listen-outside-zone';
import { injectRunOutsideZone } from '../../util/zone';
import type { BrowserHistoryAdapterFactory, HistoryEntry } from './history-source';

/**
 * The subset of `window.navigation` that the library uses. Angular's `PlatformNavigation` token is
 * not used, because it is experimental and may be renamed.
 */
interface NavigationApi extends EventTarget {
  readonly currentEntry: { readonly index: number } | null;
  entries(): HistoryEntry[];
  traverseTo(key: unknown): Record<'committed' | 'finished', Promise<unknown>>;
}

declare const window: Window & { navigation?: NavigationApi };

/** Whether the browser has the Navigation API, and the router uses the real history, not a mock. */
export function hasNavigationApi(): boolean {
  const strategy = inject(LocationStrategy);
  return (
    inject(PlatformLocation) instanceof BrowserPlatformLocation &&
    // Importing `HashLocationStrategy` would add it to every bundle.
    (strategy instanceof PathLocationStrategy || usesHashUrls(strategy)) &&
    !!window.navigation?.currentEntry
  );
}

function usesHashUrls(strategy: Pick<Location, 'prepareExternalUrl'>): boolean {
  return strategy.prepareExternalUrl('/').includes('#');
}

/**
 * Reads history from the Navigation API. The app's entries are those with `sameDocument`, which
 * survives a reload and excludes other apps.
 */
export const createNavigationApiHistoryAdapter: BrowserHistoryAdapterFactory = (onChange) => {
  const navigation = window.navigation!;
  const location = inject(Location);
  const runOutsideZone = injectRunOutsideZone();
  /** Firefox cancels a traversal on a history write, and never settles its promises. */
  const unsettledKeys = new Set<unknown>();
  let resolveEntryChange: (() => void) | undefined;
  listenOutsideZone<Event & { navigationType: string }>(
    navigation,
    'currententrychange',
    (event) => {
      resolveEntryChange?.();
      onChange(event.navigationType === 'push');
    },
  );
  listenOutsideZone(window, 'pageshow', () => onChange(false));

  function traverseTo(key: unknown): Promise<void> {
    const { committed, finished } = navigation.traverseTo(key);
    // The router's events report what happens after the commit.
    finished.catch(noop);
    unsettledKeys.add(key);
    return new Promise((resolve, reject) => {
      resolveEntryChange = resolve;
      committed.finally(() => unsettledKeys.delete(key)).then(() => resolve(), reject);
    });
  }

  return {
    getSnapshot: () => ({ entries: navigation.entries(), index: navigation.currentEntry!.index }),
    getEntryUrl(entry) {
      const { pathname, search, hash } = new URL((entry as HistoryEntry & { url: string }).url);
      return location.normalize(usesHashUrls(location) ? hash.slice(1) : pathname + search + hash);
    },
    // Unlike `history.go`, `traverseTo` skips iframe entries.
    traverse(key, delta) {
      // `traverseTo` would only return the unsettled promises again.
      if (unsettledKeys.has(key)) return void location.historyGo(delta);
      return runOutsideZone(() => traverseTo(key));
    },
  };
};
