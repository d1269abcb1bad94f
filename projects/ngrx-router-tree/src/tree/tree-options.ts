import { inject, InjectionToken } from '@angular/core';

/** The options that control how the router state is serialized. */
export interface TreeOptions {
  /** The key of `Route.data` that holds a route's uid. Default: `'uid'`. */
  uidKey?: string;
  /**
   * The route data to store, as an array of keys or a predicate. The uid is always stored. Default:
   * all keys, or under `withRouterStore` all static keys.
   */
  data?: readonly string[] | ((key: string, value: unknown) => boolean);
}

interface SerializerOptions extends TreeOptions {
  /** Whether to leave out every key of `Route.resolve`. */
  omitsResolvedData: boolean;
}

export const TREE_OPTIONS = new InjectionToken<SerializerOptions>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ngrx-router-tree options' : '',
);

/**
 * Returns the options of `provideRouterTree()`, or `undefined` if the serializer is used without
 * it.
 */
export function injectTreeOptions(): SerializerOptions | undefined {
  try {
    return inject(TREE_OPTIONS);
  } catch {
    return undefined;
  }
}
