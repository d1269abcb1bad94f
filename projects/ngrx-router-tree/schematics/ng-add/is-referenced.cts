import { findNodes } from '@schematics/angular/utility/ast-utils';
import * as ts from 'typescript';
import { containsBootstrapCall } from './provider-scope.cjs';

/**
 * Whether `files` reference the top-level declaration, and the static member if any, that contains
 * `node`. This excludes test helpers that share a file or a class with application code. It compares
 * names without the type checker, so it returns true for an unrelated symbol with the same name.
 */
export function isReferenced(node: ts.Node, files: ts.SourceFile[]): boolean {
  if (isInUnusedStaticMember(node, files)) return false;
  const declarationName = getTopLevelDeclarationName(node);
  if (!declarationName) return true;
  return findNameOccurrences(declarationName.text, files).some(
    (occurrence) =>
      occurrence !== declarationName &&
      !isUnaliasedImportOrExport(occurrence) &&
      !isInUnusedStaticMember(occurrence, files),
  );
}

function isInUnusedStaticMember(node: ts.Node, files: ts.SourceFile[]): boolean {
  const memberName = getStaticMemberName(node);
  // A call from a static member of the same name, such as one `forTesting` from another, is not a use.
  return (
    !!memberName &&
    findNameOccurrences(memberName, files).every(
      (occurrence) => getStaticMemberName(occurrence) === memberName,
    )
  );
}

function getStaticMemberName(node: ts.Node): string | undefined {
  const member = ts.findAncestor(node, ts.isClassElement);
  const isStatic = member && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  return isStatic && member.name && ts.isIdentifier(member.name) ? member.name.text : undefined;
}

function findNameOccurrences(name: string, files: ts.SourceFile[]): ts.Node[] {
  const isIdentifierOrElementKey = (node: ts.Node): node is ts.Identifier | ts.StringLiteralLike =>
    ts.isIdentifier(node) ||
    (ts.isStringLiteralLike(node) && ts.isElementAccessExpression(node.parent));
  return files
    .filter(({ text }) => text.includes(name))
    .flatMap((file) => findNodes(file, isIdentifierOrElementKey, Infinity, true))
    .filter(({ text }) => text === name);
}

/** Returns `undefined` for a default export and for bootstrap code, which need no reference by name. */
function getTopLevelDeclarationName(node: ts.Node): ts.Identifier | undefined {
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!;
  const declaration = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.find(({ end }) => end >= node.end)!
    : (statement as ts.DeclarationStatement);
  const isDefaultExport = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default;
  const { name } = declaration;
  const isBootstrapCode = containsBootstrapCall(declaration.getText());
  return name && ts.isIdentifier(name) && !isDefaultExport && !isBootstrapCode ? name : undefined;
}

function isUnaliasedImportOrExport({ parent }: ts.Node): boolean {
  return (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) && !parent.propertyName;
}
