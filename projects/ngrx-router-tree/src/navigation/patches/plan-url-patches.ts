import type {
  NavigationBehaviorOptions,
  RouterStateSnapshot,
  UrlSegmentGroup,
  UrlSerializer,
  UrlTree,
} from '@angular/router';
import type { QueryExtras } from '../../actions/action-arguments';
import type { SegmentOperation, UrlPatch } from '../../actions/path-actions';
import { isEqualValue } from '../../util/is-equal-value';
import { applyUrlPatches, type SkippedPatches } from '../target/apply-url-patches';
import { toPatchableUrl } from '../target/patched-url-builder';

export interface UrlPatchQueueContext {
  /**
   * The pending router state, or else the current one. `undefined` until the routes are recognized.
   */
  targetState?: RouterStateSnapshot;
  /** The root segment group of the in-flight navigation's `finalUrl`. */
  pendingUrlRoot?: UrlSegmentGroup;
  uidKey?: string;
  currentUrl: string;
  /** The extras of the in-flight navigation, if there is one. */
  inFlightExtras?: NavigationBehaviorOptions;
  /**
   * Whether the in-flight navigation originates from something other than URL patches, such as a
   * link.
   */
  isExternalNavigation?: boolean;
  /**
   * Whether the in-flight navigation has already pushed its history entry, as with eager URL
   * updates.
   */
  hasPushedEntry?: boolean;
  /** Whether the browser URL does not reflect `targetState`, as after `skipLocationChange`. */
  skipsLocationChange?: boolean;
  /** Whether `UrlPatchLock` is held because a guard watcher is redirecting. */
  isLocked?: boolean;
  /** The number of reloads that URL patches have started since the last `NavigationEnd`. */
  reloadCount?: number;
}

/**
 * - `'wait'`: the target router state is not known yet.
 * - `'ignore'`: every patch is skipped.
 * - `'join'`: the in-flight navigation already targets the patched URL.
 * - `'navigate'`: the patches start a new navigation.
 */
export type UrlPatchPlan =
  | { kind: 'wait' }
  | { kind: 'ignore'; skippedPatches: SkippedPatches }
  | { kind: 'join'; skippedPatches: SkippedPatches; url: string }
  | {
      kind: 'navigate';
      skippedPatches: SkippedPatches;
      url: UrlTree;
      extras: NavigationBehaviorOptions;
      unverifiedOperations?: SegmentOperation;
    };

/** Prevents an infinite loop when a resolver dispatches a reload each time it runs. */
const MAX_RELOAD_COUNT = 10;

export function planUrlPatches(
  patches: UrlPatch[],
  context: UrlPatchQueueContext,
  serializer: UrlSerializer,
): UrlPatchPlan {
  const {
    targetState,
    pendingUrlRoot,
    uidKey,
    inFlightExtras,
    isLocked,
    reloadCount = 0,
  } = context;
  if (isLocked || targetState?.url === '') {
    return {
      kind: 'ignore',
      skippedPatches: new Map(patches.map((patch) => [patch, 'ignored'])),
    };
  }
  if (!targetState) return { kind: 'wait' };

  const { result, skippedPatches, unverifiedOperations } = applyUrlPatches(
    patches,
    toPatchableUrl(targetState.root, uidKey, pendingUrlRoot),
    serializer,
  );
  if (!result) return { kind: 'ignore', skippedPatches };

  const { url, serializedUrl } = result;
  const appliedPatches = patches.filter((patch) => !skippedPatches.has(patch));
  // Restarting the navigation would loop forever if one of its guards dispatched the patch.
  const canJoinNavigation = ({ extras }: UrlPatch): boolean =>
    reloadCount >= MAX_RELOAD_COUNT || !requiresNewNavigation(extras ?? {}, inFlightExtras!);
  if (
    inFlightExtras &&
    serializedUrl === targetState.url &&
    appliedPatches.every(canJoinNavigation)
  ) {
    return { kind: 'join', skippedPatches, url: serializedUrl };
  }
  const extras = mergePatchExtras(appliedPatches, context);
  extras.replaceUrl ||= serializedUrl === context.currentUrl;

  // Without `scroll: 'manual'`, the router would scroll to a fragment that was only preserved.
  if (url.fragment && !inFlightExtras && !extras.fragment) extras.scroll ??= 'manual';
  return {
    kind: 'navigate',
    url,
    extras,
    skippedPatches,
    ...(unverifiedOperations && { unverifiedOperations }),
  };
}

function requiresNewNavigation(
  extras: QueryExtras,
  inFlightExtras: NavigationBehaviorOptions,
): boolean {
  return (
    extras.onSameUrlNavigation === 'reload' ||
    (['state', 'browserUrl'] as const).some(
      (key) => extras[key] && !isEqualValue(extras[key], inFlightExtras[key]),
    )
  );
}

/** `NavigationBehaviorOptions.scroll` exists only in Angular 21.1 and later. */
type ExtrasWithScroll = QueryExtras & { scroll?: string };

function mergePatchExtras(
  patches: UrlPatch[],
  {
    inFlightExtras,
    isExternalNavigation,
    hasPushedEntry,
    skipsLocationChange,
  }: UrlPatchQueueContext,
): ExtrasWithScroll & NavigationBehaviorOptions {
  let mergedExtras: ExtrasWithScroll = { ...inFlightExtras };
  for (const { keep, extras } of patches) {
    // A patch with `keep` changes the primary route, so earlier extras no longer apply. A new
    // fragment resets `scroll`, so that the router scrolls to it.
    if (keep) mergedExtras = {};
    if (extras?.fragment) delete mergedExtras.scroll;
    Object.assign(mergedExtras, extras);
  }
  const keepsExternalTarget = isExternalNavigation && !patches.some(({ keep }) => keep);
  const allPatchesReplace = patches.every(({ extras }) => extras?.replaceUrl);
  return Object.assign(mergedExtras as NavigationBehaviorOptions, {
    skipLocationChange: patches.every(
      ({ keep, extras }) =>
        extras?.skipLocationChange ?? (skipsLocationChange && !keep && !extras?.browserUrl),
    ),
    // An external in-flight navigation determines whether its target pushes or replaces an entry.
    // Among patches, a push takes precedence over a replace.
    replaceUrl: inFlightExtras
      ? hasPushedEntry ||
        (!!inFlightExtras.replaceUrl && (keepsExternalTarget || allPatchesReplace))
      : allPatchesReplace,
  });
}
