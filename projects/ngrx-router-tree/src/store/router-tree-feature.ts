import type { EnvironmentProviders, Provider } from '@angular/core';
import type { MetaReducer } from '@ngrx/store';
import type { SliceKey } from './router-tree-state';

/** The return type of `withRouterStore` and `withQuietReplays`. Its fields are internal. */
export interface RouterTreeFeature {
  readonly featureProviders: (Provider | EnvironmentProviders)[];
  readonly sliceKey?: SliceKey;
  readonly metaReducer?: MetaReducer;
}
