import type { NavigationExtras, UrlTree } from '@angular/router';
import type { RouteId } from '../tree/router-tree';

/** A navigation target: a URL string, an array of router commands or a `UrlTree`. */
export type NavigationPath = string | readonly unknown[] | UrlTree;

/** Query params. A `Date` is serialized as an ISO string; `null` and `undefined` omit the param. */
export type NavigationQuery = Readonly<Record<string, unknown>>;

/** The serializable part of Angular's `NavigationExtras`. */
export interface GoExtras extends Omit<NavigationExtras, 'relativeTo' | 'info'> {
  /** The active route that a relative path is resolved against. */
  relativeTo?: RouteId;
}

/** The extras of an action that patches the current URL, such as `patchQuery` or `search`. */
export type QueryExtras = Omit<GoExtras, 'relativeTo' | 'queryParams' | 'queryParamsHandling'>;

/** The payload of the `go`, `replace` and `show` actions. */
export interface GoPayload {
  path: string | unknown[];
  query?: NavigationQuery;
  extras?: GoExtras & { relativeTo?: string; browserUrl?: string };
}
