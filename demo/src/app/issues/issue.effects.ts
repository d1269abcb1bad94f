import { inject } from '@angular/core';
import { Actions, createEffect } from '@ngrx/effects';
import { findNode, ofNavigated, switchMapRoute } from 'ngrx-router-tree';
import { filter, map } from 'rxjs';
import { catchRequestFailure, RELOAD_ACTIONS, requestActions } from '../data/request.actions';
import { TrackerApi } from '../data/tracker-api';
import { draftActions } from '../drafts/draft.state';
import { editIssueRoute, issueRoute, issuesRoute } from '../links';
import { getIssueKey, getListKey, issueActions } from './issue.state';

export const loadIssueList = createEffect(
  (actions$ = inject(Actions), api = inject(TrackerApi)) => {
    return actions$.pipe(
      switchMapRoute(
        issuesRoute,
        ({ params: { project }, queryParams }) =>
          api.getIssues(project, queryParams).pipe(
            map((page) => ({ ...page, key: getListKey(project, queryParams) })),
            map((list) => issueActions.pageLoaded({ list })),
            catchRequestFailure({ isLoad: true }),
          ),
        { reloadOn: RELOAD_ACTIONS },
      ),
    );
  },
  { functional: true },
);

export const loadIssue = createEffect(
  (actions$ = inject(Actions), api = inject(TrackerApi)) => {
    return actions$.pipe(
      switchMapRoute(
        issueRoute,
        ({ params }) =>
          api.getIssue(params.project, params.id).pipe(
            map((issue) => issueActions.loaded({ key: getIssueKey(params), issue })),
            catchRequestFailure({ isLoad: true }),
          ),
        { reloadOn: [...RELOAD_ACTIONS, draftActions.conflicted] },
      ),
    );
  },
  { functional: true },
);

/** Opening the form keeps `issueRoute` active, but another tab may have saved the issue by then. */
export const reloadIssueOnEdit = createEffect(
  (actions$ = inject(Actions)) => {
    return actions$.pipe(
      ofNavigated(),
      filter(({ tree, previous }) => {
        const wasOnIssuePage =
          previous &&
          findNode(previous.root, issueRoute) &&
          !findNode(previous.root, editIssueRoute);
        return !!wasOnIssuePage && !!findNode(tree.root, editIssueRoute);
      }),
      map(() => requestActions.reloadRequested()),
    );
  },
  { functional: true },
);
