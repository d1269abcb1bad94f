import {
  ROUTER_CANCEL,
  ROUTER_ERROR,
  ROUTER_NAVIGATED,
  ROUTER_NAVIGATION,
  ROUTER_REQUEST,
} from '@ngrx/router-store';
import type { Action } from '@ngrx/store';
import { isRouterTree, type RouterTree } from '../tree/router-tree';
import type { HistoryPosition, NavigationDetails } from './router-tree-state';

/**
 * Syncs the slice with the router when no router-store action does: after a rejected history
 * traversal, a rejected undo, or a rejected navigation that a component started during activation.
 */
export const ROUTER_SYNC = '@ngrx/router-tree/sync';

/**
 * Stores the pending router state under `PostActivation` timing, where `ROUTER_NAVIGATION` is
 * dispatched too late for that.
 */
export const ROUTER_RECOGNIZED = '@ngrx/router-tree/recognized';

/**
 * The payload of `ROUTER_NAVIGATED` and `ROUTER_SYNC`, which describes the current router state.
 */
export interface NavigatedPayload {
  routerState: RouterTree;
  /** The previous current router state. After time travel, it differs from the last logged one. */
  previousState?: RouterTree;
  navigation: NavigationDetails;
  position: HistoryPosition;
}

/** An action that `routerTreeReducer` handles. One constructed in a test may lack any field. */
export interface RouterSliceAction extends Action {
  payload?: Partial<NavigatedPayload> & {
    /**
     * Set under `withRouterStore`, where `routerState` holds the output of the app's serializer.
     */
    routerTree?: RouterTree;
    event?: { id?: number; url?: string };
  };
}

const ROUTER_SLICE_ACTION_TYPES = [
  ROUTER_REQUEST,
  ROUTER_NAVIGATION,
  ROUTER_NAVIGATED,
  ROUTER_CANCEL,
  ROUTER_ERROR,
  ROUTER_RECOGNIZED,
  ROUTER_SYNC,
];

export function isRouterSliceAction(action: Action): action is RouterSliceAction {
  return ROUTER_SLICE_ACTION_TYPES.includes(action.type);
}

export function isNavigatedAction(action: Action): action is RouterSliceAction {
  return action.type === ROUTER_NAVIGATED || action.type === ROUTER_SYNC;
}

export function getRouterTreeFromAction({ payload }: RouterSliceAction): RouterTree | undefined {
  const tree = payload?.routerTree ?? payload?.routerState;
  return isRouterTree(tree) ? tree : undefined;
}
