// Tests the package together with third-party libraries, by default at their latest releases.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { runCommand } from '../../scripts/run-command.ts';
import { runScenarioOnBuild } from './browser-scenario.ts';
import {
  addLibraryFromTarball,
  buildApp,
  copyDocExamples,
  copyFixture,
  generateApp,
  replaceInFile,
} from './generated-app.ts';
import { checkIonicStack } from './ionic-checks.ts';
import { checkLinkHosts, writeLinkHostsTemplate } from './link-hosts.ts';
import { checkMaterialComponents } from './material-checks.ts';
import { checkPrimeNgMenu } from './primeng-checks.ts';
import { addSite, checkGuardRedirect } from './site-checks.ts';
import { tarballPath } from './test-environment.ts';
import { CHECKOUT_ANGULAR_VERSIONS, formatNgrxPackages, readInstalledVersion } from './versions.ts';

const getMajorVersion = (version: string) => version.split('.')[0];

/** Generates an app with the library, NgRx, Zod and `packageSpecs`, and returns its directory. */
function generateAppWithPackages(
  t: TestContext,
  packageSpecs: string[],
  { ngNewFlags = '', angularVersions = CHECKOUT_ANGULAR_VERSIONS } = {},
) {
  const appDirectory = generateApp(angularVersions, ngNewFlags);
  const ngrxPackages = formatNgrxPackages(getMajorVersion(angularVersions.framework));
  runCommand(
    `npm install "${tarballPath}" zod ${ngrxPackages} ${packageSpecs.join(' ')}`,
    appDirectory,
  );
  for (const packageSpec of packageSpecs) {
    const packageName = packageSpec.replace(/(?<=.)@.*/, '');
    t.diagnostic(`${packageName} ${readInstalledVersion(packageName, appDirectory)}`);
  }
  return appDirectory;
}

/** Builds in development mode, so that a warning from the library or Angular fails the test. */
function buildWithMainFile(appDirectory: string, fixtureName: string) {
  copyFixture(fixtureName, join(appDirectory, 'src/main.ts'));
  buildApp(appDirectory, 'development');
}

test('works with Angular Material', async (t) => {
  const majorVersion = getMajorVersion(CHECKOUT_ANGULAR_VERSIONS.framework);
  const appDirectory = generateAppWithPackages(t, [
    `@angular/material@${majorVersion}`,
    `@angular/cdk@${majorVersion}`,
  ]);
  copyDocExamples('docs/forms.md', join(appDirectory, 'src'), [
    'report-route.ts',
    'report-tools.ts',
  ]);
  writeFileSync(
    join(appDirectory, 'src/styles.css'),
    "@import '@angular/material/prebuilt-themes/azure-blue.css';",
  );
  buildWithMainFile(appDirectory, 'material-main.ts');
  await checkMaterialComponents(t, appDirectory);

  writeLinkHostsTemplate(appDirectory);
  buildWithMainFile(appDirectory, 'link-hosts-main.ts');
  await checkLinkHosts(t, appDirectory);
});

// PrimeNG stays on 21, its last MIT release, because 22 is not under a free licence.
test('works with the MenuItem model of a PrimeNG 21 menu', async (t) => {
  const appDirectory = generateAppWithPackages(t, ['primeng@21', '@angular/cdk@21'], {
    angularVersions: { cli: '21', framework: '21' },
  });
  copyDocExamples('docs/typed-routes.md', join(appDirectory, 'src'), ['links.ts']);
  copyDocExamples('docs/links.md', join(appDirectory, 'src'), ['org-menu.ts']);
  buildWithMainFile(appDirectory, 'primeng-main.ts');
  await runScenarioOnBuild(appDirectory, checkPrimeNgMenu);
});

test('works with Ionic and zone.js', async (t) => {
  const appDirectory = generateAppWithPackages(t, ['@ionic/angular'], {
    ngNewFlags: '--no-zoneless',
  });
  writeFileSync(
    join(appDirectory, 'src/styles.css'),
    "@import '@ionic/angular/css/core.css';\n@import '@ionic/angular/css/structure.css';",
  );
  buildWithMainFile(appDirectory, 'ionic-main.ts');
  await t.test("each page in Ionic's navigation stack keeps its params and query", (t) =>
    runScenarioOnBuild(appDirectory, (page) => checkIonicStack(t, page)),
  );
});

test('Jest passes the specs of docs/testing.md and the fake timer specs', (t) => {
  const appDirectory = generateAppWithPackages(t, [
    'jest',
    'jest-preset-angular',
    'jest-environment-jsdom',
    '@jest/globals',
    'jsdom',
  ]);
  const specDirectory = join(appDirectory, 'specs');
  cpSync('tests/docs/app', specDirectory, {
    recursive: true,
    filter: (path) => !path.endsWith('.spec.ts'),
  });
  const markdownPaths = ['README.md', 'docs/guards.md', 'docs/typed-routes.md', 'docs/loading.md'];
  for (const markdownPath of markdownPaths) copyDocExamples(markdownPath, specDirectory);
  const examples = [...readFileSync('docs/testing.md', 'utf8').matchAll(/^```ts$([^]*?)^```/gm)];
  for (const [index, [, code]] of examples.entries()) {
    writeFileSync(
      join(specDirectory, `example-${index}.spec.ts`),
      code.replace("'vitest'", "'@jest/globals'"),
    );
  }
  copyFixture('jest', appDirectory);

  const jestReport = JSON.parse(runCommand('npx jest --json --runInBand', appDirectory));
  assert.deepEqual(
    { passed: jestReport.numPassedTestSuites, failed: jestReport.numFailedTestSuites },
    { passed: examples.length + 1, failed: 0 },
  );
});

test('works with NgRx 21 on Angular 22', async () => {
  const appDirectory = generateApp(CHECKOUT_ANGULAR_VERSIONS);
  // NgRx 21 has a peer dependency on Angular 21, so npm needs overrides to install it on 22.
  replaceInFile(
    join(appDirectory, 'package.json'),
    /"dependencies"/,
    '"overrides": { "@angular/core": "$@angular/core", "@angular/common": "$@angular/common", "@angular/router": "$@angular/router" }, "dependencies"',
  );
  runCommand(`npm install ${formatNgrxPackages('21')}`, appDirectory);
  addLibraryFromTarball(appDirectory);
  addSite(appDirectory);
  buildApp(appDirectory);
  await runScenarioOnBuild(appDirectory, checkGuardRedirect);

  const installedMajorVersions = ['@angular/core', '@ngrx/store'].map((packageName) =>
    getMajorVersion(readInstalledVersion(packageName, appDirectory)),
  );
  assert.deepEqual(installedMajorVersions, ['22', '21']);
});
