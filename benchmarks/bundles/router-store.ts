import { getRouterSelectors, provideRouterStore, routerReducer } from '@ngrx/router-store';
import { provideState } from '@ngrx/store';
import { bootstrapApp } from './bootstrap-app';

const { selectUrl, selectRouteParams, selectRouteData, selectTitle, selectQueryParam } =
  getRouterSelectors<object>();

bootstrapApp(
  [provideState('router', routerReducer), provideRouterStore()],
  [selectUrl, selectRouteParams, selectRouteData, selectTitle, selectQueryParam('q')],
  () => ({ type: '[Page] Left' }),
);
