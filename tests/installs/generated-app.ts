// Generates, edits and builds the Angular apps that the library is installed into.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../../scripts/run-command.ts';
import { createTempDirectory, tarballPath } from './test-environment.ts';
import type { AngularVersions } from './versions.ts';

/** Runs `ng new` and `npm install` in a temporary directory, and returns the app's directory. */
export function generateApp({ cli, framework }: AngularVersions, ngNewFlags = ''): string {
  const parentDirectory = createTempDirectory();
  runCommand(
    `npx --yes @angular/cli@${cli} new app --defaults --minimal --skip-git --skip-install ${ngNewFlags}`,
    parentDirectory,
  );
  const appDirectory = join(parentDirectory, 'app');
  const manifestPath = join(appDirectory, 'package.json');
  // `ng new` writes caret ranges, which would resolve to newer versions than the requested ones.
  replaceInFile(manifestPath, /("@angular\/[\w-]+"): ".*?"/g, `$1: "${framework}"`);
  replaceInFile(manifestPath, /("@angular\/(?:cli|build|ssr)"): ".*?"/g, `$1: "${cli}"`);
  runCommand('npm install', appDirectory);
  return appDirectory;
}

/** Installs the library's tarball with `ng add`, which also runs its schematic. */
export function addLibraryFromTarball(appDirectory: string): void {
  runCommand(`npx ng add "${tarballPath}" --skip-confirmation`, appDirectory);
}

export function buildApp(appDirectory: string, configuration = 'production'): void {
  runCommand(`npx ng build -c ${configuration}`, appDirectory);
}

/** Copies the file or directory `fixtureName` from `tests/installs/app` to `destinationPath`. */
export function copyFixture(fixtureName: string, destinationPath: string): void {
  cpSync(join(import.meta.dirname, 'app', fixtureName), destinationPath, { recursive: true });
}

/**
 * Writes each code block of `markdownPath` that starts with `// <name>.ts` to `outputDirectory`.
 * `fileNames` limits the blocks to those with these names.
 */
export function copyDocExamples(
  markdownPath: string,
  outputDirectory: string,
  fileNames?: string[],
): void {
  const examples = readFileSync(markdownPath, 'utf8').matchAll(/^\/\/ ([\w.-]+\.ts)$([^]*?)^```/gm);
  for (const [, fileName, code] of examples) {
    if (fileNames?.includes(fileName) ?? true) writeFileSync(join(outputDirectory, fileName), code);
  }
}

/** Applies `String.replace` to the file at `filePath`. Throws if `pattern` does not match. */
export function replaceInFile(filePath: string, pattern: RegExp, replacement: string): void {
  const content = readFileSync(filePath, 'utf8');
  if (!pattern.test(content)) {
    throw new Error(`${filePath} has no match for ${pattern}:\n${content}`);
  }
  writeFileSync(filePath, content.replace(pattern, replacement));
}

export function prependToFile(filePath: string, ...lines: string[]): void {
  writeFileSync(filePath, [...lines, readFileSync(filePath, 'utf8')].join('\n'));
}
