import { Component, input } from '@angular/core';
import { ActionLink, type NavigationAction } from 'ngrx-router-tree';
import { issuesRoute } from '../links';

/** Unlike a filter change, a pager link pushes a history entry and scrolls to the top. */
@Component({
  selector: 'app-pager',
  imports: [ActionLink],
  template: `
    <nav class="bar pager" aria-label="Pages">
      <span class="grow muted">Page {{ page() }} of {{ pageCount() }}</span>
      @if (page() > 1) {
        <a class="button" [actionLink]="createPageAction(-1)">Previous</a>
      }
      @if (page() < pageCount()) {
        <a class="button" [actionLink]="createPageAction(1)">Next</a>
      }
    </nav>
  `,
})
export class Pager {
  readonly page = input.required<number>();
  readonly pageCount = input.required<number>();

  protected createPageAction(pageOffset: number): NavigationAction {
    return issuesRoute.patchQuery({ page: this.page() + pageOffset });
  }
}
