import { isPlatformBrowser } from '@angular/common';
import { inject, PLATFORM_ID } from '@angular/core';
import { Router } from '@angular/router';
import { Subject } from 'rxjs';
import { NavigationEvents } from '../router/navigation-events';
import { getCurrentNavigation } from '../router/router-events';
import type { HistoryPosition, NavigationDetails } from '../store/router-tree-state';
import { injectTimer } from '../util/zone';
import { createSessionStorageHistoryAdapter } from './sources/entry-list-source';
import type { BrowserHistoryAdapterFactory } from './sources/history-source';
import {
  createNavigationApiHistoryAdapter,
  hasNavigationApi,
} from './sources/navigation-api-source';

/** One of the app's history entries, at or before the current entry. */
export interface BackStackEntry {
  key: unknown;
  url: string;
}

const createServerHistoryAdapter: BrowserHistoryAdapterFactory = () => ({
  getSnapshot: () => ({ entries: [], index: 0 }),
  getEntryUrl: () => undefined,
  traverse: () => undefined,
});

function injectHistoryAdapterFactory(): BrowserHistoryAdapterFactory {
  if (!isPlatformBrowser(inject(PLATFORM_ID))) return createServerHistoryAdapter;
  return hasNavigationApi()
    ? createNavigationApiHistoryAdapter
    : createSessionStorageHistoryAdapter;
}

/** Tracks the browser's position among the app's history entries. It never writes to history. */
export class HistoryTracker {
  readonly #router = inject(Router);
  readonly #externalChangeTimer = injectTimer();
  readonly #createSource = injectHistoryAdapterFactory();
  readonly #historyAdapter = this.#createSource((isPush) => this.#onHistoryChange(isPush));
  readonly #navigationEvents = inject(NavigationEvents);
  /** The router URLs of the history entries that `browserUrl` has masked, by entry key. */
  readonly #maskedUrls = new Map<unknown, string>();
  /** The key of the history entry that was current when the router last became idle. */
  #lastIdleEntryKey = this.currentEntryKey;
  /**
   * The key of the initial history entry, until a navigation completes on it. While set, that entry
   * has rendered nothing and is excluded from `canGoBack` and the back stack.
   */
  #unrenderedEntryKey = this.#lastIdleEntryKey;

  /** Whether a history entry has been pushed since the router was last idle. */
  hasPushedEntry = false;
  /** Emits when history may have changed without starting a router navigation. */
  readonly externalChanges$ = new Subject<void>();

  get hasNavigationApi(): boolean {
    return this.#createSource === createNavigationApiHistoryAdapter;
  }

  get position(): HistoryPosition {
    const snapshot = this.#historyAdapter.getSnapshot();
    return {
      canGoBack: this.getAdjacentEntryKey(-1, snapshot) !== undefined,
      canGoForward: this.getAdjacentEntryKey(1, snapshot) !== undefined,
    };
  }

  get currentEntryKey(): unknown {
    const { entries, index } = this.#historyAdapter.getSnapshot();
    return entries[index]?.key;
  }

  /**
   * The key of the history entry of the current router state. The browser leaves that entry before
   * the router does during a traversal, and with eager URL updates.
   */
  get routerEntryKey(): unknown {
    return this.#navigationEvents.isAwaitingActivation
      ? this.#lastIdleEntryKey
      : this.currentEntryKey;
  }

  /** Returns the key of the previous or next history entry, if that belongs to the app. */
  getAdjacentEntryKey(
    delta: -1 | 1,
    { entries, index } = this.#historyAdapter.getSnapshot(),
  ): unknown {
    const entry = entries[index + delta];
    const isUnrendered = delta < 0 && entry?.key === this.#unrenderedEntryKey;
    return entry?.sameDocument && !isUnrendered ? entry.key : undefined;
  }

  /** Returns the index of the entry with `key` minus the current index, if that entry exists. */
  getDelta(key: unknown): number | undefined {
    const { entries, index } = this.#historyAdapter.getSnapshot();
    const entryIndex = entries.findIndex((entry) => entry.sameDocument && entry.key === key);
    return entryIndex < 0 ? undefined : entryIndex - index;
  }

  /**
   * Returns the entry with `firstKey`, or else the current one, and the earlier entries, newest
   * first, up to the first with an unknown URL or outside the app.
   */
  getBackStack(firstKey?: unknown): BackStackEntry[] {
    const { entries, index: currentIndex } = this.#historyAdapter.getSnapshot();
    const backStack: BackStackEntry[] = [];
    const firstIndex = currentIndex + (this.getDelta(firstKey) ?? 0);
    for (let index = firstIndex; entries[index]?.sameDocument; index--) {
      const { key } = entries[index];
      const url = this.#maskedUrls.get(key) ?? this.#historyAdapter.getEntryUrl(entries[index]);
      if (url === undefined || (backStack.length && key === this.#unrenderedEntryKey)) break;
      backStack.push({ key, url });
    }
    return backStack;
  }

  /** See `BrowserHistoryAdapter.traverse`. */
  traverse(key: unknown, delta: number): Promise<unknown> | undefined {
    return this.#historyAdapter.traverse(key, delta);
  }

  /** Records the router URL that the current entry masks, or that it masks none. */
  setMaskedUrl(url: string | undefined): void {
    if (url) this.#maskedUrls.set(this.currentEntryKey, url);
    else if (this.#maskedUrls.size) this.#maskedUrls.delete(this.currentEntryKey);
  }

  /**
   * Returns false only if a traversal by `delta` is certain to leave the app or do nothing. The
   * entry list source may lack entries, so with it the result is always true.
   */
  mayTraversalStayInApp(delta: number): boolean {
    const { entries, index } = this.#historyAdapter.getSnapshot();
    return (
      this.#createSource === createSessionStorageHistoryAdapter ||
      !!entries[index + delta]?.sameDocument
    );
  }

  /** How the history position has changed since the last `commitPosition` call. */
  get positionChange(): NavigationDetails['kind'] {
    if (this.hasPushedEntry) return 'push';
    const previousEntryKey = this.#lastIdleEntryKey;
    if (this.currentEntryKey === previousEntryKey) return 'replace';
    const { entries, index } = this.#historyAdapter.getSnapshot();
    return entries.slice(0, index).some(({ key }) => key === previousEntryKey) ? 'forward' : 'back';
  }

  /** Records the current entry when the router becomes idle. */
  commitPosition(hasActivatedRoute?: boolean): void {
    this.hasPushedEntry = false;
    this.#lastIdleEntryKey = this.currentEntryKey;
    if (hasActivatedRoute && this.#lastIdleEntryKey === this.#unrenderedEntryKey) {
      this.#unrenderedEntryKey = undefined;
    }
  }

  #onHistoryChange(isPush: boolean): void {
    this.hasPushedEntry ||= isPush;
    if (getCurrentNavigation(this.#router)) return;
    // The router handles `popstate` in a timeout that it has not scheduled yet. Two nested timeouts
    // run after that one.
    this.#externalChangeTimer.set(() =>
      this.#externalChangeTimer.set(() => {
        if (getCurrentNavigation(this.#router)) return;
        this.commitPosition();
        this.externalChanges$.next();
      }),
    );
  }
}
