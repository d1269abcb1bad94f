import type { DirEntry, Tree } from '@angular-devkit/schematics';
import { findNodes } from '@schematics/angular/utility/ast-utils';
import { posix } from 'node:path';
import * as ts from 'typescript';
import type { Application } from './applications.cjs';
import { findUsedFiles, type ImportResolver } from './find-used-files.cjs';
import { containsBootstrapCall, isInRouteConfig } from './provider-scope.cjs';

export interface ApplicationSources {
  allFiles: ts.SourceFile[];
  /** The files that are loaded before the application is bootstrapped. */
  eagerFiles: ts.SourceFile[];
  /** The files listed in `fileReplacements`, and the files that they import transitively. */
  fileReplacementDependencies: ts.SourceFile[];
}

const SPEC_FILE_PATTERN = /\.(spec|test)\.ts$/;

/**
 * Parses the workspace files that are reachable from the entry file of `app`. A search by directory
 * would include specs, which provide their own stores, and miss providers in workspace libraries.
 */
export function readSources(tree: Tree, app: Application): ApplicationSources {
  const { parseFile, resolveImport } = createSourceReader(tree, app);
  const entryPaths = app.mainPath ? [app.mainPath, ...app.fileReplacementPaths] : [];
  const entryFiles = entryPaths.map(parseFile);
  const usedFiles = findUsedFiles(entryFiles, resolveImport);
  const allFiles = findReachableFiles(entryFiles, getAllImportSpecifiers, resolveImport).filter(
    (file) => usedFiles.has(file),
  );
  // With module federation, the entry file only imports the file that calls the bootstrap function.
  const bootstrapFile = allFiles.find(({ text }) => containsBootstrapCall(text)) ?? allFiles[0];
  const getEagerImportSpecifiers = (file: ts.SourceFile): string[] => [
    ...getStaticImportSpecifiers(file),
    ...(file === bootstrapFile ? getStartupDynamicImportSpecifiers(file) : []),
  ];
  return {
    allFiles,
    eagerFiles: findReachableFiles(
      bootstrapFile ? [bootstrapFile] : [],
      getEagerImportSpecifiers,
      resolveImport,
    ).filter((file) => usedFiles.has(file)),
    fileReplacementDependencies: [
      ...findUsedFiles(app.fileReplacementPaths.map(parseFile), resolveImport),
    ],
  };
}

/** Parses `allFiles` again, and adds the files that are reachable only from specs or barrels. */
export function readSourcesWithTestHelpers(
  tree: Tree,
  app: Application,
  { allFiles }: ApplicationSources,
): ts.SourceFile[] {
  const { parseFile, resolveImport } = createSourceReader(tree, app);
  const sourcePaths = allFiles.map(({ fileName }) => fileName);
  const specPaths = [
    ...listDirectoriesRecursively(tree.getDir(posix.dirname(app.mainPath!))),
    ...[...new Set(sourcePaths.map(posix.dirname))].map((path) => tree.getDir(path)),
  ].flatMap(listSpecPaths);
  return findReachableFiles(
    [...sourcePaths, ...specPaths].map(parseFile),
    getAllImportSpecifiers,
    resolveImport,
  ).filter(({ fileName }) => !SPEC_FILE_PATTERN.test(fileName));
}

/** Returns the module specifiers of the static imports, dynamic imports and re-exports in `file`. */
export function getAllImportSpecifiers(file: ts.SourceFile): string[] {
  // `ts.preProcessFile` finds dynamic imports, but misses `export * as name from`.
  const { importedFiles } = ts.preProcessFile(file.text);
  return [...importedFiles.map(({ fileName }) => fileName), ...getStaticImportSpecifiers(file)];
}

function getStaticImportSpecifiers({ statements }: ts.SourceFile): string[] {
  return statements
    .filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
    .flatMap(
      ({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral | undefined)?.text ?? [],
    );
}

/** An application may fetch its settings and then load its config with `import()` before bootstrap. */
function getStartupDynamicImportSpecifiers(file: ts.SourceFile): string[] {
  const runsAtStartup = (statement: ts.Statement, call: ts.Node): boolean =>
    !isInRouteConfig(call) &&
    (containsBootstrapCall(statement.getText()) || !ts.findAncestor(call, ts.isFunctionLike));
  return file.statements
    .flatMap((statement) =>
      findNodes(statement, ts.isCallExpression, Infinity, true).filter(
        (call) =>
          call.expression.kind === ts.SyntaxKind.ImportKeyword && runsAtStartup(statement, call),
      ),
    )
    .flatMap((call) => call.arguments.filter(ts.isStringLiteralLike).map(({ text }) => text));
}

function findReachableFiles(
  entryFiles: ts.SourceFile[],
  getImportSpecifiers: (file: ts.SourceFile) => string[],
  resolveImport: ImportResolver,
): ts.SourceFile[] {
  const files = new Set(entryFiles);
  for (const file of files) {
    for (const specifier of getImportSpecifiers(file)) {
      files.add(resolveImport(specifier, file) ?? file);
    }
  }
  return [...files];
}

function listDirectoriesRecursively(directory: DirEntry): DirEntry[] {
  const names = directory.subdirs.filter((name) => !/^(\.|node_modules$)/.test(name));
  return [directory, ...names.flatMap((name) => listDirectoriesRecursively(directory.dir(name)))];
}

function listSpecPaths({ path, subfiles }: DirEntry): string[] {
  return subfiles
    .filter((name) => SPEC_FILE_PATTERN.test(name))
    .map((name) => posix.join(path, name));
}

function createSourceReader(
  tree: Tree,
  { tsConfigPath }: Application,
): { parseFile: (path: string) => ts.SourceFile; resolveImport: ImportResolver } {
  const host: ts.ParseConfigFileHost = {
    fileExists: (path) => !path.includes('node_modules') && tree.exists(path),
    readFile: (path) => tree.read(path)?.toString(),
    readDirectory: () => [],
    getCurrentDirectory: () => '/',
    useCaseSensitiveFileNames: true,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };
  const tsConfig = tsConfigPath && ts.getParsedCommandLineOfConfigFile(tsConfigPath, {}, host);
  const compilerOptions = tsConfig ? tsConfig.options : {};
  const resolutionCache = ts.createModuleResolutionCache('/', (path) => path, compilerOptions);
  const parsedFiles = new Map<string, ts.SourceFile>();

  function parseFile(path: string): ts.SourceFile {
    if (!parsedFiles.has(path)) {
      // `tree.readText` throws on invalid UTF-8, which is harmless in a file that is not edited.
      const text = new TextDecoder().decode(tree.read(path)!);
      parsedFiles.set(path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
    }
    return parsedFiles.get(path)!;
  }

  const resolveImport: ImportResolver = (specifier, { fileName }) => {
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      fileName,
      compilerOptions,
      host,
      resolutionCache,
    );
    return resolvedModule?.extension === ts.Extension.Ts
      ? parseFile(resolvedModule.resolvedFileName)
      : undefined;
  };
  return { parseFile, resolveImport };
}
