const { runs, seed } = (window as any).__karma__.config;

/** The number of runs per property under `npm run test:sweep`; otherwise undefined. */
export const sweepRunCount: number | undefined = runs;

/** Whether the specs run under `npm run test:sweep`. */
export const isSweep = !!sweepRunCount;

/**
 * Returns fast-check options. The seed is `baseSeed` plus the `SEED` environment variable, if set.
 */
export function getPropertyOptions(baseSeed: number, minRunCount: number) {
  return { seed: baseSeed + seed, numRuns: Math.max(minRunCount, sweepRunCount ?? 0) };
}
