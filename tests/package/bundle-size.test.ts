import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { buildBundle } from '../../benchmarks/build-bundle.ts';

/**
 * The limit on the gzipped bytes that the library adds to an app, compared with router-store. It
 * detects an optional feature or a diagnostic that is no longer tree-shaken. docs/performance.md
 * has the current figure.
 */
const MAX_OVERHEAD_BYTES = 21_000;

/** For each optional feature, a string in its code that minification preserves. */
const FEATURE_MARKERS = {
  'schema validation': '~standard',
  'typed selectors': 'selectIssues',
  within: 'does not begin',
  ActionLink: 'actionLinkActive',
  injectUrlOf: 'routeConfig:{path:',
  injectLinkOf: 'area[href]',
  switchMapRoute: 'reloadOn',
  ofNavigated: 'pattern:',
  bindFormGroup: 'emitEvent',
  linkedQuery: 'asReadonly:',
  'redirect loop detection': 'loop of redirects',
  storeGuard: 'returnParam',
  'the guard watcher': 'redirect in a task',
  'navigation outcomes': 'redirected"',
  withRouterStore: 'navigationActionTiming',
  withQuietReplays: 'store|effects',
  'the error message prefix': 'ngrx-router-tree: ',
};

/** Substrings of diagnostics that only a development build contains. */
const DIAGNOSTIC_MARKERS = [
  'There is no router',
  '50,000 entries',
  'as another page',
  'skipOnReplay(',
];

const minimalBundle = buildBundle('router-tree');
const allExportsBundle = buildBundle('all-exports');

test(`the bundle is at most ${MAX_OVERHEAD_BYTES} gzipped bytes larger than with router-store`, () => {
  const overheadBytes = minimalBundle.gzippedBytes - buildBundle('router-store').gzippedBytes;
  assert.ok(
    overheadBytes <= MAX_OVERHEAD_BYTES,
    `The overhead is ${overheadBytes} bytes, and MAX_OVERHEAD_BYTES is ${MAX_OVERHEAD_BYTES}.`,
  );
});

for (const [feature, marker] of Object.entries(FEATURE_MARKERS)) {
  test(`tree shaking removes ${feature} only if unused`, () => {
    assert.deepEqual(
      {
        inAllExportsBundle: allExportsBundle.code.includes(marker),
        inMinimalBundle: minimalBundle.code.includes(marker),
      },
      { inAllExportsBundle: true, inMinimalBundle: false },
    );
  });
}

test('a production bundle has no diagnostics', () => {
  const packageCode = readFileSync('dist/ngrx-router-tree/fesm2022/ngrx-router-tree.mjs', 'utf8');
  assert.deepEqual(
    DIAGNOSTIC_MARKERS.filter((marker) => packageCode.includes(marker)),
    DIAGNOSTIC_MARKERS,
  );
  assert.deepEqual(
    DIAGNOSTIC_MARKERS.filter((marker) => allExportsBundle.code.includes(marker)),
    [],
  );
});
