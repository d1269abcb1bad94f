import { basename } from 'node:path';

/** A fenced `ts` block of a Markdown file. */
export interface CodeBlock {
  markdownPath: string;
  /** The name in a leading `// name.ts` comment, or else one derived from the block's location. */
  moduleName: string;
  code: string;
}

/** Returns the `ts` blocks of `markdown`. An unnamed block that imports Vitest is named as a spec. */
export function extractCodeBlocks(markdownPath: string, markdown: string): CodeBlock[] {
  return [...markdown.matchAll(/^```ts\r?\n([^]*?)^```/gm)].map(({ 1: code, index }) => {
    const lineNumber = markdown.slice(0, index).split('\n').length;
    const suffix = code.includes("from 'vitest'") ? '.spec' : '';
    const declaredName = /^\/\/ ([\w.-]+)\.ts\s/.exec(code)?.[1];
    const moduleName = declaredName ?? `${basename(markdownPath)}-${lineNumber}${suffix}`;
    return { markdownPath, moduleName, code };
  });
}
