import { defer, distinctUntilChanged, type Observable, of, switchMap, take } from 'rxjs';

/**
 * Waits for the first value of `values$` other than `undefined`, and emits whether it is truthy.
 * `whileWaiting$` is subscribed to during the wait, and its error ends the wait.
 *
 * A delayed value arrives during a store emission. If the router continued synchronously, the store
 * would queue the router actions until after their events. So a delayed truthy value is read again
 * after a microtask. A falsy value is emitted synchronously, because a later guard that depends on
 * this one could throw during that microtask.
 */
export function waitForAccess(
  values$: Observable<unknown>,
  whileWaiting$: Observable<never>,
): Observable<boolean> {
  return defer(() => {
    let hasWaited = false;
    return values$.pipe(
      distinctUntilChanged(),
      switchMap((value) => {
        hasWaited ||= value === undefined;
        return value === undefined ? whileWaiting$ : of(value);
      }),
      take(1),
      switchMap((value) =>
        hasWaited && value
          ? defer(() => Promise.resolve()).pipe(
              switchMap(() => waitForAccess(values$, whileWaiting$)),
            )
          : of(!!value),
      ),
    );
  });
}
