import { inject } from '@angular/core';
import {
  type NavigationBehaviorOptions,
  NavigationEnd,
  Router,
  UrlSerializer,
  type UrlTree,
} from '@angular/router';
import { type Observable, Subject } from 'rxjs';
import {
  type NavigationActionError,
  toNavigationActionError,
} from '../actions/navigation-action-error';
import {
  type NavigationActionResult,
  waitForNextNavigationResult,
} from '../actions/navigation-action-result';
import { NavigationEvents } from '../router/navigation-events';
import { getCurrentNavigation } from '../router/router-events';
import { injectErrorReporter } from '../util/inject-error-reporter';
import { isWronglySkippedAsSameUrl, serializeUrlStrictly } from './serialize-url';

/** `NavigationBehaviorOptions.focusReset` exists only in Angular 22.3 and later. */
type ExtrasWithFocusReset = NavigationBehaviorOptions & { focusReset?: string };

/** Calls `Router.navigateByUrl` for the navigation actions, and tracks each navigation to its result. */
export class UrlNavigator {
  readonly #router = inject(Router);
  readonly #urlSerializer = inject(UrlSerializer);
  readonly #navigationEvents = inject(NavigationEvents);
  readonly #reportError = injectErrorReporter();
  readonly #beforeNavigation$ = new Subject<void>();

  /** Emits after a URL has been validated and before it is passed to the router. */
  readonly beforeNavigation$: Observable<void> = this.#beforeNavigation$;

  /**
   * Rejects with a `NavigationActionError`. As with `routerLink`, an error thrown during the navigation
   * is also passed to `ErrorHandler`, unless `isExpectedError` returns true for it.
   */
  async navigateToUrl(
    urlTree: UrlTree,
    extras: NavigationBehaviorOptions,
    isExpectedError?: (error: NavigationActionError) => boolean,
  ): Promise<NavigationActionResult> {
    const url = serializeUrlStrictly(this.#urlSerializer, urlTree);
    if (removeQuery(url) === removeQuery(this.#router.url)) {
      // Under `withExperimentalPlatformNavigation`, the browser would move the focus out of the
      // control that changed the query.
      (extras as ExtrasWithFocusReset).focusReset ??= 'manual';
      if (isWronglySkippedAsSameUrl(this.#urlSerializer, urlTree, url, this.#router.url)) {
        extras.onSameUrlNavigation = 'reload';
      }
    }
    this.#beforeNavigation$.next();
    try {
      const eventResult = waitForNextNavigationResult(
        this.#navigationEvents,
        () => getCurrentNavigation(this.#router)?.extras === extras,
      );
      const routerResult = this.#router.navigateByUrl(urlTree, extras);
      // If the app's navigation error handler throws, there is no final event and only `routerResult`
      // settles. If a redirect is superseded, only `eventResult` does.
      const result = await Promise.race([eventResult, routerResult.then(() => eventResult)]);
      // A `TitleStrategy` may throw after `NavigationEnd`.
      if (typeof result === 'object' && result.event instanceof NavigationEnd) await routerResult;
      return result;
    } catch (cause) {
      this.#navigationEvents.emitErrorIfAbandoned();
      const error = toNavigationActionError(cause, 'error', url);
      if (error.reason === 'error' && !isExpectedError?.(error)) this.#reportError(error.cause);
      throw error;
    }
  }
}

function removeQuery(url: string): string {
  return url.replace(/\?[^#]*/, '');
}
