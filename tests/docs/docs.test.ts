import assert from 'node:assert/strict';
import { cpSync, existsSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { test } from 'node:test';
import { runCommand } from '../../scripts/run-command.ts';
import { extractCodeBlocks } from './code-blocks.ts';
import { instrumentCoverage } from './instrument-coverage.ts';

/** The root of the `docs` project in angular.json. */
const PROJECT_DIRECTORY = 'tmp/docs';
/** The guides whose code blocks are recipes, which the specs in `app/` must execute. */
const RECIPE_GUIDE_PATTERN = /(recipes|loading|links|forms|guards|going-back)\.md$/;

const markdownByPath = new Map(
  globSync(['*.md', 'docs/*.md']).map((path) => [path, readFileSync(path, 'utf8')]),
);

// The reference has only code fragments. The install tests cover the tutorial and the UI library examples.
const codeBlocks = [...markdownByPath]
  .filter(([path]) => !/(reference|tutorial)\.md$/.test(path))
  .flatMap(([path, markdown]) => extractCodeBlocks(path, markdown))
  .filter(({ code }) => !/from '(@angular\/material|primeng)\//.test(code));

/** Recreates `PROJECT_DIRECTORY` from the files in `app/` and one module for each of `blocks`. */
function writeProject(blocks) {
  rmSync(PROJECT_DIRECTORY, { recursive: true, force: true });
  cpSync('tests/docs/app', PROJECT_DIRECTORY, { recursive: true });
  for (const { moduleName, code } of blocks) {
    writeFileSync(join(PROJECT_DIRECTORY, `${moduleName}.ts`), code, { flag: 'wx' });
  }
  const [, routerTreeJson] = /^```json([^]*?)^```/m.exec(markdownByPath.get('README.md'));
  writeFileSync(join(PROJECT_DIRECTORY, 'readme-tree.json'), routerTreeJson);
  const tsconfig = {
    extends: '../../tsconfig.json',
    compilerOptions: {
      // Without path aliases, the package name resolves to the build through the root's `exports`.
      paths: {},
      // As in a library build, the package must export every type that an export's inferred type uses.
      declaration: true,
      rootDir: '.',
      outDir: 'out',
    },
    include: ['*.ts'],
    exclude: [],
  };
  writeFileSync(join(PROJECT_DIRECTORY, 'tsconfig.json'), JSON.stringify(tsconfig));
}

function getHeadingAnchors(markdownPath) {
  return [...markdownByPath.get(markdownPath).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('the code in the docs compiles against the built package', () => {
  assert.ok(codeBlocks.length > 0);
  writeProject(codeBlocks);
  runCommand(`ngc -p ${PROJECT_DIRECTORY}`);
});

test('every example in the testing guide is a spec', () => {
  const examples = codeBlocks.filter(({ markdownPath }) => basename(markdownPath) === 'testing.md');
  assert.ok(examples.length > 0);
  for (const { moduleName } of examples) assert.match(moduleName, /\.spec$/);
});

test('the specs pass, and execute every module, class and function of the recipes', () => {
  const blocks = codeBlocks.map((block) =>
    RECIPE_GUIDE_PATTERN.test(block.markdownPath)
      ? { ...block, ...instrumentCoverage(block) }
      : block,
  );
  const probeIds = blocks.flatMap((block) => block.probeIds ?? []);
  assert.ok(probeIds.length > 0);
  writeProject(blocks);
  const coveragePath = resolve(PROJECT_DIRECTORY, 'coverage.log');
  process.env.RECIPE_COVERAGE_PATH = coveragePath;
  // A time zone far from UTC exposes examples that mix local and UTC dates.
  process.env.TZ = 'Pacific/Auckland';
  runCommand('ng test docs');

  const executedIds = new Set(readFileSync(coveragePath, 'utf8').split('\n'));
  const unexecutedIds = probeIds.filter((probeId) => !executedIds.has(probeId));
  assert.deepEqual(
    unexecutedIds,
    [],
    `No spec in tests/docs/app executes this recipe code:\n${unexecutedIds.join('\n')}`,
  );
});

test('the docs import Zod as a namespace, which bundlers can tree-shake', () => {
  const imports = codeBlocks.flatMap(({ code }) => code.match(/^import .* from 'zod.*/gm) ?? []);
  assert.deepEqual([...new Set(imports)], ["import * as z from 'zod';"]);
});

test('Markdown links point to existing files and headings', () => {
  for (const [path, markdown] of markdownByPath) {
    const prose = markdown.replace(/^```[^]*?^```|`.*?`/gm, '');
    for (const [link, linkedFile, anchor] of prose.matchAll(/\]\(([^#)]*)(?:#(.*?))?\)/g)) {
      const targetPath = linkedFile ? join(dirname(path), linkedFile) : path;
      assert.ok(existsSync(targetPath), `${path}: ${link}`);
      assert.ok(!anchor || getHeadingAnchors(targetPath).includes(anchor), `${path}: ${link}`);
    }
  }
});

test('the API reference matches the JSDoc, and has a heading for every export', () => {
  runCommand('node scripts/reference.ts');
  const apiReports = globSync('api/*.md').map((path) => readFileSync(path, 'utf8'));
  const exportNames = [...apiReports.join().matchAll(/^export \w+ (\w+)/gm)].map(
    ([, name]) => name,
  );
  const headings = readFileSync('docs/reference.md', 'utf8')
    .replaceAll('\\', '')
    .match(/(?<=^### )\w+/gm);
  assert.ok(exportNames.length > 0);
  assert.deepEqual(headings.toSorted(), [...new Set(exportNames)].toSorted());
});
