import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { PEOPLE } from '../data/directory';
import { LoadStatus } from '../shell/load-status';
import { ReloadButton } from '../shell/reload-button';
import { adminFeature } from './admin.state';

@Component({
  selector: 'app-people-list',
  imports: [LoadStatus, ReloadButton],
  template: `
    <div class="bar">
      <h1 class="grow">People</h1>
      @if (!workload()) {
        <app-load-status />
      }
      <button appReload>Refresh</button>
    </div>
    <p class="muted">
      Only an admin gets here. End the session on the server and refresh: the guard leads to the
      login, and then back.
    </p>
    <ul class="rows">
      @for (person of people; track person.id) {
        <li class="row">
          <span class="grow"
            >{{ person.name }} <span class="muted">{{ person.about }}</span></span
          >
          @if (workload(); as workload) {
            <span class="tag open">{{ workload[person.id] }} open</span>
          }
          <span class="tag">{{ person.role }}</span>
        </li>
      }
    </ul>
  `,
})
export class PeopleList {
  protected readonly people = PEOPLE;
  protected readonly workload = inject(Store).selectSignal(adminFeature.selectWorkload);
}
