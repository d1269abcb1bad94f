import { Component } from '@angular/core';
import { ActionLink } from 'ngrx-router-tree';
import { PROJECTS } from '../data/directory';
import { issuesRoute } from '../links';

@Component({
  selector: 'app-project-list',
  imports: [ActionLink],
  template: `
    <h1>Projects</h1>
    <p class="muted">Open one, try the admin area, then drag the timeline back.</p>
    <ul class="cards">
      @for (project of projects; track project.id) {
        <li>
          <a class="card" [actionLink]="issuesRoute.go({ project: project.id })">
            <h2>{{ project.name }}</h2>
            <p class="muted">{{ project.summary }}</p>
          </a>
        </li>
      }
    </ul>
  `,
})
export class ProjectList {
  protected readonly projects = PROJECTS;
  protected readonly issuesRoute = issuesRoute;
}
