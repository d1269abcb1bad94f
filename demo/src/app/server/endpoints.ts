import { HttpErrorResponse, type HttpParams, type HttpRequest } from '@angular/common/http';
import { PEOPLE, PROJECTS } from '../data/directory';
import type { Issue, IssueEdit, IssueText, PageOfIssues, Workload } from '../data/model';
import type { Database } from './database';

const PAGE_SIZE = 20;

/** Executes a request against `database`. Returns the response body or an `HttpErrorResponse`. */
export function handleRequest(
  { method, url, params, body }: HttpRequest<unknown>,
  database: Database,
): unknown {
  const createError = (status: number): HttpErrorResponse => new HttpErrorResponse({ status, url });
  const { userId, issues } = database.read();
  const user = PEOPLE.find(({ id }) => id === userId);
  const projectIssues = issues.filter(({ project }) => project === params.get('project'));
  const issue = projectIssues.find(({ id }) => id === Number(params.get('id')));

  switch (`${method} ${url}`) {
    case 'GET /api/session':
      return user ?? null;
    case 'PUT /api/session': {
      const person = PEOPLE.find(({ id }) => id === (body as { id: string }).id);
      database.write({ userId: person?.id ?? null });
      return person ?? createError(401);
    }
    case 'DELETE /api/session':
      database.write({ userId: null });
      return null;
    case 'GET /api/project':
      return PROJECTS.find(({ id }) => id === params.get('project')) ?? createError(404);
    case 'GET /api/issues':
      return searchIssues(projectIssues, params);
    case 'GET /api/issue':
      return issue ?? createError(404);
    case 'PATCH /api/issue': {
      if (!user) return createError(401);
      if (!issue) return createError(404);
      const { before, changes } = body as IssueEdit;
      const fields = Object.keys(changes) as (keyof IssueText)[];
      if (fields.some((field) => issue[field] !== before[field])) return createError(409);
      const savedIssue = { ...issue, ...changes, version: issue.version + 1 };
      savedIssue.title = savedIssue.title.trim();
      database.write({
        issues: issues.map((storedIssue) => (storedIssue === issue ? savedIssue : storedIssue)),
      });
      return savedIssue;
    }
    case 'GET /api/workload':
      return user?.role === 'admin' ? computeWorkload(issues) : createError(user ? 403 : 401);
    default:
      return createError(404);
  }
}

function searchIssues(issues: Issue[], params: HttpParams): PageOfIssues {
  const searchText = (params.get('q') ?? '').trim().toLowerCase();
  const assignees = params.getAll('assignee') ?? [];
  const matchingIssues = issues.filter(
    ({ title, status, assignee }) =>
      title.toLowerCase().includes(searchText) &&
      ['all', status].includes(params.get('status') ?? 'all') &&
      (!assignees.length || assignees.includes(assignee)),
  );
  const pageCount = Math.max(1, Math.ceil(matchingIssues.length / PAGE_SIZE));
  const page = Math.min(Number(params.get('page') ?? 1), pageCount);
  return {
    issues: matchingIssues.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    page,
    pageCount,
  };
}

function computeWorkload(issues: Issue[]): Workload {
  const openIssues = issues.filter(({ status }) => status === 'open');
  const countOpenIssues = (id: string): number =>
    openIssues.filter(({ assignee }) => assignee === id).length;
  return Object.fromEntries(PEOPLE.map(({ id }) => [id, countOpenIssues(id)]));
}
