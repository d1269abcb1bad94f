import { inject } from '@angular/core';
import { type NavigationBehaviorOptions, Router } from '@angular/router';
import type { UrlPatch } from '../../actions/path-actions';
import { DEFERRED_WRITE_EXTRAS, DeferredUrlWriter } from '../../history/deferred-url-writer';
import { NavigationEvents } from '../../router/navigation-events';
import { getCurrentNavigation, isStartEvent } from '../../router/router-events';

/** Keeps a burst of query param patches within the browsers' rate limits for history writes. */
export class UrlPatchRateLimiter {
  readonly #router = inject(Router);
  readonly #urlWriter = inject(DeferredUrlWriter);
  /**
   * The extras of the latest navigation, if URL patches started it and requested a new history
   * entry.
   */
  #lastPushExtras?: NavigationBehaviorOptions;

  constructor() {
    inject(NavigationEvents).subscribe((event) => {
      if (
        isStartEvent(event) &&
        getCurrentNavigation(this.#router)?.extras !== this.#lastPushExtras
      ) {
        this.#lastPushExtras = undefined;
      }
    });
  }

  /**
   * Adds `DEFERRED_WRITE_EXTRAS` to `extras` if the rate limit is reached and `patches` do not need
   * an immediate history write.
   */
  deferWriteIfRateLimited(extras: NavigationBehaviorOptions, patches: UrlPatch[]): void {
    if (patches.some(({ path }) => path)) return;
    const inFlightExtras = getCurrentNavigation(this.#router)?.extras;
    // A push can be deferred only if the previous patch also requested a push and has completed it.
    const needsNewEntry =
      !extras.replaceUrl &&
      (!this.#lastPushExtras || (!!inFlightExtras && !inFlightExtras.replaceUrl));
    // A `browserUrl` write cannot be deferred: the router stores the actual URL under a private key
    // of `history.state`.
    const canDeferWrite = !needsNewEntry && !extras.skipLocationChange && !extras.browserUrl;
    if (canDeferWrite && this.#urlWriter.shouldDeferWrite) {
      Object.assign(extras, DEFERRED_WRITE_EXTRAS);
    }
    this.#lastPushExtras = patches.every((patch) => patch.extras?.replaceUrl) ? undefined : extras;
  }
}
