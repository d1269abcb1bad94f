import type { Data, Params } from '@angular/router';

/** The router state as plain JSON. */
export interface RouterTree {
  url: string;
  /**
   * The params of the routes in the primary outlet, merged. Deeper routes override their ancestors.
   */
  params: Params;
  queryParams: Params;
  fragment: string | null;
  /** The node of Angular's root route. */
  root: RouteNode;
}

/** One activated route. It holds no params, data or title inherited from its ancestors. */
export interface RouteNode {
  /**
   * The `path` of the route config, such as `'users/:id'`. `null` for the root and for a route with
   * a `matcher`.
   */
  configPath: string | null;
  /** The serialized URL segments that this route consumed, such as `'users/7'`. */
  path: string;
  /** The non-inherited path params and matrix params. */
  params: Params;
  /** The non-inherited static and resolved data, including the uid. */
  data: Data;
  children: RouteNode[];
  /** The outlet name. Absent for the primary outlet. */
  outlet?: string;
  /** The non-inherited title, static or resolved. */
  title?: string;
  /**
   * The key of `data` that holds uids. Set only on the root node, and only if it is not `'uid'`.
   */
  uidKey?: string;
}

/** A node, with the params and data merged from the root down to that node. */
export interface RouteView {
  params: Params;
  data: Data;
  node: RouteNode;
}

/** Distinguishes a `RouterTree` from a nullish value and from another serializer's output. */
export function isRouterTree(value?: Partial<RouterTree> | null): value is RouterTree {
  return value?.root?.configPath === null;
}

/** Returns the `uidKey` that `root` was serialized with: the route `data` key of each uid. */
export function getUidKey(root: RouteNode): string {
  return root.uidKey ?? 'uid';
}

/** A uid, or a route returned by `defineRoute`. */
export type RouteId = string | { readonly uid: string };
