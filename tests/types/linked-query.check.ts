// Type tests: compiled and never executed. Each `@ts-expect-error` fails if the next line compiles.
import type { WritableSignal } from '@angular/core';
import { defineRoute, linkedQuery, type LinkedQueryOptions, type QueryOf } from 'ngrx-router-tree';
import { expectTypeOf } from 'vitest';
import * as z from 'zod';

const listRoute = defineRoute({
  uid: 'list',
  path: '/list',
  query: { q: z.string().default(''), page: z.number().default(1) },
});

const query = linkedQuery(listRoute, { reset: ['page'], debounce: { q: 200 } });
expectTypeOf(query).toEqualTypeOf<WritableSignal<QueryOf<typeof listRoute>>>();

const sharedOptions: LinkedQueryOptions<'q' | 'page'> = { debounce: { q: 200, page: 50 } };
linkedQuery(listRoute, sharedOptions);

// @ts-expect-error "search" is not a query param of the route
linkedQuery(listRoute, { debounce: { search: 200 } });
// @ts-expect-error an unknown query param is also rejected beside a known one
linkedQuery(listRoute, { debounce: { q: 200, search: 200 } });
// @ts-expect-error a delay is a number
linkedQuery(listRoute, { debounce: { q: '200' } });
// @ts-expect-error a delay belongs to a query param
linkedQuery(listRoute, { debounce: 200 });
