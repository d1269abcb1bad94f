import { createAction, createFeature, createReducer, on, props } from '@ngrx/store';
import type { Workload } from '../data/model';

interface AdminState {
  workload: Workload | null;
}

export const workloadLoaded = createAction(
  '[Admin] Workload Loaded',
  props<{ workload: Workload }>(),
);

export const adminFeature = createFeature({
  name: 'admin',
  reducer: createReducer<AdminState>(
    { workload: null },
    on(workloadLoaded, (_, { workload }): AdminState => ({ workload })),
  ),
});
