import { Component, computed, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { ActionLink, injectRoute, within } from 'ngrx-router-tree';
import { PEOPLE } from '../data/directory';
import { personRoute, projectRoute } from '../links';

@Component({
  selector: 'app-person-panel',
  imports: [ActionLink],
  host: {
    id: 'person',
    tabindex: '-1',
    '(keydown.escape)': 'onEscape()',
    class: 'card panel',
    role: 'complementary',
    'aria-label': 'Person',
  },
  template: `
    @if (person(); as person) {
      <h2>{{ person.name }}</h2>
      <span class="tag">{{ person.role }}</span>
      <p class="muted">{{ person.about }}</p>
    } @else {
      <p class="muted">There is no such person.</p>
    }
    <button [actionLink]="closeAction">Close</button>
  `,
})
export class PersonPanel {
  readonly #store = inject(Store);
  readonly #route = injectRoute(personRoute);
  protected readonly person = computed(() =>
    PEOPLE.find(({ id }) => id === this.#route.params()?.person),
  );
  protected readonly closeAction = within(projectRoute).close(personRoute, { replaceUrl: true });

  protected onEscape(): void {
    this.#store.dispatch(this.closeAction);
  }
}
