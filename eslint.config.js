import js from '@eslint/js';
import ngrx from '@ngrx/eslint-plugin';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';
import { layeredImportsRule } from './scripts/layered-imports-rule.ts';

const TESTS = [
  '**/*.spec.ts',
  '**/test-support/**/*.ts',
  'tests/docs/app/recipe-app.ts',
  '**/*.test.ts',
];

const LIBRARY = 'projects/ngrx-router-tree';

export default defineConfig(
  globalIgnores(['dist', 'tmp', '.angular']),
  js.configs.recommended,
  {
    files: ['**/*.{ts,cts}'],
    extends: [
      ts.configs.recommended,
      ts.configs.stylistic,
      angular.configs.tsRecommended,
      ngrx.configs.store,
      ngrx.configs.effects,
    ],
    processor: angular.processInlineTemplates,
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: [`${LIBRARY}/src/**/*.ts`],
    ignores: TESTS,
    plugins: { local: { rules: { 'layered-imports': layeredImportsRule } } },
    rules: { 'local/layered-imports': 'error' },
  },
  {
    files: [`${LIBRARY}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': [
        'error',
        { name: 'queueMicrotask', message: "Jest's fake timers mock it. Use scheduleMicrotask." },
        { name: 'structuredClone', message: 'jsdom lacks it. Use copyValue.' },
      ],
    },
  },
  {
    files: [`${LIBRARY}/{compat,testing}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./', message: "Import the public API from 'ngrx-router-tree'." },
          ],
        },
      ],
    },
  },
  {
    files: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      // Specs observe each emission, and dispatch several actions in one tick on purpose.
      '@ngrx/no-store-subscription': 'off',
      '@ngrx/avoid-dispatching-multiple-actions-sequentially': 'off',
      '@ngrx/no-typed-global-store': 'off',
      '@ngrx/prefer-action-creator-in-of-type': 'off',
      '@ngrx/prefer-effect-callback-in-block-statement': 'off',
      '@ngrx/prefer-action-creator-in-dispatch': 'off',
      // Some specs count every change detection cycle.
      '@angular-eslint/prefer-on-push-component-change-detection': 'off',
      // NgModule apps are supported, and so tested.
      '@angular-eslint/prefer-standalone': 'off',
    },
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
