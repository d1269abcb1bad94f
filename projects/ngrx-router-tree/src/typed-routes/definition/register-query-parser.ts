import type { Params } from '@angular/router';
import type { Action } from '@ngrx/store';
import { queryParsersByAction } from '../../navigation/target/explicit-url-parts';
import { getQueryCodec } from '../query/query-codec';
import type { RouteDefinition } from '../schema/route-types';

/** Makes a link for `action` compare the params in `query` as `route` parses them. Returns `action`. */
export function registerQueryParser<A extends Action>(
  action: A,
  route: RouteDefinition,
  query: Params,
): A {
  if (Object.keys(query).length) queryParsersByAction.set(action, getQueryCodec(route));
  return action;
}
