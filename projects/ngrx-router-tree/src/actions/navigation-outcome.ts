import {
  NavigationCancel,
  NavigationEnd,
  NavigationSkipped,
  NavigationSkippedCode,
  type UrlSegmentGroup,
  type UrlSerializer,
} from '@angular/router';
import { isEqualValue } from '../util/is-equal-value';
import type { NavigationFailure } from './actions';
import type { NavigationActionResult } from './navigation-action-result';

/** The outcome of a navigation action, as reported by `NavigationDispatcher`. */
export interface NavigationOutcome {
  /**
   * - `'arrived'`: the requested URL is the current URL, even if it already was.
   * - `'redirected'`: a guard, a resolver or a `redirectTo` redirected to another URL.
   * - `'superseded'`: a newer navigation superseded the navigation, or it was aborted.
   * - `'failed'`: `navigationFailed` was dispatched.
   * - `'ignored'`: the action did not run, for example during a replay or without a history entry
   *   to traverse to.
   */
  status: 'arrived' | 'redirected' | 'superseded' | 'failed' | 'ignored';
  /** The current URL, or `''` before the first successful navigation. */
  url: string;
  /** The payload of `navigationFailed`, if the status is `'failed'`. */
  failure?: NavigationFailure;
}

export function getOutcomeStatus(
  result: NavigationActionResult,
  serializer: UrlSerializer,
  currentUrl: string,
): NavigationOutcome['status'] {
  if (typeof result === 'string') return result;
  const { url, event } = result;
  if (event instanceof NavigationCancel) return 'superseded';
  // After a rejected initial navigation, the router treats "/" as its current URL and skips
  // navigations to it, although no route is active.
  if (
    event instanceof NavigationSkipped &&
    (event.code === NavigationSkippedCode.IgnoredByUrlHandlingStrategy || !currentUrl)
  ) {
    return 'ignored';
  }

  // The router reorders outlets, so the URLs are compared by structure and not as strings.
  const [requestedParts, finalParts] = [
    url,
    event instanceof NavigationEnd ? event.urlAfterRedirects : event.url,
  ]
    .map((serializedUrl) => serializer.parse(serializedUrl))
    .map(({ root, queryParams, fragment }) => [toComparableSegments(root), queryParams, fragment]);
  return isEqualValue(requestedParts, finalParts) ? 'arrived' : 'redirected';
}

function toComparableSegments({ segments, children }: UrlSegmentGroup): unknown[] {
  const outlets = Object.entries(children).map(([name, child]) => [
    name,
    toComparableSegments(child),
  ]);
  return [segments.join('/'), Object.fromEntries(outlets)];
}
