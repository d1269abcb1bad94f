// Type tests: compiled and never executed. Each `@ts-expect-error` fails if the next line compiles.
// tests/package/type-errors.test.ts asserts that the error includes the text after "message:".
import type { Actions } from '@ngrx/effects';
import { createAction } from '@ngrx/store';
import {
  commandsFor,
  defineRoute,
  linkedQuery,
  type NavigationAction,
  type NavigationDispatcher,
  patchParams,
  selectIsActive,
  switchMapRoute,
  within,
} from 'ngrx-router-tree';
import { type MockRoute } from 'ngrx-router-tree/testing';
import { type Observable, of } from 'rxjs';
import { expectTypeOf } from 'vitest';
import * as z from 'zod';

declare const actions$: Actions;
declare const dispatcher: NavigationDispatcher;

const tenantRoute = defineRoute({ uid: 'tenant', path: '/:tenant' });
const listRoute = defineRoute({
  uid: 'list',
  path: '/:tenant/contacts',
  query: { q: z.string().default(''), page: z.number().default(1) },
});
const contactRoute = defineRoute({
  uid: 'contact',
  path: '/:tenant/contacts/:id',
  params: z.object({ tenant: z.string(), id: z.number() }),
});
const archiveRoute = defineRoute({ uid: 'archive', path: '/:tenant/contacts-archive' });
const taskRoute = defineRoute({ uid: 'task', path: '/:tenant/(side:task/:taskId)' });
const stepRoute = defineRoute({ uid: 'step', path: '/:tenant/(side:task/:taskId/:step)' });
const rangeRoute = defineRoute({
  uid: 'range',
  path: '/range',
  query: z.object({ from: z.number() }),
});

void dispatcher.dispatch(within(tenantRoute).go(contactRoute, { id: 7 }));
within(tenantRoute).go(listRoute);
within(listRoute).go(listRoute, {}, { page: 2 }, { replaceUrl: true });
within(taskRoute).go(stepRoute, { step: 1 });
within().go(contactRoute, { tenant: 'acme', id: 7 });
within(tenantRoute).close(taskRoute);
// @ts-expect-error: the params argument is missing, message: Expected 2-4 arguments
within(tenantRoute).go(contactRoute);
// @ts-expect-error: a missing param, message: Property 'id' is missing
within(tenantRoute).go(contactRoute, {});
// @ts-expect-error: a misspelled param, message: Did you mean to write 'id'?
within(tenantRoute).go(contactRoute, { ID: 7 });
// @ts-expect-error: a param that the parent route supplies, message: 'tenant' does not exist in type '{ id: number; }'
within(tenantRoute).go(contactRoute, { tenant: 'acme', id: 7 });
// @ts-expect-error: "id" must be a number
within(tenantRoute).go(contactRoute, { id: '7' });
// @ts-expect-error: an unknown query param, message: Did you mean to write 'page'?
within(tenantRoute).go(listRoute, {}, { pages: 2 });
// @ts-expect-error: the route is not a descendant, message: does not begin with the parent path /:tenant/contacts
within(listRoute).go(taskRoute, { taskId: 5 });
// @ts-expect-error: the common prefix ends within a segment, message: The path /:tenant/contacts-archive does not begin
within(listRoute).close(archiveRoute);
// @ts-expect-error: within() needs a typed route, because a uid has no path
within('tenant');

patchParams(contactRoute, { id: 8 });
// @ts-expect-error: a misspelled param, message: Did you mean to write 'tenant'?
patchParams(tenantRoute, { tenants: 'globex' });
commandsFor(rangeRoute);
commandsFor(contactRoute, { tenant: 'acme', id: 7 });
// @ts-expect-error: a missing param, message: Property 'tenant' is missing
commandsFor(contactRoute, { id: 7 });

expectTypeOf(
  actions$.pipe(switchMapRoute(contactRoute, async ({ params }) => params)),
).toEqualTypeOf<Observable<{ tenant: string; id: number }>>();
switchMapRoute(listRoute, ({ queryParams }) => of(queryParams.q, queryParams.page));
switchMapRoute(rangeRoute, ({ queryParams }) => of(queryParams.from.toFixed()));
switchMapRoute(listRoute, ({ queryParams }) => of(queryParams.q), { keys: ['q'] });
switchMapRoute('list', ({ params, queryParams }) => of(params['id'], queryParams.tab), {
  keys: ['tab'],
});
// @ts-expect-error: a query param that is not in "keys", message: Property 'page' does not exist
switchMapRoute(listRoute, ({ queryParams }) => of(queryParams.page), { keys: ['q'] });
// @ts-expect-error: a route without a query schema passes no query params
switchMapRoute(contactRoute, ({ queryParams }) => of(queryParams['tab']));
// @ts-expect-error: an unknown query param, message: Did you mean '"page"'?
switchMapRoute(listRoute, () => of(1), { keys: ['pages'] });

expectTypeOf(linkedQuery(listRoute, { reset: ['page'] })()).toEqualTypeOf<{
  q: string;
  page: number;
}>();
// @ts-expect-error: an unknown query param, message: Did you mean '"page"'?
linkedQuery(listRoute, { reset: ['pages'] });
// @ts-expect-error: an object schema instead of per-key schemas, message: Define one schema per query param
linkedQuery(rangeRoute);
// @ts-expect-error: no query schema, message: Define one schema per query param
linkedQuery(tenantRoute);
// @ts-expect-error: per-key schemas for params, message: Wrap the params in one schema
defineRoute({ uid: 'user', path: '/users/:id', params: { id: z.number() } });
// @ts-expect-error: a required key that the path lacks, message: The path has no :slug
defineRoute({ uid: 'user', path: '/users/:id', params: z.object({ slug: z.string() }) });
const slugParams = z.object({ id: z.number(), slug: z.string() });
// @ts-expect-error: the same with per-key query schemas, message: The path has no :slug
defineRoute({ uid: 'user', path: '/users/:id', params: slugParams, query: { q: z.string() } });

const refresh = createAction('[List] Refresh');
switchMapRoute(listRoute, ({ queryParams }) => of(queryParams.page), { reloadOn: [refresh] });
// @ts-expect-error: "reloadOn" takes action creators, not actions
switchMapRoute(listRoute, () => of(1), { reloadOn: [refresh()] });

// Application code may name the exported types.
declare const mockRoutes: Required<MockRoute>[];
declare const action: NavigationAction;
declare const routeLiteral: Pick<
  typeof contactRoute,
  | 'uid'
  | 'path'
  | 'url'
  | 'go'
  | 'patchQuery'
  | 'read'
  | 'selectIsActive'
  | 'selectParams'
  | 'selectQuery'
  | 'selectTargetParams'
  | 'selectTargetQuery'
  | 'selectIssues'
>;
export const route: typeof contactRoute = routeLiteral;

selectIsActive(mockRoutes[0].uid);
expectTypeOf(action.type).toEqualTypeOf<`[Router Tree] ${
  | 'Go'
  | 'Replace'
  | 'Show'
  | 'Search'
  | 'Patch Query'
  | 'Back'
  | 'Forward'
  | 'Go To Return Url'
  | 'Go Within'
  | 'Close'
  | 'Patch Params'}`>();

within(tenantRoute).go(listRoute, {}, {}, { closeOutlets: true, replaceUrl: true });
// @ts-expect-error: only go() accepts this option, message: closeOutlets
within(tenantRoute).close(taskRoute, { closeOutlets: true });
