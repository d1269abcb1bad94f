import { chain, type Rule } from '@angular-devkit/schematics';
import { addDependency } from '@schematics/angular/utility';
import { getVersionWarnings } from './warnings.cjs';

const NGRX_PEER_DEPENDENCIES = ['@ngrx/store', '@ngrx/effects', '@ngrx/router-store'];

/**
 * Adds the missing NgRx packages to package.json. They must all have the same version, so this uses
 * the version of an existing NgRx package, or else the major version of `@angular/core`.
 */
export function addPeerDependencies(): Rule {
  return (tree, context) => {
    const { dependencies, devDependencies } = tree.readJson('/package.json') as Record<
      string,
      Record<string, string> | undefined
    >;
    const versions = { ...devDependencies, ...dependencies };
    for (const warning of getVersionWarnings(versions)) context.logger.warn(warning);
    const angularMajor = /\d+/.exec(versions['@angular/core'] ?? '')?.[0];
    const ngrxVersion =
      NGRX_PEER_DEPENDENCIES.map((name) => versions[name]).find(Boolean) ??
      (angularMajor ? `^${angularMajor}.0.0` : 'latest');
    const missingPackages = NGRX_PEER_DEPENDENCIES.filter((name) => !versions[name]);
    if (!missingPackages.length) return tree;
    return chain([
      ...missingPackages.map((name) => addDependency(name, ngrxVersion)),
      restoreLineEndings(tree.readText('/package.json')),
    ]);
  };
}

/** `addDependency` rewrites package.json with LF line endings and without a trailing newline. */
function restoreLineEndings(originalText: string): Rule {
  return (tree) => {
    const trailingNewline = originalText.endsWith('\n') ? '\n' : '';
    const text = tree.readText('/package.json').trimEnd() + trailingNewline;
    const lineEnding = originalText.includes('\r\n') ? '\r\n' : '\n';
    tree.overwrite('/package.json', text.replace(/\r?\n/g, lineEnding));
  };
}
