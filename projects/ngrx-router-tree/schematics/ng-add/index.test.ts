import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test } from 'node:test';

const CONFIG_PATH = '/src/app/app.config.ts';
const MODULE_PATH = '/src/app/app-module.ts';
const runner = new SchematicTestRunner(
  'test',
  resolve('dist/ngrx-router-tree/schematics/collection.json'),
);

/** Generates the app of `ng new`, and creates or overwrites `files`, which maps paths to contents. */
async function createApp(files = {}, options = {}) {
  const runAngularSchematic = (...args) =>
    runner.runExternalSchematic('@schematics/angular', ...args);
  const workspace = await runAngularSchematic('workspace', { name: 'shop', version: '22.0.0' });
  const tree = await runAngularSchematic(
    'application',
    { name: 'shop', projectRoot: '', ...options },
    workspace,
  );
  for (const [path, text] of Object.entries(files)) {
    tree[tree.exists(path) ? 'overwrite' : 'create'](path, text);
  }
  return tree;
}

async function runNgAdd(inputTree, options = {}) {
  const log = [];
  const subscription = runner.logger.subscribe(({ message }) => log.push(message));
  const tree = await runner.runSchematic('ng-add', options, inputTree.branch());
  subscription.unsubscribe();
  const modifiedPaths = tree.files.filter((path) => !tree.read(path).equals(inputTree.read(path)));
  return {
    tree,
    modifiedPaths,
    log: log.join('\n'),
    readCollapsedText: (path) => tree.readText(path).replace(/\s+/g, ' '),
  };
}

const buildConfig = (imports, providers) => `import { provideRouter } from '@angular/router';
import { provideStore } from '@ngrx/store';
${imports}
export const appConfig = { providers: [provideRouter([]), provideStore(), ${providers}] };
`;
const PROVIDE_ROUTER_STORE_IMPORT = "import { provideRouterStore } from '@ngrx/router-store';";
const ROUTER_TREE_IMPORT = "import { provideRouterTree, withRouterStore } from 'ngrx-router-tree';";

for (const [appDescription, standalone, path, expected] of [
  [
    'a standalone',
    true,
    CONFIG_PATH,
    /provideRouter\(routes\), provideStore\(\), provideRouterTree\(\)/,
  ],
  [
    'an NgModule',
    false,
    MODULE_PATH,
    /StoreModule.forRoot\(\), EffectsModule.forRoot\(\), RouterTreeModule.forRoot\(\)/,
  ],
]) {
  test(`ng add sets up ${appDescription} app, and changes nothing on a second run`, async () => {
    const { tree, modifiedPaths, readCollapsedText, log } = await runNgAdd(
      await createApp({}, { standalone }),
    );

    assert.deepEqual(modifiedPaths.sort(), ['/package.json', path]);
    assert.match(readCollapsedText(path), expected);
    assert.equal(log, '');
    const { dependencies } = tree.readJson('/package.json');
    for (const name of ['store', 'effects', 'router-store'])
      assert.equal(dependencies[`@ngrx/${name}`], '^22.0.0');
    assert.deepEqual((await runNgAdd(tree)).modifiedPaths, []);
  });
}

test('ng add adds missing peer dependencies at the installed NgRx version', async () => {
  const dependencies = { '@angular/core': '^21.2.0', '@ngrx/store': '21.0.1' };
  const { tree } = await runNgAdd(
    await createApp({ '/package.json': JSON.stringify({ dependencies }) }),
  );

  assert.deepEqual(tree.readJson('/package.json').dependencies, {
    ...dependencies,
    '@ngrx/effects': '21.0.1',
    '@ngrx/router-store': '21.0.1',
  });
});

for (const [description, lineEnding, trailingNewline] of [
  ['a trailing newline', '\n', '\n'],
  ['CRLF', '\r\n', '\r\n'],
  ['no trailing newline', '\n', ''],
]) {
  test(`ng add preserves the line endings of a package.json with ${description}`, async () => {
    const serializeJson = (json) =>
      JSON.stringify(json, null, 2).replaceAll('\n', lineEnding) + trailingNewline;
    const manifest = serializeJson({ dependencies: { '@angular/core': '^22.0.0' } });
    const { tree, modifiedPaths } = await runNgAdd(await createApp({ '/package.json': manifest }));

    assert.ok(modifiedPaths.includes('/package.json'));
    assert.equal(tree.readText('/package.json'), serializeJson(tree.readJson('/package.json')));
  });
}

