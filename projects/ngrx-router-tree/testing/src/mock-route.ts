import {
  type Data,
  DefaultUrlSerializer,
  type NavigationEnd,
  type Params,
  PRIMARY_OUTLET,
  type UrlSegmentGroup,
} from '@angular/router';
import { ROUTER_NAVIGATED, type RouterNavigatedAction } from '@ngrx/router-store';
import type { RouteId, RouteNode, RouterTree, RouterTreeState } from 'ngrx-router-tree';
import { addParentNodes } from './add-parent-nodes';
import { applyTypedPath } from './apply-typed-path';
import { getTypedRoutePath } from './path-segments';

/** Describes a mock router state. The query params and the fragment are parsed from `url`. */
export interface MockRoute {
  url: string;
  /**
   * Route params, converted to strings as in the router. If `uid` is a typed route, its path params
   * are parsed from `url`.
   */
  params?: Record<string, string | number | boolean>;
  data?: Data;
  uid?: RouteId;
  /** The ancestor routes, outermost first. */
  parents?: readonly RouteId[];
  title?: string;
}

/** Overrides for the slice fields other than `state` in `mockRouterState`. */
export interface MockSlice extends Partial<Omit<RouterTreeState, 'state' | 'pending'>> {
  /** The pending router state. If set, `selectIsNavigating` returns true. */
  pending?: MockRoute | RouterTree | null;
}

/**
 * Returns a mock `{ router }` root state that is consistent across all selectors. To set uids in
 * several outlets, pass a `RouterTree` as `route`.
 *
 * @example provideMockStore({ initialState: mockRouterState({ url: '/users/7', params: { id: 7 } }) })
 */
export function mockRouterState(
  route: MockRoute | RouterTree,
  { pending, navigationId = 1, ...sliceOverrides }: MockSlice = {},
): { router: RouterTreeState & { state: RouterTree } } {
  return {
    router: {
      state: toTree(route),
      navigationId,
      pending: pending ? toTree(pending) : null,
      pendingId: pending ? navigationId + 1 : null,
      previousUrl: null,
      navigation: { kind: 'initial' },
      canGoBack: false,
      canGoForward: false,
      ...sliceOverrides,
    },
  };
}

/**
 * Returns the `ROUTER_NAVIGATED` action for a navigation to `route`. Without `from`, the route
 * operators treat the previous action's route as the origin.
 *
 * @example provideMockActions(of(mockNavigated({ url: '/users/7', uid: 'user', params: { id: 7 } })))
 */
export function mockNavigated(
  route: MockRoute | RouterTree,
  options?: { from?: MockRoute | RouterTree },
): RouterNavigatedAction<RouterTree> {
  const routerState = toTree(route);
  const event = { id: 1, url: routerState.url, urlAfterRedirects: routerState.url };
  const previousStateField = options?.from && { previousState: toTree(options.from) };
  return {
    type: ROUTER_NAVIGATED,
    payload: { routerState, event: event as NavigationEnd, ...previousStateField },
  };
}

function toTree(route: MockRoute | RouterTree): RouterTree {
  return 'root' in route ? route : createMockTree(route);
}

function createMockTree({
  url,
  params = {},
  data,
  uid,
  parents = [],
  title,
}: MockRoute): RouterTree {
  const serializer = new DefaultUrlSerializer();
  const urlTree = serializer.parse(url);
  const root: RouteNode = { ...toNode(urlTree.root), configPath: null };
  if (!root.children.some(isPrimaryOutlet)) {
    root.children.unshift({ configPath: '', path: '', params: {}, data: {}, children: [] });
  }

  const path = getTypedRoutePath(uid);
  const typedPathEndNode = path ? applyTypedPath(root, serializer.parse(path).root) : undefined;

  const leaf = getPrimaryPath(root).at(-1)!;

  // A typed route's path may end at an ancestor of the primary leaf, or in a named outlet.
  const uidNode = typedPathEndNode && typedPathEndNode !== root ? typedPathEndNode : leaf;
  const segments = leaf.configPath!.split('/');
  for (const [name, value] of Object.entries(params)) {
    leaf.params[name] = uidNode.params[name] = String(value);
    const index = segments.indexOf(String(value));
    if (index >= 0 && !typedPathEndNode) segments[index] = `:${name}`;
  }
  leaf.configPath = segments.join('/');
  leaf.data = JSON.parse(JSON.stringify({ ...data }));
  uidNode.data = JSON.parse(
    JSON.stringify({ ...data, ...(uid && { uid: typeof uid === 'string' ? uid : uid.uid }) }),
  );
  if (title !== undefined) leaf.title = title;
  addParentNodes(root, uidNode, parents, url);
  const mergedParams: Params = Object.assign(
    {},
    ...getPrimaryPath(root).map((node) => node.params),
  );

  const { queryParams, fragment } = urlTree;
  return { url: serializer.serialize(urlTree), params: mergedParams, queryParams, fragment, root };
}

/** Converts a `UrlSegmentGroup` to a node with one child per outlet, primary outlet first. */
function toNode(
  { segments, children }: UrlSegmentGroup,
  outlet: string = PRIMARY_OUTLET,
): RouteNode {
  const childNodes = Object.entries(children).map(([name, group]) => toNode(group, name));
  return {
    configPath: segments.map(({ path }) => path).join('/'),
    path: segments.join('/'),
    params: Object.assign({}, ...segments.map(({ parameters }) => parameters)),
    data: {},
    children: [
      ...childNodes.filter(isPrimaryOutlet),
      ...childNodes.filter((node) => !isPrimaryOutlet(node)),
    ],
    ...(outlet !== PRIMARY_OUTLET && { outlet }),
  };
}

function getPrimaryPath(node?: RouteNode): RouteNode[] {
  return node ? [node, ...getPrimaryPath(node.children.find(isPrimaryOutlet))] : [];
}

function isPrimaryOutlet(node: RouteNode): boolean {
  return !node.outlet;
}
