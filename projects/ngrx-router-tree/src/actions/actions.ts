import { UrlTree } from '@angular/router';
import { type Action, type ActionCreator, createAction, props } from '@ngrx/store';
import { getUid } from '../tree/find';
import { isPlainObject } from '../util/is-equal-value';
import { toPlainJson } from '../util/to-plain';
import type {
  GoExtras,
  GoPayload,
  NavigationPath,
  NavigationQuery,
  QueryExtras,
} from './action-arguments';
import {
  BACK_ACTION_TYPE,
  FORWARD_ACTION_TYPE,
  GO_ACTION_TYPE,
  GO_TO_RETURN_URL_ACTION_TYPE,
  isNavigationActionType,
  PATCH_QUERY_ACTION_TYPE,
  REPLACE_ACTION_TYPE,
  SEARCH_ACTION_TYPE,
  SHOW_ACTION_TYPE,
} from './action-types';
import type { PathAction } from './path-actions';

/** The payload of `navigationFailed`: the reason why a navigation action failed. */
export interface NavigationFailure {
  reason: 'guard' | 'no-data' | 'error' | 'inactive-uid' | 'invalid';
  message: string;
  url?: string;
}

/** An action creator whose payload is a plain JSON copy of its arguments. */
export type NavigationActionCreator<
  Type extends string,
  Args extends unknown[],
  Payload,
> = ActionCreator<
  Type,
  (...args: Args) => Payload &
    Action<Type> & {
      /**
       * Set if an argument was not plain JSON. The action then fails with the reason `'invalid'`.
       */
      lossy?: true;
    }
>;

function createNavigationAction<Type extends string, Args extends unknown[], Payload>(
  type: Type,
  toFields: (...args: Args) => object,
): NavigationActionCreator<Type, Args, Payload> {
  return createAction(type, ((...args: Args) =>
    toPlainJsonPayload(toFields(...args))) as never) as never;
}

/** Returns a plain JSON copy of `fields`, with `lossy: true` if a value could not be copied. */
export function toPlainJsonPayload(fields: object): object {
  let isLossy = false;
  const payload = (toPlainJson(fields, () => (isLossy = true)) ?? {}) as object;
  return isLossy ? { ...payload, lossy: true } : payload;
}

function toPlainUrl<T>(url: T | UrlTree): T | string {
  return url instanceof UrlTree ? `${url}` : url;
}

function toPlainExtras(extras?: GoExtras): object | undefined {
  const route = extras?.relativeTo;
  return (
    extras && {
      ...extras,
      // An `ActivatedRoute` has no uid. Passing it through marks the action as `lossy`, so it
      // fails.
      relativeTo: route ? (getUid(route) ?? route) : undefined,
      browserUrl: toPlainUrl(extras.browserUrl),
    }
  );
}

function toGoPayloadFields(
  path: NavigationPath,
  query?: NavigationQuery | null,
  extras?: GoExtras,
): object {
  return { path: toPlainUrl(path), query: toPlainQuery(query), extras: toPlainExtras(extras) };
}

// `undefined` removes a query param in a merge, but JSON omits it, so it is converted to `null`.
function toPlainQuery(query?: NavigationQuery | null): object | undefined {
  if (!isPlainObject(query)) return query ?? undefined;
  return Object.fromEntries(Object.entries(query).map(([key, value]) => [key, value ?? null]));
}

/**
 * Navigates to `path`. A path that starts with `./` or `../` is relative to the current route.
 *
 * @example go(['/users', id], { tab: 'roles' })
 */
export const go: NavigationActionCreator<
  '[Router Tree] Go',
  [path: NavigationPath, query?: NavigationQuery | null, extras?: GoExtras],
  GoPayload
> = /* @__PURE__ */ createNavigationAction(GO_ACTION_TYPE, toGoPayloadFields);

/**
 * Navigates like `go`, but replaces the current history entry (`replaceUrl`).
 *
 * @example replace('/users/7')
 */
export const replace: NavigationActionCreator<
  '[Router Tree] Replace',
  Parameters<typeof go>,
  GoPayload
> = /* @__PURE__ */ createNavigationAction(REPLACE_ACTION_TYPE, toGoPayloadFields);

/**
 * Navigates like `go`, but does not update the browser URL (`skipLocationChange`).
 *
 * @example show('/not-found')
 */
export const show: NavigationActionCreator<
  '[Router Tree] Show',
  Parameters<typeof go>,
  GoPayload
> = /* @__PURE__ */ createNavigationAction(SHOW_ACTION_TYPE, toGoPayloadFields);

export function toQueryPayloadFields(query: NavigationQuery, extras?: QueryExtras): object {
  return { query: toPlainQuery(query), extras: toPlainExtras(extras) };
}

/**
 * Replaces all query params of the current URL and keeps its path.
 *
 * Warning: every query param that is not in `query` is removed. To change some params and keep the
 * others, use `patchQuery`.
 *
 * @example search({ q: 'trees' })
 */
