import { Component, inject } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Store } from '@ngrx/store';
import { ActionLink, selectIsNavigating, selectUrl } from 'ngrx-router-tree';
import { InFlightRequests } from '../data/in-flight-requests';
import { selectHasDrafts } from '../drafts/draft.state';
import { ActionLog } from '../inspector/action-log';
import { ServerPanel } from '../inspector/server-panel';
import { Timeline } from '../inspector/timeline';
import { TreeView } from '../inspector/tree-view';
import { adminRoute, projectsRoute } from '../links';
import { AccountMenu } from '../session/account-menu';
import { Breadcrumbs } from './breadcrumbs';
import { Notice } from './notice';
import { noticeFeature } from './notice.state';

@Component({
  selector: 'app-root',
  imports: [
    AccountMenu,
    ActionLink,
    Breadcrumbs,
    Notice,
    RouterOutlet,
    ServerPanel,
    Timeline,
    TreeView,
  ],
  host: { '(window:beforeunload)': 'confirmUnloadIfDrafts($event)' },
  template: `
    <div
      class="app"
      [class.busy]="isNavigating() || inFlightRequestCount()"
      [inert]="log.isTimeTraveling()"
    >
      <header class="bar">
        <strong class="brand">Tracker</strong>
        <nav class="grow" aria-label="Main">
          <a [actionLink]="projectsAction" [actionLinkActive]="url() ? 'active' : ''">Projects</a>
          <a [actionLink]="adminAction" [actionLinkActive]="url() ? 'active' : ''">Admin</a>
        </nav>
        <app-account-menu />
      </header>
      <app-breadcrumbs />
      <app-notice />
      <main tabindex="-1">
        <!-- After a jump to before the first navigation, the last route is still activated. -->
        @if (!url() && !failedUrl()) {
          <p class="muted">Starting…</p>
        }
        <div [hidden]="!url()"><router-outlet /></div>
      </main>
    </div>
    <aside class="inspector" aria-label="Inspector">
      <app-timeline />
      <app-tree-view />
      <app-server-panel />
    </aside>
  `,
})
export class App {
  readonly #store = inject(Store);
  protected readonly projectsAction = projectsRoute.go();
  protected readonly adminAction = adminRoute.go();
  protected readonly log = inject(ActionLog);
  protected readonly inFlightRequestCount = inject(InFlightRequests).count;
  protected readonly url = this.#store.selectSignal(selectUrl);
  protected readonly failedUrl = this.#store.selectSignal(noticeFeature.selectFailedUrl);
  protected readonly isNavigating = this.#store.selectSignal(selectIsNavigating);

  /**
   * `canDeactivate` guards do not run when the document unloads, so request the browser's dialog.
   * It reads the latest state, because during time travel the store has a past one.
   */
  protected confirmUnloadIfDrafts(event: Event): void {
    if (selectHasDrafts(this.log.latestState())) event.preventDefault();
  }
}
