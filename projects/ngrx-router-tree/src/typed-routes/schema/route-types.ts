import type { ActivatedRouteSnapshot, Params, UrlTree } from '@angular/router';
import type { GoExtras, QueryExtras } from '../../actions/action-arguments';
import type { go, patchQuery } from '../../actions/actions';
import type { RouterSelector } from '../../store/selectors/create-router-selector';
import type { RequiredKeys } from './schema-types';
import type { RouteIssue, StandardSchema } from './standard-schema';

/** The uid, path and optional schemas that define a typed route. */
export interface RouteDefinition<Path extends string = string, P = unknown, Q = unknown> {
  readonly uid: string;
  /** The full path from the root, in URL syntax: `'/users/:id'`, `'/mail/(side:notes/:id)'`. */
  readonly path: Path;
  readonly params?: StandardSchema<P>;
  readonly query?: StandardSchema<Q>;
}

// `DefineRouteConfig` and `SchemaWithHint` are type aliases, not interfaces, so that TypeScript can
// inline them in the declarations of a library that wraps `defineRoute`.

/** The options of `defineRoute`: a route's uid, path and schemas. */
// eslint-disable-next-line @typescript-eslint/consistent-type-definitions
export type DefineRouteConfig<Path extends string, P, Q = unknown, ParamsSchema = unknown> = {
  readonly uid: string;
  /** The full path from the root, in URL syntax: `'/users/:id'`, `'/mail/(side:notes/:id)'`. */
  readonly path: Path;
  readonly query?: StandardSchema<Q>;
  readonly params?: CheckParamsInPath<Path, ParamsSchema> &
    SchemaWithHint<'Wrap the params in one schema, as in z.object({ id: z.number() })', P>;
};

/**
 * Rejects a params schema that requires a key which `Path` lacks. The first branch is the inference
 * site for `Schema`, as in `InferParamDefinitions`.
 */
type CheckParamsInPath<
  Path extends string,
  Schema,
  UnknownKey extends string = Exclude<
    RequiredKeys<Schema>,
    string extends Path ? string : ParamNames<Path>
  >,
> = [Schema] extends [never]
  ? Schema
  : [UnknownKey] extends [never]
    ? unknown
    : `The path has no :${UnknownKey}. Use the param name from the path, or make it optional`;

/**
 * A `StandardSchema` whose type name includes `Hint`, so that the compiler error for any other
 * value shows the hint.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/consistent-type-definitions
type SchemaWithHint<Hint, P> = { readonly '~standard': StandardSchema<P>['~standard'] };

/** A route with typed links and selectors. Every API that accepts a uid also accepts it. */
export interface TypedRoute<
  Path extends string = string,
  P = Params,
  Q = Params,
> extends RouteDefinition<Path, P, Q> {
  /**
   * Returns a `UrlTree` for `routerLink`, guards and navigation actions. `String(url)` serializes
   * it.
   */
  url(...args: LinkArgs<Path, P, [query?: LinkQuery<Q>]>): UrlTree;
  /** Returns a `go` action that navigates to the URL that `url` returns for the same arguments. */
  go(
    ...args: LinkArgs<Path, P, [query?: LinkQuery<Q>, extras?: Omit<GoExtras, 'relativeTo'>]>
  ): ReturnType<typeof go>;
  /**
   * Returns an action that merges `patch` into the query params and removes those that it sets to
   * the schema's default. The action is ignored if the route is inactive or a pending navigation
   * deactivates it.
   */
  patchQuery(patch: LinkQuery<Q>, extras?: QueryExtras): ReturnType<typeof patchQuery>;
  readonly selectIsActive: RouterSelector<boolean>;
  /** Selects the parsed params, or `undefined` if the route is inactive or they fail validation. */
  readonly selectParams: RouterSelector<P | undefined>;
  /**
   * Selects the parsed query params, or `undefined` if the route is inactive or they fail
   * validation.
   */
  readonly selectQuery: RouterSelector<Q | undefined>;
  readonly selectIssues: RouterSelector<RouteIssue[]>;
}

/**
 * The typed route that `defineRoute` returns. It can also read the values of a pending navigation.
 */
export interface DefinedRoute<
  Path extends string = string,
  P = Params,
  Q = Params,
> extends TypedRoute<Path, P, Q> {
  /**
   * Like `selectParams`, but reads the pending router state if there is one, and otherwise the
   * stored one.
   */
  readonly selectTargetParams: RouterSelector<P | undefined>;
  /**
   * Like `selectQuery`, but reads the pending router state if there is one, and otherwise the
   * stored one.
   */
  readonly selectTargetQuery: RouterSelector<Q | undefined>;
  /**
   * Parses the params and query params of `snapshot`, for use in a guard, a resolver or a
   * `redirectTo` function. Each is `undefined` if it fails validation.
   */
  read(snapshot: Pick<ActivatedRouteSnapshot, 'params' | 'queryParams'>): {
    params: P | undefined;
    query: Q | undefined;
  };
}

/**
 * The parsed params of a typed route, or `undefined` if they fail validation. For a uid, the raw
 * `Params`.
 */
export type ParamsOf<Route> = Route extends { selectParams: (state: object) => infer P }
  ? P
  : Params;

/**
 * The parsed query params of a typed route, or `undefined` if they fail an object schema. For a
 * uid, the raw `Params`.
 */
export type QueryOf<Route> = Route extends {
  query: object;
  read(snapshot: never): { query: infer Q };
}
  ? Q
  : Route extends { selectQuery: (state: object) => infer Q }
    ? Q
    : Params;

/** The params type of a route without a params schema: a string for each param in `Path`. */
export type PathParams<Path extends string> = Record<ParamNames<Path>, string>;

export type ParamNames<Path extends string> = Path extends `${infer Head}/${infer Tail}`
  ? ParamNames<Head> | ParamNames<Tail>
  : Path extends `${infer Head}(${infer Tail}` | `${infer Head})${infer Tail}`
    ? ParamNames<Head> | ParamNames<Tail>
    : Path extends `:${infer Name}` | `${string}::${infer Name}`
      ? Name
      : never;

export type LinkArgs<Path extends string, P, Rest extends unknown[]> = [ParamNames<Path>] extends [
  never,
]
  ? [params?: Record<string, never>, ...Rest]
  : [params: LinkParams<ParamNames<Path>, P>, ...Rest];

type LinkParams<Names extends string, P> = {
  [Name in Names]: Name extends keyof P ? LinkValue<P[Name], Scalar> : string | number;
};

type LinkQuery<Q> = string extends keyof Q
  ? Record<string, Scalar | readonly Scalar[] | null | undefined>
  : { [Key in keyof Q]?: LinkValue<Q[Key], Scalar | readonly Scalar[]> | null };

type Scalar = string | number | boolean | Date;

/**
 * The type that a link accepts for the schema output `T`: its serializable members, or `string` if
 * it has none. A `string` value also accepts a number.
 */
type LinkValue<T, Serializable> = [Extract<T, Serializable>] extends [never]
  ? string
  : string extends T
    ? Extract<T, Serializable> | number
    : Extract<T, Serializable>;
