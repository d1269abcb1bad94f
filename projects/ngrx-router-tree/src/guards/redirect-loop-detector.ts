import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { getCurrentNavigation, isFinalEvent, isRedirectEvent } from '../router/router-events';
import { formatDiagnostic } from '../util/diagnostics';

const MAX_REDIRECTS = 10;

/** Stops a redirect loop, which Angular would follow in microtasks until the tab freezes. */
@Injectable({ providedIn: 'root' })
export class RedirectLoopDetector {
  readonly #router = inject(Router);
  /**
   * The navigations that a guard has redirected since the last one that ended without a redirect.
   */
  readonly #redirectedNavigationIds = new Set<number | undefined>();

  constructor() {
    this.#router.events.subscribe((event) => {
      if (isFinalEvent(event) && !isRedirectEvent(event)) this.#redirectedNavigationIds.clear();
    });
  }

  /**
   * Counts a redirect and returns whether it is allowed. Throws for the first one over
   * `MAX_REDIRECTS`, and returns `false` for later ones.
   */
  recordRedirect(path: string | undefined, url: string): boolean {
    const { size: redirectCount } = this.#redirectedNavigationIds.add(
      getCurrentNavigation(this.#router)?.id,
    );
    // Throw only once, because the app's navigation error handler may redirect into the same loop.
    if (redirectCount !== MAX_REDIRECTS + 1) return redirectCount <= MAX_REDIRECTS;
    throw new Error(
      formatDiagnostic(
        `storeGuard() on route "${path}" is in a loop of redirects, last from ` +
          `"${url.slice(0, 80)}". Set "redirectTo" to a route that its guards allow.`,
      ),
    );
  }
}
