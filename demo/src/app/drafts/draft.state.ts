import {
  createActionGroup,
  createFeature,
  createReducer,
  createSelector,
  on,
  props,
} from '@ngrx/store';
import type { Issue, IssueText } from '../data/model';
import { logImported } from '../inspector/action-log';
import { getIssueKey, issueActions } from '../issues/issue.state';
import { issueRoute } from '../links';
import { selectUser } from '../session/session.state';

interface Draft {
  /** The fields that the user has changed. */
  text: Partial<IssueText>;
  /** The values of those fields before the edit. The server uses them to detect a conflict. */
  before?: Partial<IssueText>;
  isSaving: boolean;
}

/** Drafts by user id and issue key. In the store, they survive a new sign-in and time travel. */
type DraftsState = Record<string, Draft | undefined>;

export const draftActions = createActionGroup({
  source: 'Draft',
  events: {
    Changed: props<{ draftKey: string; text: Partial<IssueText>; before: IssueText }>(),
    Discarded: props<{ draftKey: string }>(),
    Submitted: props<{ draftKey: string; text: Partial<IssueText>; issue: Issue }>(),
    'Save Failed': props<{ draftKey: string; text: Partial<IssueText> }>(),
    Conflicted: props<{ draftKey: string; text: Partial<IssueText> }>(),
    'Closed After Save': props<{ id: number }>(),
  },
});

function createDraft(
  text: Partial<IssueText>,
  originalText: Partial<IssueText> = {},
): Draft | undefined {
  const before = Object.fromEntries(
    Object.entries(originalText).filter(([field]) => field in text),
  );
  return Object.keys(text).length ? { text, before, isSaving: false } : undefined;
}

export const draftsFeature = createFeature({
  name: 'drafts',
  reducer: createReducer<DraftsState>(
    {},
    on(draftActions.changed, (state, { draftKey, text, before }): DraftsState => ({
      ...state,
      [draftKey]: createDraft(text, { ...before, ...state[draftKey]?.before }),
    })),
    on(draftActions.saveFailed, (state, { draftKey, text }): DraftsState => ({
      ...state,
      [draftKey]: createDraft(text, state[draftKey]?.before),
    })),
    // After the conflict notice, dropping `before` lets the next save overwrite the field.
    on(draftActions.conflicted, (state, { draftKey, text }): DraftsState => ({
      ...state,
      [draftKey]: createDraft(text),
    })),
    on(draftActions.submitted, (state, { draftKey, text, issue }): DraftsState => ({
      ...state,
      [draftKey]: { ...createDraft(text, issue), text, isSaving: true },
    })),
    on(logImported, (state): DraftsState => {
      const drafts = Object.entries(state);
      return Object.fromEntries(
        drafts.map(([key, draft]) => [key, draft && createDraft(draft.text, draft.before)]),
      );
    }),
    on(draftActions.discarded, issueActions.saved, (state, { draftKey }): DraftsState => ({
      ...state,
      [draftKey]: undefined,
    })),
  ),
});

const { selectDraftsState } = draftsFeature;

/** The draft key for the signed-in user and the current issue, or `undefined` without either. */
export const selectDraftKey = createSelector(selectUser, issueRoute.selectParams, (user, params) =>
  user && params ? `${user.id}/${getIssueKey(params)}` : undefined,
);

export const selectDraft = createSelector(selectDraftsState, selectDraftKey, (drafts, key) =>
  key ? drafts[key] : undefined,
);

export const selectHasDrafts = createSelector(selectDraftsState, (drafts) =>
  Object.values(drafts).some(Boolean),
);
