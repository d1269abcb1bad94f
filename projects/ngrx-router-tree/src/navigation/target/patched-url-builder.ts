import {
  type ActivatedRouteSnapshot,
  createUrlTreeFromSnapshot,
  type Params,
  type UrlSegmentGroup,
  type UrlSerializer,
  UrlTree,
} from '@angular/router';
import type { NavigationQuery } from '../../actions/action-arguments';
import { SEARCH_ACTION_TYPE } from '../../actions/action-types';
import type { UrlPatch } from '../../actions/path-actions';
import {
  buildSegmentTreeFromRoute,
  toSegmentGroup,
  type UrlSegmentNode,
} from '../../url/segment-tree';
import { normalizeQueryParams, serializeUrlStrictly } from '../../url/serialize-url';
import { applySegmentOperations, closeOtherOutlets } from './apply-segment-operations';

/** A URL, split into the parts that a URL patch can modify. */
export interface PatchableUrl {
  segmentTree: UrlSegmentNode;
  /** The same path as `segmentTree`, as the router's `UrlSegmentGroup`. */
  root: UrlSegmentGroup;
  query: Params;
  fragment: string | null;
}

/**
 * Hooks with which an object schema omits default values after query params are merged. A default
 * may depend on other params of the URL, so the action cannot compute it in advance. The map key is
 * the action's `query` object, which survives spreading the action. After a JSON round trip no hook
 * is found, and the default value appears in the URL.
 */
export const queryMergeHooks = /* @__PURE__ */ new WeakMap<
  NavigationQuery,
  (query: NavigationQuery) => NavigationQuery
>();

export function toPatchableUrl(
  route: ActivatedRouteSnapshot,
  uidKey?: string,
  root = createUrlTreeFromSnapshot(route, []).root,
): PatchableUrl {
  const { queryParams: query, fragment } = route;
  return { segmentTree: buildSegmentTreeFromRoute(route, uidKey), root, query, fragment };
}

/** A `UrlTree` with its serialization by the app's `UrlSerializer`. */
export interface ResolvedUrl {
  url: UrlTree;
  serializedUrl: string;
}

/** Accumulates URL patches, and serializes the whole URL only once, so that many patches take linear time. */
export class PatchedUrlBuilder {
  #segmentTree: UrlSegmentNode;
  readonly #serializer: UrlSerializer;
  /** The router's own segment group, until a patch changes the path. */
  #originalRoot?: UrlSegmentGroup;
  #query: Map<string, unknown>;
  #fragment: string | null;
  /** Params that were parsed from a URL need no normalization. */
  #hasNewQueryValues = false;

  constructor({ segmentTree, root, query, fragment }: PatchableUrl, serializer: UrlSerializer) {
    this.#segmentTree = segmentTree;
    this.#serializer = serializer;
    this.#originalRoot = root;
    this.#query = new Map(Object.entries(query));
    this.#fragment = fragment;
  }

  get segmentTree(): UrlSegmentNode {
    return this.#segmentTree;
  }

  /** Throws if a URL cannot contain the path, the query values or the fragment of `patch`. */
  validatePatch({ path, query, extras }: UrlPatch): void {
    const root = path && toSegmentGroup(applySegmentOperations(this.#segmentTree, path));
    serializeUrlStrictly(this.#serializer, new UrlTree(root, {}, extras?.fragment));
    normalizeQueryParams(this.#serializer, query ?? {});
  }

  applyPatch(patch: UrlPatch): void {
    const { path, keep, closeOutlets, extras } = patch;
    let segmentTree = path ? applySegmentOperations(this.#segmentTree, path) : this.#segmentTree;
    if (closeOutlets) segmentTree = closeOtherOutlets(segmentTree, path);
    this.#applyQueryPatch(patch);

    this.#segmentTree = segmentTree;
    if (path) this.#originalRoot = undefined;
    const keepsFragment = extras?.preserveFragment ?? !keep;
    this.#fragment = extras?.fragment ?? (keepsFragment ? this.#fragment : null);
  }

  build(): ResolvedUrl {
    const query = Object.fromEntries(this.#query);
    const url = new UrlTree(
      this.#originalRoot ?? toSegmentGroup(this.#segmentTree),
      this.#hasNewQueryValues ? normalizeQueryParams(this.#serializer, query) : query,
      this.#fragment,
    );
    return { url, serializedUrl: serializeUrlStrictly(this.#serializer, url) };
  }

  #applyQueryPatch({ type, keep, query }: UrlPatch): void {
    if (keep || type === SEARCH_ACTION_TYPE) {
      this.#query = new Map([...this.#query].filter(([name]) => keep?.includes(name)));
    }
    for (const [name, value] of Object.entries(query ?? {})) {
      if (value == null) this.#query.delete(name);
      else this.#query.set(name, value);
      this.#hasNewQueryValues = true;
    }
    const omitDefaults = queryMergeHooks.get(query!);
    if (omitDefaults)
      this.#query = new Map(Object.entries(omitDefaults(Object.fromEntries(this.#query))));
  }
}
