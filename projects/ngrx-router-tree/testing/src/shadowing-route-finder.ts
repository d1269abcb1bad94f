import { PRIMARY_OUTLET } from '@angular/router';
import { splitPath } from './path-segments';
import type { RouteChain } from './route-chains';

/**
 * A node of a trie keyed by path segment, in which all path params share one key. `chains` holds
 * the route chains that end at this node, in route config order.
 */
interface TrieNode {
  chains: RouteChain[];
  childrenByKey: Map<string, TrieNode>;
}

const PARAM_PREFIX = ':';
const WILDCARD = '**';

/**
 * Returns a function that finds the first earlier route chain that matches every URL of a given
 * chain. `chains` is the whole route config, in order. It is indexed in a trie once, to keep
 * lookups fast in a large config.
 */
export function createShadowingRouteFinder(
  chains: RouteChain[],
): (chain: RouteChain) => RouteChain | undefined {
  const indexByChain = new Map(chains.map((chain, index) => [chain, index]));
  const root: TrieNode = { chains: [], childrenByKey: new Map() };
  for (const chain of chains.filter(isRouteChainMatchable)) {
    let trieNode = root;
    for (const key of getTrieKeys(chain)) {
      if (!trieNode.childrenByKey.has(key)) {
        trieNode.childrenByKey.set(key, { chains: [], childrenByKey: new Map() });
      }
      trieNode = trieNode.childrenByKey.get(key)!;
    }
    trieNode.chains.push(chain);
  }

  return (chain) =>
    [...findMatchingRouteChains(root, getTrieKeys(chain))]
      .filter(
        (candidate) =>
          indexByChain.get(candidate)! < indexByChain.get(chain)! &&
          shadowsRouteChain(candidate, chain),
      )
      .sort((a, b) => indexByChain.get(a)! - indexByChain.get(b)!)
      .at(0);
}

/** Yields the route chains under `trieNode` that match every URL with the segment `keys`. */
function* findMatchingRouteChains(
  trieNode: TrieNode | undefined,
  keys: string[],
): Generator<RouteChain> {
  if (!trieNode) return;
  const [key, ...remainingKeys] = keys;
  if (!key || key.startsWith(`${PRIMARY_OUTLET}/`)) {
    yield* trieNode.childrenByKey.get(`${PRIMARY_OUTLET}/${WILDCARD}`)?.chains ?? [];
  }
  if (!key) return yield* trieNode.chains;

  yield* trieNode.chains.filter(isAbsolutePrefixRedirect);
  const paramKey = key.replace(/\/.+/, `/${PARAM_PREFIX}`);
  for (const childKey of new Set([key, paramKey])) {
    yield* findMatchingRouteChains(trieNode.childrenByKey.get(childKey), remainingKeys);
  }
}

/**
 * An absolute prefix redirect matches any remaining segments. A relative one does not, because the
 * router backtracks if the redirected URL matches no route.
 */
function isAbsolutePrefixRedirect(chain: RouteChain): boolean {
  const { redirectTo, pathMatch } = chain.at(-1)!;
  return typeof redirectTo === 'string' && redirectTo[0] === '/' && pathMatch !== 'full';
}

function shadowsRouteChain(earlierChain: RouteChain, chain: RouteChain): boolean {
  const unsharedRoutes = earlierChain.filter((route) => !chain.includes(route));
  const { redirectTo } = earlierChain.at(-1)!;
  const { children, loadChildren } = chain.at(-1)!;
  const [earlierPath, path] = [earlierChain, chain].map((routes) => getTrieKeys(routes).join());
  const isIndexRoute = !!(children?.length || loadChildren) && earlierPath === path;
  const redirectsToChain =
    typeof redirectTo === 'string' &&
    `/${chain.flatMap(({ path }) => path || []).join('/')}`.endsWith(
      redirectTo.replace(/^\/?/, '/'),
    );
  // An ancestor does not shadow its descendants, and an index route does not shadow a parent route,
  // which stays reachable through its children.
  return (
    unsharedRoutes.length > 0 &&
    !unsharedRoutes.some(({ canMatch }) => canMatch?.length) &&
    !isIndexRoute &&
    !redirectsToChain
  );
}

/**
 * Returns false if a route in `chain` has a `matcher`, whose URLs are unknown, or if a segment
 * follows a route with `pathMatch: 'full'`.
 */
function isRouteChainMatchable(chain: RouteChain): boolean {
  return chain.every(
    ({ matcher, pathMatch }, index) =>
      !matcher && (pathMatch !== 'full' || chain.slice(index + 1).every(({ path }) => !path)),
  );
}

/**
 * Returns one trie key per segment of `chain`, prefixed with its outlet: `primary/users`, `side/:`.
 */
function getTrieKeys(chain: RouteChain): string[] {
  const keys: string[] = [];
  let outlet: string = PRIMARY_OUTLET;
  for (const route of chain) {
    if (route.outlet && route.outlet !== PRIMARY_OUTLET) outlet = route.outlet;
    for (const segment of splitPath(route.path ?? null).filter(Boolean)) {
      keys.push(`${outlet}/${segment[0] === PARAM_PREFIX ? PARAM_PREFIX : segment}`);
      outlet = PRIMARY_OUTLET;
    }
  }
  // An empty path in a named outlet gets an extra key, to distinguish it from its parent route.
  return outlet === PRIMARY_OUTLET ? keys : [...keys, `${outlet}/`];
}
