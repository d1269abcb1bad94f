import { createSelector } from '@ngrx/store';
import { back, defineRoute, within } from 'ngrx-router-tree';
import * as v from 'valibot';
import { PEOPLE } from './data/directory';

const issueParamsSchema = v.object({
  project: v.string(),
  id: v.pipe(v.number(), v.integer()),
});

export const projectsRoute = defineRoute({ uid: 'projects', path: '/projects' });

export const projectRoute = defineRoute({ uid: 'project', path: '/projects/:project' });

export const issuesRoute = defineRoute({
  uid: 'issues',
  path: projectRoute.path,
  query: {
    q: { schema: v.string(), default: '' },
    status: { schema: v.picklist(['all', 'open', 'closed']), default: 'all' },
    // An unknown assignee fails validation, because no checkbox could clear that filter.
    assignee: { schema: v.array(v.picklist(PEOPLE.map(({ id }) => id))), default: [] },
    page: { schema: v.pipe(v.number(), v.integer(), v.minValue(1)), default: 1 },
  },
});

export const issueRoute = defineRoute({
  uid: 'issue',
  path: `${projectRoute.path}/issues/:id`,
  params: issueParamsSchema,
});

export const editIssueRoute = defineRoute({
  uid: 'edit-issue',
  path: `${issueRoute.path}/edit`,
  params: issueParamsSchema,
});

/** Navigates from the edit form to its issue, preserving the query params and the side outlet. */
export const closeFormAction = back({ to: within(issueRoute).close(editIssueRoute) });

export const personRoute = defineRoute({
  uid: 'person',
  path: `${projectRoute.path}/(side:people/:person)`,
});

/**
 * Traverses back to the issue list's history entry. If there is none, or it would reopen the side
 * panel, the action navigates to the list with the query params of the issue's URL.
 */
export const selectBackToListAction = createSelector(personRoute.selectIsActive, (isPanelOpen) =>
  back({ to: within(issuesRoute).go(issuesRoute, {}, {}, { closeOutlets: !isPanelOpen }) }),
);

export const adminRoute = defineRoute({ uid: 'admin', path: '/admin' });

export const peopleRoute = defineRoute({ uid: 'people', path: '/admin/people' });

export const loginRoute = defineRoute({
  uid: 'login',
  path: '/login',
  query: { returnUrl: v.string() },
});
