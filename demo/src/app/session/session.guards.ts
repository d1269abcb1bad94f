import { skipOnReplay, storeGuard } from 'ngrx-router-tree';
import { loginRoute, projectsRoute } from '../links';
import { selectIsAdmin, selectIsGuest, selectUser } from './session.state';

export const signedInGuard = storeGuard(selectUser, { redirectTo: loginRoute.url(), watch: true });

export const adminGuard = storeGuard(selectIsAdmin, { redirectTo: '/forbidden', watch: true });

/** Redirects a signed-in user from the login to `returnUrl`, or else to the project list. */
export const guestGuard = skipOnReplay(
  storeGuard(selectIsGuest, {
    redirectTo: ({ returnUrl }) => returnUrl ?? projectsRoute.url(),
    returnParam: false,
  }),
);
