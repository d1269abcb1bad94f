import { assertInInjectionContext, inject, Injector } from '@angular/core';
import { ROUTER_TREE_STATUS, type RouterTreeStatus } from '../router/router-tree-status';

/**
 * Returns a getter for the `RouterTreeStatus`, which is `undefined` outside an injection context. The
 * lookup is deferred, because an effect may be created while the `Router` is being constructed.
 */
export function injectLazyRouterTreeStatus(): () => RouterTreeStatus | undefined {
  const injector = isInInjectionContext() ? inject(Injector) : undefined;
  return () => injector?.get(ROUTER_TREE_STATUS, null) ?? undefined;
}

function isInInjectionContext(): boolean {
  try {
    assertInInjectionContext(injectLazyRouterTreeStatus);
    return true;
  } catch {
    return false;
  }
}
