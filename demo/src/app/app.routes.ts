import type { CanDeactivateFn, Routes } from '@angular/router';
import { skipOnReplay } from 'ngrx-router-tree';
import { IssueForm } from './drafts/issue-form';
import { IssueList } from './issues/issue-list';
import { IssuePage } from './issues/issue-page';
import { IssueShell } from './issues/issue-shell';
import {
  adminRoute,
  editIssueRoute,
  issueRoute,
  issuesRoute,
  loginRoute,
  personRoute,
  projectRoute,
  projectsRoute,
} from './links';
import { PersonPanel } from './projects/person-panel';
import { ProjectList } from './projects/project-list';
import { ProjectShell } from './projects/project-shell';
import { projectResolver, projectTitleResolver } from './projects/project.resolver';
import { Forbidden } from './session/forbidden';
import { adminGuard, guestGuard, signedInGuard } from './session/session.guards';
import { NotFound } from './shell/not-found';

const unsavedDraftGuard: CanDeactivateFn<IssueForm> = (form) => form.canDeactivate();

const issueRoutes: Routes = [
  { path: '', component: IssuePage },
  {
    path: 'edit',
    component: IssueForm,
    title: 'Edit',
    data: { uid: editIssueRoute.uid },
    canActivate: [signedInGuard],
    canDeactivate: [skipOnReplay(unsavedDraftGuard)],
  },
];

const projectRoutes: Routes = [
  {
    path: 'issues/:id',
    component: IssueShell,
    title: ({ params }) => `Issue ${params['id']}`,
    data: { uid: issueRoute.uid },
    children: issueRoutes,
  },
  { path: '', component: IssueList, data: { uid: issuesRoute.uid } },
  {
    path: 'people/:person',
    outlet: 'side',
    component: PersonPanel,
    data: { uid: personRoute.uid },
  },
];

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'projects' },
  {
    path: 'projects',
    title: 'Projects',
    children: [
      { path: '', component: ProjectList, data: { uid: projectsRoute.uid } },
      {
        path: ':project',
        component: ProjectShell,
        title: projectTitleResolver,
        data: { uid: projectRoute.uid },
        resolve: { project: projectResolver },
        children: projectRoutes,
      },
    ],
  },
  {
    path: 'admin',
    title: 'Admin',
    data: { uid: adminRoute.uid },
    canMatch: [signedInGuard, adminGuard],
    loadChildren: () => import('./admin/admin.routes'),
  },
  {
    path: 'login',
    title: 'Sign in',
    data: { uid: loginRoute.uid },
    canActivate: [guestGuard],
    loadComponent: () => import('./session/login'),
  },
  { path: 'forbidden', title: 'Forbidden', component: Forbidden },
  { path: '**', title: 'Not found', component: NotFound },
];
