import type { Action } from '@ngrx/store';
import { isNavigationActionType } from './action-types';
import type { NavigationAction } from './actions';

export function isNavigationAction(action: Action): action is NavigationAction {
  return isNavigationActionType(action.type);
}
