import type { QueryExtras } from '../../actions/action-arguments';
import type { PathAction } from '../../actions/path-actions';
import type { ParamNames } from '../schema/route-types';

/** The members of a typed route that are required to create a link to it. */
export interface LinkableRoute {
  readonly uid: string;
  readonly path: string;
  url(...args: never): unknown;
}

/** The action creators that `within` returns. */
export interface Within<ParentPath extends string> {
  /**
   * Returns an action that navigates to `route`. It takes only the params that are not in the
   * parent's path.
   */
  go<Route extends LinkableRoute>(
    route: DescendantRoute<ParentPath, Route>,
    ...args: WithinGoArgs<Route, Exclude<ParamNames<Route['path']>, ParamNames<ParentPath>>>
  ): PathAction;
  /**
   * Returns an action that removes the segments of `route` from the URL, along with the query
   * params that it declares and the parent does not.
   */
  close<Route extends LinkableRoute>(
    route: DescendantRoute<ParentPath, Route>,
    extras?: QueryExtras,
  ): PathAction;
}

/** The extras of `within(parent).go`. */
export interface WithinExtras extends QueryExtras {
  /** Whether to close every named outlet that is not in the route's path, for example on logout. */
  closeOutlets?: boolean;
}

/** The type of the `params` argument of a route's `url` method. */
export type LinkParamsOf<Route extends LinkableRoute> = NonNullable<UrlArgs<Route>[0]>;

type UrlArgs<Route extends LinkableRoute> = Route['url'] extends (...args: infer Args) => unknown
  ? Args
  : never;

type WithinGoArgs<Route extends LinkableRoute, Names> = [Names] extends [never]
  ? [params?: Record<string, never>, query?: UrlArgs<Route>[1], extras?: WithinExtras]
  : [
      params: { [Name in keyof LinkParamsOf<Route> & Names]: LinkParamsOf<Route>[Name] },
      query?: UrlArgs<Route>[1],
      extras?: WithinExtras,
    ];

/**
 * `Route` if its path starts with `Parent`. Otherwise a string literal type, which the compiler
 * error shows as a hint.
 */
type DescendantRoute<Parent extends string, Route extends LinkableRoute> = string extends
  Parent | Route['path']
  ? Route
  : TrimmedPath<Parent> extends ''
    ? Route
    : TrimmedPath<Route['path']> extends
          TrimmedPath<Parent> | `${TrimmedPath<Parent>}${'/' | '(' | ')'}${string}`
      ? Route
      : `The path ${Route['path']} does not begin with the parent path ${Parent}. Pass an ancestor route to within().`;

/** `Path` without leading slashes, trailing slashes and trailing closing parentheses. */
type TrimmedPath<Path extends string> = Path extends `/${infer Rest}`
  ? TrimmedPath<Rest>
  : Path extends `${infer Rest}${')' | '/'}`
    ? TrimmedPath<Rest>
    : Path;
