// Type tests: compiled and never executed. Each `@ts-expect-error` fails if the next line compiles.
import type { ActivatedRouteSnapshot, PartialMatchRouteSnapshot } from '@angular/router';
import { type } from 'arktype';
import {
  defineRoute,
  injectRoute,
  ofRouteChange,
  type QueryOf,
  type RouteVisit,
  type TypedRoute,
} from 'ngrx-router-tree';
import type { Observable } from 'rxjs';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';

declare const snapshot: ActivatedRouteSnapshot;
declare const partialSnapshot: PartialMatchRouteSnapshot;

const listRoute = defineRoute({
  uid: 'list',
  path: '/:lang/list',
  query: {
    q: z.string().default(''),
    page: { schema: z.number().int().min(1), default: 1 },
    sort: { schema: z.enum(['name', 'new']), default: 'name' },
    ids: {
      schema: z
        .string()
        .transform((text) => text.split(','))
        .default([]),
      write: (ids) => {
        expectTypeOf(ids).toEqualTypeOf<string[]>();
        return ids.join(',');
      },
    },
    day: {
      schema: z.iso
        .date()
        .transform((text) => new Date(text))
        .optional(),
      write: (day) => {
        expectTypeOf(day).toEqualTypeOf<Date>();
        return day.toJSON().slice(0, 10);
      },
    },
  },
});

interface ListQuery {
  q: string;
  page: number;
  sort: 'name' | 'new';
  ids: string[];
  day: Date | undefined;
}
expectTypeOf(injectRoute(listRoute).query()).toEqualTypeOf<ListQuery>();
expectTypeOf(listRoute.read(snapshot).query).toEqualTypeOf<ListQuery>();
expectTypeOf(listRoute.read(partialSnapshot).query).toEqualTypeOf<ListQuery>();
expectTypeOf(listRoute.read(snapshot).params).toEqualTypeOf<Record<'lang', string> | undefined>();
expectTypeOf(listRoute.selectQuery).returns.toEqualTypeOf<ListQuery | undefined>();
expectTypeOf(listRoute.selectTargetQuery).returns.toEqualTypeOf<ListQuery | undefined>();
expectTypeOf(ofRouteChange(listRoute)).returns.toEqualTypeOf<
  Observable<RouteVisit<Record<'lang', string> | undefined, ListQuery>>
>();
expectTypeOf(listRoute).toExtend<TypedRoute<'/:lang/list', Record<'lang', string>, ListQuery>>();

listRoute.url({ lang: 'en' }, { ...injectRoute(listRoute).query(), page: 2 });
listRoute.patchQuery({ day: new Date(), ids: ['a'], q: null, page: undefined });
// @ts-expect-error -- patchQuery takes the parsed Date, not its serialized string
listRoute.patchQuery({ day: '2030-01-01' });
// @ts-expect-error -- a misspelled query param
listRoute.go({ lang: 'en' }, { pgae: 2 });
// @ts-expect-error -- a missing path param
listRoute.url({});

export const defaultsRoute = defineRoute({
  uid: 'defaults',
  path: '/:id',
  params: z.object({ id: z.number() }),
  query: {
    plain: z.string(),
    wrapped: { schema: z.string() },
    optional: z.string().optional(),
    optionalWithDefault: { schema: z.string().optional(), default: '' },
    nullable: z.string().nullable(),
    nullByDefault: { schema: z.string().nullable(), default: null },
    coerced: z.coerce.number(),
    coercedWithDefault: { schema: z.coerce.number(), default: 1 },
    coercedWithSchemaDefault: z.coerce.number().default(1),
    caught: z.number().catch(1),
    caughtOptional: z.number().optional().catch(undefined),
    caughtAndTransformed: z.number().catch(1).transform(String).readonly(),
    preprocessed: z.preprocess((input) => input, z.number()),
    preprocessedWithDefault: z.preprocess((input) => input, z.number().default(1)),
    miniCaught: mini.catch(mini.number(), 1),
    valibotFallback: v.fallback(v.number(), 1),
    valibotCoerced: v.optional(v.pipe(v.unknown(), v.transform(Number)), 1),
    mini: mini._default(mini.number(), 1),
    valibot: v.optional(v.array(v.string()), []),
    valibotPlain: v.boolean(),
    ark: type('number'),
    arkWithDefault: { schema: type('string[]'), default: [] },
  },
});
expectTypeOf<QueryOf<typeof defaultsRoute>>().toEqualTypeOf<{
  plain: string | undefined;
  wrapped: string | undefined;
  optional: string | undefined;
  optionalWithDefault: string;
  nullable: string | null | undefined;
  nullByDefault: string | null;
  coerced: number | undefined;
  coercedWithDefault: number;
  coercedWithSchemaDefault: number;
  caught: number;
  caughtOptional: number | undefined;
  caughtAndTransformed: string;
  preprocessed: number | undefined;
  preprocessedWithDefault: number;
  miniCaught: number;
  valibotFallback: number;
  valibotCoerced: number;
  mini: number;
  valibot: string[];
  valibotPlain: boolean | undefined;
  ark: number | undefined;
  arkWithDefault: string[];
}>();
expectTypeOf(defaultsRoute.selectTargetParams).returns.toEqualTypeOf<{ id: number } | undefined>();

const reservedNamesRoute = defineRoute({
  uid: 'names',
  path: '/',
  query: {
    schema: z.string(),
    default: z.number(),
    constructor: z.boolean(),
    range: {
      schema: z.string().transform((text) => ({ from: +text })),
      write: ({ from }) => `${from}`,
    },
  },
});
reservedNamesRoute.url({}, { schema: 'a', default: 1, range: { from: 1 } });
reservedNamesRoute.patchQuery({ constructor: true });

// @ts-expect-error -- `default` is a string, but the schema outputs a number
defineRoute({ uid: 'a', path: '/', query: { n: { schema: z.number(), default: '1' } } });
// @ts-expect-error -- `default` is not a member of the schema's enum
defineRoute({ uid: 'a', path: '/', query: { s: { schema: z.enum(['a']), default: 'b' } } });
// @ts-expect-error -- `write` must return a string
defineRoute({ uid: 'a', path: '/', query: { n: { schema: z.number(), write: () => 1 } } });
// @ts-expect-error -- a query param definition requires `schema`
defineRoute({ uid: 'a', path: '/', query: { n: { default: 1 } } });
// @ts-expect-error -- `default` is misspelled
defineRoute({ uid: 'a', path: '/', query: { n: { schema: z.number(), defualt: 1 } } });
