import { inject } from '@angular/core';
import { Actions, createEffect, provideEffects } from '@ngrx/effects';
import type { Action } from '@ngrx/store';
import type { Observable } from 'rxjs';

export function provideEffect(createEffectSource: (actions$: Actions) => Observable<Action>) {
  const effect = createEffect(() => createEffectSource(inject(Actions)), { functional: true });
  return provideEffects({ effect });
}

export const roundTripJson = (value) => JSON.parse(JSON.stringify(value));

export const setUser = (user: string | null | undefined) => ({ type: 'set user', user });
export const selectUser = (state: any) => state.session.user;

export function sessionReducer(state = { user: null }, action: any) {
  return action.type === 'set user' ? { user: action.user } : state;
}

/** A typical router-store serializer, which returns `url`, the leaf `params` and `queryParams`. */
export class FlatSerializer {
  serialize({ url, root }: any) {
    let route = root;
    while (route.firstChild) route = route.firstChild;
    return { url, params: { ...route.params }, queryParams: { ...root.queryParams } };
  }
}
