import { Component } from '@angular/core';
import { ActionLink } from 'ngrx-router-tree';
import { projectsRoute } from '../links';

@Component({
  selector: 'app-not-found',
  imports: [ActionLink],
  template: `
    <h1>Not found</h1>
    <p class="muted">There is nothing at this address.</p>
    <a class="button" [actionLink]="projectsAction">See all projects</a>
  `,
})
export class NotFound {
  protected readonly projectsAction = projectsRoute.go();
}
