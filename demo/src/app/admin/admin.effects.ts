import { inject } from '@angular/core';
import { Actions, createEffect } from '@ngrx/effects';
import { switchMapRoute } from 'ngrx-router-tree';
import { map } from 'rxjs';
import { catchRequestFailure, RELOAD_ACTIONS } from '../data/request.actions';
import { TrackerApi } from '../data/tracker-api';
import { peopleRoute } from '../links';
import { workloadLoaded } from './admin.state';

export const loadWorkload = createEffect(
  (actions$ = inject(Actions), api = inject(TrackerApi)) => {
    return actions$.pipe(
      switchMapRoute(
        peopleRoute,
        () =>
          api.getWorkload().pipe(
            map((workload) => workloadLoaded({ workload })),
            catchRequestFailure({ isLoad: true }),
          ),
        { reloadOn: RELOAD_ACTIONS },
      ),
    );
  },
  { functional: true },
);
