import { type UrlSerializer } from '@angular/router';
import { GO_WITHIN_ACTION_TYPE } from '../../actions/action-types';
import {
  type NavigationActionError,
  toNavigationActionError,
} from '../../actions/navigation-action-error';
import type { SegmentOperation, UrlPatch } from '../../actions/path-actions';
import { isPatchApplicable } from './apply-segment-operations';
import { type PatchableUrl, PatchedUrlBuilder, type ResolvedUrl } from './patched-url-builder';
import { rebaseSegmentOperations } from './rebase-segment-operations';

/** The URL patches that were not applied, each mapped to the reason. */
export type SkippedPatches = Map<UrlPatch, 'ignored' | NavigationActionError>;

/**
 * Applies `patches` to `baseUrl` in order. A skipped patch has no effect, and `result` is
 * `undefined` if all are skipped. `unverifiedOperations` is set if the last path patch activates a
 * route below a path other than the one in its typed route.
 */
export function applyUrlPatches(
  patches: UrlPatch[],
  baseUrl: PatchableUrl,
  serializer: UrlSerializer,
): {
  result?: ResolvedUrl;
  skippedPatches: SkippedPatches;
  unverifiedOperations?: SegmentOperation;
} {
  const skippedPatches: SkippedPatches = new Map();
  const urlBuilder = new PatchedUrlBuilder(baseUrl, serializer);
  const appliedPatches: UrlPatch[] = [];
  let unverifiedOperations: SegmentOperation | undefined;

  for (const originalPatch of patches) {
    try {
      const { segmentTree } = urlBuilder;
      const path =
        originalPatch.path &&
        rebaseSegmentOperations(segmentTree, originalPatch.path, originalPatch);
      const patch = path === originalPatch.path ? originalPatch : { ...originalPatch, path };
      if (!isPatchApplicable(segmentTree, patch)) {
        skippedPatches.set(originalPatch, 'ignored');
        continue;
      }
      // An invalid value must fail only its own patch. For a single patch, `build` validates it.
      if (patches.length > 1) urlBuilder.validatePatch(patch);
      urlBuilder.applyPatch(patch);
      appliedPatches.push(originalPatch);
      if (path)
        unverifiedOperations =
          patch !== originalPatch && patch.type === GO_WITHIN_ACTION_TYPE ? path : undefined;
    } catch (error) {
      skippedPatches.set(originalPatch, toNavigationActionError(error, 'invalid'));
    }
  }
  if (!appliedPatches.length) return { skippedPatches };

  try {
    return { result: urlBuilder.build(), skippedPatches, unverifiedOperations };
  } catch (cause) {
    const error = toNavigationActionError(cause, 'invalid');
    for (const patch of appliedPatches) skippedPatches.set(patch, error);
    return { skippedPatches };
  }
}
