import type { Data, Params } from '@angular/router';
import type { Action } from '@ngrx/store';
import { defer, filter, map, type OperatorFunction } from 'rxjs';
import type { RouteId } from '../tree/router-tree';
import {
  getRawRouteValues,
  parseRouteValues,
  type RawRouteValues,
} from '../typed-routes/definition/read-route';
import { getQueryCodec } from '../typed-routes/query/query-codec';
import type { ParamsOf, QueryOf } from '../typed-routes/schema/route-types';
import type { ParseResult } from '../typed-routes/schema/standard-schema';
import { isEqualValue } from '../util/is-equal-value';
import { toNavigatedStates } from './of-navigated';

/** The params, query params and data of a route, as emitted by the route operators. */
export interface RouteVisit<P = Params, Q = Params> {
  params: P;
  queryParams: Q;
  data: Data;
}

type RouteOperator<Route> = OperatorFunction<Action, RouteVisit<ParamsOf<Route>, QueryOf<Route>>>;

/**
 * Emits when a successful navigation activates `route`.
 *
 * @example actions$.pipe(ofRouteEnter(inboxRoute), map(() => inboxOpened()))
 */
export function ofRouteEnter<Route extends RouteId>(route: Route): RouteOperator<Route> {
  return createRouteOperator(route, (before, after) => (before ? undefined : after));
}

/**
 * Emits when `route` is activated, and whenever its params or query params change. With per-key
 * query schemas, only the declared query params are compared. To load data, use `switchMapRoute`.
 *
 * @example actions$.pipe(ofRouteChange('user'), map(({ params }) => userViewed({ id: params['id'] })))
 */
export function ofRouteChange<Route extends RouteId>(route: Route): RouteOperator<Route> {
  const hasSameValues = (a: RawRouteValues, b: RawRouteValues): boolean =>
    isEqualValue(a.params, b.params) && getQueryCodec(route).parsesEqually(a.query, b.query);
  return createRouteOperator(route, (before, after) =>
    before && after && hasSameValues(before, after) ? undefined : after,
  );
}

/**
 * Emits the last values of `route` when a successful navigation deactivates it.
 *
 * @example poll$.pipe(takeUntil(actions$.pipe(ofRouteLeave(inboxRoute))))
 */
export function ofRouteLeave<Route extends RouteId>(route: Route): RouteOperator<Route> {
  return createRouteOperator(route, (before, after) => (after ? undefined : before));
}

function createRouteOperator<Route extends RouteId>(
  route: Route,
  pickValuesToEmit: (before?: RawRouteValues, after?: RawRouteValues) => RawRouteValues | undefined,
): RouteOperator<Route> {
  return (actions$) =>
    defer(() => {
      let lastQueryResult: ParseResult | undefined;
      return actions$.pipe(
        toNavigatedStates(),
        map(({ tree, previous }) =>
          pickValuesToEmit(getRawRouteValues(previous, route), getRawRouteValues(tree, route)),
        ),
        filter((rawValues) => !!rawValues),
        map((rawValues) => {
          lastQueryResult = parseRouteValues(route, 'query', rawValues.query, lastQueryResult);
          return {
            params: parseRouteValues(route, 'params', rawValues.params).value as ParamsOf<Route>,
            queryParams: lastQueryResult.value as QueryOf<Route>,
            data: rawValues.data,
          };
        }),
      );
    });
}
