import type { Action } from '@ngrx/store';
import { defer, filter, map, type OperatorFunction } from 'rxjs';
import type { NavigationDetails } from '../store/router-tree-state';
import {
  getRouterTreeFromAction,
  isNavigatedAction,
  ROUTER_SYNC,
  type RouterSliceAction,
} from '../store/slice-actions';
import { getPrimaryPath, isSameRouterState, joinPaths } from '../tree/route-paths';
import type { RouterTree } from '../tree/router-tree';

/** A successful navigation, as emitted by `ofNavigated`. */
export interface ConfirmedNavigation {
  tree: RouterTree;
  /** The previous router state, or `null` for the initial navigation. */
  previous: RouterTree | null;
  navigation: NavigationDetails;
  /**
   * The route config path of the primary outlet, such as `/users/:id`, with `*` for a `UrlMatcher`.
   */
  pattern: string;
}

/**
 * Emits a `ConfirmedNavigation` for each navigation that completes successfully.
 *
 * @example actions$.pipe(ofNavigated(), tap(({ pattern }) => analytics.pageView(pattern)))
 */
export function ofNavigated(): OperatorFunction<Action, ConfirmedNavigation> {
  return (actions$) =>
    actions$.pipe(
      toNavigatedStates(),
      // ROUTER_SYNC also follows a rejected traversal, which leaves the router state unchanged.
      filter(
        ({ action, tree, previous }) =>
          action.type !== ROUTER_SYNC || !previous || !isSameRouterState(tree, previous),
      ),
      map(({ action, tree, previous }) => ({
        tree,
        previous: previous?.url ? previous : null,
        navigation: action.payload?.navigation ?? { kind: 'initial' },
        pattern: getPrimaryPathPattern(tree),
      })),
    );
}

interface NavigatedState {
  action: RouterSliceAction;
  tree: RouterTree;
  previous?: RouterTree;
}

/**
 * Filters for actions that report a new current router state, and emits each with that state and
 * the previous one.
 */
export function toNavigatedStates(): OperatorFunction<Action, NavigatedState> {
  return (actions$) =>
    defer(() => {
      // A fallback for mock actions in tests. Real actions have `previousState` in their payload.
      let lastTree: RouterTree | undefined;
      return actions$.pipe(
        filter(isNavigatedAction),
        map((action) => {
          const tree = getRouterTreeFromAction(action);
          const previous = action.payload?.previousState ?? lastTree;
          lastTree = tree ?? lastTree;
          return tree && { action, tree, previous };
        }),
        filter((navigatedState) => !!navigatedState),
      );
    });
}

function getPrimaryPathPattern({ root }: RouterTree): string {
  const paths = getPrimaryPath(root).map(({ configPath }) => configPath ?? '*');
  return joinPaths(paths.slice(1));
}
