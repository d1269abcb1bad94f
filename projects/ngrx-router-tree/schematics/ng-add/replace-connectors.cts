import type { Tree } from '@angular-devkit/schematics';
import { getSourceFile } from '@schematics/angular/utility/standalone/util';
import * as ts from 'typescript';
import {
  buildConnectorReplacement,
  CONNECTOR_EXPORT_NAMES,
  type RouterStoreSetupCall,
  ROUTER_STORE_PACKAGE,
} from './connectors.cjs';
import { findReferences, getExportName, getImportBindings } from './find-references.cjs';
import { preserveFormatting } from './preserve-formatting.cjs';

interface NodeEdit {
  node: ts.Node;
  /** An empty string removes `node`. */
  newText: string;
}

/** Replaces `rootConnector` with this library's provider, and removes the other `connectors`. */
export function replaceConnectors(
  tree: Tree,
  connectors: RouterStoreSetupCall[],
  rootConnector: RouterStoreSetupCall,
): void {
  const { code, importNames } = buildConnectorReplacement(rootConnector);
  const files = new Set(connectors.map((call) => call.getSourceFile()));
  // `readText` throws for a file that is not UTF-8, which must happen before any file is modified.
  for (const { fileName } of files) tree.readText(fileName);
  for (const file of files) {
    const path = file.fileName;
    const edits: NodeEdit[] = connectors
      .filter((call) => call.getSourceFile() === file)
      .map((node) => ({ node, newText: node === rootConnector ? code : '' }));
    const namesToImport = file === rootConnector.getSourceFile() ? importNames.join(', ') : '';
    const lastSpecifier = namesToImport && findLastLibraryImportSpecifier(file);
    if (lastSpecifier) {
      edits.push({ node: lastSpecifier, newText: `${lastSpecifier.getText()}, ${namesToImport}` });
    }
    applyEdits(tree, path, edits);
    const additionalImports =
      namesToImport && !lastSpecifier
        ? [`import { ${namesToImport} } from 'ngrx-router-tree'`]
        : [];
    preserveFormatting(tree, file, additionalImports);
    for (const exportName of CONNECTOR_EXPORT_NAMES) {
      removeUnusedImport(tree, getSourceFile(tree, path), exportName);
    }
  }
}

/** Returns the last specifier of a named import from `ngrx-router-tree` that is not type-only. */
function findLastLibraryImportSpecifier(file: ts.SourceFile): ts.ImportSpecifier | undefined {
  return getImportBindings(file, 'ngrx-router-tree')
    .filter(ts.isNamedImports)
    .find(({ parent }) => !parent.isTypeOnly)
    ?.elements.at(-1);
}

function removeUnusedImport(tree: Tree, file: ts.SourceFile, exportName: string): void {
  if (findReferences([file], ROUTER_STORE_PACKAGE, exportName).length) return;
  for (const bindings of getImportBindings(file, ROUTER_STORE_PACKAGE).filter(ts.isNamedImports)) {
    const specifier = bindings.elements.find((element) => getExportName(element) === exportName);
    if (!specifier) continue;
    const node = bindings.elements.length > 1 ? specifier : bindings.parent.parent;
    applyEdits(tree, file.fileName, [{ node, newText: '' }]);
  }
}

function applyEdits(tree: Tree, path: string, edits: NodeEdit[]): void {
  const recorder = tree.beginUpdate(path);
  for (const { node, newText } of edits) {
    const [start, end] = newText ? [node.getStart(), node.end] : getRemovalRange(node);
    recorder.remove(start, end - start);
    recorder.insertLeft(start, newText);
  }
  tree.commitUpdate(recorder);
}

/** Returns the range of `node` and its comma, extended to whole lines if nothing else is on them. */
function getRemovalRange(node: ts.Node): [number, number] {
  const { text } = node.getSourceFile();
  const siblings = node.parent.getChildren().find(({ kind }) => kind === ts.SyntaxKind.SyntaxList);
  const nextSibling = siblings?.getChildren().find(({ pos }) => pos >= node.end);
  const trailingComma = nextSibling?.kind === ts.SyntaxKind.CommaToken ? nextSibling : undefined;
  const [start, end] = [node.getStart(), (trailingComma ?? node).end];
  const [textBefore, textAfter] = [text.slice(0, start), text.slice(end)];

  const indent = /(?<=^|\n)[ \t]*$/.exec(textBefore);
  const lineEnd = /^[ \t]*\r?\n/.exec(textAfter);
  if (indent && lineEnd) return [indent.index, end + lineEnd[0].length];
  // The last element of an array or an import has no trailing comma, so remove the preceding one.
  const precedingComma = !trailingComma && /,[ \t]*$/.exec(textBefore);
  return precedingComma
    ? [precedingComma.index, end]
    : [start, end + /^[ \t]*/.exec(textAfter)![0].length];
}
