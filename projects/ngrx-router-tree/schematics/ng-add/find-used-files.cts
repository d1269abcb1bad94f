import * as ts from 'typescript';
import { ROUTER_STORE_PACKAGE } from './connectors.cjs';

/** Resolves a module specifier in `importer` to a workspace file, or to `undefined` for a package. */
export type ImportResolver = (
  specifier: string,
  importer: ts.SourceFile,
) => ts.SourceFile | undefined;

/** The export name that matches every export of a file. */
const ALL_EXPORTS = '*';

/**
 * Returns the files whose code `entryFiles` use. A barrel may also export test helpers, so a
 * re-export is followed only for the names that are imported through it.
 */
export function findUsedFiles(
  entryFiles: ts.SourceFile[],
  resolveImport: ImportResolver,
): Set<ts.SourceFile> {
  const usedFiles = new Set<ts.SourceFile>();
  const visitedExportKeys = new Set<string>();

  function visitFile(file: ts.SourceFile): void {
    if (usedFiles.has(file)) return;
    usedFiles.add(file);
    for (const [specifier, exportNames] of listImports(file)) {
      const importedFile = resolveImport(specifier, file);
      if (!importedFile) continue;
      visitFile(importedFile);
      for (const exportName of exportNames) visitExport(importedFile, exportName);
    }
  }

  function visitExport(file: ts.SourceFile, exportName: string): void {
    const exportKey = `${exportName} ${file.fileName}`;
    if (visitedExportKeys.has(exportKey)) return;
    visitedExportKeys.add(exportKey);
    if (exportName === ALL_EXPORTS || declaresName(file, exportName)) visitFile(file);
    for (const reExport of file.statements.filter(isReExport)) {
      const importedFile = resolveImport(getModuleSpecifier(reExport), file);
      for (const originalName of getOriginalExportNames(reExport, exportName)) {
        if (importedFile) visitExport(importedFile, originalName);
        // A file that re-exports from router-store is treated as a file that imports it.
        else if (getModuleSpecifier(reExport) === ROUTER_STORE_PACKAGE) visitFile(file);
      }
    }
  }

  for (const file of entryFiles) visitExport(file, ALL_EXPORTS);
  return usedFiles;
}

/** Returns the module specifier and the imported names of each static and dynamic import in `file`. */
function listImports(file: ts.SourceFile): [string, string[]][] {
  const declarations = file.statements.filter(
    (node) => ts.isImportDeclaration(node) || isReExport(node),
  );
  const dynamicImports = ts
    .preProcessFile(file.text)
    .importedFiles.filter(
      ({ pos }) => !declarations.some((node) => node.pos <= pos && pos < node.end),
    );
  return [
    ...declarations
      .filter(ts.isImportDeclaration)
      .map((node): [string, string[]] => [getModuleSpecifier(node), getImportedNames(node)]),
    ...dynamicImports.map(({ fileName }): [string, string[]] => [fileName, [ALL_EXPORTS]]),
  ];
}

function getImportedNames({ importClause }: ts.ImportDeclaration): string[] {
  const bindings = importClause?.namedBindings;
  if (!bindings || importClause.name || !ts.isNamedImports(bindings)) return [ALL_EXPORTS];
  return bindings.elements.map(({ propertyName, name }) => (propertyName ?? name).text);
}

/** Maps `exportName` to its names in the re-exported module: `b` to `a` for `export { a as b } from`. */
function getOriginalExportNames(
  { exportClause }: ts.ExportDeclaration,
  exportName: string,
): string[] {
  if (!exportClause) return [exportName];
  const matchesExportName = ({ name }: { name: ts.ModuleExportName }): boolean =>
    exportName === ALL_EXPORTS || name.text === exportName;
  if (ts.isNamespaceExport(exportClause)) {
    return matchesExportName(exportClause) ? [ALL_EXPORTS] : [];
  }
  return exportClause.elements
    .filter(matchesExportName)
    .map(({ propertyName, name }) => (propertyName ?? name).text);
}

/** Whether `file` declares or exports `name` other than with `export … from`. */
function declaresName(file: ts.SourceFile, name: string): boolean {
  const getDeclaredNames = (node: ts.Statement): string[] => {
    if (ts.isVariableStatement(node)) {
      return node.declarationList.declarations.map(({ name }) => name.getText());
    }
    if (ts.isExportDeclaration(node)) return node.moduleSpecifier ? [] : [node.getText()];
    return ts.isImportDeclaration(node) ? [] : [(node as ts.DeclarationStatement).name?.text ?? ''];
  };
  // Destructuring patterns and export clauses contain several identifiers.
  const identifiers = file.statements
    .flatMap(getDeclaredNames)
    .flatMap((text) => text.split(/[\s,:{}[\]]/));
  return name === 'default' || identifiers.includes(name);
}

function isReExport(node: ts.Node): node is ts.ExportDeclaration {
  return ts.isExportDeclaration(node) && !!node.moduleSpecifier;
}

function getModuleSpecifier({
  moduleSpecifier,
}: ts.ImportDeclaration | ts.ExportDeclaration): string {
  return (moduleSpecifier as ts.StringLiteral).text;
}
