import { HistoryEntryList } from './history-entry-list';

function createEntryList(firstFingerprint: string, ...fingerprints: string[]) {
  const list = new HistoryEntryList(firstFingerprint);
  for (const fingerprint of fingerprints) list.push(fingerprint);
  return list;
}

const formatPosition = ({ index, entries }: HistoryEntryList) =>
  `${index + 1} of ${entries.length}`;

describe('HistoryEntryList', () => {
  it('selects the earliest entry that matches a fingerprint', () => {
    const list = createEntryList('a', 'a', 'b');
    list.traverseTo('a');
    expect(formatPosition(list)).toBe('1 of 3');

    // The current entry may have been the second, so this traversal may end on the first.
    list.traverseTo('a');
    expect(formatPosition(list)).toBe('1 of 3');
  });

  it('reports no previous entry after one of two entries with the same fingerprint is replaced', () => {
    const list = createEntryList('a', 'a', 'b');
    list.traverseTo('a');
    list.replace('c');
    // If the second entry was the one replaced, this traversal ends on the first.
    list.traverseTo('a');

    expect(list.index).toBe(0);
  });

  it('excludes the current entry as a traversal target if its index is certain', () => {
    const list = createEntryList('a', 'b');
    list.traverseTo('a');
    list.setAlias('b');
    list.traverseTo('b');

    expect(formatPosition(list)).toBe('2 of 2');
  });

  it('reports no forward entry if the current entry may be the last', () => {
    const list = createEntryList('a', 'b', 'c', 'b');
    list.traverseTo('c');
    list.traverseTo('b');

    expect(formatPosition(list)).toBe('2 of 2');
  });

  it('resets on an unknown fingerprint', () => {
    const list = createEntryList('a', 'b');
    list.traverseTo('x');

    expect(formatPosition(list)).toBe('1 of 1');
  });

  it('restores the index from a saved list, even if another entry is now current', () => {
    const savedJson = JSON.stringify(createEntryList('a', 'b', 'c'));

    expect(
      ['c', 'b', 'x'].map((fingerprint) =>
        formatPosition(new HistoryEntryList(fingerprint, JSON.parse(savedJson))),
      ),
    ).toEqual(['3 of 3', '2 of 3', '1 of 1']);
  });

  it('keeps no more entries than a browser does', () => {
    expect(
      formatPosition(createEntryList('a', ...Array.from({ length: 70 }, (_, n) => `${n}`))),
    ).toBe('50 of 50');
  });
});
