import { type EnvironmentProviders, inject, provideEnvironmentInitializer } from '@angular/core';
import { createSelector, Store } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import type { LibraryAdapter } from './library-adapters';
import type { WorkloadName } from './navigation-options';

/** Each workload adds work that a typical app does when the router state changes. */
export const workloadProviderFactories: Record<
  WorkloadName,
  (adapter: LibraryAdapter) => EnvironmentProviders
> = {
  expensiveSelector: ({ selectRouteParams }) => {
    const selectSortedRows = createSelector(selectRouteParams!, (params) =>
      UNSORTED_ROWS.filter(({ group }) => group === params?.['p1']).sort((a, b) =>
        a.name.localeCompare(b.name),
      ),
    );
    return provideEnvironmentInitializer(() => inject(Store).select(selectSortedRows).subscribe());
  },

  devToolsExtension: () => {
    Object.assign(window, { __REDUX_DEVTOOLS_EXTENSION__: fakeDevToolsExtension });
    return provideStoreDevtools({ maxAge: 25 });
  },
};

/** 1,000 rows in two groups of equal size. Multiplying the index by a prime shuffles the names. */
const UNSORTED_ROWS = Array.from({ length: 1000 }, (_, index) => ({
  group: `${index % 2}`,
  name: `Row ${(index * 7919) % 1000}`,
}));

/** Serializes `action` and `state`, which is the minimum work of the Redux DevTools extension. */
function stringifyActionAndState(action: unknown, state: unknown): number {
  return JSON.stringify(action).length + JSON.stringify(state).length;
}

const noop = (): void => undefined;
const fakeDevToolsExtension = {
  send: stringifyActionAndState,
  connect: () => ({
    send: stringifyActionAndState,
    init: noop,
    subscribe: noop,
    unsubscribe: noop,
    error: noop,
  }),
};
