import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';

/** An application project in angular.json. Each path is absolute, with the workspace root as `/`. */
export interface Application {
  name: string;
  mainPath?: string;
  /** The entry file for server-side rendering. */
  serverMainPath?: string;
  tsConfigPath?: string;
  /** The `replace` and `with` paths of `fileReplacements`, from all build configurations. */
  fileReplacementPaths: string[];
}

interface BuildOptions {
  browser?: string;
  main?: string;
  server?: string;
  tsConfig?: string;
  fileReplacements?: Record<string, string>[];
}

/** Reads the build options and ignores the builder's name, because other builders wrap Angular's. */
export async function readApplications(tree: Tree): Promise<Application[]> {
  const projects = [...(await readWorkspace(tree)).projects];
  return projects
    .filter(([, { extensions }]) => extensions['projectType'] === 'application')
    .map(([name, { root, sourceRoot = posix.join(root, 'src'), targets }]) => {
      // With module federation, `build` delegates to another target, which has an `index` option.
      const buildOptions = [targets.get('build'), ...targets.values()].flatMap((target, index) =>
        target && (!index || target.options?.['index'])
          ? ([
              target.options ?? {},
              ...Object.values(target.configurations ?? {}),
            ] as BuildOptions[])
          : [],
      );
      const resolveExistingPaths = (paths: unknown[]): string[] =>
        paths
          .filter((path) => typeof path === 'string')
          .map((path) => posix.join('/', path.replace('{projectRoot}', root)))
          .filter((path) => tree.exists(path));

      const entryPaths = buildOptions.map(({ browser, main }) => browser ?? main);
      return {
        name,
        mainPath: resolveExistingPaths([...entryPaths, `${sourceRoot}/main.ts`])[0],
        serverMainPath: resolveExistingPaths([
          ...buildOptions.map(({ server }) => server),
          targets.get('server')?.options?.['main'],
        ])[0],
        tsConfigPath: resolveExistingPaths([
          ...buildOptions.map(({ tsConfig }) => tsConfig),
          'tsconfig.json',
        ])[0],
        fileReplacementPaths: resolveExistingPaths(
          buildOptions.flatMap(({ fileReplacements = [] }) =>
            fileReplacements.flatMap(Object.values),
          ),
        ),
      };
    });
}

/** Returns `app` with its server entry file as `mainPath`, or an empty array if it has none. */
export function getServerApplications(app: Application): Application[] {
  return app.serverMainPath
    ? [{ ...app, name: `${app.name} on the server`, mainPath: app.serverMainPath }]
    : [];
}

/** Returns the application named `projectName`, or the only application if no name is passed. */
export function selectApplication(applications: Application[], projectName?: string): Application {
  const matches = applications.filter(({ name }) => !projectName || name === projectName);
  if (matches.length === 1) return matches[0];
  const names = applications.map(({ name }) => name).join(', ');
  const cause = projectName
    ? `--project "${projectName}" is not an application of this workspace.`
    : `--project is not set, and this workspace has ${applications.length} applications.`;
  const fix = names
    ? `Pass --project with one of: ${names}.`
    : 'Run "ng generate application" first.';
  throw new SchematicsException(`${cause} ${fix}`);
}
