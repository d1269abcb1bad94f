import { getRouterSelectors, routerReducer } from '@ngrx/router-store';
import { provideState } from '@ngrx/store';
import { provideRouterTree, withRouterStore } from 'ngrx-router-tree';
import { bootstrapApp } from './bootstrap-app';

const { selectUrl, selectRouteParams, selectRouteData, selectTitle, selectQueryParam } =
  getRouterSelectors<object>();

bootstrapApp(
  [provideState('router', routerReducer), provideRouterTree(withRouterStore())],
  [selectUrl, selectRouteParams, selectRouteData, selectTitle, selectQueryParam('q')],
  () => ({ type: '[Page] Left' }),
);
