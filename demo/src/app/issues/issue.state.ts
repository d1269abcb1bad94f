import { createActionGroup, createFeature, createReducer, on, props } from '@ngrx/store';
import type { Issue, IssueFilter, PageOfIssues } from '../data/model';

const MAX_CACHED_LISTS = 20;

interface LoadedList extends PageOfIssues {
  key: string;
}

interface IssuesState {
  /** Cached lists, newest first. Back renders from this cache, so scroll restoration works. */
  lists: LoadedList[];
  /** Issues by `getIssueKey()`. The value is `null` for an issue that does not exist. */
  details: Record<string, Issue | null | undefined>;
}

export const issueActions = createActionGroup({
  source: 'Issues',
  events: {
    'Page Loaded': props<{ list: LoadedList }>(),
    Loaded: props<{ key: string; issue: Issue | null }>(),
    Saved: props<{ issue: Issue; draftKey: string }>(),
  },
});

export function getIssueKey({ project, id }: Pick<Issue, 'project' | 'id'>): string {
  return `${project}/${id}`;
}

export function getListKey(project: string, { q, status, assignee, page }: IssueFilter): string {
  return JSON.stringify([project, q, status, assignee, page]);
}

export const issuesFeature = createFeature({
  name: 'issues',
  reducer: createReducer<IssuesState>(
    { lists: [], details: {} },
    on(issueActions.pageLoaded, (state, { list }): IssuesState => {
      const otherLists = state.lists.filter(({ key }) => key !== list.key);
      return { ...state, lists: [list, ...otherLists].slice(0, MAX_CACHED_LISTS) };
    }),
    on(issueActions.loaded, (state, { key, issue }): IssuesState => {
      // The response to a later save may have arrived before this one.
      const isStale = !!issue && issue.version < (state.details[key]?.version ?? 0);
      return isStale ? state : { ...state, details: { ...state.details, [key]: issue } };
    }),
    on(issueActions.saved, (state, { issue }): IssuesState => ({
      lists: state.lists.map((list) => ({
        ...list,
        issues: list.issues.map((cached) => (cached.id === issue.id ? issue : cached)),
      })),
      details: { ...state.details, [getIssueKey(issue)]: issue },
    })),
  ),
});
