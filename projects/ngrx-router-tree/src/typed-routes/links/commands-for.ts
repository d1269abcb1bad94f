import { type Params, type UrlTree } from '@angular/router';
import { toCommands } from '../../url/to-commands';
import type { ParamNames } from '../schema/route-types';
import type { LinkableRoute, LinkParamsOf } from './link-types';

/**
 * Returns absolute router commands for `routerLink`. Unlike `route.url()`, commands can be combined
 * with `fragment`, `queryParams` and `queryParamsHandling`, and Angular preserves the active named
 * outlets.
 *
 * @example <a [routerLink]="commandsFor(userRoute, { id: 7 })" queryParamsHandling="preserve">
 */
export function commandsFor<Route extends LinkableRoute>(
  route: Route,
  ...params: [ParamNames<Route['path']>] extends [never]
    ? [params?: Record<string, never>]
    : [params: LinkParamsOf<Route>]
): unknown[];
export function commandsFor(route: { url(params?: Params): UrlTree }, params?: Params): unknown[] {
  // Angular splits only the first command at its slashes, so each param stays one segment.
  return ['/', ...toCommands(route.url(params).root)];
}
