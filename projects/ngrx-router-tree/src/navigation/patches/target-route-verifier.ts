import { inject } from '@angular/core';
import { Router, RoutesRecognized } from '@angular/router';
import { NavigationActionError } from '../../actions/navigation-action-error';
import type { NavigationActionResult } from '../../actions/navigation-action-result';
import type { SegmentOperation } from '../../actions/path-actions';
import { NavigationEvents } from '../../router/navigation-events';
import { getCurrentNavigation } from '../../router/router-events';
import { findRoute } from '../../tree/find';
import { buildSegmentTreeFromRoute } from '../../url/segment-tree';
import { matchesConfigPath } from '../target/rebase-segment-operations';

/**
 * Returns a function that verifies the route activated by rebased `operations`. If the parent route
 * is active at an alternative path, the route config may lack the child there, and a wildcard route
 * would match instead. That is known only at `RoutesRecognized`, where the function aborts the
 * navigation before its guards run, unless the recognized routes match the uid or the path of
 * `operations`.
 */
export function injectTargetRouteVerifier(): (
  operations: SegmentOperation,
  uidKey: string | undefined,
  resultPromise: Promise<NavigationActionResult>,
) => Promise<NavigationActionResult> {
  const router = inject(Router);
  const navigationEvents = inject(NavigationEvents);

  return async (operations, uidKey, resultPromise) => {
    const navigation = getCurrentNavigation(router);
    const uid = findTargetUid(operations)!;
    let error: NavigationActionError | undefined;
    const subscription = navigationEvents.subscribe((event) => {
      if (!(event instanceof RoutesRecognized) || event.id !== navigation?.id) return;
      const { root } = event.state;
      if (
        findRoute(root, uid, uidKey) ||
        matchesConfigPath(buildSegmentTreeFromRoute(root), operations)
      ) {
        return;
      }
      error = new NavigationActionError(
        'invalid',
        (typeof ngDevMode === 'undefined' || ngDevMode) &&
          `within(): the URL "${event.url}" does not match the route "${uid}", because the ` +
            `parent route is active at a path other than its typed route's. Add the route below ` +
            `that path too, or call its go().`,
        event.url,
      );
      navigation.abort();
    });
    const result = await resultPromise.finally(() => subscription.unsubscribe());
    if (error) throw error;
    return result;
  };
}

function findTargetUid({ uid, next }: SegmentOperation): string | undefined {
  return uid ?? Object.values(next).map(findTargetUid).find(Boolean);
}
