// If `BASELINE` is set, the build replaces this file with one that ../check-out-baseline.ts generates.
import type * as routerTree from 'ngrx-router-tree';
import type * as linkComponents from './link-components';

/** The library at the `BASELINE` commit. */
export const baselineLibrary = undefined as typeof routerTree | undefined;

/** The exports of link-components.ts, compiled against `baselineLibrary`. */
export const baselineLinkComponents = undefined as typeof linkComponents | undefined;
