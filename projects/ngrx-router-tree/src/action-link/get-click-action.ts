import type { Router, UrlSegmentGroup } from '@angular/router';
import { URL_PATCH_ACTION_TYPES } from '../actions/action-types';
import { go, type NavigationAction } from '../actions/actions';
import type { UrlPatch } from '../actions/path-actions';
import { getCurrentNavigation } from '../router/router-events';
import { getOutletPaths } from '../url/outlet-paths';
import { isEqualValue } from '../util/is-equal-value';
import type { LinkTarget } from './link-target-resolver';

/**
 * Returns the action that a click dispatches. A URL patch applies to the pending URL, but the
 * link's `href` is based on the current one. So the patch is replaced with a `go` to that `href` if
 * the in-flight navigation leads to an unrelated path, or if it is the first click of a double
 * click and is not yet recognized, since it may still redirect.
 */
export function getActionForLinkClick(
  action: NavigationAction,
  target: LinkTarget | undefined,
  router: Router,
): NavigationAction {
  const navigation = getCurrentNavigation(router);
  if (!navigation || !target?.baseState || !URL_PATCH_ACTION_TYPES.includes(action.type))
    return action;

  const pendingPaths = getOutletPaths((navigation.finalUrl ?? navigation.extractedUrl).root);
  const matchesPendingPaths = (root: UrlSegmentGroup): boolean =>
    isEqualValue(getOutletPaths(root), pendingPaths);
  const isRecognized = !!navigation.finalUrl;
  const isRepeatedClick =
    !isRecognized && router.serializeUrl(navigation.extractedUrl) === target.serializedUrl;
  if (
    !isRepeatedClick &&
    (matchesPendingPaths(target.baseState.patchableUrl.root) ||
      (isRecognized && matchesPendingPaths(target.url.root)))
  ) {
    return action;
  }

  // `serializedUrl` already includes the query params and the fragment.
  const { fragment, preserveFragment, ...extras } = (action as UrlPatch).extras ?? {};
  return go(target.serializedUrl, null, { ...extras, queryParamsHandling: 'replace' });
}
