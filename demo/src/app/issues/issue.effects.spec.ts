import { HttpBackend, provideHttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { provideMockActions } from '@ngrx/effects/testing';
import type { Action } from '@ngrx/store';
import { mockNavigated } from 'ngrx-router-tree/testing';
import { firstValueFrom, from, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { issueRoute, projectsRoute } from '../links';
import { FakeBackend } from '../server/fake-backend';
import { SAMPLE_ISSUES } from '../server/sample-issues';
import { loadIssue } from './issue.effects';
import { issueActions } from './issue.state';

const mockIssueNavigated = (id: number) =>
  mockNavigated({ url: `/projects/shop/issues/${id}`, uid: issueRoute });

function runLoadIssueEffect(...actions: Action[]): Promise<Action[]> {
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(),
      { provide: HttpBackend, useClass: FakeBackend },
      provideMockActions(from(actions)),
    ],
  });
  return firstValueFrom(TestBed.runInInjectionContext(() => loadIssue()).pipe(toArray()));
}

describe('loadIssue', () => {
  it('loads only the issue of the latest navigation', async () => {
    expect(await runLoadIssueEffect(mockIssueNavigated(1), mockIssueNavigated(2))).toEqual([
      issueActions.loaded({ key: 'shop/2', issue: SAMPLE_ISSUES[1] }),
    ]);
  });

  it('cancels the request when the issue route is deactivated', async () => {
    const projectsNavigated = mockNavigated({ url: '/projects', uid: projectsRoute });
    expect(await runLoadIssueEffect(mockIssueNavigated(1), projectsNavigated)).toEqual([]);
  });
});
