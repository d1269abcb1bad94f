import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import packageJson from '../../package.json' with { type: 'json' };

/** The Angular CLI and the Angular framework have separate patch versions. */
export interface AngularVersions {
  cli: string;
  framework: string;
}

export const CHECKOUT_ANGULAR_VERSIONS: AngularVersions = {
  cli: readInstalledVersion('@angular/cli'),
  framework: readInstalledVersion('@angular/core'),
};

/** Returns the version of `packageName` in the `node_modules` of `projectDirectory`. */
export function readInstalledVersion(packageName: string, projectDirectory = '.'): string {
  const manifestPath = join(projectDirectory, 'node_modules', packageName, 'package.json');
  return JSON.parse(readFileSync(manifestPath, 'utf8')).version;
}

/** Returns the lowest version with `majorVersion` that the library's peer range allows. */
export function getLowestPeerVersion(
  peerName: keyof typeof packageJson.peerDependencies,
  majorVersion: number,
): string {
  const range = packageJson.peerDependencies[peerName];
  const version = range.match(`${majorVersion}\\.\\d+\\.\\d+`)?.[0];
  if (version) return version;
  throw new Error(`The peer range "${range}" of ${peerName} excludes version ${majorVersion}.`);
}

/** Returns the `npm install` arguments for the library's NgRx peer dependencies at `version`. */
export function formatNgrxPackages(version: string): string {
  return ['store', 'effects', 'router-store'].map((name) => `@ngrx/${name}@${version}`).join(' ');
}
