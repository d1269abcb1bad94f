import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { filter, merge, type Observable, pairwise, startWith } from 'rxjs';
import { SEARCH_ACTION_TYPE } from '../actions/action-types';
import { UrlPatchQueue } from '../navigation/patches/url-patch-queue';
import { NavigationEvents } from '../router/navigation-events';
import { getCurrentNavigation, isRedirectEvent, isStartEvent } from '../router/router-events';
import { StoreEmissions } from '../time-travel/store-emissions';

/**
 * Returns an observable that emits when debounced query params must be discarded: on a traversal, a
 * DevTools jump, a `search` action, and any navigation that is not for URL patches. Requires
 * `provideRouterTree()`.
 */
export function injectDebounceCancelEvents(): Observable<unknown> {
  const router = inject(Router);
  const patchQueue = inject(UrlPatchQueue);

  // A patch navigation or a redirect can start after a debounced write only if it was requested
  // before that write, so it must not discard the write.
  const otherNavigationStarts$ = inject(NavigationEvents).pipe(
    startWith(undefined),
    pairwise(),
    filter(
      ([previousEvent, event]) =>
        isStartEvent(event!) &&
        !(previousEvent && isRedirectEvent(previousEvent)) &&
        !patchQueue.isPatchNavigation(getCurrentNavigation(router)),
    ),
  );
  // A jump within the current router state neither navigates nor clears the queue.
  const jumps$ = inject(StoreEmissions).pipe(
    filter(
      ({ cause, previousState, nextState }) => cause === 'command' && previousState !== nextState,
    ),
  );
  const searches$ = patchQueue.beforePatchAdded$.pipe(
    filter(({ type }) => type === SEARCH_ACTION_TYPE),
  );
  return merge(patchQueue.queueCleared$, otherNavigationStarts$, jumps$, searches$);
}
