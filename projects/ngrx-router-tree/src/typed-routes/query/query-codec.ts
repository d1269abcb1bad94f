import type { Params } from '@angular/router';
import type { RouteId } from '../../tree/router-tree';
import type { RouteDefinition } from '../schema/route-types';
import type { ParseResult } from '../schema/standard-schema';
import { ObjectQueryCodec } from './object-query-codec';
import type { QueryParamDefinition } from './query-param';

/**
 * Parses and serializes a route's query params, with per-key schemas (`PerKeyQueryCodec`) or one
 * object schema (`ObjectQueryCodec`).
 */
export interface QueryCodec {
  /**
   * The declared query params. `undefined` for an object schema, which does not expose its keys.
   */
  readonly paramDefinitions?: readonly QueryParamDefinition[];
  /** Returns the query params in `raw` that the route depends on. */
  pickDeclaredParams(raw?: Params): Params | undefined;
  /** Parses `raw`. May reuse values from `previous` whose raw strings are unchanged. */
  parse(raw: Params, previous?: ParseResult): ParseResult;
  /**
   * Whether the raw queries `a` and `b` are known to parse to equal values, for `names` or for all
   * query params.
   */
  parsesEqually(a: Params, b: Params, names?: readonly string[]): boolean;
  /**
   * Returns `next` with its unchanged values taken from `previous`, or `previous` itself if all are
   * unchanged.
   */
  shareStructure(previous?: Params, next?: Params): Params | undefined;
  /**
   * Converts `values` to their URL representation. `null` means that the query param is omitted.
   */
  serialize(values: Params): Params;
  /**
   * Returns `null` for each of `values` that the URL omits, so that a merge removes the existing
   * query param.
   */
  getParamsToClear(values: Params): Params | null;
  /**
   * Removes the query params in `names` that have their default value, if `serialize` cannot detect
   * that before the merge.
   */
  omitDefaults(names: string[], mergedQuery: Params): Params;
  /** Returns `paramDefinitions` for `linkedQuery`. Throws if the route has no per-key schemas. */
  requireParamDefinitions(): readonly QueryParamDefinition[];
}

/**
 * The Standard Schema `vendor` that identifies a `PerKeyQueryCodec`. An `instanceof` check would
 * bundle that class into apps that use only uids.
 */
export const PER_KEY_CODEC_SCHEMA_VENDOR = 'ngrx-router-tree';

export function getQueryCodec(route: RouteId): QueryCodec {
  const { uid, query } = route as Partial<RouteDefinition>;
  const isPerKeyCodec =
    (query?.['~standard'] as { vendor?: string })?.vendor === PER_KEY_CODEC_SCHEMA_VENDOR;
  return isPerKeyCodec
    ? (query as unknown as QueryCodec)
    : new ObjectQueryCodec(uid ?? `${route}`, query);
}
