import { Injectable } from '@angular/core';
import type { RootState } from '../store/router-tree-state';
import { decideResetAccess, type GuardTraits, type RedirectChain } from './decide-reset-access';
import type { GuardWatch } from './guard-watch-registry';

/**
 * Follows the redirect chain that `GuardWatcher` starts. Nothing may load the state again after a
 * store reset, so a guard in that chain that waited on `undefined` would block it indefinitely.
 */
@Injectable({ providedIn: 'root' })
export class StoreResetRedirectTracker {
  /** Undefined in any other navigation. */
  #chain?: RedirectChain & { revokedWatches: GuardWatch[] };

  /** Call before `GuardWatcher` starts the redirect of the first of `revokedWatches`. */
  startChain(revokedWatches: GuardWatch[]): void {
    this.#chain = {
      revokedWatches,
      revokedSelectors: revokedWatches.map(({ selector }) => selector),
      hasReturnParam: revokedWatches[0].hasReturnParam,
      isSuperseded: false,
    };
  }

  onGuardRedirect({ hasReturnParam }: GuardTraits): void {
    if (this.#chain) this.#chain.hasReturnParam ||= hasReturnParam;
  }

  /** A superseding navigation continues the chain, because a guard may redirect with `navigate`. */
  onExternalNavigation(supersedesRedirect: boolean): void {
    this.#chain =
      this.#chain && supersedesRedirect
        ? { ...this.#chain, hasReturnParam: false, isSuperseded: true }
        : undefined;
  }

  /** Returns the result of `decideResetAccess`, or `undefined` outside the chain of a store reset. */
  decideAccess(guard: GuardTraits, state: RootState): boolean | undefined {
    const reset = this.#chain?.revokedWatches.find((watch) => watch.reset)?.reset;
    return reset && decideResetAccess(guard, state, reset, this.#chain!);
  }
}
