// Installs the package into new apps outside the checkout, and tests their production builds.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { runCommand } from '../../scripts/run-command.ts';
import { runScenarioOnBuild } from './browser-scenario.ts';
import { addCatalog } from './catalog-checks.ts';
import {
  addLibraryFromTarball,
  buildApp,
  copyFixture,
  generateApp,
  replaceInFile,
} from './generated-app.ts';
import { checkOrderNavigation } from './router-store-checks.ts';
import { checkServerRendering } from './server-checks.ts';
import { addSession } from './session-checks.ts';
import { addShop } from './shop-checks.ts';
import { addSite, checkGuardRedirect } from './site-checks.ts';
import { createTempDirectory } from './test-environment.ts';
import {
  CHECKOUT_ANGULAR_VERSIONS,
  formatNgrxPackages,
  getLowestPeerVersion,
  readInstalledVersion,
} from './versions.ts';

/** Generates an app with the lowest Angular and NgRx of `majorVersion` in the peer ranges. */
function generateAppOnLowestVersions(majorVersion: number, ngNewFlags: string) {
  const angularVersion = getLowestPeerVersion('@angular/core', majorVersion);
  const ngrxVersion = getLowestPeerVersion('@ngrx/store', majorVersion);
  const appDirectory = generateApp({ cli: angularVersion, framework: angularVersion }, ngNewFlags);
  runCommand(`npm install --save-exact ${formatNgrxPackages(ngrxVersion)}`, appDirectory);
  return appDirectory;
}

/** Commits the working tree, including uncommitted changes, to a temporary git repository. */
function createSnapshotRepository() {
  const repositoryDirectory = createTempDirectory();
  const filePaths = runCommand('git ls-files -z --cached --others --exclude-standard').split('\0');
  for (const filePath of filePaths.filter(existsSync)) {
    cpSync(filePath, join(repositoryDirectory, filePath));
  }
  runCommand(
    'git init && git add . && git -c user.name=test -c user.email=test@localhost commit -m test',
    repositoryDirectory,
  );
  return repositoryDirectory;
}

test('installs from the tarball with ng add into a server-rendered app', async (t) => {
  const appDirectory = generateApp(CHECKOUT_ANGULAR_VERSIONS, '--ssr');
  addLibraryFromTarball(appDirectory);
  replaceInFile(join(appDirectory, 'src/app/app.routes.server.ts'), /Prerender/, 'Server');
  addSite(appDirectory);
  addShop(appDirectory);
  addCatalog(appDirectory);
  addSession(appDirectory);
  buildApp(appDirectory);
  await checkServerRendering(t, appDirectory);
});

test('installs from a git URL into an NgModule app on the lowest Angular 22 and NgRx 22', async (t) => {
  const gitUrl = `git+${pathToFileURL(createSnapshotRepository())}`;
  const appDirectory = generateAppOnLowestVersions(22, '--no-standalone');
  runCommand(`npm install --save-exact "${gitUrl}"`, appDirectory);
  runCommand('npx ng add ngrx-router-tree --skip-confirmation', appDirectory);
  addSite(appDirectory);
  buildApp(appDirectory);
  await runScenarioOnBuild(appDirectory, checkGuardRedirect);

  await t.test('the compat entry point compiles ahead of time, and navigates', async () => {
    copyFixture('compat-main.ts', join(appDirectory, 'src/main.ts'));
    buildApp(appDirectory);
    await runScenarioOnBuild(appDirectory, async (page) => {
      await page.goto('/quiz/start');
      await page.getByRole('heading', { name: 'Question' }).waitFor();
      await page.waitForURL('/quiz/question');
    });
  });
});

test('installs from the tarball into a zone.js app on the lowest Angular 21 and NgRx 21', async () => {
  const appDirectory = generateAppOnLowestVersions(21, '--no-zoneless');
  addLibraryFromTarball(appDirectory);
  addSite(appDirectory);
  buildApp(appDirectory);
  await runScenarioOnBuild(appDirectory, checkGuardRedirect);
});

test('ng add preserves the behaviour of an existing @ngrx/router-store app', async () => {
  const appDirectory = generateApp(CHECKOUT_ANGULAR_VERSIONS, '--no-standalone');
  const mainPath = join(appDirectory, 'src/main.ts');
  const ngrxVersion = readInstalledVersion('@ngrx/store');
  runCommand(`npm install ${formatNgrxPackages(ngrxVersion)}`, appDirectory);
  copyFixture('router-store-main.ts', mainPath);
  buildApp(appDirectory);
  await runScenarioOnBuild(appDirectory, checkOrderNavigation);

  addLibraryFromTarball(appDirectory);
  assert.match(
    readFileSync(mainPath, 'utf8'),
    /RouterTreeModule.forRoot\(\s*withRouterStore\({ serializer/,
  );
  buildApp(appDirectory);
  await runScenarioOnBuild(appDirectory, checkOrderNavigation);
});
