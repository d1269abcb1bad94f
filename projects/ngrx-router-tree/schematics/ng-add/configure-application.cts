import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { addProviders } from './add-providers.cjs';
import { type Application, getServerApplications } from './applications.cjs';
import {
  buildConnectorReplacement,
  type RouterStoreSetupCall,
  findConnectors,
  findReplacementRisk,
  findRootConnector,
  hasRouterTreeProvider,
  ROUTER_STORE_PACKAGE,
} from './connectors.cjs';
import { findCalls, findReferences, formatLocation } from './find-references.cjs';
import { findRouterStoreDependents } from './find-router-store-dependents.cjs';
import { getAllImportSpecifiers, readSources } from './read-sources.cjs';
import { replaceConnectors } from './replace-connectors.cjs';
import { getFollowUpWarnings, getRemovedConnectorWarnings } from './warnings.cjs';

export const MANUAL_SETUP_STEPS = [
  'If the application uses router-store, replace provideRouterStore(<its options>) with provideRouterTree(withRouterStore(<its options>)).',
  'Otherwise, add provideRouterTree() next to provideStore(). In an NgModule, use RouterTreeModule.forRoot().',
];

/**
 * Adds this library's providers to `app` and returns `undefined`. If that is not safe, modifies no
 * file and returns the cause, followed by the manual steps.
 */
export async function configureApplication(
  tree: Tree,
  context: SchematicContext,
  app: Application,
  otherApps: Application[],
): Promise<string[] | undefined> {
  if (!app.mainPath) {
    return [
      `The entry file of "${app.name}" was not found: neither its "browser" nor its "main" build option names an existing file.`,
      ...MANUAL_SETUP_STEPS,
    ];
  }
  const sources = readSources(tree, app);
  const files = sources.allFiles;
  const connectors = findConnectors(files);
  const logWarnings = (warnings: string[]): void =>
    warnings.forEach((warning) => context.logger.warn(warning));

  if (hasRouterTreeProvider(files)) {
    const removalSteps = connectors.map(
      (call) => `${formatLocation(call)}: remove this connector.`,
    );
    return removalSteps.length
      ? [
          'The application already provides ngrx-router-tree, which replaces the router-store connector.',
          ...removalSteps,
        ]
      : undefined;
  }
  const [serModuleReference] = ['router-store-ser', 'ngrx-router-tree/compat'].flatMap(
    (packageName) => findReferences(files, packageName, 'RouterStoreSerModule'),
  );
  if (serModuleReference) {
    return [
      `${formatLocation(serModuleReference)} uses RouterStoreSerModule. Import it from "ngrx-router-tree/compat"; no other provider is needed.`,
    ];
  }

  if (connectors.length) {
    const rootConnector = findRootConnector(sources);
    const riskMessage =
      findReplacementRisk(sources, app.fileReplacementPaths) ??
      findSharedConnectorRisk(tree, connectors, [...otherApps, ...getServerApplications(app)]);
    if (riskMessage) {
      return [
        riskMessage,
        ...getManualReplacementSteps(connectors, rootConnector ?? connectors[0]),
      ];
    }
    replaceConnectors(tree, connectors, rootConnector!);
    logWarnings(getRemovedConnectorWarnings(connectors, rootConnector!));
    logWarnings(getFollowUpWarnings(tree, app, sources, otherApps));
    return undefined;
  }

  // A connector or a store may also be provided inside a package or through a re-export, where
  // `findCalls` does not detect it.
  const dependentPackages = findRouterStoreDependents(tree, files);
  if (dependentPackages.length) {
    return [
      `The application's source has no router-store connector, but imports ${dependentPackages.join(' and ')}, which may have one because it depends on ${ROUTER_STORE_PACKAGE}.`,
      'If the package calls provideRouterStore() or StoreRouterConnectingModule.forRoot(), replace or disable that call first. An application must not have two connectors.',
      "Otherwise, add provideRouterTree() next to provideStore(), with withRouterStore() if any code reads router-store's slice. In an NgModule, use RouterTreeModule.forRoot().",
    ];
  }
  const routerStoreImporter = files.find((file) =>
    getAllImportSpecifiers(file).includes(ROUTER_STORE_PACKAGE),
  );
  if (routerStoreImporter) {
    return [
      `${routerStoreImporter.fileName.slice(1)} imports router-store, but its connector was not found.`,
      "If the application has no connector, add provideRouterTree(withRouterStore()) next to provideStore(), which populates router-store's slice. In an NgModule, use RouterTreeModule.forRoot().",
      'If the connector is imported through a re-export, replace provideRouterStore(<its options>) with provideRouterTree(withRouterStore(<its options>)).',
    ];
  }
  const importsStore = files.flatMap(getAllImportSpecifiers).includes('@ngrx/store');
  if (importsStore && !findCalls(files, '@ngrx/store', 'provideStore', 'StoreModule').length) {
    return [
      'The application imports @ngrx/store, but its call of provideStore() or StoreModule.forRoot() was not found.',
      ...MANUAL_SETUP_STEPS,
    ];
  }
  if (!findCalls(files, '@angular/router', 'provideRouter', 'RouterModule').length) {
    return [
      'The application does not provide the router. Add provideRouter(routes) or RouterModule.forRoot(routes), and run "ng add" again.',
    ];
  }
  await addProviders(tree, context, app.mainPath, files);
  logWarnings(getFollowUpWarnings(tree, app, sources, otherApps));
  return undefined;
}

/**
 * Returns a message if one of `otherApps` shares only some of `connectors`. Replacing them would
 * leave that application with no connector, or with both router-store's and this library's.
 */
function findSharedConnectorRisk(
  tree: Tree,
  connectors: RouterStoreSetupCall[],
  otherApps: Application[],
): string | undefined {
  for (const app of otherApps) {
    const files = readSources(tree, app).allFiles;
    const sharedLocations = connectors
      .filter((call) => files.some(({ fileName }) => fileName === call.getSourceFile().fileName))
      .map(formatLocation);
    const allLocations = [
      ...new Set([...sharedLocations, ...findConnectors(files).map(formatLocation)]),
    ];
    const sharedCount = sharedLocations.length;
    if (sharedCount && sharedCount < Math.max(connectors.length, allLocations.length)) {
      return `"${app.name}" shares only some of the connectors: it has ${allLocations.join(' and ')}. Give each application exactly one connector.`;
    }
  }
  return undefined;
}

function getManualReplacementSteps(
  connectors: RouterStoreSetupCall[],
  rootConnector: RouterStoreSetupCall,
): string[] {
  const { code, importNames } = buildConnectorReplacement(rootConnector);
  return connectors.map((call) =>
    call === rootConnector
      ? `${formatLocation(call)}: replace this connector with ${code}, and import ${importNames.join(' and ')} from "ngrx-router-tree".`
      : `${formatLocation(call)}: remove this connector, if it runs in the same application as the one at ${formatLocation(rootConnector)}.`,
  );
}
