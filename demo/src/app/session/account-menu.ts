import { Component, computed, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { ActionLink, selectUrl } from 'ngrx-router-tree';
import { loginRoute } from '../links';
import { selectUser, sessionActions } from './session.state';

@Component({
  selector: 'app-account-menu',
  imports: [ActionLink],
  host: { class: 'bar' },
  template: `
    @if (user(); as user) {
      <span class="muted">{{ user.name }}</span>
      <button (click)="signOut()">Sign out</button>
    } @else if (user() === null && !isLoginActive()) {
      <a class="button" [actionLink]="signInAction()">Sign in</a>
    }
  `,
})
export class AccountMenu {
  readonly #store = inject(Store);
  readonly #url = this.#store.selectSignal(selectUrl);
  protected readonly user = this.#store.selectSignal(selectUser);
  protected readonly isLoginActive = this.#store.selectSignal(loginRoute.selectIsActive);
  protected readonly signInAction = computed(() => loginRoute.go({}, { returnUrl: this.#url() }));

  protected signOut(): void {
    this.#store.dispatch(sessionActions.signOutRequested());
  }
}
