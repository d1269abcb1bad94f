import type { HttpErrorResponse } from '@angular/common/http';
import { type Action, createActionGroup, emptyProps, props } from '@ngrx/store';
import { catchError, of, type OperatorFunction } from 'rxjs';
import { logImported } from '../inspector/action-log';

export const requestActions = createActionGroup({
  source: 'API',
  events: {
    'Request Failed': props<{ status: number; isLoad: boolean }>(),
    /** Dispatched by the Refresh and Retry buttons. The current route's load effect runs again. */
    'Reload Requested': emptyProps(),
  },
});

/** The actions that make the current route's load effect run again. */
export const RELOAD_ACTIONS = [requestActions.reloadRequested, logImported];

/** Maps an HTTP error to `requestFailed`, so that the error does not terminate the effect. */
export function catchRequestFailure({ isLoad = false } = {}): OperatorFunction<Action, Action> {
  return catchError(({ status }: HttpErrorResponse) =>
    of(requestActions.requestFailed({ status, isLoad })),
  );
}
