import { inject } from '@angular/core';
import { RedirectCommand, type ResolveFn, Router } from '@angular/router';
import { Store } from '@ngrx/store';
import { isReplaying, selectRoute } from 'ngrx-router-tree';
import { map } from 'rxjs';
import { PROJECTS } from '../data/directory';
import type { Project } from '../data/model';
import { TrackerApi } from '../data/tracker-api';
import { projectRoute } from '../links';

/** For an unknown project, redirects to the not-found route and keeps the requested browser URL. */
export const projectResolver: ResolveFn<Project> = ({ params }, { url }) => {
  // A replay reads the project from the stored router state, so time travel sends no request.
  if (isReplaying())
    return inject(Store).selectSignal(selectRoute(projectRoute))()?.data['project'];

  const notFoundRedirect = new RedirectCommand(inject(Router).parseUrl('/not-found'), {
    browserUrl: url,
  });
  return inject(TrackerApi)
    .getProject(params['project'])
    .pipe(map((project) => project ?? notFoundRedirect));
};

export const projectTitleResolver: ResolveFn<string> = ({ params }) =>
  PROJECTS.find(({ id }) => id === params['project'])?.name ?? '';
