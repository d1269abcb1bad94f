import { DestroyRef, inject } from '@angular/core';
import { Actions, createEffect, ofType, ROOT_EFFECTS_INIT } from '@ngrx/effects';
import { Store } from '@ngrx/store';
import { back, goToReturnUrl, NavigationDispatcher } from 'ngrx-router-tree';
import {
  catchError,
  filter,
  fromEvent,
  ignoreElements,
  map,
  merge,
  of,
  startWith,
  switchMap,
  takeUntil,
  tap,
} from 'rxjs';
import type { Person } from '../data/model';
import { catchRequestFailure } from '../data/request.actions';
import { TrackerApi } from '../data/tracker-api';
import { logImported, whenLive } from '../inspector/action-log';
import { loginRoute, projectsRoute } from '../links';
import { selectUser, sessionActions } from './session.state';

export const restoreSession = createEffect(
  (actions$ = inject(Actions), api = inject(TrackerApi)) => {
    return actions$.pipe(
      ofType(ROOT_EFFECTS_INIT, logImported),
      switchMap(() =>
        api.getSession().pipe(
          map((user) => sessionActions.restored({ user })),
          catchError(() => of(sessionActions.restoreFailed())),
        ),
      ),
      // Dispatched synchronously, before the initial navigation runs a guard.
      startWith(sessionActions.restoring()),
    );
  },
  { functional: true },
);

export const signIn = createEffect(
  (actions$ = inject(Actions), api = inject(TrackerApi)) => {
    return actions$.pipe(
      ofType(sessionActions.signInRequested),
      switchMap(({ id }) =>
        api.signIn(id).pipe(
          map((user) => sessionActions.signedIn({ user })),
          catchRequestFailure(),
        ),
      ),
    );
  },
  { functional: true },
);

export const redirectAfterSignIn = createEffect(
  (actions$ = inject(Actions), store = inject(Store)) => {
    const isLoginActive = store.selectSignal(loginRoute.selectIsActive);
    const user = store.selectSignal(selectUser);
    return actions$.pipe(
      ofType(sessionActions.signedIn, sessionActions.restored),
      whenLive(),
      filter(() => isLoginActive() && !!user()),
      map(() => back({ to: goToReturnUrl({ fallback: projectsRoute.url() }) })),
    );
  },
  { functional: true },
);

/** Dispatches `signedOut` only after the response, so every tab agrees with the server. */
export const signOut = createEffect(
  (
    actions$ = inject(Actions),
    api = inject(TrackerApi),
    dispatcher = inject(NavigationDispatcher),
  ) => {
    // Navigates first, so a user who chooses "Keep editing" stays signed in.
    const signOutActions$ = actions$.pipe(
      ofType(sessionActions.signOutRequested),
      switchMap(() => dispatcher.dispatch(projectsRoute.go())),
      filter(({ status }) => status === 'arrived'),
      map(() => [sessionActions.signedOut()]),
    );
    const switchAccountActions$ = actions$.pipe(
      ofType(sessionActions.switchRequested),
      map(({ returnUrl }) => [sessionActions.signedOut(), loginRoute.go({}, { returnUrl })]),
    );
    return merge(signOutActions$, switchAccountActions$).pipe(
      switchMap((successActions) =>
        api.signOut().pipe(
          switchMap(() => successActions),
          catchError(() => of(sessionActions.signOutFailed())),
          // Another tab has changed the session, which makes this request obsolete.
          takeUntil(actions$.pipe(ofType(sessionActions.restored))),
        ),
      ),
      whenLive(),
    );
  },
  { functional: true },
);

/** All tabs share the server's session, so each broadcasts its account changes to the others. */
export const syncSessionAcrossTabs = createEffect(
  (actions$ = inject(Actions), destroyRef = inject(DestroyRef)) => {
    const channel = new BroadcastChannel('tracker-session');
    destroyRef.onDestroy(() => channel.close());
    return merge(
      actions$.pipe(
        ofType(sessionActions.signedIn, sessionActions.signedOut),
        tap((action) => channel.postMessage('user' in action ? action.user : null)),
        ignoreElements(),
      ),
      fromEvent<MessageEvent<Person | null>>(channel, 'message').pipe(
        map(({ data: user }) => sessionActions.restored({ user })),
      ),
    );
  },
  { functional: true },
);