for (const [description, formatSource] of [
  ['LF', (text) => text],
  ['CRLF and a byte order mark', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
]) {
  test(`ng add replaces provideRouterStore() in a file with ${description}`, async () => {
    const comment = '// Größe 📦\n';
    const { readCollapsedText, log } = await runNgAdd(
      await createApp({
        [CONFIG_PATH]: formatSource(
          comment + buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
        ),
      }),
    );

    const expected =
      comment + buildConfig(ROUTER_TREE_IMPORT, 'provideRouterTree(withRouterStore())');
    assert.equal(readCollapsedText(CONFIG_PATH), expected.replace(/\s+/g, ' '));
    assert.equal(log, '');
  });
}

test('ng add replaces an aliased StoreRouterConnectingModule, and keeps the other imports', async () => {
  const app = await createApp({}, { standalone: false });
  const imports = `import { StoreModule } from '@ngrx/store';
    import { routerReducer, StoreRouterConnectingModule as Connect } from '@ngrx/router-store';`;
  app.overwrite(
    MODULE_PATH,
    imports +
      app
        .readText(MODULE_PATH)
        .replace(
          'imports: [',
          '$&StoreModule.forRoot({ router: routerReducer }), Connect.forRoot({}),',
        ),
  );
  const { readCollapsedText } = await runNgAdd(app);

  assert.match(
    readCollapsedText(MODULE_PATH),
    /import { routerReducer } from '@ngrx\/router-store'/,
  );
  assert.deepEqual(readCollapsedText(MODULE_PATH).match(/\w+(?=\.forRoot)/g), [
    'StoreModule',
    'RouterTreeModule',
  ]);
  assert.match(readCollapsedText(MODULE_PATH), /RouterTreeModule.forRoot\(withRouterStore\({}\)\)/);
});

test('ng add edits the providers in a library imported by path alias, and ignores a spec', async () => {
  const statePath = '/libs/state/index.ts';
  const { modifiedPaths, readCollapsedText } = await runNgAdd(
    await createApp({
      '/tsconfig.json':
        '{ /* a comment */ "compilerOptions": { "paths": { "@shop/state": ["./libs/state/index.ts"] } } }',
      [CONFIG_PATH]: "export { appConfig } from '@shop/state';",
      [statePath]: buildConfig(
        "import * as connector from '@ngrx/router-store';",
        'connector.provideRouterStore()',
      ),
      '/src/app/x.spec.ts': buildConfig(
        PROVIDE_ROUTER_STORE_IMPORT,
        'provideRouterStore({ stateKey: "x" })',
      ),
    }),
  );

  assert.deepEqual(modifiedPaths.sort(), [statePath, '/package.json']);
  assert.match(
    readCollapsedText(statePath),
    /provideStore\(\), provideRouterTree\(withRouterStore\(\)\)\]/,
  );
});

for (const options of [
  '({ serializer: Mine, /* why */ navigationActionTiming: 2 })',
  "({ 'stateKey': 'nav' })",
  '<Flat>(options)',
]) {
  test(`ng add keeps the options ${options}, and edits no selector or provider`, async () => {
    const serializer = '{ provide: RouterStateSerializer, useClass: Mine }';
    const buildImport = (names) => `import { ${names} } from '@ngrx/router-store';`;
    const { tree, readCollapsedText, modifiedPaths, log } = await runNgAdd(
      await createApp({
        [CONFIG_PATH]: buildConfig(
          `import './selectors'; ${buildImport('provideRouterStore, RouterStateSerializer')}`,
          `provideRouterStore${options}, ${serializer}`,
        ),
        '/src/app/selectors.ts': `${buildImport('getRouterSelectors')} export const { selectUrl } = getRouterSelectors();`,
      }),
    );

    assert.deepEqual([modifiedPaths.sort(), log], [['/package.json', CONFIG_PATH], '']);
    assert.ok(
      readCollapsedText(CONFIG_PATH).includes(
        `provideRouterTree(withRouterStore${options}), ${serializer}`,
      ),
    );
    assert.ok(readCollapsedText(CONFIG_PATH).includes(buildImport('RouterStateSerializer')));
    assert.deepEqual((await runNgAdd(tree)).modifiedPaths, []);
  });
}

const FEATURE_PATH = '/src/app/feature.ts';
const buildFeature = (providers) =>
  `${PROVIDE_ROUTER_STORE_IMPORT}\nexport const providers = [${providers}];`;

for (const [description, statement] of [
  ['an eager', "import './feature';"],
  ['a lazy', "const load = () => import('./feature');"],
]) {
  test(`ng add removes and reports the duplicate connector of ${description} feature`, async () => {
    const { readCollapsedText, log } = await runNgAdd(
      await createApp({
        [CONFIG_PATH]: buildConfig(
          statement + PROVIDE_ROUTER_STORE_IMPORT,
          'provideRouterStore({ serializer: Mine })',
        ),
        [FEATURE_PATH]: buildFeature(
          "a, provideRouterStore({ stateKey: 'router', serializer:Mine }) , b",
        ),
      }),
    );

    assert.match(
      readCollapsedText(CONFIG_PATH),
      /provideRouterTree\(withRouterStore\({ serializer: Mine }\)\)/,
    );
    assert.equal(readCollapsedText(FEATURE_PATH), 'export const providers = [a, b];');
    assert.match(
      log,
      /^src\/app\/feature.ts:2 had a duplicate router-store connector, which was removed.*app.config.ts[^\n]*$/,
    );
  });
}

/** Calls `edit` with the parsed angular.json, its `shop` project and that project's build target. */
function editProject(tree, edit) {
  const workspace = tree.readJson('/angular.json');
  const project = workspace.projects.shop;
  edit({ build: project.architect.build, project, workspace });
  tree.overwrite('/angular.json', JSON.stringify(workspace));
  return tree;
}

