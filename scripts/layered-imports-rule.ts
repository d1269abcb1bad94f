import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import type { Rule } from 'eslint';
import ts from 'typescript';

const SOURCE_ROOT = resolve(import.meta.dirname, '../projects/ngrx-router-tree/src');

/** The library's directories, lowest layer first, as in docs/architecture.md. `''` is `src` itself. */
const LAYERS = [
  'util',
  'tree',
  'store',
  'store/selectors',
  'router',
  'history/sources',
  'history',
  'route-source',
  'actions',
  'url',
  'navigation/target',
  'navigation/patches',
  'navigation/traversal',
  'navigation',
  'time-travel',
  'store-overlay',
  'connector',
  'typed-routes/schema',
  'typed-routes/query',
  'typed-routes/definition',
  'typed-routes/links',
  'signals',
  'operators',
  'forms',
  'action-link',
  'guards',
  '',
];

/** Reports an import from a higher layer, and an import cycle within one directory. */
export const layeredImportsRule: Rule.RuleModule = {
  create(context) {
    const { filename } = context;
    const layer = getLayer(filename);

    function findViolation(specifier: string): string | undefined {
      if (specifier.startsWith('ngrx-router-tree')) return 'Use a relative import in the library.';
      if (!specifier.startsWith('.')) return undefined;

      const importedFile = resolveImport(filename, specifier);
      const importedLayer = getLayer(importedFile);
      if (!LAYERS.includes(importedLayer)) return `Add "${importedLayer}" to LAYERS.`;
      if (LAYERS.indexOf(importedLayer) > LAYERS.indexOf(layer)) {
        return `"${layer}" must not import from the higher layer "${importedLayer}". See docs/architecture.md.`;
      }
      const isCycle = importedLayer === layer && importsTransitively(importedFile, filename);
      return isCycle ? `"${specifier}" imports this file, directly or transitively.` : undefined;
    }

    function checkImport(node: Rule.Node & { source?: { value?: unknown } | null }): void {
      const message = node.source && findViolation(`${node.source.value}`);
      if (message) context.report({ node, message });
    }

    return {
      ImportDeclaration: checkImport,
      ExportNamedDeclaration: checkImport,
      ExportAllDeclaration: checkImport,
    };
  },
};

function getLayer(file: string): string {
  return relative(SOURCE_ROOT, dirname(file)).replaceAll(sep, '/');
}

function resolveImport(importer: string, specifier: string): string {
  return resolve(dirname(importer), `${specifier}.ts`);
}

/** Follows only imports within one directory, because the layer order rules out any other cycle. */
function importsTransitively(file: string, target: string, visited = new Set<string>()): boolean {
  if (file === target) return true;
  if (visited.has(file) || dirname(file) !== dirname(target)) return false;
  visited.add(file);
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .some(({ fileName }) => importsTransitively(resolveImport(file, fileName), target, visited));
}
