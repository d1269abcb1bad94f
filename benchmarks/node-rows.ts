import { runCommand } from '../scripts/run-command.ts';
import { buildBundle, type BundleName } from './build-bundle.ts';
import { measureTypeCheckTime } from './measure-type-check.ts';
import { formatMedian, formatMedianRatio } from './sampling.ts';
import { type BenchmarkRow, formatInteger } from './table.ts';

const MAX_TYPE_CHECK_ROUND_COUNT = 5;
const SERVER_PROCESS_COUNT = 5;
const BUNDLE_NAMES_BY_TITLE: Record<string, BundleName> = {
  Bundle: 'router-tree',
  'Bundle with withRouterStore': 'with-router-store',
  'Bundle with the serializer alone': 'serializer-only',
};

/** Returns the rows that need no browser: type checking, server heap size and bundle size. */
export function createNodeRows(maxRoundCount: number): BenchmarkRow[] {
  return [...createTypeCheckRows(maxRoundCount), createServerHeapRow(), ...createBundleRows()];
}

function createTypeCheckRows(maxRoundCount: number): BenchmarkRow[] {
  const roundCount = Math.min(maxRoundCount, MAX_TYPE_CHECK_ROUND_COUNT);
  return [1, 100, 1000].map((routeCount) => ({
    title: `tsc on ${formatInteger(routeCount)} typed ${routeCount === 1 ? 'route' : 'routes'}, s`,
    group: 'type-check',
    measure: () => {
      const samples = Array.from({ length: roundCount }, () => measureTypeCheckTime(routeCount));
      return { results: [formatMedian(samples)] };
    },
  }));
}

function createServerHeapRow(): BenchmarkRow {
  return {
    title: 'Server heap before and after 2,000 requests, kB',
    group: 'heap',
    measure: () => ({ results: ['ngrx-router-tree', 'router-store'].map(measureServerHeap) }),
  };
}

/** Runs server-heap.ts in several processes, and formats the result with the median heap growth. */
function measureServerHeap(libraryName: string): string {
  const heapSizePairs = Array.from({ length: SERVER_PROCESS_COUNT }, (): [number, number] =>
    JSON.parse(runCommand(`node --expose-gc benchmarks/server-heap.ts ${libraryName}`)),
  );
  const getGrowth = ([sizeBefore, sizeAfter]: [number, number]): number => sizeAfter - sizeBefore;
  heapSizePairs.sort((a, b) => getGrowth(a) - getGrowth(b));
  return heapSizePairs[Math.floor(SERVER_PROCESS_COUNT / 2)].map(formatInteger).join(' → ');
}

function createBundleRows(): BenchmarkRow[] {
  let routerStoreBytes: number | undefined;
  return Object.entries(BUNDLE_NAMES_BY_TITLE).map(([title, bundleName]) => ({
    title: `${title}, gzipped bytes`,
    group: 'bundle',
    measure: () => {
      routerStoreBytes ??= buildBundle('router-store').gzippedBytes;
      const { gzippedBytes } = buildBundle(bundleName);
      return {
        results: [gzippedBytes, routerStoreBytes].map(formatInteger),
        ratio: formatMedianRatio([gzippedBytes], [routerStoreBytes]),
      };
    },
  }));
}
