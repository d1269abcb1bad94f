import { Directive, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { requestActions } from '../data/request.actions';

@Directive({ selector: 'button[appReload]', host: { '(click)': 'requestReload()' } })
export class ReloadButton {
  readonly #store = inject(Store);

  protected requestReload(): void {
    this.#store.dispatch(requestActions.reloadRequested());
  }
}
