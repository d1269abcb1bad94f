// Renders the PrimeNG menu example of docs/links.md.
import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import { provideStore } from '@ngrx/store';
import { provideRouterTree } from 'ngrx-router-tree';
import { OrgMenu } from './org-menu';

@Component({
  selector: 'app-root',
  imports: [OrgMenu, RouterOutlet],
  template: '<app-org-menu /><router-outlet />',
})
class AppRoot {}

const childRoutes = ['users', 'users/:id'].map((path) => ({ path, children: [] }));

void bootstrapApplication(AppRoot, {
  providers: [
    provideRouter([{ path: 'orgs/:org', data: { uid: 'org' }, children: childRoutes }]),
    provideStore(),
    provideRouterTree(),
  ],
});
