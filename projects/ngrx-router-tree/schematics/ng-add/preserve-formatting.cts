import type { Tree } from '@angular-devkit/schematics';
import * as ts from 'typescript';

/** Angular's schematic utilities insert an import before the semicolon of the last existing import. */
const INSERTED_IMPORT_PATTERN = /;\r?\n(import \{[^}]*\} from ('[^']+'))/g;

/**
 * Moves the imports that were added since `originalFile` was parsed onto separate lines, so that the
 * existing lines are unchanged, and appends `additionalImports`. The new lines use the file's
 * semicolon style, quotes and line endings.
 */
export function preserveFormatting(
  tree: Tree,
  originalFile: ts.SourceFile,
  additionalImports: string[] = [],
): void {
  const path = originalFile.fileName;
  const addedImports = [...additionalImports];
  const textWithoutAddedImports = tree
    .read(path)!
    .toString()
    .replace(INSERTED_IMPORT_PATTERN, (match, importLine: string, quotedSpecifier: string) => {
      // An existing import declaration is not moved, even if a name was added to it.
      if (originalFile.text.includes(`} from ${quotedSpecifier}`)) return match;
      addedImports.push(importLine);
      return '';
    });

  const text = appendImports(textWithoutAddedImports, addedImports);
  const isCrlf = originalFile.text.includes('\r\n') && !/(?<!\r)\n/.test(originalFile.text);
  tree.overwrite(path, isCrlf ? text.replace(/\r?\n/g, '\r\n') : text);
}

function appendImports(text: string, importLines: string[]): string {
  const file = ts.createSourceFile('', text, ts.ScriptTarget.Latest, true);
  const lastImport = file.statements.filter(ts.isImportDeclaration).at(-1);
  if (!lastImport) return text;
  const [quote] = lastImport.moduleSpecifier.getText();
  const semicolon = lastImport.getText().endsWith(';') ? ';' : '';
  const insertionIndex =
    ts.getTrailingCommentRanges(text, lastImport.end)?.at(-1)?.end ?? lastImport.end;
  const formattedLines = importLines.map((line) => `\n${line.replaceAll("'", quote)}${semicolon}`);
  return text.slice(0, insertionIndex) + formattedLines.join('') + text.slice(insertionIndex);
}
