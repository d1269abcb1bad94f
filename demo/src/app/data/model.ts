export interface Person {
  id: string;
  name: string;
  role: 'admin' | 'member';
  about: string;
}

export interface Project {
  id: string;
  name: string;
  summary: string;
}

export interface Issue {
  id: number;
  project: string;
  title: string;
  status: 'open' | 'closed';
  assignee: string;
  description: string;
  /** Incremented by each save, so that the client can detect a stale response. */
  version: number;
}

export type IssueText = Pick<Issue, 'title' | 'description'>;

/**
 * The body of a save request. It has only the changed fields, so it preserves a concurrent edit of
 * the other field. The server compares `before` with its data to detect a conflict.
 */
export interface IssueEdit {
  before: IssueText;
  changes: Partial<IssueText>;
}

export interface IssueFilter {
  q: string;
  status: Issue['status'] | 'all';
  assignee: string[];
  page: number;
}

export interface PageOfIssues {
  issues: Issue[];
  /** The requested page number, clamped to `pageCount`. */
  page: number;
  pageCount: number;
}

/** The number of open issues by person id. */
export type Workload = Record<string, number>;
