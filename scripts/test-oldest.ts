// Runs the library's specs, zoneless, on the lowest Angular and NgRx that the peer ranges allow.
// Arguments are passed to `ng test`.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { runCommand } from './run-command.ts';

const WORKSPACE_COPY = 'tmp/oldest';
const COPIED_PATHS = [
  'angular.json',
  'docs',
  'karma.conf.ts',
  'karma.sweep.conf.ts',
  'projects',
  'scripts',
  'tsconfig.json',
];
const ANGULAR_PACKAGES = [
  'build',
  'cli',
  'common',
  'compiler',
  'compiler-cli',
  'core',
  'forms',
  'platform-browser',
  'router',
];
const NGRX_PACKAGES = ['effects', 'entity', 'operators', 'router-store', 'store', 'store-devtools'];
/** The only range that the compiler of the lowest Angular supports. */
const TYPESCRIPT_RANGE = '~5.9.0';

const { devDependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Pins each package of `scope` in `names` to the lowest version in the peer range of `peer`. */
function pinToLowestVersion(scope: string, names: string[], peer: string): Record<string, string> {
  const [version] = peerDependencies[`${scope}/${peer}`].match(/\d+\.\d+\.\d+/);
  return Object.fromEntries(names.map((name) => [`${scope}/${name}`, version]));
}

/** The copy is inside the checkout, so all other packages resolve to the checkout's `node_modules`. */
function installDependencies(): void {
  const dependencies = {
    ...pinToLowestVersion('@angular', ANGULAR_PACKAGES, 'core'),
    ...pinToLowestVersion('@ngrx', NGRX_PACKAGES, 'store'),
    rxjs: peerDependencies.rxjs,
    typescript: TYPESCRIPT_RANGE,
    // The CLI depends on an older Zod, which would shadow the checkout's.
    zod: devDependencies.zod,
  };
  const manifest = JSON.stringify({ private: true, type: 'module', dependencies }, null, 2);
  const installedManifest = join(WORKSPACE_COPY, 'node_modules/.installed-package.json');
  if (existsSync(installedManifest) && readFileSync(installedManifest, 'utf8') === manifest) return;

  console.log(`Installing the lowest Angular and NgRx into ${WORKSPACE_COPY}…`);
  rmSync(WORKSPACE_COPY, { recursive: true, force: true });
  mkdirSync(WORKSPACE_COPY, { recursive: true });
  writeFileSync(join(WORKSPACE_COPY, 'package.json'), manifest);
  runCommand('npm install --no-audit --no-fund --loglevel=error', WORKSPACE_COPY);
  writeFileSync(installedManifest, manifest);
}

installDependencies();
for (const path of COPIED_PATHS) {
  rmSync(join(WORKSPACE_COPY, path), { recursive: true, force: true });
  cpSync(path, join(WORKSPACE_COPY, path), { recursive: true });
}

// Angular 21.0 has another name for the directive of signal forms.
for (const specPath of globSync(`${WORKSPACE_COPY}/projects/*/src/forms/*.spec.ts`)) {
  const spec = readFileSync(specPath, 'utf8');
  writeFileSync(specPath, spec.replaceAll('FormField', 'Field').replaceAll('formField', 'field'));
}

const ngArguments = ['node_modules/@angular/cli/bin/ng.js', 'test', 'ngrx-router-tree'];
const { status } = spawnSync(process.execPath, [...ngArguments, ...process.argv.slice(2)], {
  cwd: WORKSPACE_COPY,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
