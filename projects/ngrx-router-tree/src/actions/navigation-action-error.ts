import { NavigationCancellationCode, NavigationError } from '@angular/router';
import type { Action } from '@ngrx/store';
import { type FinalEvent, getCancellationCode } from '../router/router-events';
import type { NavigationFailure } from './actions';

/**
 * Thrown while a navigation action runs. `runNavigationEffect` converts it to `navigationFailed`.
 */
export class NavigationActionError implements NavigationFailure {
  readonly message: string;

  /** `message` is falsy in production builds, where `reason` is used as the message. */
  constructor(
    readonly reason: NavigationFailure['reason'],
    message: string | false | null,
    readonly url?: string,
    readonly cause?: unknown,
  ) {
    this.message = message || reason;
  }
}

/** Throws a `NavigationActionError` if the action creator marked `action` as `lossy`. */
export function assertPayloadComplete(action: Action): void {
  if (Object.hasOwn(action, 'lossy')) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `"${action.type}": an argument is not plain JSON (it contains a function, a class ` +
          `instance, NaN or a cycle), or exceeds 50,000 entries or 32 levels. Pass plain values ` +
          `and a uid as "relativeTo", and keep large data in the store.`,
    );
  }
}

/** Wraps `error` in a `NavigationActionError`, unless it already is one. */
export function toNavigationActionError(
  error: unknown,
  reason: NavigationActionError['reason'],
  url?: string,
): NavigationActionError {
  if (error instanceof NavigationActionError) return error;
  return new NavigationActionError(
    reason,
    error instanceof Error ? error.message : String(error),
    url,
    error,
  );
}

const errorsByRouterEvent = /* @__PURE__ */ new WeakMap<
  FinalEvent,
  NavigationActionError | undefined
>();

/**
 * Returns the error for a navigation that was rejected or failed. It is cached per `event`, so that
 * actions which share a navigation receive the same instance.
 */
export function getErrorForRouterEvent(event: FinalEvent): NavigationActionError | undefined {
  if (!errorsByRouterEvent.has(event))
    errorsByRouterEvent.set(event, createErrorForRouterEvent(event));
  return errorsByRouterEvent.get(event);
}

function createErrorForRouterEvent(event: FinalEvent): NavigationActionError | undefined {
  const { url } = event;
  if (event instanceof NavigationError) return toNavigationActionError(event.error, 'error', url);
  const code = getCancellationCode(event);
  if (code === NavigationCancellationCode.GuardRejected) {
    return new NavigationActionError(
      'guard',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `A guard rejected the navigation to "${url}".`,
      url,
    );
  }
  if (code === NavigationCancellationCode.NoDataFromResolver) {
    return new NavigationActionError(
      'no-data',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `A resolver for "${url}" completed without a value. Emit a value or redirect.`,
      url,
    );
  }
  return undefined;
}
