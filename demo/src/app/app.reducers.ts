import { adminFeature } from './admin/admin.state';
import { draftsFeature } from './drafts/draft.state';
import { catchUpCountReducer } from './inspector/action-log';
import { issuesFeature } from './issues/issue.state';
import { sessionFeature } from './session/session.state';
import { noticeFeature } from './shell/notice.state';

export const reducers = {
  session: sessionFeature.reducer,
  issues: issuesFeature.reducer,
  drafts: draftsFeature.reducer,
  admin: adminFeature.reducer,
  notice: noticeFeature.reducer,
  catchUpCount: catchUpCountReducer,
};
