import { Component, computed, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { ActionLink, injectRoute, type PathAction, within } from 'ngrx-router-tree';
import type { Project } from '../data/model';
import { issueRoute, issuesRoute } from '../links';
import { PersonLink } from '../projects/person-link';
import { LoadStatus } from '../shell/load-status';
import { ReloadButton } from '../shell/reload-button';
import { IssueFilters } from './issue-filters';
import { getListKey, issuesFeature } from './issue.state';
import { Pager } from './pager';

@Component({
  selector: 'app-issue-list',
  imports: [ActionLink, IssueFilters, LoadStatus, Pager, PersonLink, ReloadButton],
  template: `
    <div class="bar">
      <h1 class="grow">{{ project().name }}</h1>
      <button appReload>Refresh</button>
    </div>
    <p class="muted">{{ project().summary }}</p>
    <app-issue-filters />
    <ul id="issues" class="rows" tabindex="-1" aria-label="Issues" [attr.aria-busy]="!list()">
      @for (issue of list()?.issues; track issue.id) {
        <li class="row">
          <span class="id muted">{{ issue.id }}</span>
          <a
            class="grow"
            [id]="'issue-' + issue.id"
            [actionLink]="createOpenIssueAction(issue.id)"
            >{{ issue.title }}</a
          >
          <app-person-link [person]="issue.assignee" />
          <span class="tag" [class]="issue.status">{{ issue.status }}</span>
        </li>
      } @empty {
        <li class="row muted">
          @if (list()) {
            No issue matches these filters.
          } @else {
            <app-load-status />
          }
        </li>
      }
    </ul>
    @if (list(); as list) {
      <app-pager [page]="list.page" [pageCount]="list.pageCount" />
    }
  `,
})
export class IssueList {
  readonly #lists = inject(Store).selectSignal(issuesFeature.selectLists);
  readonly #route = injectRoute(issuesRoute);
  protected readonly project = computed((): Project => this.#route.data()['project']);
  protected readonly list = computed(() => {
    const requestedKey = getListKey(this.project().id, this.#route.query());
    return this.#lists().find(({ key }) => key === requestedKey);
  });

  protected createOpenIssueAction(id: number): PathAction {
    return within(issuesRoute).go(issueRoute, { id });
  }
}
