import {
  callRule,
  chain,
  type Rule,
  type SchematicContext,
  type Tree,
} from '@angular-devkit/schematics';
import { addRootImport, addRootProvider } from '@schematics/angular/utility';
import { isStandaloneApp } from '@schematics/angular/utility/ng-ast-utils';
import { getSourceFile } from '@schematics/angular/utility/standalone/util';
import { lastValueFrom } from 'rxjs';
import type * as ts from 'typescript';
import { hasRouterTreeProvider } from './connectors.cjs';
import { findCalls } from './find-references.cjs';
import { preserveFormatting } from './preserve-formatting.cjs';

/**
 * Adds this library, and the NgRx providers that it needs, to the root providers of an application
 * that does not use router-store. If this function throws, `tree` is unmodified.
 */
export async function addProviders(
  tree: Tree,
  context: SchematicContext,
  mainPath: string,
  files: ts.SourceFile[],
): Promise<void> {
  const isStandalone = isStandaloneApp(tree, mainPath);
  const createProviderRule = (symbol: string, packageName: string): Rule =>
    (isStandalone ? addRootProvider : addRootImport)(
      'app',
      ({ code, external }) =>
        code`${external(symbol, packageName)}${isStandalone ? '' : '.forRoot'}()`,
    );

  const rules: Rule[] = [];
  if (!findCalls(files, '@ngrx/store', 'provideStore', 'StoreModule').length) {
    rules.push(createProviderRule(isStandalone ? 'provideStore' : 'StoreModule', '@ngrx/store'));
  }
  if (
    !isStandalone &&
    !findCalls(files, '@ngrx/effects', 'provideEffects', 'EffectsModule').length
  ) {
    rules.push(createProviderRule('EffectsModule', '@ngrx/effects'));
  }
  rules.push(
    createProviderRule(isStandalone ? 'provideRouterTree' : 'RouterTreeModule', 'ngrx-router-tree'),
  );

  // `addRootProvider` and `addRootImport` find the entry file only for Angular's builders, so they
  // run on a branch of the tree whose angular.json names `mainPath` explicitly.
  const branchTree = tree.branch();
  const build = { builder: 'any', options: { main: mainPath } };
  const app = { projectType: 'application', root: '', architect: { build } };
  branchTree.overwrite('/angular.json', JSON.stringify({ version: 1, projects: { app } }));
  const resultTree = await lastValueFrom(callRule(chain(rules), branchTree, context));

  const modifiedFiles = files.filter(
    ({ fileName }) => !resultTree.read(fileName)!.equals(tree.read(fileName)!),
  );
  // If the root module is re-exported by a barrel, `addRootImport` adds the import but no call.
  const reparsedFiles = modifiedFiles.map(({ fileName }) => getSourceFile(resultTree, fileName));
  if (!hasRouterTreeProvider(reparsedFiles)) {
    throw new Error(`The root providers were not found from the entry file ${mainPath.slice(1)}.`);
  }
  for (const file of modifiedFiles) {
    tree.overwrite(file.fileName, resultTree.read(file.fileName)!);
    preserveFormatting(tree, file);
  }
}