for (const [builder, key] of [
  ['@nx/angular:application', 'browser'],
  ['@angular-builders/custom-esbuild:application', 'browser'],
  ['@angular-builders/custom-webpack:browser', 'main'],
]) {
  for (const [appDescription, files, expected] of [
    ['a new app', {}, /provideStore\(\), provideRouterTree\(\)/],
    [
      'an app that uses router-store',
      { [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()') },
      /Tree\(with/,
    ],
  ]) {
    test(`ng add sets up ${appDescription} under ${builder}`, async () => {
      const app = await createApp(files);
      app.rename('/src/main.ts', '/src/start.ts');
      editProject(app, ({ build }) => {
        build.builder = builder;
        build.options = { [key]: 'src/start.ts', tsConfig: 'tsconfig.app.json' };
      });
      const { readCollapsedText, modifiedPaths } = await runNgAdd(app);

      assert.deepEqual(modifiedPaths.sort(), ['/package.json', CONFIG_PATH]);
      assert.match(readCollapsedText(CONFIG_PATH), expected);
    });
  }
}

test('ng add finds the connector of a federated app, whose build target and entry file delegate to others', async () => {
  const app = await createApp({
    [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
  });
  app.create('/src/bootstrap.ts', app.readText('/src/main.ts'));
  app.delete('/src/main.ts');
  app.create('/src/start.ts', "import('./bootstrap');");
  editProject(app, ({ project, build }) => {
    const options = { browser: '{projectRoot}/src/start.ts', index: 'src/index.html' };
    project.architect = { build: { builder: 'federation:build' }, esbuild: { ...build, options } };
  });

  assert.match(
    (await runNgAdd(app)).readCollapsedText(CONFIG_PATH),
    /provideRouterTree\(withRouterStore\(\)\)/,
  );
});

const CONNECTING_MODULE_IMPORT =
  "import { StoreRouterConnectingModule } from '@ngrx/router-store';";

test('ng add replaces the connector in AppModule even if another module provides the store', async () => {
  const app = await createApp(
    {
      [FEATURE_PATH]: `${CONNECTING_MODULE_IMPORT} import { StoreModule } from '@ngrx/store';
        @NgModule({ imports: [StoreModule.forRoot(), StoreRouterConnectingModule.forRoot()] })
        export class Core {}`,
    },
    { standalone: false },
  );
  const moduleSource = app
    .readText(MODULE_PATH)
    .replace('imports: [', '$&Core, StoreRouterConnectingModule.forRoot(),');
  app.overwrite(
    MODULE_PATH,
    `${CONNECTING_MODULE_IMPORT}\nimport { Core } from './feature';\n${moduleSource}`,
  );
  const { readCollapsedText } = await runNgAdd(app);

  assert.match(
    readCollapsedText(MODULE_PATH),
    /Core, RouterTreeModule.forRoot\(withRouterStore\(\)\)/,
  );
  assert.doesNotMatch(readCollapsedText(FEATURE_PATH), /Router/);
});

test('ng add replaces the connector in appConfig even if another file provides the store', async () => {
  const { readCollapsedText } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: `${PROVIDE_ROUTER_STORE_IMPORT} import { providers } from './feature';
        export const appConfig = { providers: [providers, provideRouterStore()] };`,
      [FEATURE_PATH]: `import { provideStore } from '@ngrx/store';
        ${buildFeature('provideStore(), provideRouterStore()')}`,
    }),
  );

  assert.match(
    readCollapsedText(CONFIG_PATH),
    /providers, provideRouterTree\(withRouterStore\(\)\)/,
  );
  assert.doesNotMatch(readCollapsedText(FEATURE_PATH), /Router/);
});

const BARREL_PATH = '/src/app/shared.ts';
const buildFilesWithBarrel = (names, barrel) => ({
  [CONFIG_PATH]: buildConfig(
    `import ${names} from './shared'; ${PROVIDE_ROUTER_STORE_IMPORT}`,
    'provideRouterStore()',
  ),
  [BARREL_PATH]: `export const a = 1; ${barrel}`,
  [FEATURE_PATH]: buildFeature('provideRouterStore({ serializer: Mine })'),
});

for (const [description, files] of Object.entries({
  directly: { ...buildFilesWithBarrel('{ a }', ''), '/src/app/x.spec.ts': "import './feature';" },
  'through export *': buildFilesWithBarrel('{ a }', "export * from './feature';"),
  'through a named export': buildFilesWithBarrel(
    '{ a }',
    "export { providers as b } from './feature';",
  ),
  'through another helper': {
    ...buildFilesWithBarrel('{ a }', "export * from './testing';"),
    '/src/app/testing.ts':
      "import { providers } from './feature'; export const b = [a, providers];",
  },
})) {
  test(`ng add migrates an app, and reports a connector that only specs import ${description}`, async () => {
    const { modifiedPaths, log } = await runNgAdd(await createApp(files));

    assert.deepEqual(modifiedPaths.sort(), ['/package.json', CONFIG_PATH]);
    assert.match(log, /^src\/app\/feature.ts:2 has a connector that "shop" does not run[^\n]*$/);
  });
}

const TEST_HELPER_SOURCE = `${PROVIDE_ROUTER_STORE_IMPORT}\nexport const forSpecs = [provideRouterStore()];`;

for (const [description, statement, barrel] of [
  [
    're-exported by a lazy-loaded barrel',
    "() => import('./shared').then(({ a }) => a);",
    "export * from './feature';",
  ],
  [
    'imported and exported by a barrel',
    "import { a } from './shared';",
    "import { forSpecs } from './feature'; export { forSpecs };",
  ],
  ['in the same file as a type that the app imports', "import type { T } from './feature';", ''],
]) {
  test(`ng add reports but does not modify a test helper ${description}`, async () => {
    const { modifiedPaths, log } = await runNgAdd(
      await createApp({
        [CONFIG_PATH]: buildConfig(statement + PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
        [BARREL_PATH]: `export const a = []; ${barrel}`,
        [FEATURE_PATH]: `${TEST_HELPER_SOURCE} export type T = 1;`,
      }),
    );

    assert.deepEqual(modifiedPaths.sort(), ['/package.json', CONFIG_PATH]);
    assert.match(log, /^src\/app\/feature.ts:2 has a connector that "shop" does not run/);
  });
}

test('ng add replaces the connector that the app runs, and not a test helper in the same file', async () => {
  const { readCollapsedText, log } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: buildConfig("import { provideShop } from './feature';", 'provideShop()'),
      [FEATURE_PATH]: `${TEST_HELPER_SOURCE}\nexport const provideShop = () => [provideRouterStore()];`,
    }),
  );

  assert.match(
    readCollapsedText(FEATURE_PATH),
    /forSpecs = \[provideRouterStore\(\)\].*=> \[provideRouterTree\(/,
  );
  assert.match(log, /^src\/app\/feature.ts:3 has a connector that "shop" does not run/);
});

/** Returns an app whose `Core` module imports a connector. `classBody` starts on line 4. */
const buildFilesWithCoreModule = (classBody, providers = '') => ({
  [CONFIG_PATH]: buildConfig(
    "import { Core } from './feature';",
    `importProvidersFrom(Core), ${providers}`,
  ),
  [FEATURE_PATH]: `import { provideRouterStore, StoreRouterConnectingModule } from '@ngrx/router-store';
    @NgModule({ imports: [StoreRouterConnectingModule.forRoot()] })
    export class Core {
      ${classBody}`,
});
const buildForTestingMethod = (providers) =>
  `static forTesting() { return { ngModule: Core, providers: ${providers} }; } }`;

for (const [description, classBody] of Object.entries({
  'the same options': buildForTestingMethod('[provideRouterStore()]'),
  'other options': buildForTestingMethod('[provideRouterStore({ serializer: Mine })]'),
  "a call of another module's forTesting()": buildForTestingMethod(
    '[Other.forTesting(), provideRouterStore()]',
  ),
  'its providers in a constant': `${buildForTestingMethod('mocks')} const mocks = [provideRouterStore()];`,
})) {
  test(`ng add reports but does not modify the connector of a static forTesting() with ${description}`, async () => {
    const { tree, readCollapsedText, log } = await runNgAdd(
      await createApp(buildFilesWithCoreModule(classBody)),
    );

    assert.match(
      readCollapsedText(FEATURE_PATH),
      /imports: \[RouterTreeModule.forRoot\(withRouterStore\(\)\)\]/,
    );
    assert.match(readCollapsedText(FEATURE_PATH), /import { provideRouterStore } from/);
    assert.ok(readCollapsedText(FEATURE_PATH).endsWith(classBody));
    assert.match(log, /^src\/app\/feature.ts:5 has a connector that "shop" does not run[^\n]*$/);
    assert.deepEqual((await runNgAdd(tree)).modifiedPaths, []);
  });
}

for (const call of ['Core.forTesting()', "Core['forTesting']()"]) {
  test(`ng add removes and reports the connector of a method that the app calls as ${call}`, async () => {
    const files = buildFilesWithCoreModule(buildForTestingMethod('[provideRouterStore()]'), call);
    const { readCollapsedText, log } = await runNgAdd(await createApp(files));

    assert.doesNotMatch(readCollapsedText(FEATURE_PATH), /provideRouterStore/);
    assert.match(
      log,
      /^src\/app\/feature.ts:\d had a duplicate router-store connector, which was removed[^\n]*$/,
    );
  });
}

test('ng add reports a connector in the test helper of a workspace library', async () => {
  const { log } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: buildConfig(
        `import '../../libs/cart'; ${PROVIDE_ROUTER_STORE_IMPORT}`,
        'provideRouterStore()',
      ),
      '/libs/cart.ts': '',
      '/libs/cart.spec.ts': "import { forSpecs } from './helper';",
      '/libs/helper.ts': TEST_HELPER_SOURCE,
    }),
  );

  assert.match(log, /^libs\/helper.ts:2 has a connector/);
});

