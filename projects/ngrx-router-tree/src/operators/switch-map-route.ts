import type { Action, ActionCreator } from '@ngrx/store';
import {
  connect,
  EMPTY,
  filter,
  map,
  merge,
  type ObservableInput,
  type ObservedValueOf,
  type OperatorFunction,
  switchMap,
} from 'rxjs';
import type { RouteId, RouterTree } from '../tree/router-tree';
import type { ParamsOf, QueryOf } from '../typed-routes/schema/route-types';
import { formatDiagnostic } from '../util/diagnostics';
import { injectLazyRouterTreeStatus } from './inject-lazy-status';
import { toNavigatedStates } from './of-navigated';
import type { RouteVisit } from './route-operators';
import { type ParsedRouteVisit, RouteVisitParser } from './route-visit-parser';

/**
 * The query type that `Route` declares, or `unknown` if it declares none, which is detected by the
 * `any` values of `Params`.
 */
type DeclaredQueryParams<Route, Q = SimplifyObject<QueryOf<Route>>> = string extends keyof Q
  ? 0 extends 1 & Q[keyof Q]
    ? unknown
    : Q
  : Q;

type SimplifyObject<Q> = Q extends object ? { [Key in keyof Q]: Q[Key] } : never;

type QueryParamName<Route> =
  unknown extends DeclaredQueryParams<Route> ? string : keyof DeclaredQueryParams<Route> & string;

type TrackedQueryParams<Route, Key extends string> =
  unknown extends DeclaredQueryParams<Route>
    ? Record<Key, string | string[] | undefined>
    : Pick<DeclaredQueryParams<Route>, Key & keyof DeclaredQueryParams<Route>>;

/**
 * Calls `load` when `route` is activated, and again when one of its params or declared query params
 * changes. Unsubscribes from the previous `load` on each call and when the route is deactivated.
 * `keys` overrides which query params are tracked. An action in `reloadOn` calls `load` again with
 * the current values.
 *
 * @example
 * actions$.pipe(
 *   switchMapRoute(userRoute, ({ params }) => api.user(params.id).pipe(map(userLoaded)), {
 *     reloadOn: [retried],
 *   }),
 * );
 */
export function switchMapRoute<
  Route extends RouteId,
  Result extends ObservableInput<unknown>,
  const Key extends QueryParamName<Route> = unknown extends DeclaredQueryParams<Route>
    ? never
    : QueryParamName<Route>,
>(
  route: Route,
  load: (
    visit: RouteVisit<NonNullable<ParamsOf<Route>>, TrackedQueryParams<Route, NoInfer<Key>>>,
  ) => Result,
  options?: { keys?: readonly Key[]; reloadOn?: readonly ActionCreator[] },
): OperatorFunction<Action, ObservedValueOf<Result>>;
export function switchMapRoute(
  route: RouteId,
  load: (visit: RouteVisit<never, never>) => ObservableInput<unknown>,
  { keys, reloadOn = [] }: { keys?: readonly string[]; reloadOn?: readonly ActionCreator[] } = {},
): OperatorFunction<Action, unknown> {
  const visitParser = new RouteVisitParser(route, keys);
  const reloadTypes = reloadOn.map(getActionType);
  // Time travel dispatches no action, so a reload reads the current router state from here.
  const getStatus = injectLazyRouterTreeStatus();

  return connect((actions$) => {
    let lastTree: RouterTree | undefined;
    let lastParsedVisit: ParsedRouteVisit | undefined;
    let lastLoadedVisit: ParsedRouteVisit | undefined;

    const routeChanges$ = actions$.pipe(
      toNavigatedStates(),
      filter(({ tree, previous }) => {
        lastTree = tree;
        lastParsedVisit = visitParser.parse(tree, lastParsedVisit);
        // Compare with `previous` too: after time travel, it can differ from the last loaded
        // values.
        return (
          !visitParser.hasSameRouteValues(lastParsedVisit, lastLoadedVisit) ||
          !visitParser.hasSameRouteValues(
            lastParsedVisit,
            visitParser.parse(previous, lastParsedVisit),
          )
        );
      }),
      map(() => lastParsedVisit),
    );
    const reloads$ = actions$.pipe(
      filter(({ type }) => reloadTypes.includes(type) && !getStatus()?.isReplaying()),
      map(() => visitParser.parse(getStatus()?.currentTree ?? lastTree, lastParsedVisit)),
      filter((parsedVisit) => !!parsedVisit),
    );

    return merge(routeChanges$, reloads$).pipe(
      switchMap((parsedVisit) => {
        lastLoadedVisit = parsedVisit;
        return parsedVisit ? load(parsedVisit.visit as RouteVisit<never, never>) : EMPTY;
      }),
    );
  });
}

function getActionType(creator: ActionCreator | undefined): string {
  if (creator?.type) return creator.type;
  throw new Error(
    formatDiagnostic(
      `switchMapRoute(): "reloadOn" must contain action creators; received ${creator}. Pass the ` +
        `creator itself, and check for a circular import.`,
    ),
  );
}
