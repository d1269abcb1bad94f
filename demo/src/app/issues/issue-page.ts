import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { ActionLink, type PathAction, within } from 'ngrx-router-tree';
import { selectDraft } from '../drafts/draft.state';
import { editIssueRoute, issuesRoute, selectBackToListAction } from '../links';
import { PersonLink } from '../projects/person-link';
import { injectIssue } from './inject-issue';

@Component({
  selector: 'app-issue-page',
  imports: [ActionLink, PersonLink],
  template: `
    @if (issue(); as issue) {
      <h1>{{ issue.title }}</h1>
      <p class="muted">
        <span class="tag" [class]="issue.status">{{ issue.status }}</span>
        Assigned to <app-person-link [person]="issue.assignee" />
      </p>
      <p class="card description">{{ issue.description }}</p>
      <div class="bar">
        <a class="button primary" [actionLink]="createEditAction(issue.id)">{{
          draft() ? 'Continue your draft' : 'Edit issue'
        }}</a>
        <a class="button" [actionLink]="backToListAction()">Show the list</a>
      </div>
    }
  `,
})
export class IssuePage {
  protected readonly issue = injectIssue();
  protected readonly draft = inject(Store).selectSignal(selectDraft);
  protected readonly backToListAction = inject(Store).selectSignal(selectBackToListAction);

  protected createEditAction(id: number): PathAction {
    return within(issuesRoute).go(editIssueRoute, { id });
  }
}
