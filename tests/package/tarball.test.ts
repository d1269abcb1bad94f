import assert from 'node:assert/strict';
import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import rootManifest from '../../package.json' with { type: 'json' };
import { packLibrary } from '../../scripts/pack.ts';
import { runCommand } from '../../scripts/run-command.ts';

const outputDirectory = mkdtempDisposableSync(join(tmpdir(), 'ngrx-router-tree-'));
after(() => outputDirectory.remove());
const tarballPath = packLibrary(outputDirectory.path);
const packedManifest = JSON.parse(runCommand(`tar -xOf "${tarballPath}" package/package.json`));

test('publint passes on the tarball', () => {
  assert.match(runCommand(`publint run "${tarballPath}" --strict --level warning`), /All good/);
});

test('are-the-types-wrong passes on the tarball', () => {
  // Like Angular's own packages, this one has no CommonJS build.
  assert.match(runCommand(`attw "${tarballPath}" --profile esm-only`), /ngrx-router-tree\/testing/);
});

test('the tarball has the README and the licence, no side effects and one dependency', () => {
  const files = runCommand(`tar -tf "${tarballPath}"`).split(/\r?\n/);
  for (const file of ['README.md', 'LICENSE']) assert.ok(files.includes(`package/${file}`), file);
  assert.equal(packedManifest.sideEffects, false);
  assert.deepEqual(Object.keys(packedManifest.dependencies), ['tslib']);
});

test('a dry run of npm publish passes', () => {
  assert.match(
    runCommand('npm publish ./dist/ngrx-router-tree --dry-run --offline --loglevel=warn'),
    RegExp(`ngrx-router-tree@${packedManifest.version}`),
  );
});

test('the bundles import only declared packages, and no private ɵ export', () => {
  const allowedPackages = [
    packedManifest.name,
    ...Object.keys({ ...packedManifest.peerDependencies, ...packedManifest.dependencies }),
  ];
  for (const entryPoint of ['.', './compat', './testing']) {
    const code = runCommand(
      `tar -xOf "${tarballPath}" package/${packedManifest.exports[entryPoint].default.slice(2)}`,
    );
    const imports = [...code.matchAll(/^import (.*) from ["'](.*)["'];$/gm)];
    assert.ok(imports.length > 0, entryPoint);
    for (const [statement, importedNames, specifier] of imports) {
      assert.ok(
        allowedPackages.some((name) => `${specifier}/`.startsWith(`${name}/`)),
        statement,
      );
      assert.doesNotMatch(importedNames, /ɵ/);
    }
  }
});

test('the root package.json, which an install from git uses, matches the packed one', () => {
  // The root's paths are relative to the repository, and the tarball's to the build directory.
  const rebasedManifest = JSON.parse(
    JSON.stringify(rootManifest).replaceAll('dist/ngrx-router-tree/', ''),
  );
  for (const key of [
    'name',
    'version',
    'sideEffects',
    'engines',
    'schematics',
    'dependencies',
    'peerDependencies',
    'exports',
  ]) {
    assert.deepEqual(rebasedManifest[key], packedManifest[key], key);
  }
});

test('the public API matches the committed API reports', () => {
  assert.doesNotThrow(() => runCommand('node scripts/api-report.ts'));
});
