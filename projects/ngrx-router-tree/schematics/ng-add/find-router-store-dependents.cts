import type { Tree } from '@angular-devkit/schematics';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import type * as ts from 'typescript';
import { ROUTER_STORE_PACKAGE } from './connectors.cjs';
import { getAllImportSpecifiers } from './read-sources.cjs';

interface PackageManifest {
  dependencies?: object;
  peerDependencies?: object;
}

interface Directory {
  path: string;
  /** Whether to read it with `node:fs`, because the schematic's `Tree` ends at the workspace root. */
  isOnDisk: boolean;
}

/** Returns the installed packages that `files` import and that transitively depend on router-store. */
export function findRouterStoreDependents(tree: Tree, files: ts.SourceFile[]): string[] {
  // Skipping a visited package loses nothing: if it depends on router-store, it is already reported.
  const visitedPackagePaths = new Set<string>();

  function dependsOnRouterStore(packageName: string, importerDirectory: Directory): boolean {
    const resolvedPackage = resolvePackage(tree, packageName, importerDirectory);
    if (!resolvedPackage || visitedPackagePaths.has(resolvedPackage.directory.path)) return false;
    const { manifest, directory } = resolvedPackage;
    visitedPackagePaths.add(directory.path);
    const dependencyNames = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    return (
      dependencyNames.includes(ROUTER_STORE_PACKAGE) ||
      dependencyNames.some((name) => dependsOnRouterStore(name, directory))
    );
  }

  return files.flatMap((file) =>
    getAllImportSpecifiers(file)
      .flatMap((specifier) => /^(@[^/]+\/)?[^./][^/]*/.exec(specifier)?.[0] ?? [])
      .filter(
        (name) =>
          name !== 'ngrx-router-tree' &&
          dependsOnRouterStore(name, { path: posix.dirname(file.fileName), isOnDisk: false }),
      ),
  );
}

/** Searches `node_modules` in a directory and its ancestors, because npm workspaces hoist packages. */
function resolvePackage(
  tree: Tree,
  packageName: string,
  { path: directoryPath, isOnDisk }: Directory,
): { manifest: PackageManifest; directory: Directory } | undefined {
  // pnpm hoists transitive dependencies into node_modules/.pnpm/node_modules.
  for (const modulesPath of ['node_modules', 'node_modules/.pnpm/node_modules']) {
    const path = (isOnDisk ? join : posix.join)(directoryPath, modulesPath, packageName);
    const manifestPath = `${path}/package.json`;
    if (!(isOnDisk ? existsSync(manifestPath) : tree.exists(manifestPath))) continue;
    const manifest = isOnDisk
      ? JSON.parse(readFileSync(manifestPath, 'utf8'))
      : tree.readJson(manifestPath);
    return { manifest, directory: { path, isOnDisk } };
  }
  const parentPath = dirname(directoryPath);
  if (parentPath !== directoryPath) {
    return resolvePackage(tree, packageName, { path: parentPath, isOnDisk });
  }
  // `ng add` runs inside the workspace, so the workspace's ancestors are ancestors of `process.cwd()`.
  return isOnDisk
    ? undefined
    : resolvePackage(tree, packageName, { path: process.cwd(), isOnDisk: true });
}
