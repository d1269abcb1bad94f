import { getRouterSlice, replaceRouterSlice, type RootState } from '../store/router-tree-state';
import { isPlainObject } from '../util/is-equal-value';
import { tryEvaluate } from './try-evaluate';

/** The root states on either side of a store reset that has ended a watched guard's access. */
export interface StoreReset {
  /** The last state in which the watched selector was truthy. */
  signedInState: RootState;
  resetState: RootState;
}

/** What `decideResetAccess` has to know about one run of a `storeGuard`. */
export interface GuardTraits {
  selector: (state: RootState) => unknown;
  isCanMatch: boolean;
  isWatched: boolean;
  hasRedirect: boolean;
  hasReturnParam: boolean;
}

/** The redirects that have led to the in-flight navigation. */
export interface RedirectChain {
  revokedSelectors: unknown[];
  /** Whether one of them added a return param, which marks a redirect to a login. */
  hasReturnParam: boolean;
  /** Whether a call of `navigate` has superseded them, which may be a custom guard's or a link's. */
  isSuperseded: boolean;
}

/**
 * Returns whether a guard passes although its selector returns `undefined` for `state`, or
 * `undefined` if it has to wait. It rejects unless it is a guard for guests or only delays
 * activation.
 */
export function decideResetAccess(
  guard: GuardTraits,
  state: RootState,
  { signedInState, resetState }: StoreReset,
  chain: RedirectChain,
): boolean | undefined {
  // A selector may read a lazy feature or a route param that only `state` has.
  const selectFrom = (slices: RootState): unknown =>
    tryEvaluate(() =>
      guard.selector(replaceRouterSlice({ ...state, ...slices }, getRouterSlice(state)!)),
    );
  const signedInValue = selectFrom(signedInState);
  // The reset is not why the selector is `undefined`, so the app is loading its state.
  if (signedInValue === undefined || selectFrom(resetState) !== undefined) return undefined;

  if (signedInValue) {
    const onlyDelaysActivation =
      !guard.hasRedirect && !guard.isCanMatch && !chain.revokedSelectors.includes(guard.selector);
    return onlyDelaysActivation && !chain.isSuperseded;
  }
  // A guard for guests and a missing permission both reject the signed-in user, but only the former
  // passes if the cleared values are `null`.
  const guestValue = selectFrom(replaceClearedWithNull(state, signedInState) as RootState);
  if (guestValue !== undefined) return !!guestValue;
  // The selector derives `undefined` from another value, such as a status, so the options decide.
  return chain.hasReturnParam && guard.hasRedirect && !guard.hasReturnParam && !guard.isWatched;
}

/** Returns a copy of `value` with `null` for each `undefined` that is defined in `previousValue`. */
function replaceClearedWithNull(value: unknown, previousValue: unknown): unknown {
  if (value === previousValue) return value;
  if (value === undefined) return null;
  if (!isPlainObject(value) || !isPlainObject(previousValue)) return value;
  const entries = Object.keys(previousValue).map((key) => [
    key,
    replaceClearedWithNull(value[key], previousValue[key]),
  ]);
  return { ...value, ...Object.fromEntries(entries) };
}
