import { type BenchmarkDriver, type BuildMode, callBenchmark } from './benchmark-driver.ts';
import { collectInterleavedSamples, formatMedian, formatMedianRatio } from './sampling.ts';
import { formatInteger, type RowCells } from './table.ts';

export interface BrowserBenchmark {
  /** A function on `window.benchmarks`, which is called with a variant and `argument`. */
  functionName: string;
  /** The libraries or link types to compare, in column order. */
  variants: string[];
  argument?: unknown;
}

export interface SamplingOptions extends BrowserBenchmark {
  roundCount: number;
  buildMode?: BuildMode;
  /** Set if the function always runs the working tree's library, so `BASELINE` does not apply. */
  skipBaseline?: boolean;
}

/** Samples each variant, and the first variant at the `BASELINE` commit, in one page. */
export async function compareVariants(
  driver: BenchmarkDriver,
  options: SamplingOptions,
): Promise<RowCells> {
  const { functionName, variants, argument, roundCount, buildMode, skipBaseline } = options;
  await using page = await driver.openPage(buildMode);

  const baselineVariants = driver.hasBaseline && !skipBaseline ? [`baseline ${variants[0]}`] : [];
  const samplesByVariant = await collectInterleavedSamples(
    [...variants, ...baselineVariants],
    roundCount,
    (variant) => callBenchmark(page, functionName, variant, argument),
  );
  const [baselineSamples] = samplesByVariant.splice(variants.length);
  const [firstSamples, secondSamples] = samplesByVariant;
  return {
    results: samplesByVariant.map(formatMedian),
    ratio: secondSamples && formatMedianRatio(firstSamples, secondSamples),
    baselineResult: baselineSamples && formatMedian(baselineSamples),
    baselineRatio: baselineSamples && formatMedianRatio(firstSamples, baselineSamples),
  };
}

/** For each variant, measures the heap size in kB after one call of the function and after two. */
export async function measureHeapGrowth(
  driver: BenchmarkDriver,
  { functionName, variants, argument }: BrowserBenchmark,
): Promise<RowCells> {
  const results = [];
  for (const variant of variants) {
    await using page = await driver.openPage();
    const cdpSession = await page.context().newCDPSession(page);
    const heapSizesKb = [];
    for (let callIndex = 0; callIndex < 2; callIndex++) {
      await callBenchmark(page, functionName, variant, argument);
      await cdpSession.send('HeapProfiler.collectGarbage');
      const { usedSize } = await cdpSession.send('Runtime.getHeapUsage');
      heapSizesKb.push(Math.round(usedSize / 1000));
    }
    results.push(heapSizesKb.map(formatInteger).join(' → '));
  }
  return { results };
}
