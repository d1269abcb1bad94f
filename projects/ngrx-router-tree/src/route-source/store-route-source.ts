import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { selectRouterTree } from '../store/selectors/route-selectors';
import type { RouterStateSource } from './route-source';

/** Reads the router state from a mock store. It has no `ActivatedRoute`s and no history entries. */
export class StoredRouterStateSource implements RouterStateSource {
  readonly #store = inject(Store);

  readonly tree = this.#store.selectSignal(selectRouterTree);
  readonly isServerRenderedState = false;
  readonly navigationSettled$ = this.#store;

  getBackStack(): [] {
    return [];
  }

  getRootSnapshot(): undefined {
    return undefined;
  }

  findActivatedRoute(): undefined {
    return undefined;
  }

  isDeactivatingChildren(): boolean {
    return false;
  }

  createIsAttachedGetter(): () => boolean {
    return () => true;
  }
}
