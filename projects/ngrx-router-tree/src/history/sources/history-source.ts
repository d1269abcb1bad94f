/** The subset of `NavigationHistoryEntry` that the library reads. */
export interface HistoryEntry {
  /** Identifies the history entry, and does not change when the entry is replaced. */
  readonly key: unknown;
  /** Whether the history entry belongs to this app's document. */
  readonly sameDocument: boolean;
}

/** The browser's history entries, and the index of the current one. */
export interface HistorySnapshot {
  readonly entries: readonly HistoryEntry[];
  readonly index: number;
}

/** Reads and traverses the browser's history, through the Navigation API or a fallback. */
export interface BrowserHistoryAdapter {
  getSnapshot(): HistorySnapshot;
  /**
   * Returns the router URL of one of the app's history entries, or `undefined` if it is unknown.
   */
  getEntryUrl(entry: HistoryEntry): string | undefined;
  /**
   * Requests a single traversal to the entry with `key`, which is `delta` entries away. If the
   * browser reports the result, returns a promise that rejects if the traversal fails, and resolves
   * when the current entry changes, by the traversal or by a write that may have canceled it.
   */
  traverse(key: unknown, delta: number): Promise<unknown> | undefined;
}

/**
 * Creates a `BrowserHistoryAdapter`, which calls `onChange` when an entry is pushed and whenever the
 * history position may have changed without the router.
 */
export type BrowserHistoryAdapterFactory = (
  onChange: (isPush: boolean) => void,
) => BrowserHistoryAdapter;