test('ng add does not treat a lazy-loaded module with a bootstrap field as the root module', async () => {
  const buildModule = (
    name,
    fields,
  ) => `${CONNECTING_MODULE_IMPORT} import { StoreModule } from '@ngrx/store';
    export const ${name}Key = 1; @NgModule({ ${fields} }) export class ${name} {}`;
  const connector = 'StoreRouterConnectingModule.forRoot()';
  const { readCollapsedText } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: `import { WidgetKey } from './feature'; import { Core } from './shared';
        const load = () => import('./feature').then((m) => m.Widget);
        export const appConfig = { providers: [importProvidersFrom(Core)] };`,
      [BARREL_PATH]: buildModule('Core', `imports: [StoreModule.forRoot(), ${connector}]`),
      [FEATURE_PATH]: buildModule('Widget', `imports: [${connector}], bootstrap: [A]`),
    }),
  );

  assert.match(
    readCollapsedText(BARREL_PATH),
    /\[StoreModule.forRoot\(\), RouterTreeModule.forRoot\(/,
  );
  assert.match(readCollapsedText(FEATURE_PATH), /imports: \[\]/);
});

for (const [appDescription, files, options] of [
  ['that also renders on a server', {}, { ssr: true }],
  [
    'that imports its config dynamically before bootstrap',
    {
      '/src/main.ts': `async function start() {
        await loadSettings();
        bootstrapApplication(App, (await import('./app/app.config')).appConfig);
      }
      start();`,
    },
  ],
]) {
  test(`ng add migrates an app ${appDescription}`, async () => {
    const { modifiedPaths, log } = await runNgAdd(
      await createApp(
        {
          [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
          ...files,
        },
        options,
      ),
    );

    assert.deepEqual([modifiedPaths.sort(), log], [['/package.json', CONFIG_PATH], '']);
  });
}

for (const [before, after] of [
  ['{\n  provideRouterStore,\n  a, // Why.\n  b,\n}', '{\n  a, // Why.\n  b,\n}'],
  ['{\n  a,\n  provideRouterStore,\n}', '{\n  a,\n}'],
  ['{ a, provideRouterStore }', '{ a }'],
  ['{provideRouterStore, a}', '{a}'],
  ['{ provideRouterStore /*, b */, a }', '{ a }'],
  ['{ provideRouterStore // Why.\n  , a }', '{ a }'],
]) {
  test(`ng add removes only the connector from the import ${JSON.stringify(before)}`, async () => {
    const buildImport = (names) => `import ${names} from '@ngrx/router-store';`;
    const { tree } = await runNgAdd(
      await createApp({ [CONFIG_PATH]: buildConfig(buildImport(before), 'provideRouterStore()') }),
    );

    assert.equal(
      tree.readText(CONFIG_PATH),
      buildConfig(
        `${buildImport(after)}\n${ROUTER_TREE_IMPORT}`,
        'provideRouterTree(withRouterStore())',
      ),
    );
  });
}

test('ng add extends an existing import from ngrx-router-tree', async () => {
  const buildImport = (names) => `import { RouterTreeSerializer${names} } from 'ngrx-router-tree';`;
  const { tree } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: buildConfig(
        `${PROVIDE_ROUTER_STORE_IMPORT}\n${buildImport('')}`,
        'provideRouterStore()',
      ),
    }),
  );

  assert.equal(
    tree.readText(CONFIG_PATH),
    buildConfig(
      buildImport(', provideRouterTree, withRouterStore'),
      'provideRouterTree(withRouterStore())',
    ),
  );
});

