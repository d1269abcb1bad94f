import type { HistoryEntry, HistorySnapshot } from './history-source';

/** Browsers keep about 50 history entries per tab, and discard older ones. */
const MAX_ENTRIES = 50;

interface FingerprintedEntry extends HistoryEntry {
  /**
   * The entry's fingerprints: the one from the router's write at index 0, and the last observed one
   * at index 1. The field name is part of the `sessionStorage` format.
   */
  marks: string[];
}

function createEntry(fingerprint: string): FingerprintedEntry {
  return { key: Math.random(), sameDocument: true, marks: [fingerprint] };
}

/** Returns `undefined` for an entry that may have been replaced without the list detecting it. */
export function getLatestFingerprint(entry: HistoryEntry): string | undefined {
  return (entry as FingerprintedEntry).marks.at(-1);
}

/**
 * Mirrors the app's history entries, and identifies each by a fingerprint. If several entries
 * match, the list assumes the earliest, so it never reports a previous entry that does not exist.
 * Its public fields are the `sessionStorage` format.
 */
export class HistoryEntryList implements HistorySnapshot {
  entries: FingerprintedEntry[] = [];
  index = 0;
  #isIndexCertain: boolean;

  /** `savedList` is the parsed JSON of the list from before a reload. */
  constructor(fingerprint: string, savedList?: unknown) {
    Object.assign(this, savedList);
    this.#isIndexCertain = this.#findMatchingIndexes(fingerprint).includes(this.index);
    if (!this.#isIndexCertain) this.traverseTo(fingerprint);
  }

  hasFingerprint(fingerprint: string): boolean {
    return this.#findMatchingIndexes(fingerprint).length > 0;
  }

  push(fingerprint: string): void {
    this.dropForwardEntries();
    this.entries = [...this.entries, createEntry(fingerprint)].slice(-MAX_ENTRIES);
    this.index = this.entries.length - 1;
  }

  replace(fingerprint: string): void {
    this.entries[this.index].marks = [fingerprint];
  }

  /**
   * Adds a second fingerprint to the current entry. Code other than the router may have replaced
   * the entry or pushed one, and in both cases `fingerprint` maps to the current index.
   */
  setAlias(fingerprint: string): void {
    this.entries[this.index].marks[1] = fingerprint;
  }

  /** Records that the browser has traversed to the entry with `fingerprint`. */
  traverseTo(fingerprint: string): void {
    let matchingIndexes = this.#findMatchingIndexes(fingerprint);
    if (this.#isIndexCertain && matchingIndexes.length > 1)
      matchingIndexes = matchingIndexes.filter((index) => index !== this.index);
    this.#isIndexCertain = matchingIndexes.length < 2;
    this.index = matchingIndexes[0] ?? 0;
    // Any matching entry may be the current one, whose fingerprint the router is about to replace.
    for (const index of matchingIndexes.slice(1)) this.entries[index].marks = [];
    if (!matchingIndexes.length) this.entries = [createEntry(fingerprint)];
    if (matchingIndexes.includes(this.entries.length - 1)) this.dropForwardEntries();
  }

  dropForwardEntries(): void {
    this.entries.length = this.index + 1;
  }

  #findMatchingIndexes(fingerprint: string): number[] {
    return this.entries.flatMap(({ marks }, index) => (marks.includes(fingerprint) ? index : []));
  }
}
