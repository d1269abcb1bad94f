import type { Route } from '@angular/router';
import { go, storeGuard } from 'ngrx-router-tree';
import {
  type AppSetup,
  createRoute,
  createRoutes,
  selectUser,
  setUser,
  type startApp,
} from './test-app';

export const ADMIN_URL = '/admin/users?tab=2#top';
export const GUARD_KINDS = ['canActivate', 'canActivateChild', 'canMatch'];
export const getLoginUrl = (url: string) => `/login?returnUrl=${encodeURIComponent(url)}`;
export const signedInGuard = storeGuard(selectUser, { redirectTo: '/login', watch: true });

/**
 * Returns a function that starts an app on `/a`, signs the user in and navigates to `ADMIN_URL`.
 */
export function createSignedInStarter(start: typeof startApp) {
  return async (
    adminOverrides: Route,
    extraRoutes: Route[] = [],
    setup: AppSetup = {},
    loginRoute = createRoute('login'),
  ) => {
    const routes = [
      loginRoute,
      ...createRoutes('a', 'b', 'forbidden'),
      createRoute('admin', { children: createRoutes('users', 'keys'), ...adminOverrides }),
      ...extraRoutes,
    ];
    const app = await start(routes, { devtools: true, ...setup });
    await app.dispatch(setUser('ada'), go(ADMIN_URL));
    return app;
  };
}
