import {
  createActionGroup,
  createFeature,
  createReducer,
  createSelector,
  emptyProps,
  on,
  props,
} from '@ngrx/store';
import type { Person } from '../data/model';

interface SessionState {
  /** `undefined` while the session loads, and `null` for a guest. */
  user: Person | null | undefined;
  /** Whether the server has ended the session. */
  hasExpired: boolean;
}

export const sessionActions = createActionGroup({
  source: 'Session',
  events: {
    Restoring: emptyProps(),
    Restored: props<{ user: Person | null }>(),
    'Restore Failed': emptyProps(),
    'Sign In Requested': props<{ id: string }>(),
    'Signed In': props<{ user: Person }>(),
    'Sign Out Requested': emptyProps(),
    'Signed Out': emptyProps(),
    'Sign Out Failed': emptyProps(),
    'Switch Requested': props<{ returnUrl: string }>(),
    Expired: emptyProps(),
  },
});

export const sessionFeature = createFeature({
  name: 'session',
  reducer: createReducer<SessionState>(
    // Starts as signed out, so that resetting the slice ends the session.
    { user: null, hasExpired: false },
    on(sessionActions.restoring, (): SessionState => ({ user: undefined, hasExpired: false })),
    on(sessionActions.restored, sessionActions.signedIn, (_, { user }): SessionState => ({
      user,
      hasExpired: false,
    })),
    // Guards wait while `user` is `undefined`, so a failed session request counts as signed out.
    on(sessionActions.signedOut, sessionActions.restoreFailed, (): SessionState => ({
      user: null,
      hasExpired: false,
    })),
    on(sessionActions.expired, (): SessionState => ({ user: null, hasExpired: true })),
  ),
});

export const { selectUser } = sessionFeature;

// These return `undefined` while the session loads, so a guard waits instead of rejecting.
export const selectIsAdmin = createSelector(selectUser, (user) =>
  user === undefined ? undefined : user?.role === 'admin',
);
export const selectIsGuest = createSelector(selectUser, (user) =>
  user === undefined ? undefined : user === null,
);
