import type { Params } from '@angular/router';
import { getQueryCodec } from '../query/query-codec';
import type { RouteDefinition } from '../schema/route-types';
import { serializeQueryValues } from '../schema/serialize-url-values';

/**
 * Serializes `values` for merging into the query params. Keeps `null` values, which remove existing
 * query params.
 */
export function serializeQueryPatch(route: RouteDefinition, values: Params): Params {
  if (!Object.keys(values).length) return {};
  const serialized = getQueryCodec(route).serialize(values);
  return Object.assign({}, serialized, serializeQueryValues(route.uid, serialized));
}
