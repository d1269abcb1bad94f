import { inject, Injectable } from '@angular/core';
import { Actions } from '@ngrx/effects';
import { type Action, Store } from '@ngrx/store';
import { navigationFailed, type NavigationFailure } from '../actions/actions';
import { isNavigationAction } from '../actions/is-navigation-action';
import { toNavigationActionError } from '../actions/navigation-action-error';
import type { NavigationActionResult } from '../actions/navigation-action-result';
import { injectRunInZone } from '../util/zone';
import { EarlyActionBuffer } from './early-action-buffer';
import { Navigator } from './navigator';

/**
 * Maps an action object to the `NavigationDispatcher` callbacks that await its result, in dispatch
 * order.
 */
@Injectable({ providedIn: 'root' })
export class NavigationResultCallbacks extends WeakMap<
  Action,
  ((result: Promise<NavigationActionResult | NavigationFailure>) => void)[]
> {}

/**
 * Runs navigation actions for which `isEnabled` returns true, and dispatches `navigationFailed` for
 * their errors. It is not registered as an NgRx effect: that would start the effects runner early,
 * and the app's effects would miss `ROOT_EFFECTS_INIT`.
 */
export function runNavigationEffect(isEnabled: (action: Action) => boolean): void {
  const store = inject(Store);
  const navigator = inject(Navigator);
  const resultCallbacks = inject(NavigationResultCallbacks);
  const runInZone = injectRunInZone();
  let lastReportedError: unknown;

  function reportFailure(error: unknown): NavigationFailure {
    const { reason, message, url } = toNavigationActionError(error, 'invalid');
    const failure = { reason, message, ...(url && { url }) };
    // Actions that share a navigation reject with the same error, which is dispatched only once.
    if (error !== lastReportedError) store.dispatch(navigationFailed(failure));
    lastReportedError = error;
    return failure;
  }

  function runAction(action: Action): void {
    if (!isNavigationAction(action) || !isEnabled(action)) return;
    const resultCallback = resultCallbacks.get(action)?.shift();
    const result = runInZone(() => navigator.runAction(action).catch(reportFailure));
    resultCallback?.(result);
  }

  const earlyActions = inject(EarlyActionBuffer).drain();
  inject(Actions).subscribe(runAction);
  earlyActions.forEach(runAction);
}
