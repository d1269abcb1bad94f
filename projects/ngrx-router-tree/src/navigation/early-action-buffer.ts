import { inject } from '@angular/core';
import { type Action, ScannedActionsSubject } from '@ngrx/store';

/**
 * Buffers the actions dispatched before `runNavigationEffect` subscribes. The app's effects may
 * start earlier, as those of `EffectsModule.forRoot()` always do, and may map `ROOT_EFFECTS_INIT`
 * to a `go`.
 */
export class EarlyActionBuffer {
  readonly #bufferedActions: Action[] = [];
  readonly #subscription = inject(ScannedActionsSubject).subscribe((action) =>
    this.#bufferedActions.push(action),
  );

  drain(): Action[] {
    this.#subscription.unsubscribe();
    return this.#bufferedActions.splice(0);
  }
}
