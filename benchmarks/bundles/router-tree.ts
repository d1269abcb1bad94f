import {
  go,
  provideRouterTree,
  selectQueryParam,
  selectRouteData,
  selectRouteParams,
  selectTitle,
  selectUrl,
} from 'ngrx-router-tree';
import { bootstrapApp } from './bootstrap-app';

bootstrapApp(
  [provideRouterTree()],
  [selectUrl, selectRouteParams, selectRouteData, selectTitle, selectQueryParam('q')],
  () => go('/home'),
);
