import { Injectable } from '@angular/core';
import {
  type ActivatedRouteSnapshot,
  type Data,
  type Params,
  PRIMARY_OUTLET,
  type RouterStateSnapshot,
} from '@angular/router';
import type { RouterStateSerializer } from '@ngrx/router-store';
import { toPlainJson } from '../util/to-plain';
import { getNonInheritedParams, getNonInheritedPath } from './non-inherited-parts';
import { getPrimaryPath, mergeAncestorValues } from './route-paths';
import type { RouteNode, RouterTree } from './router-tree';
import { storeIdsByState } from './state-owners';
import { injectTreeOptions } from './tree-options';
import { warnIfQueryTooLarge, warnIfUidDuplicated, warnNonSerializableData } from './tree-warnings';

/**
 * Serializes a `RouterStateSnapshot` into a `RouterTree`. To add a field to every node, override
 * `serializeNode` in an `@Injectable()` subclass, and pass that class as the `serializer` option.
 *
 * @example
 * class DepthSerializer extends RouterTreeSerializer {
 *   protected override serializeNode(route: ActivatedRouteSnapshot) {
 *     return { ...super.serializeNode(route), depth: route.pathFromRoot.length - 1 };
 *   }
 * }
 */
@Injectable()
export class RouterTreeSerializer implements RouterStateSerializer<RouterTree> {
  readonly #options = injectTreeOptions();
  readonly #uidKey = this.#options?.uidKey ?? 'uid';
  /**
   * Identifies this app in `storeIdsByState`. It is not `this`, because a subclass may hold services
   * that the selectors' memoization caches must not retain.
   */
  readonly #storeId = {};
  /**
   * Serialized data by snapshot `data` object, which the router reuses until the resolvers rerun.
   */
  readonly #serializedDataCache = new WeakMap<Data, Data>();
  /**
   * Serialized static data values of the current tree, keyed by the original value. They need a
   * separate cache, because each snapshot wraps them in a new `data` object.
   */
  #staticValueCache = new Map<unknown, unknown>();
  #previousStaticValueCache = this.#staticValueCache;

  serialize({ url, root: route }: RouterStateSnapshot): RouterTree {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfUidDuplicated(this, route, this.#uidKey);
      warnIfQueryTooLarge(this, route);
    }
    this.#previousStaticValueCache = this.#staticValueCache;
    this.#staticValueCache = new Map();
    const root = this.serializeNode(route);
    if (this.#uidKey !== 'uid') root.uidKey = this.#uidKey;
    // With `provideRouterTree()`, the `trackStoreOfRouterSlice` meta-reducer registers the owner instead.
    if (!this.#options) storeIdsByState.set(root, this.#storeId);
    return {
      url,
      params: mergeAncestorValues(getPrimaryPath(root), 'params'),
      queryParams: toPlainJson(route.queryParams) as Params,
      fragment: route.fragment ?? null,
      root,
    };
  }

  /** Serializes `route` and, recursively, its children. Fields that you add must be plain JSON. */
  protected serializeNode(route: ActivatedRouteSnapshot): RouteNode {
    const config = route.routeConfig;
    const node: RouteNode = {
      configPath: config?.path ?? null,
      path: getNonInheritedPath(route),
      params: getNonInheritedParams(route),
      data: this.#serializeNonInheritedData(route),
      children: route.children.map((child) => this.serializeNode(child)),
    };
    if (route.outlet !== PRIMARY_OUTLET) node.outlet = route.outlet;
    // `route.title` is inherited, and includes a static title only after the resolvers have run.
    const title = typeof config?.title === 'function' ? route.title : config?.title;
    if (typeof title === 'string') node.title = title;
    return node;
  }

  #serializeNonInheritedData(route: ActivatedRouteSnapshot): Data {
    let data = this.#serializedDataCache.get(route.data);
    if (data) return data;

    data = {};
    const { data: staticData, resolve } = route.routeConfig ?? {};
    for (const key in resolve ? { ...staticData, ...resolve } : staticData) {
      if (this.#options?.omitsResolvedData && resolve?.[key] && key !== this.#uidKey) continue;
      const sourceValue: unknown = route.data[key];
      if (!Object.hasOwn(route.data, key) || !this.#shouldStoreData(key, sourceValue)) continue;
      const isStatic = typeof sourceValue === 'object' && sourceValue === staticData?.[key];
      const value =
        (isStatic ? this.#previousStaticValueCache.get(sourceValue) : undefined) ??
        toPlainJson(sourceValue, () => {
          if (typeof ngDevMode === 'undefined' || ngDevMode) {
            warnNonSerializableData(this, route, key);
          }
        });
      if (value !== undefined) data[key] = value;
      if (isStatic) this.#staticValueCache.set(sourceValue, value);
      // Cache only data with a resolved object: copying primitives is faster than a cache lookup.
      else if (typeof sourceValue === 'object') this.#serializedDataCache.set(route.data, data);
    }
    return data;
  }

  #shouldStoreData(key: string, value: unknown): boolean {
    const dataFilter = this.#options?.data;
    if (key === '__proto__') return false;
    if (!dataFilter || key === this.#uidKey) return true;
    return typeof dataFilter === 'function' ? dataFilter(key, value) : dataFilter.includes(key);
  }
}
