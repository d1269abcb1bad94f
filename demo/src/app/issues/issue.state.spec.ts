import { describe, expect, it } from 'vitest';
import { SAMPLE_ISSUES } from '../server/sample-issues';
import { issueActions, issuesFeature } from './issue.state';

describe('the issues reducer', () => {
  it('ignores a load response that is older than the saved issue', () => {
    const issue = { ...SAMPLE_ISSUES[0], title: 'Saved', version: 2 };
    const savedState = issuesFeature.reducer(
      undefined,
      issueActions.saved({ issue, draftKey: '' }),
    );
    const staleLoadAction = issueActions.loaded({ key: 'shop/1', issue: SAMPLE_ISSUES[0] });

    expect(issuesFeature.reducer(savedState, staleLoadAction).details['shop/1']).toEqual(issue);
  });
});
