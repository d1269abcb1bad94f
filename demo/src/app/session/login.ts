import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { injectRoute } from 'ngrx-router-tree';
import { PEOPLE } from '../data/directory';
import { selectHasDrafts } from '../drafts/draft.state';
import { loginRoute } from '../links';
import { sessionActions, sessionFeature } from './session.state';

@Component({
  selector: 'app-login',
  template: `
    <h1>Sign in</h1>
    @if (hasExpired()) {
      <p>Your session has ended.</p>
    }
    <p class="muted">
      @if (query().returnUrl; as url) {
        Pick an account to go on to <code>{{ url }}</code>
      } @else {
        Pick an account. There are no passwords here.
      }
    </p>
    @if (hasDrafts()) {
      <p class="notice">Unsaved changes are kept for the account that made them.</p>
    }
    <ul class="rows">
      @for (person of people; track person.id) {
        <li>
          <button class="row" (click)="signIn(person.id)">
            <span class="grow">{{ person.name }}</span>
            <span class="tag">{{ person.role }}</span>
          </button>
        </li>
      }
    </ul>
  `,
})
export default class Login {
  readonly #store = inject(Store);
  protected readonly people = PEOPLE;
  protected readonly query = injectRoute(loginRoute).query;
  protected readonly hasExpired = this.#store.selectSignal(sessionFeature.selectHasExpired);
  protected readonly hasDrafts = this.#store.selectSignal(selectHasDrafts);

  protected signIn(id: string): void {
    this.#store.dispatch(sessionActions.signInRequested({ id }));
  }
}
