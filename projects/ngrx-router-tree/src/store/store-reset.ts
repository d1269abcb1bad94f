import { getRouterSlice, type RootState, type RouterTreeState } from './router-tree-state';

/** The root states in which `protectRouterSlice` has restored a router slice that the app had cleared. */
export const clearedSliceStates = /* @__PURE__ */ new WeakSet<RootState>();

/** Whether `slice` has neither a stored router state nor an in-flight navigation. */
export function isSliceEmpty(slice: RouterTreeState | undefined): boolean {
  return !slice?.state && !slice?.pendingId;
}

/**
 * Whether the action that produced `state` cleared the router slice, as most store resets do.
 * The slice is still empty if the app's meta-reducer runs outside `protectRouterSlice`.
 */
export function isRouterSliceCleared(state: RootState): boolean {
  const slice = getRouterSlice(state);
  return clearedSliceStates.has(state) || (!!slice && isSliceEmpty(slice));
}