test('ng add reports a server connector if the server shares no connector with the browser', async () => {
  const configSource = buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()');
  const files = {
    [CONFIG_PATH]: configSource,
    '/src/app/app.config.server.ts': configSource.replace('appConfig', 'config'),
  };
  const { modifiedPaths, log } = await runNgAdd(await createApp(files, { ssr: true }));

  assert.deepEqual(modifiedPaths.sort(), ['/package.json', CONFIG_PATH]);
  assert.match(
    log,
    /^src\/app\/app.config.server.ts:4 has a server-only router-store connector[^\n]*$/,
  );
});

test('ng add warns if the server entry file does not import the added providers', async () => {
  const main = `import { bootstrapApplication } from '@angular/platform-browser';
    import { appConfig } from './app/app.config';
    bootstrapApplication(App, { providers: [...appConfig.providers] });`;
  const { modifiedPaths, log } = await runNgAdd(
    await createApp({ '/src/main.ts': main }, { ssr: true }),
  );

  assert.deepEqual(modifiedPaths.sort(), ['/package.json', '/src/main.ts']);
  assert.match(log, /^The server entry file src\/main.server.ts does not import[^\n]*$/);
});

test('ng add ignores provideStore() in an unused test helper that re-exports a package', async () => {
  const { readCollapsedText } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: `import { provideRouter } from '@angular/router'; import { a } from '../../libs';
        export const appConfig = { providers: [provideRouter(a)] };`,
      '/libs/index.ts': "export * from './a'; export * from './testing';",
      '/libs/a.ts': 'export const a = [];',
      '/libs/testing.ts': `import { provideStore } from '@ngrx/store';
        export * from '@ngrx/store/testing';
        export const setUp = () => [provideStore()];`,
    }),
  );

  assert.match(readCollapsedText(CONFIG_PATH), /provideStore\(\), provideRouterTree\(\)/);
});

test('ng add does not replace a connector that the entry file loads only for a lazy route', async () => {
  const { modifiedPaths } = await runNgAdd(
    await createApp({
      '/src/main.ts': `const load = () => import('./app/feature').then((m) => m.routes);
        bootstrapApplication(App, { providers: [provideRouter([{ path: 'a', loadChildren: load }])] });`,
      [FEATURE_PATH]: `${PROVIDE_ROUTER_STORE_IMPORT} const providers = [provideRouterStore()];
        export const routes = [{ path: '', providers }];`,
    }),
  );

  assert.deepEqual(modifiedPaths, ['/package.json']);
});

test('ng add migrates an app whose fileReplacements file imports only a type from a barrel', async () => {
  const environment = "import type { Env } from '../libs'; export const environment: Env = {};";
  const app = await createApp({
    [CONFIG_PATH]: buildConfig(
      `${PROVIDE_ROUTER_STORE_IMPORT} import { core } from '../../libs';`,
      'provideRouterStore(), core',
    ),
    '/libs/index.ts': "export * from './env'; export * from './core';",
    '/libs/env.ts': 'export interface Env {}',
    '/libs/core.ts': `${PROVIDE_ROUTER_STORE_IMPORT} export const core = [provideRouterStore()];`,
    '/src/env.ts': environment,
    '/src/env.prod.ts': environment,
  });
  const workspace = app.readJson('/angular.json');
  workspace.projects.shop.architect.build.configurations.production.fileReplacements = [
    { replace: 'src/env.ts', with: 'src/env.prod.ts' },
  ];
  app.overwrite('/angular.json', JSON.stringify(workspace));
  const { modifiedPaths, log } = await runNgAdd(app);

  assert.deepEqual(modifiedPaths.sort(), ['/libs/core.ts', '/package.json', CONFIG_PATH]);
  assert.match(
    log,
    /^libs\/core.ts:1 had a duplicate router-store connector, which was removed[^\n]*$/,
  );
});

for (const names of ['type { RouterTree }', '* as tree']) {
  test(`ng add adds a separate import declaration after an import of ${names}`, async () => {
    const existingImport = `import ${names} from 'ngrx-router-tree';`;
    const { tree } = await runNgAdd(
      await createApp({
        [CONFIG_PATH]: buildConfig(
          `${PROVIDE_ROUTER_STORE_IMPORT}\n${existingImport}`,
          'provideRouterStore()',
        ),
      }),
    );

    assert.equal(
      tree.readText(CONFIG_PATH),
      buildConfig(
        `${existingImport}\n${ROUTER_TREE_IMPORT}`,
        'provideRouterTree(withRouterStore())',
      ),
    );
  });
}

