import { computed, inject, Injectable } from '@angular/core';
import type { NavigationAction } from '../actions/actions';
import { isNavigationAction } from '../actions/is-navigation-action';
import {
  assertPayloadComplete,
  type NavigationActionError,
  toNavigationActionError,
} from '../actions/navigation-action-error';
import { ActionUrlResolver, type BaseRouterState } from '../navigation/target/action-url-resolver';
import type { ResolvedUrl } from '../navigation/target/patched-url-builder';
import { ROUTER_STATE_SOURCE } from '../route-source/route-source-token';
import type { RouterTree } from '../tree/router-tree';
import { createSnapshotStub } from './create-snapshot-stub';

/** The URL that a link's action resolves to. */
export interface LinkTarget extends ResolvedUrl {
  /** The router state against which the action was resolved. */
  baseState?: BaseRouterState;
}

/**
 * Resolves link actions to URLs. The parsed router state and back stack are cached for all links.
 */
@Injectable({ providedIn: 'root' })
export class LinkTargetResolver {
  readonly #routeSource = inject(ROUTER_STATE_SOURCE);
  readonly #urlResolver = inject(ActionUrlResolver);
  readonly #baseRouterStateCache = new WeakMap<RouterTree, BaseRouterState>();
  readonly #backStack = computed(() =>
    this.#urlResolver.parseBackStack(this.#routeSource.getBackStack()),
  );

  /**
   * Returns the target of `action`, the error if it cannot be resolved, or `undefined` if it has no
   * URL. Reads signals and never throws.
   */
  resolveLinkTarget(
    action: NavigationAction | null | undefined,
  ): LinkTarget | NavigationActionError | undefined {
    if (!action || !isNavigationAction(action)) return undefined;
    try {
      assertPayloadComplete(action);
      const baseState = this.#getBaseRouterState();
      const resolvedUrl = this.#urlResolver.resolveUrl(action, {
        baseState,
        getBackStack: this.#backStack,
      });
      return (
        resolvedUrl && { url: resolvedUrl.url, serializedUrl: resolvedUrl.serializedUrl, baseState }
      );
    } catch (error) {
      return toNavigationActionError(error, 'invalid');
    }
  }

  #getBaseRouterState(): BaseRouterState | undefined {
    const tree = this.#routeSource.tree();
    if (tree && !this.#baseRouterStateCache.has(tree)) {
      this.#baseRouterStateCache.set(
        tree,
        this.#urlResolver.toBaseRouterState(
          tree,
          this.#routeSource.getRootSnapshot() ?? createSnapshotStub(tree),
        ),
      );
    }
    return tree && this.#baseRouterStateCache.get(tree);
  }
}
