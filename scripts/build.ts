// Builds the package into dist/ngrx-router-tree.
import { cpSync } from 'node:fs';
import { runCommand } from './run-command.ts';

const PROJECT = 'projects/ngrx-router-tree';
const DIST = 'dist/ngrx-router-tree';

runCommand(`ng-packagr -p ${PROJECT}/ng-package.json -c ${PROJECT}/tsconfig.lib.json`);
runCommand(`tsc -p ${PROJECT}/schematics`);
for (const file of ['schematics/collection.json', 'schematics/ng-add/schema.json']) {
  cpSync(`${PROJECT}/${file}`, `${DIST}/${file}`);
}
for (const file of ['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', 'LICENSE', 'docs']) {
  cpSync(file, `${DIST}/${file}`, { recursive: true });
}
