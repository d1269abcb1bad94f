import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** The `baseline` configuration in angular.json replaces src/baseline.ts with the one in here. */
const BASELINE_DIRECTORY = 'tmp/baseline';
const LIBRARY_SOURCE_DIRECTORY = 'projects/ngrx-router-tree/src';

/**
 * Extracts the library's source at `commit` into `BASELINE_DIRECTORY`. The generated files import
 * only its index.ts, so the directories next to that file may differ between commits.
 */
export function checkOutBaseline(commit: string): void {
  rmSync(BASELINE_DIRECTORY, { recursive: true, force: true });
  mkdirSync(BASELINE_DIRECTORY, { recursive: true });
  const archive = execFileSync('git', ['archive', commit, LIBRARY_SOURCE_DIRECTORY], {
    maxBuffer: Infinity,
  });
  execFileSync('tar', ['-xf', '-'], { cwd: BASELINE_DIRECTORY, input: archive });

  const librarySpecifier = `'./${LIBRARY_SOURCE_DIRECTORY}/index'`;
  // A component's `imports` are resolved at compile time, so the baseline needs separate components.
  const linkComponentsSource = readFileSync('benchmarks/src/link-components.ts', 'utf8');
  writeFileSync(
    `${BASELINE_DIRECTORY}/link-components.ts`,
    linkComponentsSource.replace("'ngrx-router-tree'", librarySpecifier),
  );
  // The exports have type `any`, because APIs that no benchmark calls may differ at `commit`.
  writeFileSync(
    `${BASELINE_DIRECTORY}/baseline.ts`,
    `import * as library from ${librarySpecifier};
import * as linkComponents from './link-components';
export const baselineLibrary: any = library;
export const baselineLinkComponents: any = linkComponents;
`,
  );
}
