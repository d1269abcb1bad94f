import { storeGuard } from 'ngrx-router-tree';
import { selectUser, sessionReducer } from './store-fixtures';

export const logout = { type: 'logout' };
/** Returns a meta-reducer that passes `reset(state)` to the reducers on `logout`. */
export const createResetMetaReducer = (reset) => (reducer) => (state, action) =>
  reducer(action.type === logout.type ? reset(state) : state, action);
export const resetOnLogout = createResetMetaReducer(() => undefined);

const initialSession = {};

/** An app whose session is `undefined` in its initial state, and so after a reset. */
export const resetSetup = {
  metaReducers: [resetOnLogout],
  reducers: { session: (state = initialSession, action) => sessionReducer(state as any, action) },
};

const selectIsGuest = (state) => (selectUser(state) === undefined ? undefined : !selectUser(state));
export const guestsOnly = storeGuard(selectIsGuest, { redirectTo: '/a', returnParam: false });
