import { Inject, Injectable, InjectionToken, Optional } from '@angular/core';
import type {
  ActivatedRoute,
  ActivatedRouteSnapshot,
  Data,
  Params,
  RouterStateSnapshot,
} from '@angular/router';
import { findNode, findRoute, type RouteNode, RouterTreeSerializer } from 'ngrx-router-tree';

/** Injection token for the key of `Route.data` that holds route ids. Defaults to `'uid'`. */
export const DataPropertyToken = new InjectionToken<string>('DataPropertyToken');

/** The `routerState` of router-store's actions and slice. */
export interface RouterStateSer {
  url: string;
  root: RouterNodeSer;
}

/**
 * A serialized active route. `params` and `data` include inherited values, as in
 * `ActivatedRouteSnapshot`.
 */
export interface RouterNodeSer {
  configPath: string | null;
  params: Params;
  data: Data;
  children: RouterNodeSer[];
}

/**
 * Serializes the router state for router-store. `RouterStoreSerModule` provides it, and a subclass
 * can replace it.
 *
 * @example serializer.findNodeById(action.payload.routerState.root, 'start')
 */
@Injectable()
export class RouterStateSerializer {
  readonly #treeSerializer = new RouterTreeSerializer();
  /** The key of `Route.data` that holds a route's id. */
  dataProperty: string;

  // A constructor parameter, because subclasses written for router-store-ser pass `dataProperty` to
  // `super()`.
  // eslint-disable-next-line @angular-eslint/prefer-inject
  constructor(@Optional() @Inject(DataPropertyToken) dataProperty?: string | null) {
    this.dataProperty = dataProperty || 'uid';
  }

  serialize(state: RouterStateSnapshot): RouterStateSer {
    return {
      url: state.url,
      root: toNodeWithInheritedValues(state.root, this.#treeSerializer.serialize(state).root),
    };
  }

  /**
   * Returns the topmost node whose id is `uid`, or is in the array `uid`, or `null` if there is
   * none.
   */
  findNodeById(node: RouterNodeSer | null | undefined, uid: unknown): RouterNodeSer | null {
    return (node && findNode(node as RouteNode, toRouteIds(uid), this.dataProperty)) ?? null;
  }

  /**
   * Returns the `ActivatedRoute` whose route config declares the id `uid`, or `null` if there is
   * none.
   */
  findRouteById(route: ActivatedRoute | null | undefined, uid: unknown): ActivatedRoute | null {
    return (route && findRoute(route, toRouteId(uid), this.dataProperty)) ?? null;
  }
}

/**
 * Wraps `uid` as a `RouteId`. router-store-ser allows ids of any type, such as numeric enum
 * members.
 */
export function toRouteId(uid: unknown): { uid: string } {
  return { uid: uid as string };
}

function toRouteIds(uid: unknown): { uid: string }[] {
  return [uid].flat().map(toRouteId);
}

function toNodeWithInheritedValues(
  route: ActivatedRouteSnapshot,
  node: RouteNode,
  ancestorData: Data = {},
): RouterNodeSer {
  const data = { ...ancestorData, ...node.data };
  return {
    configPath: node.configPath,
    params: { ...route.params },
    data: Object.fromEntries(
      Object.entries(data).filter(([key]) => Object.hasOwn(route.data, key)),
    ),
    children: route.children.map((child, index) =>
      toNodeWithInheritedValues(child, node.children[index], data),
    ),
  };
}
