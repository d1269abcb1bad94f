export { mockNavigated, type MockRoute, mockRouterState, type MockSlice } from './mock-route';
export { routerTreeFor } from './router-tree-for';
export { checkRoutes } from './check-routes';
