// Compares the built package's types with the reports in api/, or with --update rewrites them.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

const DIST = 'dist/ngrx-router-tree';
const { update } = parseArgs({ options: { update: { type: 'boolean' } } }).values;

for (const name of ['ngrx-router-tree', 'ngrx-router-tree-compat', 'ngrx-router-tree-testing']) {
  const typesPath = resolve(`${DIST}/types/${name}.d.ts`);
  const compilerOptions = { target: 'ES2022', module: 'preserve', skipLibCheck: true, types: [] };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve(`${DIST}/package.json`),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: typesPath,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [typesPath] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('tmp/api'),
        // Unexported types that an export references are part of the contract too.
        includeForgottenExports: true,
      },
    },
  });
  if (!Extractor.invoke(config, { localBuild: update }).succeeded) {
    console.error(`The API of ${name} has changed. If that is intended, run "npm run api".`);
    process.exitCode = 1;
  }
}
