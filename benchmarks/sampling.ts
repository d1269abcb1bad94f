/**
 * Returns `roundCount` samples for each of `variants`, after discarding a fifth as many warm-up
 * rounds. The order of the variants changes in each round, so that neither CPU speed drift nor the
 * garbage left by the previous sample biases one of them.
 */
export async function collectInterleavedSamples(
  variants: string[],
  roundCount: number,
  takeSample: (variant: string) => Promise<number>,
): Promise<number[][]> {
  const samplesByVariant: number[][] = variants.map(() => []);
  for (let round = -Math.ceil(roundCount / 5); round < roundCount; round++) {
    const order = variants.map((_, index) => (index + Math.abs(round >> 1)) % variants.length);
    for (const index of round % 2 ? order : order.reverse()) {
      const sample = await takeSample(variants[index]);
      if (round >= 0) samplesByVariant[index].push(sample);
    }
  }
  return samplesByVariant;
}

/** Formats the median of `samples`, and half their interquartile range as a percentage: `12.3 ±4%`. */
export function formatMedian(samples: number[]): string {
  const median = getQuantile(samples, 0.5);
  if (samples.length === 1) return median.toLocaleString('en');
  const spread = (getQuantile(samples, 0.75) - getQuantile(samples, 0.25)) / 2 / median;
  return `${median.toLocaleString('en', { maximumSignificantDigits: 3 })} ±${Math.round(spread * 100)}%`;
}

/** Formats the median of the per-round ratios of `samples` to `referenceSamples`. */
export function formatMedianRatio(samples: number[], referenceSamples: number[]): string {
  const ratios = samples.map((sample, round) => sample / referenceSamples[round]);
  return getQuantile(ratios, 0.5).toLocaleString('en', {
    minimumSignificantDigits: 3,
    maximumSignificantDigits: 3,
  });
}

function getQuantile(samples: number[], fraction: number): number {
  return samples.toSorted((a, b) => a - b)[Math.round((samples.length - 1) * fraction)];
}
