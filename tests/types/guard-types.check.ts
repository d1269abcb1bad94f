// Type tests: compiled and never executed. Each `@ts-expect-error` fails if the next line compiles.
import type { Route } from '@angular/router';
import { storeGuard, type StoreGuardOptions } from 'ngrx-router-tree';
import { expectTypeOf } from 'vitest';

const selectUser = (state: { user: string | null }): string | null => state.user;

declare const guardOptions: StoreGuardOptions;

storeGuard(selectUser, guardOptions);
expectTypeOf<Parameters<typeof storeGuard>[1]>().toEqualTypeOf<StoreGuardOptions | undefined>();

const computedRedirectGuard = storeGuard(selectUser, {
  redirectTo: ({ params, returnUrl }) => returnUrl ?? ['/', params['lang'], 'login'],
  watch: true,
});
export const route: Route = {
  canActivate: [computedRedirectGuard],
  canActivateChild: [computedRedirectGuard],
  canMatch: [computedRedirectGuard],
};

// @ts-expect-error -- `returnUrl` may be undefined, which is not a valid redirect
storeGuard(selectUser, { redirectTo: ({ returnUrl }) => returnUrl });

declare const isWatched: boolean;
declare const optionalLoginUrl: string | undefined;

storeGuard(selectUser, {});
storeGuard(selectUser, { watch: false });
storeGuard(selectUser, { redirectTo: optionalLoginUrl });
storeGuard(selectUser, { redirectTo: '/login', watch: isWatched });
// @ts-expect-error -- `watch` requires `redirectTo`
storeGuard(selectUser, { watch: true });
// @ts-expect-error -- `watch` may be true
storeGuard(selectUser, { watch: isWatched, returnParam: false });
// @ts-expect-error -- `redirectTo` may be undefined
storeGuard(selectUser, { redirectTo: optionalLoginUrl, watch: true });
