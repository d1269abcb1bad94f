import { Location } from '@angular/common';
import { inject, untracked } from '@angular/core';
import {
  NavigationCancellationCode,
  NavigationEnd,
  type NavigationExtras,
  Router,
  type RouterEvent,
} from '@angular/router';
import { CurrentRouterState } from '../router/current-router-state';
import { type NavigationEvent, NavigationEvents } from '../router/navigation-events';
import {
  getCancellationCode,
  getCurrentNavigation,
  isFinalEvent,
  isRedirectEvent,
} from '../router/router-events';
import type { NavigationDetails } from '../store/router-tree-state';
import type { NavigatedPayload } from '../store/slice-actions';
import type { RouterTree } from '../tree/router-tree';
import { toPlainJson } from '../util/to-plain';
import { DeferredUrlWriter, skipsLocationChange } from './deferred-url-writer';
import { HistoryTracker } from './history-tracker';

/** Tracks the `NavigationDetails` of the navigation that produced the current router state. */
export class NavigationDetailsTracker {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #deferredUrlWriter = inject(DeferredUrlWriter);
  readonly #historyTracker = inject(HistoryTracker);
  readonly #currentState = inject(CurrentRouterState);

  /** The router state that `details` describes. */
  #lastActivatedState?: RouterTree;
  /** The last router state dispatched to the store or restored by a replay. */
  #lastReportedState?: RouterTree;
  /** Maps a navigation id to the URL that started its redirect chain. */
  readonly #redirectOrigins = new Map<number, string>();
  /** The extras of a navigation that was superseded while its routes were being activated. */
  #supersededExtras?: NavigationExtras;

  details: NavigationDetails = { kind: 'initial' };

  constructor() {
    inject(NavigationEvents).subscribe((event) => this.#onNavigationEvent(event));
  }

  /** Returns the payload for the current router state, and records that state as reported. */
  takeNavigatedPayload(): NavigatedPayload {
    const { tree } = this.#currentState;
    const payload: NavigatedPayload = {
      routerState: tree,
      navigation: this.details,
      position: this.#historyTracker.position,
    };
    if (this.#lastReportedState) payload.previousState = this.#lastReportedState;
    this.#lastReportedState = tree;
    return payload;
  }

  /** Returns the payload that the in-flight navigation will have, once its routes are being activated. */
  peekNavigatedPayload({ id, url }: RouterEvent): NavigatedPayload {
    const extras = getCurrentNavigation(this.#router)?.extras;
    return {
      routerState: this.#currentState.tree,
      navigation: this.#createDetails(extras, this.#redirectOrigins.get(id) ?? url),
      position: this.#historyTracker.position,
    };
  }

  #onNavigationEvent(event: NavigationEvent): void {
    if (!isFinalEvent(event)) return;
    const { id, url } = event;
    const requestedUrl = this.#redirectOrigins.get(id) ?? url;
    this.#redirectOrigins.delete(id);
    if (isRedirectEvent(event)) return void this.#redirectOrigins.set(id + 1, requestedUrl);

    const { tree } = this.#currentState;
    const hasStateChanged = !!tree.url && tree !== this.#lastActivatedState;
    if (event instanceof NavigationEnd) {
      this.#recordActivation(
        untracked(this.#router.lastSuccessfulNavigation)?.extras,
        requestedUrl,
      );
    } else if (
      getCancellationCode(event) === NavigationCancellationCode.SupersededByNewNavigation
    ) {
      if (hasStateChanged) this.#supersededExtras ??= getCurrentNavigation(this.#router)?.extras;
    } else if (hasStateChanged) {
      this.#recordActivation(this.#supersededExtras);
    } else {
      this.#historyTracker.commitPosition();
      // After a rejection the router restores its URL, even if `skipLocationChange` or `browserUrl`
      // had kept it out of the browser URL.
      const { browserUrl, ...details } = this.details;
      if (browserUrl && this.#deferredUrlWriter.isBrowserUrl(tree.url)) this.details = details;
    }
  }

  #recordActivation(extras?: NavigationExtras, requestedUrl?: string): void {
    this.details = this.#createDetails(extras, requestedUrl);
    this.#historyTracker.commitPosition(true);
    if (!skipsLocationChange(extras)) {
      this.#historyTracker.setMaskedUrl(this.details.browserUrl && this.#currentState.tree.url);
    }
    this.#lastActivatedState = this.#currentState.tree;
    this.#supersededExtras = undefined;
  }

  #createDetails(extras: NavigationExtras = {}, requestedUrl?: string): NavigationDetails {
    const { tree } = this.#currentState;
    const kind = this.#lastActivatedState ? this.#historyTracker.positionChange : 'initial';
    const details: NavigationDetails = { kind };
    if (requestedUrl && requestedUrl !== tree.url) details.redirectedFrom = requestedUrl;

    const { browserUrl, state } = extras;
    if (
      (skipsLocationChange(extras) || browserUrl) &&
      !this.#deferredUrlWriter.isBrowserUrl(tree.url)
    ) {
      details.browserUrl = this.#location.path(true) || '/';
    }

    const appState = state && (toPlainJson({ ...state }) as typeof state);
    if (appState && Object.keys(appState).length) details.state = appState;

    return details;
  }
}
