import { join } from 'node:path';
import { runCommand } from './run-command.ts';

/** Packs the built library into `outputDirectory` and returns the tarball's path. */
export function packLibrary(outputDirectory: string): string {
  const fileName = runCommand(
    `npm pack ./dist/ngrx-router-tree --silent --pack-destination "${outputDirectory}"`,
  );
  return join(outputDirectory, fileName.trim());
}
