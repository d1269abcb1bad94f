import { APP_BASE_HREF } from '@angular/common';
import {
  type Routes,
  withEnabledBlockingInitialNavigation,
  withHashLocation,
  withRouterConfig,
} from '@angular/router';
import { routerReducer } from '@ngrx/router-store';
import { withRouterStore } from 'ngrx-router-tree';
import { isSweep } from './sweep';
import { type AppSetup, FlatSerializer, startApp } from './test-app';
import { browser } from './test-browser';

function createSetupVariant(name: string, baseSetup: AppSetup, prefix = '', hasApi = true) {
  return {
    name: hasApi ? name : `${name} and no Navigation API`,
    hasApi,
    prefix,
    start: (routes: Routes, setup: AppSetup = {}) =>
      startApp(routes, {
        extension: baseSetup.extension,
        hasNavigationApi: hasApi,
        ...setup,
        devtools:
          setup.devtools === true && baseSetup.devtools ? baseSetup.devtools : setup.devtools,
        url: prefix + (setup.url ?? '/a'),
        with: [...(baseSetup.with ?? []), ...(setup.with ?? [])],
        features: [...(baseSetup.features ?? []), ...(setup.features ?? [])],
        reducers: { ...baseSetup.reducers, ...setup.reducers },
        options: { ...baseSetup.options, ...setup.options },
        providers: [...(baseSetup.providers ?? []), ...(setup.providers ?? [])],
      }),
    /** Returns the app's history entries as router URLs, without `prefix`. */
    entries: () => browser.entries.map((url) => url.slice(prefix.length)),
    getBrowserUrl: () => browser.url.slice(prefix.length),
  };
}

const createRouterConfigSetup = (options) => ({ features: [withRouterConfig(options)] });

const allRouterVariants: [string, AppSetup, string?][] = [
  ['path URLs', {}],
  ['hash URLs', { features: [withHashLocation()] }, '/context.html#'],
  ['a base href', { providers: [{ provide: APP_BASE_HREF, useValue: '/app/' }] }, '/app'],
  ['eager URL updates', createRouterConfigSetup({ urlUpdateStrategy: 'eager' })],
  ['computed cancellations', createRouterConfigSetup({ canceledNavigationResolution: 'computed' })],
  [
    'eager updates and computed cancellations',
    createRouterConfigSetup({
      urlUpdateStrategy: 'eager',
      canceledNavigationResolution: 'computed',
    }),
  ],
  ['a blocking first navigation', { features: [withEnabledBlockingInitialNavigation()] }],
];

/** `npm test` uses only the default router configuration; `npm run test:sweep` uses all of them. */
const routerVariants = isSweep ? allRouterVariants : allRouterVariants.slice(0, 1);

/** The library with `provideRouterTree()` alone, and with `withRouterStore()`. */
export const librarySetups = [
  createSetupVariant('the plain set-up', {}),
  createSetupVariant('withRouterStore', {
    options: { data: () => true },
    with: [withRouterStore({ serializer: FlatSerializer })],
    reducers: { router: routerReducer },
  }),
];

export const routerSetups = [
  ...routerVariants.map((args) => createSetupVariant(...args)),
  librarySetups[1],
];

/** The set-ups under which time travel is tested. */
export const devtoolsSetups = [
  ...routerSetups,
  createSetupVariant('the extension, maxAge and an action filter', {
    extension: true,
    devtools: { maxAge: 100, actionsBlocklist: ['noise'] },
  }),
];

/** Each router configuration, with and without the Navigation API. */
export const historySetups = [true, false].flatMap((hasApi) =>
  routerVariants.map(([name, baseSetup, prefix]) =>
    createSetupVariant(name, baseSetup, prefix, hasApi),
  ),
);

/** `historySetups`, with both values of `canceledNavigationResolution` outside the sweep too. */
export const rollbackSetups = [true, false].flatMap((hasApi) =>
  allRouterVariants
    .filter(([name]) => isSweep || /^(path|computed)/.test(name))
    .map(([name, baseSetup, prefix]) => createSetupVariant(name, baseSetup, prefix, hasApi)),
);
