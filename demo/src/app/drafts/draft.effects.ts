import { ViewportScroller } from '@angular/common';
import type { HttpErrorResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { Router, Scroll } from '@angular/router';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { createSelector, Store } from '@ngrx/store';
import { NavigationDispatcher, selectIsNavigating } from 'ngrx-router-tree';
import {
  asapScheduler,
  catchError,
  concatMap,
  filter,
  first,
  from,
  map,
  observeOn,
  of,
  switchMap,
  tap,
} from 'rxjs';
import { TrackerApi } from '../data/tracker-api';
import { whenLive } from '../inspector/action-log';
import { issueActions } from '../issues/issue.state';
import { closeFormAction, editIssueRoute } from '../links';
import { draftActions } from './draft.state';

/** The id of the issue whose edit route is active, or `undefined` during a navigation. */
const selectEditedIssueId = createSelector(
  editIssueRoute.selectParams,
  selectIsNavigating,
  (params, isNavigating) => (isNavigating ? undefined : params?.id),
);

export const saveDraft = createEffect(
  (actions$ = inject(Actions), api = inject(TrackerApi)) => {
    return actions$.pipe(
      ofType(draftActions.submitted),
      concatMap(({ draftKey, issue, text }) =>
        api.saveIssue(issue, text).pipe(
          map((savedIssue) => issueActions.saved({ draftKey, issue: savedIssue })),
          catchError(({ status }: HttpErrorResponse) =>
            of(draftActions[status === 409 ? 'conflicted' : 'saveFailed']({ draftKey, text })),
          ),
        ),
      ),
    );
  },
  { functional: true },
);

export const closeFormAfterSave = createEffect(
  (
    actions$ = inject(Actions),
    store = inject(Store),
    dispatcher = inject(NavigationDispatcher),
  ) => {
    const editedIssueId = store.selectSignal(selectEditedIssueId);
    return actions$.pipe(
      ofType(issueActions.saved),
      whenLive(),
      filter(({ issue }) => issue.id === editedIssueId()),
      switchMap(({ issue }) =>
        from(dispatcher.dispatch(closeFormAction)).pipe(
          filter(({ status }) => status === 'arrived'),
          map(() => draftActions.closedAfterSave({ id: issue.id })),
        ),
      ),
    );
  },
  { functional: true },
);

/** Closing the form restores the earlier scroll position, which may not suit the new text. */
export const scrollToTopAfterSave = createEffect(
  (actions$ = inject(Actions), router = inject(Router), scroller = inject(ViewportScroller)) => {
    return actions$.pipe(
      ofType(draftActions.closedAfterSave),
      switchMap(() => router.events.pipe(first((event) => event instanceof Scroll))),
      // The router's scroller receives `Scroll` after this effect, so scroll in a microtask.
      observeOn(asapScheduler),
      tap(() => scroller.scrollToPosition([0, 0])),
    );
  },
  { functional: true, dispatch: false },
);
