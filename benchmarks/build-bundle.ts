import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { runCommand } from '../scripts/run-command.ts';

/** The name of an entry file in bundles/. */
export type BundleName =
  'router-store' | 'router-tree' | 'with-router-store' | 'serializer-only' | 'all-exports';

/** Builds an app in bundles/ for production, against the package in dist/ngrx-router-tree. */
export function buildBundle(bundleName: BundleName): { code: string; gzippedBytes: number } {
  const outputDirectory = `dist/bundles/${bundleName}`;
  runCommand(
    `ng build benchmarks --browser benchmarks/bundles/${bundleName}.ts --output-path ${outputDirectory}`,
  );
  const code = readFileSync(`${outputDirectory}/browser/main.js`, 'utf8');
  return { code, gzippedBytes: gzipSync(code, { level: 9 }).length };
}
