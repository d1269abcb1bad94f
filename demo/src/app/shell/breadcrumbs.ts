import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import {
  ActionLink,
  back,
  type Breadcrumb,
  forward,
  go,
  type NavigationAction,
  selectBreadcrumbs,
  selectCanGoBack,
  selectCanGoForward,
} from 'ngrx-router-tree';
import {
  closeFormAction,
  issueRoute,
  projectRoute,
  projectsRoute,
  selectBackToListAction,
} from '../links';

@Component({
  selector: 'app-breadcrumbs',
  imports: [ActionLink],
  host: { class: 'bar' },
  template: `
    <div class="segments">
      <button
        aria-label="Back"
        [attr.aria-disabled]="!canGoBack()"
        [actionLink]="canGoBack() ? backAction : null"
      >
        <svg class="icon" viewBox="0 0 16 16"><path d="M13 8H3m4-4L3 8l4 4" /></svg>
      </button>
      <button
        aria-label="Forward"
        [attr.aria-disabled]="!canGoForward()"
        [actionLink]="canGoForward() ? forwardAction : null"
      >
        <svg class="icon" viewBox="0 0 16 16"><path d="M3 8h10M9 4l4 4-4 4" /></svg>
      </button>
    </div>
    <nav aria-label="Breadcrumbs">
      <ol class="crumbs">
        @for (breadcrumb of breadcrumbs(); track $index) {
          <li>
            @if ($last) {
              <span aria-current="page">{{ breadcrumb.title }}</span>
            } @else {
              <a [actionLink]="createBreadcrumbAction(breadcrumb)">{{ breadcrumb.title }}</a>
            }
          </li>
        }
      </ol>
    </nav>
  `,
})
export class Breadcrumbs {
  readonly #store = inject(Store);
  readonly #backToListAction = this.#store.selectSignal(selectBackToListAction);
  protected readonly breadcrumbs = this.#store.selectSignal(selectBreadcrumbs);
  protected readonly canGoBack = this.#store.selectSignal(selectCanGoBack);
  protected readonly canGoForward = this.#store.selectSignal(selectCanGoForward);
  // With `fallback`, the second click of a double click is ignored and cannot leave the app.
  protected readonly backAction = back({ fallback: projectsRoute.url() });
  protected readonly forwardAction = forward();

  protected createBreadcrumbAction({ uid, url }: Breadcrumb): NavigationAction {
    if (uid === projectRoute.uid) return this.#backToListAction();
    return uid === issueRoute.uid ? closeFormAction : back({ to: go(url) });
  }
}
