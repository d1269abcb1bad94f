// Type tests: compiled and never executed. Each `@ts-expect-error` fails if the next line compiles.
import { back, defineRoute, go, type NavigationAction, within } from 'ngrx-router-tree';
import { expectTypeOf } from 'vitest';

const listRoute = defineRoute({ uid: 'list', path: '/:shop/orders' });

expectTypeOf(back({ to: within(listRoute).go(listRoute) })).toExtend<NavigationAction>();
expectTypeOf(back({ outOf: listRoute, to: go('/') })).toExtend<NavigationAction>();
expectTypeOf(back({ outOf: '/checkout', fallback: '/' })).toExtend<NavigationAction>();

// @ts-expect-error -- "to" must be an action, not a URL
back({ to: '/orders' });
// @ts-expect-error -- "to" must be an action, not a typed route
back({ to: listRoute });
// @ts-expect-error -- "to" must be an action, not an action creator
back({ to: listRoute.go });
// @ts-expect-error -- "to" must be a navigation action
back({ to: { type: 'other' } });
// @ts-expect-error -- "outOf" must be a path or a typed route, not a uid
back({ outOf: 'wizard' });
// @ts-expect-error -- "outOf" must be a path or a typed route, not an action
back({ outOf: go('/checkout') });
