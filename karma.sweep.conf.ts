// Runs the specs under every router configuration, and each property test `RUNS` times.
import type { Config, ConfigOptions } from 'karma';
import configureKarma from './karma.conf.ts';

export default function configureSweep(config: Config): void {
  configureKarma(config);

  const runs = Number(process.env.RUNS || 40);
  if (!Number.isInteger(runs) || runs < 1) {
    throw new Error(`RUNS must be a positive integer; received "${process.env.RUNS}".`);
  }
  // All runs of a property share the timeout of one spec.
  const timeoutInterval = Math.max(runs, 40) * 1500;
  config.set({
    client: { runs, jasmine: { timeoutInterval } } as ConfigOptions['client'],
    browserNoActivityTimeout: 2 * timeoutInterval,
  });
}
