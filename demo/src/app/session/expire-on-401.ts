import type { HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { tap } from 'rxjs';
import { sessionActions } from './session.state';

/** Dispatches `expired` on a 401. The guard watcher then redirects a guarded route to login. */
export const expireOn401: HttpInterceptorFn = (request, next) => {
  // A 401 from outside `/api/` does not concern this session.
  if (!request.url.startsWith('/api/')) return next(request);
  const store = inject(Store);
  return next(request).pipe(
    tap({
      error: ({ status }: HttpErrorResponse) => {
        if (status === 401) store.dispatch(sessionActions.expired());
      },
    }),
  );
};
