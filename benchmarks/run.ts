// Prints the figures of docs/performance.md as a Markdown table.
//
//   npm run bench -- [--group <name>]... [<title substring>]...
//
// `BASELINE=<commit>` also measures the library at that commit, which must be release 0.5 or later.
// `ROUNDS=<n>` sets the number of samples per figure.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { launchBrowser } from '../scripts/browser.ts';
import { BenchmarkDriver } from './benchmark-driver.ts';
import { createBrowserRows } from './browser-rows.ts';
import { checkOutBaseline } from './check-out-baseline.ts';
import { createNodeRows } from './node-rows.ts';
import { formatTableHeader, formatTableRow, selectRows } from './table.ts';

const { values: options, positionals: titleSubstrings } = parseArgs({
  options: { group: { type: 'string', multiple: true, default: [] } },
  allowPositionals: true,
});
const baselineCommit = process.env.BASELINE || undefined;
const roundCount = Number(process.env.ROUNDS || 101);
if (!Number.isInteger(roundCount) || roundCount < 1) {
  throw new Error(`ROUNDS must be a positive integer; received "${process.env.ROUNDS}".`);
}

if (baselineCommit) checkOutBaseline(baselineCommit);
// Without this flag, Chromium rate-limits the History API.
await using browser = await launchBrowser(['--disable-ipc-flooding-protection']);
using driver = new BenchmarkDriver(browser, baselineCommit !== undefined);
const rows = selectRows(
  [...createBrowserRows(driver, roundCount), ...createNodeRows(roundCount)],
  options.group,
  titleSubstrings,
);

console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log(formatTableHeader(baselineCommit));
for (const row of rows) console.log(formatTableRow(row.title, await row.measure(), baselineCommit));
