import { Location } from '@angular/common';
import { inject } from '@angular/core';
import {
  GuardsCheckStart,
  type Params,
  ResolveEnd,
  Router,
  type RouterStateSnapshot,
} from '@angular/router';
import { matchesBrowserUrl } from '../store/restored-state';
import type { RouterTree } from '../tree/router-tree';
import { RouterTreeSerializer } from '../tree/router-tree-serializer';
import { toPlainJson } from '../util/to-plain';
import { getCurrentNavigation } from './router-events';

/** Serializes the router's current state, which can differ from the stored router state. */
export class CurrentRouterState {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #serializer = inject(RouterTreeSerializer);
  /**
   * A snapshot is cached only after its resolvers have run, because the router mutates it until
   * then.
   */
  readonly #treeCache = new WeakMap<RouterStateSnapshot, RouterTree>();

  constructor() {
    this.#router.events.subscribe((event) => {
      // Serialize on `ResolveEnd`, before a component can mutate the resolved data.
      if (event instanceof ResolveEnd) this.#serializeSnapshot(event.state);
      if (event instanceof GuardsCheckStart && !event.state.url)
        this.#cacheUnhandledUrl(event.state);
    });
  }

  /**
   * The current router state. It is already the new one while that state's components are created.
   * Its `url` is `''` before the first activation.
   */
  get tree(): RouterTree {
    return this.#serializeSnapshot(this.#router.routerState.snapshot);
  }

  /** Whether the first navigation has not ended yet and `url` matches the browser URL. */
  isInitialUrl(url: string): boolean {
    const router = this.#router;
    return (
      !router.navigated &&
      matchesBrowserUrl(url, router.serializeUrl(router.parseUrl(this.#location.path(true))))
    );
  }

  /** For a URL that `UrlHandlingStrategy` leaves to another router, the router activates an empty state without the URL. */
  #cacheUnhandledUrl(emptyState: RouterStateSnapshot): void {
    const { initialUrl } = getCurrentNavigation(this.#router)!;
    const { queryParams, fragment } = initialUrl;
    this.#treeCache.set(emptyState, {
      ...this.#serializer.serialize(emptyState),
      url: this.#router.serializeUrl(initialUrl),
      queryParams: toPlainJson(queryParams) as Params,
      fragment,
    });
  }

  #serializeSnapshot(snapshot: RouterStateSnapshot): RouterTree {
    let tree = this.#treeCache.get(snapshot);
    if (!tree) this.#treeCache.set(snapshot, (tree = this.#serializer.serialize(snapshot)));
    return tree;
  }
}
