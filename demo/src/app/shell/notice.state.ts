import { routerErrorAction, routerRequestAction } from '@ngrx/router-store';
import { createActionGroup, createFeature, createReducer, emptyProps, on } from '@ngrx/store';
import { RELOAD_ACTIONS, requestActions } from '../data/request.actions';
import { draftActions } from '../drafts/draft.state';
import { sessionActions } from '../session/session.state';

interface NoticeState {
  text: string | null;
  /** Whether `text` reports a failed load, which the Retry button repeats. */
  canRetry: boolean;
  /** Whether `text` is kept when a navigation starts. */
  survivesNavigation: boolean;
  /** The URL of the navigation that failed with an error. */
  failedUrl: string | null;
  /** Whether the route's data failed to load. Unlike `canRetry`, it outlasts `text`. */
  hasLoadFailed: boolean;
}

export const noticeActions = createActionGroup({
  source: 'Notice',
  events: { Closed: emptyProps(), Outdated: emptyProps() },
});

const EMPTY_NOTICE: NoticeState = {
  text: null,
  canRetry: false,
  survivesNavigation: false,
  failedUrl: null,
  hasLoadFailed: false,
};

/** Returns a reducer that replaces the notice with `text`. */
function setNotice(
  text: string | null,
  options?: Partial<NoticeState>,
): (state: NoticeState) => NoticeState {
  return ({ hasLoadFailed }) => ({ ...EMPTY_NOTICE, hasLoadFailed, text, ...options });
}

export const noticeFeature = createFeature({
  name: 'notice',
  reducer: createReducer(
    EMPTY_NOTICE,
    on(draftActions.closedAfterSave, (state, { id }): NoticeState =>
      setNotice(`Issue ${id} is saved.`)(state),
    ),
    on(draftActions.saveFailed, setNotice('Your changes are not saved yet.')),
    on(
      draftActions.conflicted,
      setNotice('Someone else has changed the same field. Save again to overwrite their text.'),
    ),
    on(requestActions.requestFailed, (_, { status, isLoad }): NoticeState => ({
      ...EMPTY_NOTICE,
      text: `A request has failed with status ${status}.`,
      canRetry: isLoad,
      hasLoadFailed: isLoad,
    })),
    on(sessionActions.signOutFailed, setNotice('Signing out has failed.')),
    // On a guarded route, the redirect to the login follows, which must not clear this notice.
    on(
      sessionActions.restoreFailed,
      setNotice('Your session could not be loaded. Sign in again.', { survivesNavigation: true }),
    ),
    on(routerErrorAction, (state, { payload }): NoticeState =>
      setNotice('The page could not be loaded.', { failedUrl: payload.event.url })(state),
    ),
    on(routerRequestAction, (state): NoticeState =>
      state.survivesNavigation ? state : setNotice(null)(state),
    ),
    on(sessionActions.restored, (state): NoticeState =>
      state.survivesNavigation ? setNotice(null)(state) : state,
    ),
    on(
      noticeActions.closed,
      sessionActions.signInRequested,
      sessionActions.signOutRequested,
      sessionActions.switchRequested,
      setNotice(null),
    ),
    on(noticeActions.outdated, ...RELOAD_ACTIONS, (state): NoticeState =>
      state.canRetry ? EMPTY_NOTICE : { ...state, hasLoadFailed: false },
    ),
  ),
});
