import { Component, computed, input } from '@angular/core';
import { ActionLink, within } from 'ngrx-router-tree';
import { PEOPLE } from '../data/directory';
import { personRoute, projectRoute } from '../links';

/** Activates the person route in the side outlet, and replaces the current history entry. */
@Component({
  selector: 'app-person-link',
  imports: [ActionLink],
  template: '<a [actionLink]="openPanelAction()">{{ name() }}</a>',
})
export class PersonLink {
  readonly person = input.required<string>();
  protected readonly name = computed(() => PEOPLE.find(({ id }) => id === this.person())?.name);
  protected readonly openPanelAction = computed(() =>
    within(projectRoute).go(personRoute, { person: this.person() }, {}, { replaceUrl: true }),
  );
}
