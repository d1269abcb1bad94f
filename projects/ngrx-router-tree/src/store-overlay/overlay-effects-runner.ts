import { DestroyRef, inject, Injectable, type OnDestroy } from '@angular/core';
import { EffectSources, EffectsRunner } from '@ngrx/effects';
import { Store } from '@ngrx/store';
import { StoreOverlay } from './store-overlay';

/**
 * Installs `StoreOverlay` before the first effect subscribes to the store, whatever the order of the
 * providers. `provideEffects()` and `EffectsModule` both inject `EffectsRunner` before any effect.
 */
@Injectable()
export class OverlayEffectsRunner extends EffectsRunner implements OnDestroy {
  readonly #destroyRef = inject(DestroyRef);

  constructor() {
    super(inject(EffectSources), inject(Store));
    inject(StoreOverlay);
  }

  /** A lazy route's injector that shares this instance also calls this hook when it is destroyed. */
  override ngOnDestroy(): void {
    if (this.#destroyRef.destroyed) super.ngOnDestroy();
  }
}
