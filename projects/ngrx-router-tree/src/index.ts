export { provideRouterTree, type RouterTreeOptions } from './provide-router-tree';
export { RouterTreeModule } from './router-tree-module';
export type { RouterTreeFeature } from './store/router-tree-feature';
export type { FollowStore } from './time-travel/decide-reconciliation';
export { withQuietReplays } from './time-travel/with-quiet-replays';
export { withRouterStore } from './connector/with-router-store';

export { findNode, findRoute } from './tree/find';
export type { RouteId, RouteNode, RouterTree, RouteView } from './tree/router-tree';
export { RouterTreeSerializer } from './tree/router-tree-serializer';

export {
  selectCanGoBack,
  selectCanGoForward,
  selectIsNavigating,
  selectNavigation,
  selectPendingRoute,
  selectPreviousUrl,
  selectTargetParams,
  selectTargetQueryParams,
} from './store/selectors/navigation-selectors';
export {
  selectCurrentRoute,
  selectFragment,
  selectQueryParam,
  selectQueryParams,
  selectQueryValue,
  selectQueryValues,
  selectRouteData,
  selectRouteDataParam,
  selectRouteParam,
  selectRouteParams,
  selectRouterTree,
  selectTitle,
  selectUrl,
} from './store/selectors/route-selectors';
export type { NavigationDetails, RouterTreeState } from './store/router-tree-state';
export type { RouterSelector } from './store/selectors/create-router-selector';
export {
  type Breadcrumb,
  selectBreadcrumbs,
  selectIsActive,
  selectOutlet,
  selectRoute,
  selectRouteUid,
} from './store/selectors/uid-selectors';

export {
  back,
  forward,
  go,
  goToReturnUrl,
  type LinkAction,
  type NavigationAction,
  type NavigationActionCreator,
  navigationFailed,
  type NavigationFailure,
  patchQuery,
  replace,
  search,
  show,
} from './actions/actions';
export type {
  GoExtras,
  GoPayload,
  NavigationPath,
  NavigationQuery,
  QueryExtras,
} from './actions/action-arguments';
export type { PathAction } from './actions/path-actions';
export type { NavigationOutcome } from './actions/navigation-outcome';
export { NavigationDispatcher } from './connector/navigation-dispatcher';

export { isReplaying, skipOnReplay } from './time-travel/is-replaying';

export { defineRoute } from './typed-routes/definition/define-route';
export { injectRoute, type RouteSignals } from './signals/inject-route';
export type { KeyedRoute } from './typed-routes/schema/keyed-route-types';
export {
  ofRouteChange,
  ofRouteEnter,
  ofRouteLeave,
  type RouteVisit,
} from './operators/route-operators';
export { type ConfirmedNavigation, ofNavigated } from './operators/of-navigated';
export { switchMapRoute } from './operators/switch-map-route';
export { linkedQuery, type LinkedQueryOptions } from './forms/linked-query';
export { bindFormGroup } from './forms/bind-form-group';
export { commandsFor } from './typed-routes/links/commands-for';
export { ActionLink } from './action-link/action-link';
export { injectLinkOf, type Link } from './action-link/inject-link-of';
export { injectUrlOf } from './action-link/inject-url-of';
export type { Within } from './typed-routes/links/link-types';
export { patchParams, within } from './typed-routes/links/within';
export type {
  DefinedRoute,
  ParamsOf,
  PathParams,
  QueryOf,
  RouteDefinition,
  TypedRoute,
} from './typed-routes/schema/route-types';
export type { RouteIssue, StandardSchema } from './typed-routes/schema/standard-schema';
export type { RedirectContext } from './guards/redirect';
export { storeGuard, type StoreGuardOptions } from './guards/store-guard';
