import type { Params, UrlSerializer } from '@angular/router';
import type { Action } from '@ngrx/store';
import type { GoPayload } from '../../actions/action-arguments';
import type { SegmentOperation } from '../../actions/path-actions';
import { normalizeUrl } from '../../url/parse-url';
import { buildSegmentTree } from '../../url/segment-tree';
import { getOwnProperty } from '../../util/get-own-property';
import { isEqualValue, isPlainObject } from '../../util/is-equal-value';

/**
 * The URL parts that an action specifies explicitly, as opposed to inheriting from the current URL.
 */
export interface UrlPartsSetByAction {
  outlets: string[];
  queryParamNames: string[];
  hasFragment: boolean;
}

/** The part of a typed route's query codec that compares query params by their parsed values. */
export interface QueryParser {
  parse(raw: Params): { value: unknown; issues: readonly { path: readonly unknown[] }[] };
  /** Returns `previous` itself if `next` has equal values. */
  shareStructure(previous?: Params, next?: Params): Params | undefined;
}

/**
 * The query parser of the typed route that created an action. An action is plain JSON, so it cannot
 * hold the parser, and a copy of it has no entry.
 */
export const queryParsersByAction = /* @__PURE__ */ new WeakMap<Action, QueryParser>();

export function getUrlPartsSetByAction(
  action: Action,
  serializer: UrlSerializer,
): UrlPartsSetByAction {
  const { path, query, extras } = action as Partial<GoPayload>;
  const parsedPath = typeof path === 'string' ? serializer.parse(normalizeUrl(path)) : undefined;
  return {
    outlets: Array.isArray(path)
      ? getCommandOutlets(path)
      : getSegmentOutlets(
          parsedPath ? buildSegmentTree(parsedPath.root) : (path as SegmentOperation | undefined),
        ),
    queryParamNames: [parsedPath?.queryParams, extras?.queryParams, query].flatMap((part) =>
      Object.keys(part ?? {}),
    ),
    hasFragment:
      (extras?.fragment ?? parsedPath?.fragment) != null || extras?.preserveFragment === false,
  };
}

/**
 * Returns whether `a` and `b` have equal values for `paramNames`. A single-item array equals its
 * item, and an empty array equals a missing param.
 */
export function hasSameParamValues(a: Params, b: Params, paramNames: string[]): boolean {
  const getParamValues = (query: Params, key: string): unknown[] =>
    [getOwnProperty(query, key) ?? []].flat();
  return paramNames.every((key) => isEqualValue(getParamValues(a, key), getParamValues(b, key)));
}

function getSegmentOutlets(node?: Pick<SegmentOperation, 'next'>): string[] {
  return Object.entries(node?.next ?? {}).flatMap(([name, next]) => [
    name,
    ...getSegmentOutlets(next),
  ]);
}

function getCommandOutlets(commands: unknown): string[] {
  return [commands].flat().flatMap((command) => {
    const outlets = (isPlainObject(command) && command['outlets']) || {};
    return Object.entries(outlets).flatMap(([name, childCommands]) => [
      name,
      ...getCommandOutlets(childCommands),
    ]);
  });
}
