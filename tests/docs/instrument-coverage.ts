import ts from 'typescript';
import type { CodeBlock } from './code-blocks.ts';

/**
 * Inserts a `recordCoverage` call that runs when the block's module loads, when one of its classes
 * is instantiated, and when one of its functions is called. Returns the new code, and the IDs that
 * those calls record.
 */
export function instrumentCoverage({ moduleName, code }: CodeBlock): {
  code: string;
  probeIds: string[];
} {
  const sourceFile = ts.createSourceFile(`${moduleName}.ts`, code, ts.ScriptTarget.Latest, true);
  const probeIds: string[] = [];
  const insertions: { offset: number; text: string }[] = [];

  function createProbe(node: ts.Node, kind: string): string {
    const { line, character } = sourceFile.getLineAndCharacterOfPosition(node.getStart());
    const probeId = `${kind} at ${sourceFile.fileName}:${line + 1}:${character + 1}`;
    probeIds.push(probeId);
    return `recordCoverage('${probeId}')`;
  }

  function visitNode(node: ts.Node): void {
    if (ts.isClassDeclaration(node)) {
      const text = `readonly #coverageProbe = ${createProbe(node, 'class')};`;
      insertions.push({ offset: node.members.pos, text });
    } else if (ts.isFunctionLike(node) && 'body' in node && node.body) {
      const probe = createProbe(node, 'function');
      const bodyStart = node.body.getStart();
      if (ts.isBlock(node.body)) {
        insertions.push({ offset: bodyStart + 1, text: `${probe};` });
      } else {
        insertions.push({ offset: bodyStart, text: `(${probe}, ` });
        insertions.push({ offset: node.body.end, text: ')' });
      }
    }
    node.forEachChild(visitNode);
  }
  visitNode(sourceFile);

  // Inserting from the end keeps the remaining offsets valid.
  const instrumentedCode = insertions
    .toSorted((first, second) => second.offset - first.offset)
    .reduce(
      (result, { offset, text }) => result.slice(0, offset) + text + result.slice(offset),
      code,
    );
  const footer = `import { recordCoverage } from './record-coverage';\n${createProbe(sourceFile, 'module')};\n`;
  return { code: instrumentedCode + footer, probeIds };
}
