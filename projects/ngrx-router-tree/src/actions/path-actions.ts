import type { Action } from '@ngrx/store';
import type { NavigationQuery, QueryExtras } from './action-arguments';
import type {
  CLOSE_ACTION_TYPE,
  GO_WITHIN_ACTION_TYPE,
  PATCH_PARAMS_ACTION_TYPE,
} from './action-types';

/**
 * One segment of a typed route's path, and the operation that an action applies to that URL
 * segment.
 */
export interface SegmentOperation {
  /** The segment as written in the route config: `'users'` or `':id'`. The root has no name. */
  name?: string;
  /**
   * `'open'` inserts a segment, `'set'` changes its value, and `'close'` removes it with its
   * descendants.
   */
  does?: 'open' | 'set' | 'close';
  /** The new value of the segment, for `'open'` and `'set'`. */
  text?: string;
  /** The matrix params of the segment, for `'open'`. */
  matrix?: Record<string, string>;
  /** The uid of the route that the action activates. It is set on the route's last segment. */
  uid?: string;
  /** The operations for the child segments, keyed by outlet name. */
  next: Record<string, SegmentOperation>;
}

/** An action that modifies part of the URL path, as created by `within` and `patchParams`. */
export interface PathAction extends Action<
  typeof GO_WITHIN_ACTION_TYPE | typeof CLOSE_ACTION_TYPE | typeof PATCH_PARAMS_ACTION_TYPE
> {
  /** The uid of the route that the URL must match for the action to apply. */
  uid?: string;
  path: SegmentOperation;
  /** Query params to merge into those of the URL. */
  query?: NavigationQuery;
  /** The names of the query params to keep. Set only if the target is in the primary outlet. */
  keep?: string[];
  /** Whether to close every named outlet that is not part of `path`. */
  closeOutlets?: true;
  extras?: QueryExtras;
}

/** An action that modifies the query params or part of the path, and keeps the rest of the URL. */
export type UrlPatch = Action & Partial<Omit<PathAction, 'type'>>;
