import { assertInInjectionContext, inject } from '@angular/core';
import type { UrlTree } from '@angular/router';
import type { NavigationAction } from '../actions/actions';
import { NavigationActionError } from '../actions/navigation-action-error';
import { LinkTargetResolver } from './link-target-resolver';

/**
 * Returns a reactive function that resolves a navigation action against the current URL. The
 * function returns a `UrlTree`, or `null` if the action has no URL. It runs no guard, dispatches
 * nothing and never throws.
 *
 * @example
 * readonly #urlOf = injectUrlOf();
 * readonly nextUrl = computed(() => this.#urlOf(listRoute.patchQuery({ page: this.page() + 1 })));
 */
export function injectUrlOf(): (action: NavigationAction) => UrlTree | null {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(injectUrlOf);
  const targetResolver = inject(LinkTargetResolver);
  return (action) => {
    const target = targetResolver.resolveLinkTarget(action);
    return target && !(target instanceof NavigationActionError) ? target.url : null;
  };
}
