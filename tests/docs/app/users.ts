import { createActionGroup, emptyProps, props } from '@ngrx/store';
import type { Observable } from 'rxjs';

export interface User {
  org: string;
  id: number;
  name: string;
}

export abstract class UsersApi {
  abstract get(org: string, id: number): Observable<User>;
  abstract list(org: string, query: { q: string; page: number }): Observable<User[]>;
}

export const userActions = createActionGroup({
  source: 'Users',
  events: {
    started: emptyProps(),
    requested: props<{ org: string; id: number }>(),
    loaded: props<{ id: number; user: User }>(),
    loadFailed: props<{ id: number }>(),
    saved: props<{ user: User }>(),
    shownAfterSave: emptyProps(),
  },
});

export const listActions = createActionGroup({
  source: 'User List',
  events: {
    started: props<{ org: string }>(),
    loaded: props<{ users: User[] }>(),
    failed: emptyProps(),
    refreshed: emptyProps(),
    removeRequested: props<{ org: string; id: number }>(),
    removed: emptyProps(),
  },
});
