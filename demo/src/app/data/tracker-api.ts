import { HttpClient, type HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { catchError, type Observable, of, throwError } from 'rxjs';
import type {
  Issue,
  IssueEdit,
  IssueFilter,
  IssueText,
  PageOfIssues,
  Person,
  Project,
  Workload,
} from './model';

@Injectable({ providedIn: 'root' })
export class TrackerApi {
  readonly #http = inject(HttpClient);

  getSession(): Observable<Person | null> {
    return this.#http.get<Person | null>('/api/session');
  }

  signIn(id: string): Observable<Person> {
    return this.#http.put<Person>('/api/session', { id });
  }

  signOut(): Observable<unknown> {
    return this.#http.delete('/api/session');
  }

  getProject(project: string): Observable<Project | null> {
    return this.#http
      .get<Project>('/api/project', { params: { project } })
      .pipe(catchError(mapNotFoundToNull));
  }

  getIssues(project: string, filter: IssueFilter): Observable<PageOfIssues> {
    return this.#http.get<PageOfIssues>('/api/issues', { params: { project, ...filter } });
  }

  getIssue(project: string, id: number): Observable<Issue | null> {
    return this.#http
      .get<Issue>('/api/issue', { params: { project, id } })
      .pipe(catchError(mapNotFoundToNull));
  }

  saveIssue(
    { project, id, title, description }: Issue,
    changes: Partial<IssueText>,
  ): Observable<Issue> {
    const edit: IssueEdit = { before: { title, description }, changes };
    return this.#http.patch<Issue>('/api/issue', edit, { params: { project, id } });
  }

  getWorkload(): Observable<Workload> {
    return this.#http.get<Workload>('/api/workload');
  }
}

function mapNotFoundToNull(error: HttpErrorResponse): Observable<null> {
  return error.status === 404 ? of(null) : throwError(() => error);
}
