import { computed, inject, type Signal } from '@angular/core';
import { Store } from '@ngrx/store';
import { injectRoute } from 'ngrx-router-tree';
import type { Issue } from '../data/model';
import { issueRoute } from '../links';
import { getIssueKey, issuesFeature } from './issue.state';

/** Returns the current route's issue: `undefined` while it loads, `null` if it does not exist. */
export function injectIssue(): Signal<Issue | null | undefined> {
  const { params } = injectRoute(issueRoute);
  const details = inject(Store).selectSignal(issuesFeature.selectDetails);
  return computed(() => {
    const validParams = params();
    return validParams ? details()[getIssueKey(validParams)] : null;
  });
}
