import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { ActionLink, goToReturnUrl, selectQueryValue } from 'ngrx-router-tree';
import { selectUser, sessionActions } from './session.state';

/** Back can return to this route under any account, so its text depends on the current user. */
@Component({
  selector: 'app-forbidden',
  imports: [ActionLink],
  template: `
    <h1>Admins only</h1>
    @if (user()?.role === 'admin') {
      <p class="muted">You are signed in as an admin now.</p>
      <a class="button" [actionLink]="continueAction">Go on to the page</a>
    } @else if (user()) {
      <p class="muted">That page is for admins, and your account is not one.</p>
      <button (click)="switchAccount()">Use another account</button>
    } @else if (user() === null) {
      <p class="muted">That page is for admins, and you are signed out.</p>
      <a class="button" [actionLink]="continueAction">Sign in to go on</a>
    }
  `,
})
export class Forbidden {
  readonly #store = inject(Store);
  readonly #returnUrl = this.#store.selectSignal(selectQueryValue('returnUrl'));
  protected readonly user = this.#store.selectSignal(selectUser);
  protected readonly continueAction = goToReturnUrl({ fallback: '/admin' });

  protected switchAccount(): void {
    this.#store.dispatch(
      sessionActions.switchRequested({ returnUrl: this.#returnUrl() ?? '/admin' }),
    );
  }
}
