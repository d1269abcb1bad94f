import { provideRouterStore, routerReducer } from '@ngrx/router-store';
import { provideState } from '@ngrx/store';
import {
  RouterTreeSerializer,
  selectQueryParam,
  selectRouteData,
  selectRouteParams,
  selectTitle,
  selectUrl,
} from 'ngrx-router-tree';
import { bootstrapApp } from './bootstrap-app';

bootstrapApp(
  [provideState('router', routerReducer), provideRouterStore({ serializer: RouterTreeSerializer })],
  [selectUrl, selectRouteParams, selectRouteData, selectTitle, selectQueryParam('q')],
  () => ({ type: '[Page] Left' }),
);
