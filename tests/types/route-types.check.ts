// Type tests: compiled and never executed. Each `@ts-expect-error` fails if the next line compiles.
import type { CanMatchFn, Params, RedirectFunction } from '@angular/router';
import { type } from 'arktype';
import { expectTypeOf } from 'vitest';
import * as v from 'valibot';
import * as z from 'zod';
import {
  defineRoute,
  injectRoute,
  type KeyedRoute,
  ofRouteChange,
  type QueryOf,
  type RouteDefinition,
  type RouteVisit,
  type StandardSchema,
  type TypedRoute,
} from 'ngrx-router-tree';
import type { Observable } from 'rxjs';

const schemalessRoute = defineRoute({ uid: 'user', path: '/orgs/:org/users/:id' });
schemalessRoute.go({ org: 'acme', id: 7 }, { tab: 'roles', tags: ['a', 1] });
// @ts-expect-error -- the path param "id" is missing
schemalessRoute.go({ org: 'acme' });
// @ts-expect-error -- the params argument is required
schemalessRoute.url();
// @ts-expect-error -- a misspelled path param
schemalessRoute.url({ org: 'acme', id: 7, orgg: 'acme' });
// @ts-expect-error -- a path param cannot be an object
schemalessRoute.url({ org: { name: 'acme' }, id: 7 });
expectTypeOf(schemalessRoute.selectParams).returns.toEqualTypeOf<
  Record<'org' | 'id', string> | undefined
>();
expectTypeOf(schemalessRoute.selectQuery).returns.toEqualTypeOf<Params | undefined>();

const homeRoute = defineRoute({ uid: 'home', path: '/' });
homeRoute.go();
homeRoute.url({}, { q: 'x' });
// @ts-expect-error -- this route has no params
homeRoute.url({ id: 1 });

const namedOutletsRoute = defineRoute({ uid: 'note', path: '/mail/:box/(list/:page//side::note)' });
expectTypeOf(namedOutletsRoute.selectParams).returns.toEqualTypeOf<
  Record<'box' | 'page' | 'note', string> | undefined
>();

const zodRoute = defineRoute({
  uid: 'user',
  path: '/orgs/:org/users/:id',
  params: z.object({ id: z.coerce.number() }),
  query: z.object({ tab: z.enum(['roles', 'keys']).default('roles'), q: z.string().optional() }),
});
zodRoute.go({ org: 'acme', id: 7 }, { q: 'x' });
// @ts-expect-error -- the schema's output type is number
zodRoute.go({ org: 'acme', id: 'seven' });
// @ts-expect-error -- "org" is required by the path even though the schema omits it
zodRoute.go({ id: 7 });
// @ts-expect-error -- "tab" is not a member of the schema's enum
zodRoute.go({ org: 'acme', id: 7 }, { tab: 'other' });
// @ts-expect-error -- a misspelled query param
zodRoute.url({ org: 'acme', id: 7 }, { tap: 'roles' });
expectTypeOf(zodRoute.selectParams).returns.toEqualTypeOf<{ id: number } | undefined>();
expectTypeOf(zodRoute.selectQuery).returns.toEqualTypeOf<
  { tab: 'roles' | 'keys'; q?: string | undefined } | undefined
>();

export const canMatchUser: CanMatchFn = (_route, _segments, snapshot) =>
  zodRoute.read(snapshot).params?.id === 7;
export const redirectToUser: RedirectFunction = (snapshot) =>
  zodRoute.url({ org: 'acme', id: zodRoute.read(snapshot).params?.id ?? 1 });

const listRoute = defineRoute({
  uid: 'list',
  path: '/list',
  query: z.object({ tag: z.array(z.string()), page: z.number(), open: z.boolean().optional() }),
});
listRoute.patchQuery({ tag: ['x'], page: null, open: false }, { replaceUrl: true });
// @ts-expect-error -- the schema's output type is number
listRoute.patchQuery({ page: 'two' });
// @ts-expect-error -- a misspelled query param
listRoute.patchQuery({ pgae: 2 });

