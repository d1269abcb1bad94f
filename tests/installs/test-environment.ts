// Importing this module packs the library and sets the environment variables of the install tests.
// Set KEEP_APPS=1 to keep the generated apps for inspection.
import { mkdtempDisposableSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after } from 'node:test';
import { packLibrary } from '../../scripts/pack.ts';

// Outside the checkout, so that a generated app cannot resolve the checkout's `node_modules`.
const tempRoot = mkdtempDisposableSync(join(tmpdir(), 'ngrx-router-tree-'));
if (!process.env.KEEP_APPS) after(() => tempRoot.remove());

export const tarballPath = packLibrary(tempRoot.path);

/** Creates an empty directory that is deleted after the last test of the file. */
export function createTempDirectory(): string {
  return mkdtempSync(join(tempRoot.path, 'test-'));
}

// `npm run` adds the checkout's `node_modules/.bin` to PATH, which would mask a missing dependency.
process.env.PATH = (process.env.PATH ?? '')
  .split(delimiter)
  .filter((directory) => !directory.includes('node_modules'))
  .join(delimiter);
process.env.NG_CLI_ANALYTICS = 'false';
// `npm run --ignore-scripts` sets this variable, which makes an install from git skip `prepare`.
delete process.env.npm_config_ignore_scripts;
