import { PRIMARY_OUTLET } from '@angular/router';
import { findPathToUid } from '../../tree/find';
import { findPathFromRoot, getPrimaryPath, toRouteView } from '../../tree/route-paths';
import { getUidKey, type RouteId, type RouteNode, type RouteView } from '../../tree/router-tree';
import {
  createRouterSelector,
  memoizeSelectorFactory,
  type RouterSelector,
} from './create-router-selector';
import { selectRouterTree } from './route-selectors';

/** A route in the primary outlet that declares a title. */
export interface Breadcrumb {
  title: string;
  /**
   * The encoded URL path, without the query. For `routerLink`, pass it through `Router.parseUrl`.
   */
  url: string;
  uid?: string;
}

/** Selects the deepest uid in the primary outlet. */
export const selectRouteUid: RouterSelector<string | undefined> =
  /* @__PURE__ */ createRouterSelector(selectRouterTree, (tree) => {
    const path = getPrimaryPath(tree?.root);
    return path.reduce<string | undefined>(
      (uid, node) => getNodeUid(path[0], node) ?? uid,
      undefined,
    );
  });

/**
 * Returns a selector for the active route with the given uid, in any outlet.
 *
 * @example store.selectSignal(selectRoute('user'))()?.params['id']
 */
export const selectRoute: (route: RouteId) => RouterSelector<RouteView | undefined> =
  /* @__PURE__ */ memoizeSelectorFactory((uid) =>
    createRouterSelector(
      selectRouterTree,
      (tree) => tree && toRouteView(findPathToUid(tree.root, uid)),
    ),
  );

/** Returns a selector for whether a route with the given uid is active, in any outlet. */
export const selectIsActive: (route: RouteId) => RouterSelector<boolean> =
  /* @__PURE__ */ memoizeSelectorFactory((uid) =>
    createRouterSelector(selectRouterTree, (tree) => !!tree && !!findPathToUid(tree.root, uid)),
  );

/** Returns a selector for the deepest route in the outlet `name`. */
export const selectOutlet: (name: string) => RouterSelector<RouteView | undefined> =
  /* @__PURE__ */ memoizeSelectorFactory((name) =>
    createRouterSelector(selectRouterTree, (tree) => {
      const path =
        tree && findPathFromRoot(tree.root, ({ outlet = PRIMARY_OUTLET }) => outlet === name);
      return path && toRouteView([...path.slice(0, -1), ...getPrimaryPath(path.at(-1))]);
    }),
  );

/** Selects the routes in the primary outlet that declare a title, outermost first. */
export const selectBreadcrumbs: RouterSelector<Breadcrumb[]> = /* @__PURE__ */ createRouterSelector(
  selectRouterTree,
  (tree) => {
    const path = getPrimaryPath(tree?.root);
    let url = '';
    const breadcrumbs: Breadcrumb[] = [];
    for (const node of path) {
      if (node.path) url += `/${node.path}`;
      if (!node.title) continue;
      const uid = getNodeUid(path[0], node);
      const breadcrumb = { title: node.title, url: url || '/', ...(uid && { uid }) };
      // Merge a parent and its empty-path child if their titles are equal. The parent's uid takes
      // precedence.
      const previousBreadcrumb = breadcrumbs.at(-1);
      const isDuplicate =
        previousBreadcrumb?.url === breadcrumb.url && previousBreadcrumb.title === breadcrumb.title;
      breadcrumbs.push(isDuplicate ? { ...breadcrumb, ...breadcrumbs.pop() } : breadcrumb);
    }
    return breadcrumbs;
  },
);

function getNodeUid(root: RouteNode, node: RouteNode): string | undefined {
  return node.data[getUidKey(root)];
}
