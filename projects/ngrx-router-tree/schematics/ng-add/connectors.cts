import * as ts from 'typescript';
import { findCalls, findReferences, formatLocation } from './find-references.cjs';
import { isReferenced } from './is-referenced.cjs';
import { isInRootConfig, isInRouteConfig } from './provider-scope.cjs';
import type { ApplicationSources } from './read-sources.cjs';

export const ROUTER_STORE_PACKAGE = '@ngrx/router-store';
export const CONNECTOR_EXPORT_NAMES = ['provideRouterStore', 'StoreRouterConnectingModule'];

/** A call of `provideRouterStore` or `StoreRouterConnectingModule.forRoot`. */
export type RouterStoreSetupCall = ts.CallExpression;

/** Whether one of `files` calls `provideRouterTree` or `RouterTreeModule.forRoot`. */
export function hasRouterTreeProvider(files: ts.SourceFile[]): boolean {
  return findCalls(files, 'ngrx-router-tree', 'provideRouterTree', 'RouterTreeModule').length > 0;
}

/** Returns the router-store connector calls in `files`, except those in unreferenced declarations. */
export function findConnectors(files: ts.SourceFile[]): RouterStoreSetupCall[] {
  return findCalls(files, ROUTER_STORE_PACKAGE, ...CONNECTOR_EXPORT_NAMES).filter((call) =>
    isReferenced(call, files),
  );
}

/**
 * Returns the connector call in the root providers. If there are several, prefers the one in the
 * bootstrapped module or config, and then one in the file that provides the store.
 */
export function findRootConnector({
  allFiles,
  eagerFiles,
}: ApplicationSources): RouterStoreSetupCall | undefined {
  const connectors = findConnectors(allFiles).filter(
    (call) => eagerFiles.includes(call.getSourceFile()) && !isInRouteConfig(call),
  );
  const storeCalls = findCalls(eagerFiles, '@ngrx/store', 'provideStore', 'StoreModule');
  const isInStoreProviderFile = (call: RouterStoreSetupCall): boolean =>
    storeCalls.some((storeCall) => storeCall.getSourceFile() === call.getSourceFile());
  return (
    connectors.find((call) => isInRootConfig(call, eagerFiles)) ??
    connectors.find(isInStoreProviderFile) ??
    connectors[0]
  );
}

/** Returns the code that replaces `call`, with its arguments verbatim, and the names to import. */
export function buildConnectorReplacement(call: RouterStoreSetupCall): {
  code: string;
  importNames: string[];
} {
  const isNgModule = call.expression.getText().endsWith('forRoot');
  const argumentsCode = call.getSourceFile().text.slice(call.expression.end, call.end);
  return {
    code: `${isNgModule ? 'RouterTreeModule.forRoot' : 'provideRouterTree'}(withRouterStore${argumentsCode})`,
    importNames: [isNgModule ? 'RouterTreeModule' : 'provideRouterTree', 'withRouterStore'],
  };
}

/** Returns a message if replacing the connector calls could change the application's behaviour. */
export function findReplacementRisk(
  sources: ApplicationSources,
  fileReplacementPaths: string[],
): string | undefined {
  const connectors = findConnectors(sources.allFiles);
  const rootConnector = findRootConnector(sources);
  if (!rootConnector) {
    return "The router-store connector is not in the application's root providers. Move it there.";
  }

  const [configReference] = findReferences(sources.allFiles, ROUTER_STORE_PACKAGE, 'ROUTER_CONFIG');
  if (configReference) {
    return `${formatLocation(configReference)} uses ROUTER_CONFIG, which only router-store's connector provides and reads. Pass the options to withRouterStore(), and remove each use of the token.`;
  }
  if (connectors.some((call) => fileReplacementPaths.includes(call.getSourceFile().fileName))) {
    return 'A router-store connector is in a file listed in "fileReplacements". Replace the connector in each version of that file.';
  }
  if (
    connectors.length > 1 &&
    connectors.some((call) => sources.fileReplacementDependencies.includes(call.getSourceFile()))
  ) {
    return 'A router-store connector is imported by a file listed in "fileReplacements". Give each configuration exactly one connector.';
  }
  if (connectors.some((call) => normalizeOptions(call) !== normalizeOptions(rootConnector))) {
    return 'The router-store connectors have different options. Pass the options that the application relies on to withRouterStore().';
  }
  if (connectors.length > 1 && !connectors.every(isUnconditionalProvider)) {
    return 'There are several router-store connectors, and at least one is conditional or is not an array element. Keep one connector in the root providers.';
  }
  if (/\bwithRouterStore\b/.test(rootConnector.getSourceFile().text)) {
    return `${formatLocation(rootConnector)} is in a file that already contains the name "withRouterStore". Import withRouterStore from "ngrx-router-tree" under an alias.`;
  }
  return undefined;
}

/** Returns a connector's options as a comparable string, without `stateKey`, which has no effect. */
function normalizeOptions({ arguments: [options] }: RouterStoreSetupCall): string {
  if (!options || !ts.isObjectLiteralExpression(options)) return options?.getText() ?? '';
  return options.properties
    .filter(({ name }) => name?.getText() !== 'stateKey')
    .map((property) => property.getText().replace(/\s/g, ''))
    .sort()
    .join();
}

function isUnconditionalProvider(call: RouterStoreSetupCall): boolean {
  const { parent } = call;
  const isInProviderArray =
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression.getText() === 'importProvidersFrom');
  const isConditional = (node: ts.Node): boolean =>
    ts.isConditionalExpression(node) || ts.isBinaryExpression(node) || ts.isIfStatement(node);
  return isInProviderArray && !ts.findAncestor(call, isConditional);
}
