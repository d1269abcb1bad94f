import { findNodes } from '@schematics/angular/utility/ast-utils';
import * as ts from 'typescript';

/** Finds the references to an export of a package, including aliased and namespace imports. */
export function findReferences(
  files: ts.SourceFile[],
  packageName: string,
  exportName: string,
): ts.Expression[] {
  return files.flatMap((file) => {
    const localNames = getImportBindings(file, packageName).flatMap((bindings) =>
      ts.isNamespaceImport(bindings)
        ? [`${bindings.name.text}.${exportName}`]
        : bindings.elements
            .filter((element) => getExportName(element) === exportName)
            .map(({ name }) => name.text),
    );
    if (!localNames.length) return [];
    return file.statements
      .filter((statement) => !ts.isImportDeclaration(statement))
      .flatMap((statement) => findNodes(statement, isIdentifierOrPropertyAccess, Infinity, true))
      .filter((node) => localNames.includes(node.getText()));
  });
}

/** Finds the calls of a package's exports. For an NgModule, these are the calls of its `forRoot`. */
export function findCalls(
  files: ts.SourceFile[],
  packageName: string,
  ...exportNames: string[]
): ts.CallExpression[] {
  const references = exportNames.flatMap((name) => findReferences(files, packageName, name));
  return references.flatMap((reference) => {
    const { parent } = reference;
    const callee =
      ts.isPropertyAccessExpression(parent) && parent.name.text === 'forRoot' ? parent : reference;
    return ts.isCallExpression(callee.parent) && callee.parent.expression === callee
      ? [callee.parent]
      : [];
  });
}

export function getImportBindings(
  file: ts.SourceFile,
  packageName: string,
): ts.NamedImportBindings[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === packageName)
    .flatMap(({ importClause }) => importClause?.namedBindings ?? []);
}

/** Returns `a` for both `import { a }` and `import { a as b }`. */
export function getExportName(specifier: ts.ImportSpecifier): string {
  return (specifier.propertyName ?? specifier.name).text;
}

/** Returns the file and line of `node` in the format that terminals link: `src/app/app.config.ts:12`. */
export function formatLocation(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${file.fileName.slice(1)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function isIdentifierOrPropertyAccess(
  node: ts.Node,
): node is ts.Identifier | ts.PropertyAccessExpression {
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
}