export const search: NavigationActionCreator<
  '[Router Tree] Search',
  [query: NavigationQuery, extras?: QueryExtras],
  { query: NavigationQuery; extras?: QueryExtras }
> = /* @__PURE__ */ createNavigationAction(SEARCH_ACTION_TYPE, toQueryPayloadFields);

/**
 * Merges `patch` into the query params of the current URL; `null` removes a param. Patches
 * dispatched in the same tick are batched into one navigation. A patch dispatched during a
 * navigation applies to the pending URL.
 *
 * @example patchQuery({ status: 'open', page: null })
 */
export const patchQuery: NavigationActionCreator<
  '[Router Tree] Patch Query',
  [patch: NavigationQuery, extras?: QueryExtras],
  { query: NavigationQuery; extras?: QueryExtras }
> = /* @__PURE__ */ createNavigationAction(PATCH_QUERY_ACTION_TYPE, toQueryPayloadFields);

/**
 * Navigates back in the browser history: by one entry, to the entry that matches `to`, or to the
 * entry before the scope `outOf`. If no such entry exists, the URL of `to` or `fallback` replaces a
 * history entry instead.
 *
 * @example
 * back({ fallback: '/list' }); // back by one entry
 * back({ to: within(listRoute).go(listRoute) }); // the list, with its previous query params
 * back({ outOf: '/checkout', fallback: '/cart' }); // the last entry before /checkout
 */
export const back: NavigationActionCreator<
  '[Router Tree] Back',
  [
    options?: {
      /** The path to navigate to if going back would leave the app. */
      fallback?: NavigationPath;
      /**
       * An action that defines the target URL. If the user came from a matching history entry, the
       * browser traverses back to it.
       */
      to?: NavigationAction;
      /** A typed route or a path prefix. The history entries at or below it are skipped. */
      outOf?: `/${string}` | { readonly uid: string; readonly path: string };
    },
  ],
  { fallback?: GoPayload['path']; to?: NavigationAction; outOf?: string; outOfUid?: string }
> = /* @__PURE__ */ createAction(BACK_ACTION_TYPE, toBackPayload as never) as never;

/**
 * Builds the payload of `back`. A `to` or `outOf` of the wrong type becomes `null`, which
 * `validateBackAction` reports when the action runs.
 */
function toBackPayload(options: Parameters<typeof back>[0]): object {
  const { fallback, to, outOf } = options ?? {};
  const payload = toPlainJsonPayload({
    fallback: toPlainUrl(fallback),
    outOf: toOutOfPath(outOf),
    outOfUid: typeof outOf === 'object' ? outOf?.uid : undefined,
  });
  if (to === undefined) return payload;
  // `to` is an action and therefore already plain JSON, so it is not copied.
  return Object.assign(payload, {
    to: isPlainObject(to) && isNavigationActionType(to.type) ? to : null,
  });
}

function toOutOfPath(
  outOf?: string | { readonly uid: string; readonly path: string },
): string | null | undefined {
  if (outOf === undefined || typeof outOf === 'string') return outOf;
  return outOf?.uid && typeof outOf.path === 'string' ? outOf.path.replace(/^\/?/, '/') : null;
}

export type BackAction = ReturnType<typeof back>;

/**
 * Navigates forward by one entry in the browser history.
 *
 * @example forward()
 */
export const forward = /* @__PURE__ */ createAction(FORWARD_ACTION_TYPE);

/**
 * Navigates to the URL in the `returnUrl` query param, or in the query param named by `param`, and
 * replaces the current history entry. Navigates to `fallback` instead unless the value is a single
 * in-app URL whose path differs from the current one.
 *
 * @example goToReturnUrl({ fallback: '/home' })
 */
export const goToReturnUrl: NavigationActionCreator<
  '[Router Tree] Go To Return Url',
  [options: { fallback: NavigationPath; param?: string }],
  { fallback: GoPayload['path']; param?: string }
> = /* @__PURE__ */ createNavigationAction(GO_TO_RETURN_URL_ACTION_TYPE, ({ fallback, param }) => ({
  fallback: toPlainUrl(fallback),
  param,
}));

/**
 * Dispatched when a navigation action fails. A redirect, a superseded navigation and a navigation
 * to the current URL are not failures.
 *
 * @example actions$.pipe(ofType(navigationFailed), map(({ message }) => showToast({ message })))
 */
export const navigationFailed = /* @__PURE__ */ createAction(
  '[Router Tree] Navigation Failed',
  // eslint-disable-next-line @ngrx/prefer-inline-action-props -- the type is public
  /* @__PURE__ */ props<NavigationFailure>(),
);

/** The union of all navigation actions. */
export type NavigationAction =
  | ReturnType<
      | typeof go
      | typeof replace
      | typeof show
      | typeof search
      | typeof patchQuery
      | typeof back
      | typeof forward
      | typeof goToReturnUrl
    >
  | PathAction;

/** The action that a link dispatches: any `NavigationAction`. */
export type LinkAction = NavigationAction;
