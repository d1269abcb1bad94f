import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';

const TYPE_TEST_PATH = resolve('tests/types/links-and-loaders.check.ts');
const sourceText = readFileSync(TYPE_TEST_PATH, 'utf8');
/** The expected text must appear within this many characters, where an editor's tooltip shows it. */
const MESSAGE_PREFIX_LENGTH = 400;

/** Compiles `TYPE_TEST_PATH` without its suppression comments, and groups the errors by line index. */
function getErrorsByLineIndex() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve());
  const host = ts.createCompilerHost(options);
  host.readFile = (fileName) =>
    resolve(fileName) === TYPE_TEST_PATH
      ? sourceText.replaceAll('@ts-expect-error', '')
      : ts.sys.readFile(fileName);
  const program = ts.createProgram([TYPE_TEST_PATH], options, host);
  const sourceFile = program.getSourceFile(TYPE_TEST_PATH);
  return Map.groupBy(
    program.getSemanticDiagnostics(sourceFile),
    ({ start }) => sourceFile.getLineAndCharacterOfPosition(start).line,
  );
}

test('the type errors of links and loaders state the cause at the start of the message', () => {
  const errorsByLineIndex = getErrorsByLineIndex();
  const expectations = sourceText.split('\n').flatMap((line, commentIndex) => {
    const expectedText = /^\/\/ @ts-expect-error.*, message: (.*)/.exec(line)?.[1];
    return expectedText ? { expectedText, lineIndex: commentIndex + 1 } : [];
  });
  assert.ok(expectations.length > 0);
  for (const { expectedText, lineIndex } of expectations) {
    const message = (errorsByLineIndex.get(lineIndex) ?? [])
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
      .join('\n');
    assert.ok(
      message.slice(0, MESSAGE_PREFIX_LENGTH).includes(expectedText),
      `Line ${lineIndex + 1}: expected "${expectedText}" in the first ${MESSAGE_PREFIX_LENGTH} characters of:\n${message}`,
    );
  }
});