const valibotRoute = defineRoute({
  uid: 'page',
  path: '/pages/:n',
  params: v.object({ n: v.pipe(v.string(), v.transform(Number)) }),
});
// @ts-expect-error -- the schema's output type is number
valibotRoute.url({ n: true });
expectTypeOf(injectRoute(valibotRoute).params()).toEqualTypeOf<{ n: number } | undefined>();
expectTypeOf(injectRoute('page').params()).toEqualTypeOf<Params>();
expectTypeOf(ofRouteChange(valibotRoute)).returns.toEqualTypeOf<
  Observable<RouteVisit<{ n: number } | undefined, Params | undefined>>
>();

// @ts-expect-error -- the path has no "slug"
defineRoute({ uid: 'a', path: '/:id', params: v.object({ slug: v.string() }) });
// @ts-expect-error -- the path has no "slug"
defineRoute({ uid: 'a', path: '/:id', params: type({ slug: 'string' }) });
// @ts-expect-error -- the path has no "slug"
defineRoute({ uid: 'a', path: '/:id', params: z.object({ slug: z.coerce.number() }) });

// A key that can be missing, such as a matrix param, does not have to be in the path.
defineRoute({
  uid: 'a',
  path: '/:id',
  params: z.object({
    id: z.number(),
    optional: z.string().optional(),
    withDefault: z.coerce.number().default(1),
    caught: z.number().catch(1),
    nullable: z.string().nullable(),
    array: z.array(z.string()),
  }),
});
defineRoute({ uid: 'a', path: '/:id', params: v.object({ n: v.fallback(v.number(), 1) }) });
defineRoute({ uid: 'a', path: '/:id', params: type({ id: 'number', 'tab?': 'string' }) });
defineRoute({ uid: 'a', path: '/:id', params: z.record(z.string(), z.string()) });
defineRoute({ uid: 'a', path: '/:id' as string, params: z.object({ id: z.string() }) });
// The check applies to the schema's input, so a transform may rename a param.
defineRoute({
  uid: 'a',
  path: '/:id',
  params: z.object({ id: z.string() }).transform(({ id }) => ({ slug: id })),
});

export function createRouteWithParams<Path extends string, P>(
  path: Path,
  params: StandardSchema<P>,
): unknown {
  return defineRoute({ uid: 'a', path, params });
}

// Application code may name the exported types.
declare const definition: RouteDefinition;

definition.query?.['~standard'].validate({});
zodRoute.query?.['~standard'].validate({});

defineRoute(definition);

expectTypeOf<Parameters<typeof defineRoute>[0]>().toEqualTypeOf<RouteDefinition>();
defineRoute({ uid: 'a', path: '/', query: JSON.parse('{}') }).url({}, { any: 1 });

const mockRoute: TypedRoute<'/', Record<never, string>> = {
  uid: 'home',
  path: '/',
  url: homeRoute.url,
  go: homeRoute.go,
  patchQuery: homeRoute.patchQuery,
  selectIsActive: homeRoute.selectIsActive,
  selectParams: homeRoute.selectParams,
  selectQuery: homeRoute.selectQuery,
  selectIssues: homeRoute.selectIssues,
};
expectTypeOf(homeRoute).toExtend<typeof mockRoute>();
expectTypeOf(injectRoute(mockRoute).query()).toEqualTypeOf<Params | undefined>();
expectTypeOf(injectRoute(listRoute).query()).toEqualTypeOf<
  { tag: string[]; page: number; open?: boolean | undefined } | undefined
>();

// A route factory with a generic query type.
export function createRouteWithUndefinedQuery<Q>(query: StandardSchema<Q>): unknown {
  const route = defineRoute({ uid: 'list', path: '/list', query });
  const absentQuery: QueryOf<typeof route> = undefined;
  return [route, absentQuery];
}

// A route with per-key schemas is usable in generic code.
export function injectPageNumber<Q extends { page: number }>(
  route: KeyedRoute<string, object, Q>,
): number {
  return injectRoute(route).query().page;
}
const tagsDefinition = { schema: z.array(z.string()), default: [] } as const;
expectTypeOf(
  injectRoute(defineRoute({ uid: 'list', path: '/list', query: { tags: tagsDefinition } })).query()
    .tags,
).toEqualTypeOf<string[]>();
