// Compares docs/reference.md with the JSDoc of the exports, or with --update rewrites its generated part.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Application } from 'typedoc';

const REFERENCE_PATH = 'docs/reference.md';
const GENERATED_MARKER = '<!-- `npm run api` writes the rest of this page from the JSDoc. -->';
const OUTPUT_DIRECTORY = 'tmp/reference';
const ENTRY_POINTS = {
  'ngrx-router-tree': 'src',
  'ngrx-router-tree/testing': 'testing/src',
  'ngrx-router-tree/compat': 'compat/src',
};

/** Returns the Markdown section for the entry point `name`, whose source is in `directory`. */
async function renderEntryPoint(name: string, directory: string): Promise<string> {
  const options = {
    name,
    entryPoints: [`projects/ngrx-router-tree/${directory}/index.ts`],
    plugin: ['typedoc-plugin-markdown'],
    router: 'module',
    out: OUTPUT_DIRECTORY,
    readme: 'none',
    logLevel: 'Warn',
    disableSources: true,
    excludeExternals: true,
    skipErrorChecking: true,
    validation: { notExported: false },
    groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases'],
    hidePageHeader: true,
    hideBreadcrumbs: true,
    hideGroupHeadings: true,
    useCodeBlocks: true,
    expandParameters: true,
    expandObjects: true,
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    typeDeclarationFormat: 'table',
    tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
  };
  const app = await Application.bootstrapWithPlugins(options as object);
  const project = await app.convert();
  if (!project) throw new Error(`TypeDoc could not read ${name}.`);
  await app.generateOutputs(project);
  return toSection(readFileSync(`${OUTPUT_DIRECTORY}/README.md`, 'utf8'));
}

/** Demotes the headings of TypeDoc's `markdown`, and removes the parts that repeat a signature. */
function toSection(markdown: string): string {
  const redundantHeadings =
    'Type Parameters|Parameters|Returns|Inherited from|Implementation of|Overrides|Constructors?';
  return markdown
    .replace(RegExp(`^#+ (${redundantHeadings})\\n[^]*?(?=^#|^\\*\\*\\*|(?![^]))`, 'gm'), '')
    .replace(
      /^(#+ (Example|Call Signature|Set Signature|Properties|Methods|Accessors)|\*\*\*)\n\n/gm,
      '',
    )
    .replace(/<a id=".*?"><\/a> /g, '')
    .replace(/\[(`[^`]*`)\]\(#.*?\)/g, '$1')
    .replace(/^#(#{0,2})#* /gm, '##$1 ');
}

const { update } = parseArgs({ options: { update: { type: 'boolean' } } }).values;
const sections: string[] = [];
for (const [name, directory] of Object.entries(ENTRY_POINTS))
  sections.push(await renderEntryPoint(name, directory));
const actual = readFileSync(REFERENCE_PATH, 'utf8');
const expected = `${actual.split(GENERATED_MARKER)[0]}${GENERATED_MARKER}\n\n${sections.map((section) => section.trim()).join('\n\n')}\n`;
if (update) {
  writeFileSync(REFERENCE_PATH, expected);
} else if (actual !== expected) {
  console.error(`${REFERENCE_PATH} does not match the JSDoc. Run "npm run api".`);
  process.exitCode = 1;
}
