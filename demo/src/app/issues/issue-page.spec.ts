import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { provideMockStore } from '@ngrx/store/testing';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { describe, expect, it } from 'vitest';
import { SAMPLE_ISSUES } from '../server/sample-issues';
import { issueRoute } from '../links';
import { IssuePage } from './issue-page';

describe('IssuePage', () => {
  it('renders the issue that the route params identify', async () => {
    const initialState = {
      ...mockRouterState({
        url: '/projects/shop/issues/2',
        uid: issueRoute,
        params: { project: 'shop', id: 2 },
      }),
      session: { user: null },
      drafts: {},
      issues: { details: { 'shop/1': SAMPLE_ISSUES[0], 'shop/2': SAMPLE_ISSUES[1] } },
    };
    TestBed.configureTestingModule({
      providers: [provideRouter([]), provideMockStore({ initialState })],
    });
    const fixture = TestBed.createComponent(IssuePage);
    await fixture.whenStable();

    expect(fixture.nativeElement.querySelector('h1').textContent).toBe(
      'Search should forgive typos',
    );
    expect(fixture.nativeElement.querySelector('.primary').pathname).toBe(
      '/projects/shop/issues/2/edit',
    );
  });
});
