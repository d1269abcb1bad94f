import { inject, InjectionToken } from '@angular/core';
import { ROUTER_TREE_STATUS } from '../router/router-tree-status';
import type { RouterStateSource } from './route-source';
import { LiveRouterStateSource } from './router-route-source';
import { StoredRouterStateSource } from './store-route-source';

/** Without `provideRouterTree()`, as under `provideMockStore()`, only the store has a router state. */
export const ROUTER_STATE_SOURCE = /* @__PURE__ */ new InjectionToken<RouterStateSource>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'ngrx-router-tree route source' : '',
  {
    factory: () =>
      inject(ROUTER_TREE_STATUS).isConnected
        ? new LiveRouterStateSource()
        : new StoredRouterStateSource(),
  },
);
