import type { ActivatedRouteSnapshot, UrlTree } from '@angular/router';
import type { GoExtras, QueryExtras } from '../../actions/action-arguments';
import type { go, patchQuery } from '../../actions/actions';
import type { DefinedRoute, DefineRouteConfig, LinkArgs } from './route-types';
import type { AcceptsUndefined, HasDefault, SchemaInput } from './schema-types';
import type { StandardSchema } from './standard-schema';

/** The typed route that `defineRoute` returns for a query with per-key schemas. */
export interface KeyedRoute<Path extends string, P, Q> extends Omit<
  DefinedRoute<Path, P, Q>,
  'url' | 'go' | 'patchQuery' | 'read'
> {
  /** The per-key schemas combined into one schema, which never fails validation. */
  readonly query: StandardSchema<Q>;
  /**
   * Returns a `UrlTree` for `routerLink`, guards and navigation actions, without the query params
   * that have their default value.
   */
  url(...args: LinkArgs<Path, P, [query?: PerKeyLinkQuery<Q>]>): UrlTree;
  /** Returns a `go` action that navigates to the URL that `url` returns for the same arguments. */
  go(
    ...args: LinkArgs<Path, P, [query?: PerKeyLinkQuery<Q>, extras?: Omit<GoExtras, 'relativeTo'>]>
  ): ReturnType<typeof go>;
  /**
   * Returns an action that merges `patch` into the query params and removes those that it sets to
   * their default value. The action is ignored if the route is inactive or a pending navigation
   * deactivates it.
   */
  patchQuery(patch: PerKeyLinkQuery<Q>, extras?: QueryExtras): ReturnType<typeof patchQuery>;
  /**
   * Parses the params and query params of `snapshot`, for use in a guard, a resolver or a
   * `redirectTo` function. `params` is `undefined` if the params fail validation.
   */
  read(snapshot: Pick<ActivatedRouteSnapshot, 'params' | 'queryParams'>): {
    params: P | undefined;
    query: Q;
  };
}

/**
 * The argument of `defineRoute` with per-key query schemas. The query type is inferred twice:
 * `Values` types each `default` and `write`, and `Definitions` records which query params have a
 * default.
 */
export interface PerKeyRouteConfig<
  Path extends string,
  P,
  Values,
  Definitions,
  ParamsSchema,
> extends Omit<DefineRouteConfig<Path, P, unknown, ParamsSchema>, 'query'> {
  readonly query: {
    readonly [Key in keyof Values]: QueryParamConfig<Values[Key]>;
  } & InferParamDefinitions<Definitions>;
}

/**
 * Provides an inference site for `Definitions`, and rejects an object schema or `any`. It adds no
 * members, because an intersection with an ArkType schema exceeds the compiler's instantiation
 * depth.
 */
type InferParamDefinitions<Definitions> = [Definitions] extends [StandardSchema]
  ? never
  : [Definitions] extends [never]
    ? Definitions
    : unknown;

type QueryParamConfig<T> =
  | StandardSchema<T>
  | {
      readonly schema: StandardSchema<T>;
      /**
       * The value of a query param that is missing or fails validation. Defaults to the schema's
       * output for `undefined`.
       */
      readonly default?: NoInfer<T | Readonly<T>>;
      /** Serializes a value to a string, an array of strings, or `null` to omit the query param. */
      readonly write?: (value: NoInfer<NonNullable<T>>) => string | readonly string[] | null;
    };

/** The parsed values of a query with per-key schemas. */
export type PerKeyQueryValues<Definitions> = {
  -readonly [Key in keyof Definitions]: QueryParamValue<Definitions[Key]>;
} & {};

type QueryParamValue<ParamConfig> = ParamConfig extends StandardSchema
  ? SchemaOutput<ParamConfig>
  : ParamConfig extends { schema: StandardSchema<infer T>; default: NonNullable<unknown> | null }
    ? Exclude<T, undefined>
    : ParamConfig extends { schema: infer Schema }
      ? SchemaOutput<Schema>
      : never;

type SchemaOutput<Schema> =
  Schema extends StandardSchema<infer T>
    ? true extends AcceptsUndefined<SchemaInput<Schema>> | HasDefault<Schema>
      ? T
      : T | undefined
    : never;

/**
 * The query argument of a link. It allows the `Object.prototype` member types, because TypeScript
 * treats an omitted key such as `constructor` as inherited.
 */
type PerKeyLinkQuery<Q> = {
  [Key in keyof Q]?:
    Q[Key] | null | undefined | (typeof Object.prototype)[Key & keyof typeof Object.prototype];
};
