import type { Tree } from '@angular-devkit/schematics';
import { type Application, getServerApplications } from './applications.cjs';
import {
  CONNECTOR_EXPORT_NAMES,
  type RouterStoreSetupCall,
  findConnectors,
  hasRouterTreeProvider,
  ROUTER_STORE_PACKAGE,
} from './connectors.cjs';
import { findCalls, formatLocation } from './find-references.cjs';
import {
  type ApplicationSources,
  readSources,
  readSourcesWithTestHelpers,
} from './read-sources.cjs';

const MIN_SUPPORTED_MAJOR = 21;
const FRAMEWORK_PACKAGES = { Angular: '@angular/core', NgRx: '@ngrx/store' };

/** Returns a warning for Angular and for NgRx if its major version is below `MIN_SUPPORTED_MAJOR`. */
export function getVersionWarnings(versions: Record<string, string | undefined>): string[] {
  return Object.entries(FRAMEWORK_PACKAGES).flatMap(([frameworkName, packageName]) => {
    const major = Number(/^[~^]?(\d+)/.exec(versions[packageName] ?? '')?.[1]);
    return major < MIN_SUPPORTED_MAJOR
      ? `This workspace is on ${frameworkName} ${major}, and ngrx-router-tree needs ${MIN_SUPPORTED_MAJOR} or newer. Run "ng update ${packageName}" for each major version up to ${MIN_SUPPORTED_MAJOR}.`
      : [];
  });
}

/** Returns a warning for each removed connector call, with its line number before the edit. */
export function getRemovedConnectorWarnings(
  connectors: RouterStoreSetupCall[],
  rootConnector: RouterStoreSetupCall,
): string[] {
  const rootPath = rootConnector.getSourceFile().fileName.slice(1);
  return connectors
    .filter((call) => call !== rootConnector)
    .map(
      (call) =>
        `${formatLocation(call)} had a duplicate router-store connector, which was removed: the application needs only the providers in ${rootPath}. If specs relied on it, add those providers to them.`,
    );
}

/**
 * Returns warnings about what to review after `app` was edited: other applications that share a
 * modified file, the server's providers, and connector calls in test helpers.
 */
export function getFollowUpWarnings(
  tree: Tree,
  app: Application,
  sourcesBeforeEdit: ApplicationSources,
  otherApps: Application[],
): string[] {
  const modifiedPaths = sourcesBeforeEdit.allFiles
    .filter(({ fileName, text }) => new TextDecoder().decode(tree.read(fileName)!) !== text)
    .map(({ fileName }) => fileName);
  const sharedFileWarnings = otherApps.flatMap((otherApp) =>
    readSources(tree, otherApp)
      .allFiles.filter(({ fileName }) => modifiedPaths.includes(fileName))
      .map(
        ({ fileName }) =>
          `"${otherApp.name}" shares ${fileName.slice(1)}, so the change applies to it too. Check that application as well.`,
      ),
  );
  const testHelperWarnings = findCalls(
    readSourcesWithTestHelpers(tree, app, sourcesBeforeEdit),
    ROUTER_STORE_PACKAGE,
    ...CONNECTOR_EXPORT_NAMES,
  ).map(
    (call) =>
      `${formatLocation(call)} has a connector that "${app.name}" does not run, so it was not modified. If specs use it to test code that needs ngrx-router-tree, replace it with provideRouterTree(withRouterStore(<its options>)).`,
  );
  const serverWarnings = getServerApplications(app).flatMap((serverApp) =>
    getServerWarnings(tree, serverApp),
  );
  return [...sharedFileWarnings, ...serverWarnings, ...testHelperWarnings];
}

function getServerWarnings(tree: Tree, serverApp: Application): string[] {
  const { allFiles } = readSources(tree, serverApp);
  const connectors = findConnectors(allFiles);
  if (!connectors.length && !hasRouterTreeProvider(allFiles)) {
    return [
      `The server entry file ${serverApp.mainPath!.slice(1)} does not import the providers of ngrx-router-tree. Move them to the config that the browser and the server share.`,
    ];
  }
  return connectors.map(
    (call) =>
      `${formatLocation(call)} has a server-only router-store connector. Replace it with provideRouterTree(withRouterStore(<its options>)).`,
  );
}
