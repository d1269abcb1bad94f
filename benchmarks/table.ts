/** The table's library columns. Each is also a key of `libraryAdapters` in the benchmark app. */
export const LIBRARY_NAMES = ['ngrx-router-tree', 'router-store', 'NGXS', 'bare router'];

export interface BenchmarkRow {
  title: string;
  /** The value of `--group` that selects this row. */
  group: 'serializer' | 'navigation' | 'scaling' | 'links' | 'heap' | 'type-check' | 'bundle';
  measure(): RowCells | Promise<RowCells>;
}

export interface RowCells {
  /** The formatted results, in the order of `LIBRARY_NAMES`. */
  results: string[];
  /** The first result divided by the second. */
  ratio?: string;
  baselineResult?: string;
  /** The first result divided by the baseline's. */
  baselineRatio?: string;
}

/**
 * Returns the rows that are in one of `groups` and whose title contains one of `titleSubstrings`.
 * An empty array matches every row.
 */
export function selectRows(
  rows: BenchmarkRow[],
  groups: string[],
  titleSubstrings: string[],
): BenchmarkRow[] {
  const knownGroups = new Set<string>(rows.map(({ group }) => group));
  const unknownGroup = groups.find((group) => !knownGroups.has(group));
  if (unknownGroup !== undefined) {
    throw new Error(
      `--group must be one of ${[...knownGroups].join(', ')}; received "${unknownGroup}".`,
    );
  }
  return rows.filter(
    ({ group, title }) =>
      (!groups.length || groups.includes(group)) &&
      (!titleSubstrings.length || titleSubstrings.some((substring) => title.includes(substring))),
  );
}

export function formatTableHeader(baselineCommit?: string): string {
  const headings = ['Figure', ...LIBRARY_NAMES, 'Ratio to router-store'];
  if (baselineCommit) headings.push(baselineCommit, `Ratio to ${baselineCommit}`);
  return `${joinCells(headings)}\n${joinCells(headings.map(() => '---'))}`;
}

export function formatTableRow(
  title: string,
  { results, ratio = '', baselineResult = '', baselineRatio = '' }: RowCells,
  baselineCommit?: string,
): string {
  const cells = [title, ...LIBRARY_NAMES.map((_, index) => results[index] ?? ''), ratio];
  if (baselineCommit) cells.push(baselineResult, baselineRatio);
  return joinCells(cells);
}

/** Formats an integer with thousands separators: `10,000`. */
export function formatInteger(value: number): string {
  return value.toLocaleString('en');
}

function joinCells(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}
