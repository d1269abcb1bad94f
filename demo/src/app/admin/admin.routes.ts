import type { Routes } from '@angular/router';
import { peopleRoute } from '../links';
import { PeopleList } from './people-list';

export default [
  { path: '', pathMatch: 'full', redirectTo: 'people' },
  { path: 'people', title: 'People', component: PeopleList, data: { uid: peopleRoute.uid } },
] satisfies Routes;
