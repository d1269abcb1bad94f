import { Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { LoadStatus } from '../shell/load-status';
import { NotFound } from '../shell/not-found';
import { ReloadButton } from '../shell/reload-button';
import { injectIssue } from './inject-issue';

@Component({
  selector: 'app-issue-shell',
  imports: [LoadStatus, NotFound, ReloadButton, RouterOutlet],
  template: `
    @if (issue() === null) {
      <app-not-found />
    } @else if (!issue()) {
      <p class="bar"><app-load-status /><button appReload>Refresh</button></p>
    }
    <div [hidden]="!issue()"><router-outlet /></div>
  `,
})
export class IssueShell {
  protected readonly issue = injectIssue();
}
