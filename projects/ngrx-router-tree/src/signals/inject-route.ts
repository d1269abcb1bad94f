import { assertInInjectionContext, computed, type Signal } from '@angular/core';
import type { Data, Params } from '@angular/router';
import type { RouteId } from '../tree/router-tree';
import { parseRouteValues } from '../typed-routes/definition/read-route';
import { getQueryCodec } from '../typed-routes/query/query-codec';
import type { ParamsOf, QueryOf } from '../typed-routes/schema/route-types';
import type { ParseResult } from '../typed-routes/schema/standard-schema';
import { isEqualValue } from '../util/is-equal-value';
import { injectRawRouteValues } from './inject-raw-route-values';

/** The signals that `injectRoute` returns. */
export interface RouteSignals<P = Params, Q = Params> {
  readonly params: Signal<P>;
  readonly query: Signal<Q>;
  readonly data: Signal<Data>;
}

/**
 * Returns signals of the params, query params and data of `route`. They are up to date in a
 * component's constructor, never contain another route's values, and keep their last values after
 * the route is deactivated.
 *
 * @example readonly user = injectRoute(userRoute); // {{ user.params()?.id }}
 */
export function injectRoute<Route extends RouteId>(
  route: Route,
): RouteSignals<ParamsOf<Route>, QueryOf<Route>> {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(injectRoute);
  const rawValues = injectRawRouteValues(route);

  const queryCodec = getQueryCodec(route);
  const deepEqualOptions = { equal: isEqualValue };
  // A plain uid has no schema that could fail, so its params and query are never `undefined`.
  const inactiveValue = typeof route === 'string' ? {} : undefined;
  const rawParams = computed(() => rawValues()?.params ?? inactiveValue, deepEqualOptions);
  const rawQuery = computed(
    () => queryCodec.pickDeclaredParams(rawValues()?.query ?? inactiveValue),
    deepEqualOptions,
  );

  let lastQuery: Params | undefined;
  let lastParseResult: ParseResult | undefined;
  function parseQuery(): Params | undefined {
    lastParseResult = parseRouteValues(route, 'query', rawQuery(), lastParseResult);
    return (lastQuery = queryCodec.shareStructure(
      lastQuery,
      lastParseResult.value as Params | undefined,
    ));
  }
  return {
    params: computed(
      () => parseRouteValues(route, 'params', rawParams()).value as ParamsOf<Route>,
      deepEqualOptions,
    ),
    query: computed(() => parseQuery() as QueryOf<Route>),
    data: computed(() => rawValues()?.data ?? {}, deepEqualOptions),
  };
}
