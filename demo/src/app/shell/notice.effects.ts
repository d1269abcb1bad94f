import { inject } from '@angular/core';
import { Actions, createEffect } from '@ngrx/effects';
import { Store } from '@ngrx/store';
import { ofNavigated } from 'ngrx-router-tree';
import { asapScheduler, filter, map, observeOn } from 'rxjs';
import { InFlightRequests } from '../data/in-flight-requests';
import { requestActions } from '../data/request.actions';
import { whenLive } from '../inspector/action-log';
import { noticeActions, noticeFeature } from './notice.state';

/** Retries a failed load after a navigation that sends no request, as to the side panel. */
export const retryOnNavigation = createEffect(
  (actions$ = inject(Actions), store = inject(Store), requests = inject(InFlightRequests)) => {
    const hasLoadFailed = store.selectSignal(noticeFeature.selectHasLoadFailed);
    return actions$.pipe(
      ofNavigated(),
      whenLive(),
      filter(() => hasLoadFailed()),
      // Wait a microtask, so that the new route's effects send their requests first.
      observeOn(asapScheduler),
      map(() => (requests.count() ? noticeActions.outdated() : requestActions.reloadRequested())),
    );
  },
  { functional: true },
);
