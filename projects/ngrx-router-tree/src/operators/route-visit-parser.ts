import type { Params } from '@angular/router';
import type { RouteId, RouterTree } from '../tree/router-tree';
import {
  getRawRouteValues,
  parseRouteValues,
  type RawRouteValues,
} from '../typed-routes/definition/read-route';
import { getQueryCodec } from '../typed-routes/query/query-codec';
import type { RouteDefinition } from '../typed-routes/schema/route-types';
import type { ParseResult } from '../typed-routes/schema/standard-schema';
import { getOwnProperty } from '../util/get-own-property';
import { isEqualValue } from '../util/is-equal-value';
import type { RouteVisit } from './route-operators';

/** The values of an active route, both raw and parsed. */
export interface ParsedRouteVisit {
  raw: RawRouteValues;
  query: ParseResult;
  visit: RouteVisit;
}

/** Parses and compares the route values that one `switchMapRoute` operator passes to `load`. */
export class RouteVisitParser {
  /** The query params to compare and pass to `load`, or `undefined` for all of them. */
  readonly #trackedParamNames?: readonly string[];

  constructor(
    private readonly route: RouteId,
    keys?: readonly string[],
  ) {
    this.#trackedParamNames = keys ?? ((route as RouteDefinition).query ? undefined : []);
  }

  /**
   * Parses the route's values in `tree`, reusing cached values from `previousVisit`. Returns
   * `undefined` if the route is inactive or validation fails.
   */
  parse(
    tree: RouterTree | undefined,
    previousVisit?: ParsedRouteVisit,
  ): ParsedRouteVisit | undefined {
    const raw = getRawRouteValues(tree, this.route);
    const params =
      raw && (parseRouteValues(this.route, 'params', raw.params).value as Params | undefined);
    if (!params) return undefined;
    const query = parseRouteValues(this.route, 'query', raw.query, previousVisit?.query);
    if (!query.value) return undefined;
    return {
      raw,
      query,
      visit: { params, queryParams: this.#pickTrackedParams(query.value), data: raw.data },
    };
  }

  /**
   * Whether `a` and `b` have equal parsed or raw values. Raw values are compared too, because a
   * schema may return a new object or a computed default on each run.
   */
  hasSameRouteValues(a?: ParsedRouteVisit, b?: ParsedRouteVisit): boolean {
    if (!a || !b) return a === b;
    return (
      (isEqualValue(a.raw.params, b.raw.params) || isEqualValue(a.visit.params, b.visit.params)) &&
      (isEqualValue(a.visit.queryParams, b.visit.queryParams) ||
        getQueryCodec(this.route).parsesEqually(a.raw.query, b.raw.query, this.#trackedParamNames))
    );
  }

  #pickTrackedParams(query: Params): Params {
    return this.#trackedParamNames
      ? Object.fromEntries(
          this.#trackedParamNames.map((name) => [name, getOwnProperty(query, name)]),
        )
      : query;
  }
}
