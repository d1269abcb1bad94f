import {
  BACK_ACTION_TYPE,
  FORWARD_ACTION_TYPE,
  SHOW_ACTION_TYPE,
} from '../../actions/action-types';
import type { BackAction } from '../../actions/actions';
import { isNavigationAction } from '../../actions/is-navigation-action';
import {
  assertPayloadComplete,
  NavigationActionError,
} from '../../actions/navigation-action-error';

/** Returns whether a `back` action searches the back stack, instead of going back by one entry. */
export function requiresBackStackSearch({ to, outOf }: BackAction): boolean {
  return to !== undefined || outOf !== undefined;
}

/** Matches an absolute path without empty segments, outlets, query params or a fragment. */
const PRIMARY_PATH_PATTERN = /^(?!.*\/\/)\/[^(?#]*$/;

const INVALID_BACK_TARGET_ACTION_TYPES: string[] = [
  BACK_ACTION_TYPE,
  FORWARD_ACTION_TYPE,
  SHOW_ACTION_TYPE,
];

/**
 * Throws a `NavigationActionError` for invalid options, as from untyped code or a deserialized
 * action.
 */
export function validateBackAction({ to, outOf, fallback }: BackAction): void {
  if (outOf !== undefined && !(typeof outOf === 'string' && PRIMARY_PATH_PATTERN.test(outOf))) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `back(): "outOf" must be a typed route or an absolute path in the primary outlet; ` +
          `received ${typeof outOf === 'string' ? JSON.stringify(outOf) : 'another type of value'}. Pass ` +
          `a path without query params, such as '/checkout'. To leave a named outlet, pass its ` +
          `close() action as "to".`,
    );
  }
  if (to === undefined) return;
  if (!to || !isNavigationAction(to) || INVALID_BACK_TARGET_ACTION_TYPES.includes(to.type)) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `back(): "to" must be a navigation action with a URL; received ` +
          `${to?.type ?? 'another type of value'}. Pass one such as go('/list') or ` +
          `listRoute.go(params), not back(), forward() or show().`,
    );
  }
  if (fallback !== undefined) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `back(): "fallback" cannot be combined with "to"; received ` +
          `${JSON.stringify(fallback)}. Remove "fallback": back() navigates to the URL of "to" ` +
          `if no history entry matches.`,
    );
  }
  assertPayloadComplete(to);
}
