import { Component } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import {
  ActionLink,
  injectRoute,
  linkedQuery,
  type PathAction,
  patchParams,
} from 'ngrx-router-tree';
import { PEOPLE, PROJECTS } from '../data/directory';
import { issuesRoute, projectRoute } from '../links';

@Component({
  selector: 'app-issue-filters',
  imports: [ActionLink, FormField],
  template: `
    <div class="bar">
      <nav class="segments" aria-label="Project">
        @for (project of projects; track project.id) {
          <a
            class="button"
            [actionLink]="createSwitchProjectAction(project.id)"
            actionLinkActive="selected"
            >{{ project.name }}</a
          >
        }
      </nav>
      <input
        class="grow"
        type="search"
        aria-label="Search issues"
        placeholder="Search issues"
        [formField]="filterForm.q"
      />
      <div class="segments statuses" role="group" aria-label="Status">
        @for (status of statuses; track status) {
          <button
            [attr.aria-pressed]="query().status === status"
            (click)="filterForm.status().value.set(status)"
          >
            {{ status }}
          </button>
        }
      </div>
    </div>
    <div class="bar choices" role="group" aria-label="Assigned to">
      <span class="muted">Assigned to</span>
      @for (person of people; track person.id) {
        <label>
          <input
            type="checkbox"
            [checked]="query().assignee.includes(person.id)"
            (change)="toggleAssignee(person.id)"
          />
          {{ person.name }}
        </label>
      }
    </div>
  `,
})
export class IssueFilters {
  readonly #params = injectRoute(projectRoute).params;
  protected readonly projects = PROJECTS;
  protected readonly people = PEOPLE;
  protected readonly statuses = ['all', 'open', 'closed'] as const;
  protected readonly query = linkedQuery(issuesRoute, { reset: ['page'], debounce: { q: 200 } });
  protected readonly filterForm = form(this.query);

  protected toggleAssignee(person: string): void {
    this.filterForm
      .assignee()
      .value.update((ids) =>
        ids.includes(person) ? ids.filter((id) => id !== person) : [...ids, person],
      );
  }

  /** Preserves the filters and the side outlet. Resets `page` for a different `project`. */
  protected createSwitchProjectAction(project: string): PathAction {
    const query = project === this.#params()?.project ? {} : { page: null };
    return patchParams(projectRoute, { project }, { query });
  }
}