for (const [names, barrel] of [
  ['{ providers }', "export * from './feature';"],
  ['{ b as c }', "export { providers as b } from './feature';"],
  ['{ b }', "export * as b from './feature';"],
  ['* as shared', "export * from './feature';"],
]) {
  test(`ng add detects the connector re-exported by "${barrel}" for an import of ${names}`, async () => {
    const { modifiedPaths, log } = await runNgAdd(
      await createApp(buildFilesWithBarrel(names, barrel)),
    );

    assert.deepEqual(modifiedPaths, ['/package.json']);
    assert.match(log, /different options/);
  });
}

for (const [appDescription, files] of [
  ['a new app', {}],
  [
    'an app that uses router-store',
    { [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()') },
  ],
]) {
  test(`ng add reports another app that shares the config of ${appDescription}`, async () => {
    const app = editProject(await createApp(files), ({ project, workspace }) => {
      workspace.projects.admin = structuredClone(project);
    });
    const { modifiedPaths, log } = await runNgAdd(app, { project: 'shop' });

    assert.deepEqual(modifiedPaths.sort(), ['/package.json', CONFIG_PATH]);
    assert.match(log, /^"admin" shares src\/app\/app.config.ts, so the change applies to it too/);
  });
}

test('ng add warns only if the Angular and NgRx versions are unsupported', async () => {
  async function getLogForVersion(version) {
    const dependencies = { '@angular/core': version, '@ngrx/store': version };
    return (await runNgAdd(await createApp({ '/package.json': JSON.stringify({ dependencies }) })))
      .log;
  }

  assert.match(
    await getLogForVersion('^20.3.0'),
    /on Angular 20, .* needs 21 or newer[^]*on NgRx 20/,
  );
  assert.equal(await getLogForVersion('~21.0.0'), '');
});

for (const [style, formatSource] of Object.entries({
  'no semicolons': (text) => text.replaceAll(';', ''),
  'double quotes and CRLF': (text) => text.replaceAll("'", '"').replaceAll('\n', '\r\n'),
})) {
  const lastImport = "import { a } from './a'; // Why.";
  for (const [appDescription, before, after] of [
    [
      'an app that uses router-store',
      buildConfig(`${PROVIDE_ROUTER_STORE_IMPORT}\n${lastImport}`, 'provideRouterStore()'),
      buildConfig(`${lastImport}\n${ROUTER_TREE_IMPORT}`, 'provideRouterTree(withRouterStore())'),
    ],
    [
      'a new app',
      buildConfig(lastImport, 'a'),
      buildConfig(
        `${lastImport}\nimport { provideRouterTree } from 'ngrx-router-tree';`,
        'a, provideRouterTree()',
      ),
    ],
  ]) {
    test(`ng add modifies no other line of ${appDescription} with ${style}`, async () => {
      const { tree } = await runNgAdd(await createApp({ [CONFIG_PATH]: formatSource(before) }));

      assert.equal(tree.readText(CONFIG_PATH), formatSource(after));
    });
  }
}

const REPLACEMENT_STEP_PATTERN =
  /app.config.ts:4: replace this connector with provideRouterTree\(withRouterStore\(\)\), and import/;
const MANUAL_SETUP_PATTERN =
  /replace provideRouterStore\(<its options>\) with provideRouterTree\(withRouterStore\(<its options>\)\)/;
const buildFilesWithFeature = (providers) => ({
  [CONFIG_PATH]: buildConfig(
    `import './feature'; ${PROVIDE_ROUTER_STORE_IMPORT}`,
    'provideRouterStore()',
  ),
  [FEATURE_PATH]: buildFeature(providers),
});

const MANUAL_SETUP_CASES = {
  'connectors with different options': {
    files: buildFilesWithFeature('provideRouterStore({ serializer: Mine })'),
    expectedMessages: [
      /different options/,
      REPLACEMENT_STEP_PATTERN,
      /feature.ts:2: remove this connector/,
    ],
  },
  'a second connector under a condition': {
    files: buildFilesWithFeature('...(isOn ? [provideRouterStore()] : [])'),
    expectedMessages: [/at least one is conditional/, REPLACEMENT_STEP_PATTERN],
  },
  'two connectors, of which another app shares one': {
    files: {
      ...buildFilesWithFeature('provideRouterStore()'),
      '/src/admin.ts': "import './app/feature';",
    },
    edit: ({ project, workspace }) => {
      workspace.projects.admin = structuredClone(project);
      workspace.projects.admin.architect.build.options.browser = 'src/admin.ts';
    },
    expectedMessages: [/"admin" shares only some/, REPLACEMENT_STEP_PATTERN],
  },
  'a connector in a file that a configuration replaces': {
    files: {
      [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
      [FEATURE_PATH]: '',
    },
    edit: ({ build }) =>
      (build.configurations.production.fileReplacements = [
        { replace: CONFIG_PATH, with: FEATURE_PATH },
      ]),
    expectedMessages: [/fileReplacements/, REPLACEMENT_STEP_PATTERN],
  },
  'a separate connector for each configuration': {
    files: {
      [CONFIG_PATH]: buildConfig("import { providers } from './shared';", 'providers'),
      [BARREL_PATH]: "export * from './feature';",
      [FEATURE_PATH]: buildFeature('provideRouterStore()'),
      '/src/app/shared.prod.ts': "export * from './prod';",
      '/src/app/prod.ts': buildFeature('provideRouterStore()'),
    },
    edit: ({ build }) =>
      (build.configurations.production.fileReplacements = [
        { replace: BARREL_PATH, with: '/src/app/shared.prod.ts' },
      ]),
    expectedMessages: [/fileReplacements.*each configuration exactly one/],
  },
  'a second connector in the browser only': {
    options: { ssr: true },
    files: {
      [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
      '/src/main.ts': `${PROVIDE_ROUTER_STORE_IMPORT} import { appConfig } from './app/app.config';
        bootstrapApplication(App, merge(appConfig, { providers: [provideRouterStore()] }));`,
    },
    expectedMessages: [
      /"shop on the server" shares only some of the connectors: it has src\/app\/app.config.ts:4\./,
    ],
  },
  'a second connector on the server only': {
    options: { ssr: true },
    files: {
      [CONFIG_PATH]: buildConfig(PROVIDE_ROUTER_STORE_IMPORT, 'provideRouterStore()'),
      '/src/app/app.config.server.ts': `${PROVIDE_ROUTER_STORE_IMPORT} import { appConfig } from './app.config';
        export const config = merge(appConfig, { providers: [provideRouterStore()] });`,
    },
    expectedMessages: [
      /"shop on the server" shares only some.*app.config.server.ts:2/,
      REPLACEMENT_STEP_PATTERN,
    ],
  },
  'router-store re-exported through two barrels': {
    files: {
      [CONFIG_PATH]: buildConfig(
        "import { provideRouterStore } from './shared';",
        'provideRouterStore()',
      ),
      [BARREL_PATH]: "export * from './feature';",
      [FEATURE_PATH]: "export * from '@ngrx/router-store';",
    },
    expectedMessages: [/connector was not found/, MANUAL_SETUP_PATTERN],
  },
  'a root module re-exported by a barrel': {
    options: { standalone: false },
    files: {
      '/src/main.ts':
        "import { AppModule } from './app/shared'; platformBrowser().bootstrapModule(AppModule);",
      [BARREL_PATH]: "export * from './app-module';",
    },
    expectedMessages: [/root providers were not found/, MANUAL_SETUP_PATTERN],
  },
  'a connector only in a lazy feature': {
    files: {
      [CONFIG_PATH]: buildConfig("const load = () => import('./feature');", ''),
      [FEATURE_PATH]: buildFeature('provideRouterStore()'),
    },
    expectedMessages: [
      /root providers. Move it there/,
      /feature.ts:2: replace this connector with provideRouterTree/,
    ],
  },
  "a connector only in a route's providers": {
    files: {
      [CONFIG_PATH]: buildConfig(
        PROVIDE_ROUTER_STORE_IMPORT,
        "x([{ path: '', providers: [provideRouterStore()] }])",
      ),
    },
    expectedMessages: [/root providers. Move it there/, REPLACEMENT_STEP_PATTERN],
  },
  'a use of ROUTER_CONFIG': {
    files: {
      [CONFIG_PATH]: buildConfig(
        "import { provideRouterStore, ROUTER_CONFIG } from '@ngrx/router-store';",
        'provideRouterStore(), { provide: ROUTER_CONFIG, useValue: {} }',
      ),
    },
    expectedMessages: [/uses ROUTER_CONFIG/, REPLACEMENT_STEP_PATTERN],
  },
  'a local variable named withRouterStore': {
    files: {
      [CONFIG_PATH]: buildConfig(
        `${PROVIDE_ROUTER_STORE_IMPORT} let withRouterStore;`,
        'provideRouterStore()',
      ),
    },
    expectedMessages: [/under an alias/, REPLACEMENT_STEP_PATTERN],
  },
  'a re-exported connector': {
    files: {
      [CONFIG_PATH]: buildConfig(
        "import { provideRouterStore } from './feature';",
        'provideRouterStore()',
      ),
      [FEATURE_PATH]: "export * from '@ngrx/router-store';",
    },
    expectedMessages: [/connector was not found/, MANUAL_SETUP_PATTERN],
  },
  'a store that a package provides': {
    files: { [CONFIG_PATH]: buildConfig('', '').replace('provideStore(),', 'provideShop(),') },
    expectedMessages: [
      /provideStore\(\) or StoreModule.forRoot\(\) was not found/,
      MANUAL_SETUP_PATTERN,
    ],
  },
  'both a connector and provideRouterTree()': {
    files: {
      [CONFIG_PATH]: buildConfig(
        PROVIDE_ROUTER_STORE_IMPORT + ROUTER_TREE_IMPORT,
        'provideRouterTree(), provideRouterStore()',
      ),
    },
    expectedMessages: [/app.config.ts:4: remove this connector/],
  },
  'router-store-ser': {
    files: {
      [CONFIG_PATH]: buildConfig(
        "import { RouterStoreSerModule } from 'router-store-ser';",
        'importProvidersFrom(RouterStoreSerModule)',
      ),
    },
    expectedMessages: [/ngrx-router-tree\/compat/],
  },
  'no router': {
    files: { [CONFIG_PATH]: 'export const appConfig = { providers: [] };' },
    expectedMessages: [/Add provideRouter\(routes\)/],
  },
  'no entry file': {
    edit: ({ project }) => Object.assign(project, { sourceRoot: 'elsewhere', architect: {} }),
    expectedMessages: [/entry file of "shop" was not found/, MANUAL_SETUP_PATTERN],
  },
  'a config returned by a function': {
    files: { '/src/main.ts': "import './app/app.config'; start(makeConfig());" },
    expectedMessages: [MANUAL_SETUP_PATTERN],
  },
  'a source file that is not UTF-8': {
    files: { [CONFIG_PATH]: Buffer.from(`// Größe\n${buildConfig('', '')}`, 'latin1') },
    expectedMessages: [/app.config.ts.*UTF-8/, MANUAL_SETUP_PATTERN],
  },
  'a workspace file that cannot be read': {
    files: { '/angular.json': '[]' },
    expectedMessages: [MANUAL_SETUP_PATTERN],
  },
};
for (const [description, { files, options, edit, expectedMessages }] of Object.entries(
  MANUAL_SETUP_CASES,
)) {
  test(`ng add modifies no source file and logs manual steps for an app with ${description}`, async () => {
    const app = await createApp(files, options);
    const { modifiedPaths, log } = await runNgAdd(edit ? editProject(app, edit) : app, {
      project: 'shop',
    });

    assert.deepEqual(modifiedPaths, ['/package.json']);
    for (const pattern of expectedMessages) assert.match(log, pattern);
  });
}

test('ng add lists the applications if --project is not one of them', async () => {
  await assert.rejects(
    runNgAdd(await createApp(), { project: 'shopp' }),
    /"shopp" is not an application.*one of: shop\./,
  );
});

const buildManifestFile = (name, fields) => ({
  [`/node_modules/${name}/package.json`]: JSON.stringify({ name, ...fields }),
});
const ROUTER_STORE_DEPENDENCY = { '@ngrx/router-store': '*' };
const buildFilesImporting = (specifier) => ({
  [CONFIG_PATH]: buildConfig(`import { provideShop } from '${specifier}';`, 'provideShop()'),
});

for (const [description, packages] of Object.entries({
  'a dependency': buildManifestFile('@shop/core', { dependencies: ROUTER_STORE_DEPENDENCY }),
  'a peer': buildManifestFile('@shop/core', { peerDependencies: ROUTER_STORE_DEPENDENCY }),
  "another package's peer under pnpm": {
    ...buildManifestFile('@shop/core', { dependencies: { state: '*' } }),
    ...buildManifestFile('.pnpm/node_modules/state', { peerDependencies: ROUTER_STORE_DEPENDENCY }),
  },
  "this library's peer": {
    ...buildManifestFile('@shop/core', { peerDependencies: { 'ngrx-router-tree': '*' } }),
    ...buildManifestFile('ngrx-router-tree', { peerDependencies: ROUTER_STORE_DEPENDENCY }),
  },
  "another package's peer": {
    ...buildManifestFile('@shop/core', { dependencies: { state: '*' } }),
    ...buildManifestFile('@shop/core/node_modules/state', {
      peerDependencies: ROUTER_STORE_DEPENDENCY,
    }),
  },
})) {
  test(`ng add modifies no source file, and reports a package that has router-store as ${description}`, async () => {
    const { modifiedPaths, log } = await runNgAdd(
      await createApp({ ...buildFilesImporting('@shop/core/setup'), ...packages }),
    );

    assert.deepEqual(modifiedPaths, ['/package.json']);
    assert.match(log, /imports @shop\/core, which may have one/);
  });
}

test("ng add modifies no source file, and reports a package in a parent directory's node_modules", async (t) => {
  using monorepoDirectory = mkdtempDisposableSync(join(tmpdir(), 'hoisted-'));
  const manifests = {
    '@shop/core': { dependencies: { routing: '*' } },
    routing: { peerDependencies: ROUTER_STORE_DEPENDENCY },
  };
  for (const [name, manifest] of Object.entries(manifests)) {
    mkdirSync(join(monorepoDirectory.path, 'node_modules', name), { recursive: true });
    writeFileSync(
      join(monorepoDirectory.path, 'node_modules', name, 'package.json'),
      JSON.stringify(manifest),
    );
  }
  const app = await createApp(buildFilesImporting('@shop/core/setup'));
  t.mock.method(process, 'cwd', () => join(monorepoDirectory.path, 'apps/shop'));
  const { modifiedPaths, log } = await runNgAdd(app);

  assert.deepEqual(modifiedPaths, ['/package.json']);
  assert.match(log, /imports @shop\/core, which may have one/);
});

test('ng add sets up an app if no imported package depends on router-store', async () => {
  const { modifiedPaths, log } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: buildConfig("import 'shop'; import { go } from 'ngrx-router-tree';", ''),
      ...buildManifestFile('shop', {
        dependencies: { shop: '*' },
        devDependencies: ROUTER_STORE_DEPENDENCY,
      }),
      ...buildManifestFile('unused', { peerDependencies: ROUTER_STORE_DEPENDENCY }),
      ...buildManifestFile('ngrx-router-tree', { peerDependencies: ROUTER_STORE_DEPENDENCY }),
    }),
  );

  assert.deepEqual(
    { modifiedPaths: modifiedPaths.sort(), log },
    { modifiedPaths: ['/package.json', CONFIG_PATH], log: '' },
  );
});

test("ng add logs manual steps for an app that has router-store's reducer and no connector", async () => {
  const source = buildConfig("import { routerReducer } from '@ngrx/router-store';", '');
  const { modifiedPaths, log } = await runNgAdd(
    await createApp({
      [CONFIG_PATH]: source.replace('provideStore()', 'provideStore({ router: routerReducer })'),
    }),
  );

  assert.deepEqual(modifiedPaths, ['/package.json']);
  assert.match(
    log,
    /src\/app\/app.config.ts imports router-store.*\n- If the application has no connector, add provideRouterTree\(withRouterStore\(\)\)/,
  );
});
