import { BrowserPlatformLocation } from '@angular/common';
import { Injectable } from '@angular/core';

const navigation = (window as any).navigation;
const HISTORY_WRITE_METHODS = ['pushState', 'replaceState'] as const;
let firstEntryKey: string;
/** The delay before the browser starts a requested traversal. */
let traversalDelayMs = 0;
let hasScaledTimeouts = false;
const { setTimeout: nativeSetTimeout, clearTimeout: nativeClearTimeout } = window;
const TIME_SCALE = 20;
/** Chromium can drop a traversal without firing an event or settling its promises. */
const DROPPED_TRAVERSAL_TIMEOUT_MS = 3000;
/** The timers of the traversals that `traversalDelayMs` has yet to start. */
const delayedTraversalTimers = new Set<number>();
/** The traversals that the browser has started. Each promise resolves when its traversal ends. */
const pendingTraversals = new Set<Promise<unknown>>();

// The specs share one tab, which soon reaches Chromium's history limit, so `history.length` is
// overridden to count only the app's entries.
Object.defineProperty(history, 'length', { get: () => getAppEntries().length });

/** Controls and reads the real session history of the test window. */
export const browser = {
  /**
   * Pushes a stateless entry for `url` as the app's first history entry. Earlier entries are
   * external.
   */
  open(url: string, hasNavigationApi = true) {
    this.restore();
    (window as any).navigation = hasNavigationApi ? appNavigation : undefined;
    history.pushState(null, '', url);
    firstEntryKey = navigation.currentEntry.key;
  },
  /** The browser URLs of the app's history entries. */
  get entries(): string[] {
    return getAppEntries().map(({ url }) => url.slice(location.origin.length));
  },
  /** The index of the current entry in `entries`, or -1 if it is outside the app. */
  get index(): number {
    return getAppEntries().findIndex(({ key }) => key === navigation.currentEntry.key);
  },
  get url(): string {
    return location.href.slice(location.origin.length);
  },
  get position() {
    return { canGoBack: this.index > 0, canGoForward: this.index < this.entries.length - 1 };
  },
  /** Traverses history by `delta`, like the browser's Back and Forward buttons. */
  go(delta: number) {
    const entry = navigation.entries()[navigation.currentEntry.index + delta];
    // Any other traversal, and the reload of `history.go(0)`, would unload the test runner.
    if (!delta || !entry?.sameDocument) return;
    if (traversalDelayMs) return void traverseToKey(entry.key);
    trackTraversal(new Promise((resolve) => addEventListener('popstate', resolve, { once: true })));
    history.go(delta);
  },
  /** Simulates a browser that commits each traversal after 700 ms, under `scaleTimeouts`. */
  delayTraversals() {
    traversalDelayMs = 700 / TIME_SCALE;
    this.scaleTimeouts();
  },
  /** Divides every timeout from 100 to 999 ms by `TIME_SCALE`. */
  scaleTimeouts() {
    hasScaledTimeouts = true;
    window.setTimeout = ((callback, delayMs = 0, ...args) => {
      const isScaled = delayMs >= 100 && delayMs < 1000;
      return nativeSetTimeout(callback, isScaled ? delayMs / TIME_SCALE : delayMs, ...args);
    }) as typeof setTimeout;
  },
  /**
   * Counts `pushState` and `replaceState` calls. `shouldWrite` can return false to drop a call, or
   * throw to simulate a rate limit error.
   */
  spyOnHistoryWrites(shouldWrite: (count: number) => boolean = () => true) {
    const writes = { count: 0 };
    for (const name of HISTORY_WRITE_METHODS) {
      history[name] = (...args) => {
        if (shouldWrite(++writes.count)) History.prototype[name].apply(history, args);
      };
    }
    return writes;
  },
  /** Cancels delayed traversals, and restores the native timers, history and `window.navigation`. */
  restore() {
    for (const timer of delayedTraversalTimers) nativeClearTimeout(timer);
    delayedTraversalTimers.clear();
    if (hasScaledTimeouts) window.setTimeout = nativeSetTimeout;
    hasScaledTimeouts = false;
    traversalDelayMs = 0;
    (window as any).navigation = navigation;
    for (const name of HISTORY_WRITE_METHODS) delete (history as any)[name];
  },
  get isTraversing(): boolean {
    return delayedTraversalTimers.size + pendingTraversals.size > 0 || !!navigation.transition;
  },
  /** Waits for the traversals that the browser has started, which cannot be canceled. */
  async waitForPendingTraversals() {
    await Promise.all(pendingTraversals);
  },
};

function getAppEntries(): { key: string; url: string }[] {
  const entries = navigation.entries();
  return entries.slice(entries.findIndex(({ key }) => key === firstEntryKey));
}

/** Lists a traversal in `pendingTraversals` until `traversalEnd` resolves or times out. */
function trackTraversal(traversalEnd: Promise<unknown>) {
  const traversal = new Promise((resolve) => {
    void traversalEnd.then(resolve);
    nativeSetTimeout(resolve, DROPPED_TRAVERSAL_TIMEOUT_MS);
  }).then(() => pendingTraversals.delete(traversal));
  pendingTraversals.add(traversal);
}

/** Calls `navigation.traverseTo` after `traversalDelayMs`. */
function traverseToKey(key: string) {
  const result = new Promise<any>((resolve) => {
    const startTraversal = () => {
      const promises = navigation.traverseTo(key);
      trackTraversal(Promise.allSettled([promises.committed, promises.finished]));
      resolve(promises);
    };
    if (!traversalDelayMs) return startTraversal();
    const timer = nativeSetTimeout(() => {
      delayedTraversalTimers.delete(timer);
      startTraversal();
    }, traversalDelayMs);
    delayedTraversalTimers.add(timer);
  });
  const [committed, finished] = ['committed', 'finished'].map((name) =>
    result.then((promises) => promises[name]),
  );
  // As with the native promises, a rejection is not reported as unhandled.
  void Promise.allSettled([committed, finished]);
  return { committed, finished };
}

/** A Navigation API proxy that presents earlier specs' entries as entries of another document. */
const appNavigation = new Proxy(navigation, {
  get(_, key) {
    if (key === 'traverseTo') return traverseToKey;
    if (key !== 'entries') return navigation[key]?.bind?.(navigation) ?? navigation[key];
    return () => {
      const appEntries = getAppEntries();
      return navigation.entries().map((entry) => (appEntries.includes(entry) ? entry : {}));
    };
  },
});

/**
 * Routes app-initiated history traversals through `browser.go`, so that `TestApp.settle` waits for
 * them.
 */
@Injectable()
export class ObservedLocation extends BrowserPlatformLocation {
  override back() {
    browser.go(-1);
  }
  override forward() {
    browser.go(1);
  }
  override historyGo(delta = 0) {
    browser.go(delta);
  }
}
