import { resolve } from 'node:path';
import type { Config, ConfigOptions } from 'karma';
import { ensureBrowserPath } from './scripts/browser-path.ts';

/** A framework plugin, because Angular's builder overwrites the `files` option. */
function addLoadErrorScript(files: object[]): void {
  const pattern = resolve('projects/ngrx-router-tree/test-support/fail-on-load-error.js');
  files.unshift({ pattern, included: true, served: true, watched: false });
}
addLoadErrorScript.$inject = ['config.files'];

export default function configureKarma(config: Config): void {
  process.env.CHROME_BIN = ensureBrowserPath();

  const seed = Number(process.env.SEED || 0);
  if (!Number.isInteger(seed)) {
    throw new Error(`SEED must be an integer; received "${process.env.SEED}".`);
  }

  config.set({
    frameworks: ['fail-on-load-error', 'jasmine'],
    plugins: [
      'karma-jasmine',
      'karma-chrome-launcher',
      { 'framework:fail-on-load-error': ['factory', addLoadErrorScript] },
    ],
    reporters: ['dots'],
    client: {
      seed,
      jasmine: { failSpecWithNoExpectations: true, timeoutInterval: 60_000 },
    } as ConfigOptions['client'],
    browserNoActivityTimeout: 120_000,
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: {
      Headless: {
        base: 'ChromeHeadless',
        flags: [
          // The specs write to the real history faster than Chromium's rate limit allows.
          '--disable-ipc-flooding-protection',
          '--disable-background-networking',
          '--disable-component-update',
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
      },
    },
  });
}
