import type { UrlSerializer, UrlTree } from '@angular/router';
import type { BackAction } from '../../actions/actions';
import type { BackStackEntry } from '../../history/history-tracker';
import { isSamePath, type ParsedUrl, startsWithPath, toParsedUrl } from '../../url/parsed-url';
import { createEntryMatcher } from './matches-history-entry';

export type ParsedBackStackEntry = ParsedUrl & Omit<BackStackEntry, 'url'>;

export interface BackContext {
  /** The current URL, or `undefined` before the first successful navigation. */
  currentUrl?: ParsedUrl;
  /** The current history entry and the preceding ones, most recent first. */
  backStack: ParsedBackStackEntry[];
  /** The predicate for the URLs in the scope `outOf`, if the action has one. */
  isInScope?(url: ParsedUrl): boolean;
  /** The URL that a `redirectTo` route has redirected `to` to. Entries are matched against it. */
  redirectedUrl?: UrlTree;
  /** Returns the URL of `to` or `fallback`, or `undefined` if the action is ignored. May throw. */
  resolveTargetUrl(): UrlTree | undefined;
}

/**
 * - `'ignore'`: the action has no target.
 * - `'stay'`: the current URL already matches the target.
 * - `'traverse'`: the browser traverses back to `entry`, whose URL is `url`.
 * - `'replace'`: `url` replaces `entry`, or the current history entry if there is none.
 */
export type BackPlan =
  | { kind: 'ignore'; url?: undefined }
  | { kind: 'stay'; url: UrlTree; entry?: undefined }
  | { kind: 'traverse'; url: UrlTree; entry: ParsedBackStackEntry }
  | { kind: 'replace'; url: UrlTree; entry?: ParsedBackStackEntry };

/**
 * Returns the plan for a `back` action with `to` or `outOf`, for both the navigation and a link's
 * `href`.
 */
export function planBack(
  { to, outOf }: BackAction,
  { currentUrl, backStack, isInScope, redirectedUrl, resolveTargetUrl }: BackContext,
  serializer: UrlSerializer,
): BackPlan {
  if (outOf !== undefined && !(currentUrl && isInScope?.(currentUrl))) return { kind: 'ignore' };
  const inScopeEntries = isInScope ? takeWhile(backStack, isInScope) : [];

  const entryBeforeScope = backStack.at(inScopeEntries.length);
  if (!to && entryBeforeScope) {
    return { kind: 'traverse', url: entryBeforeScope.url, entry: entryBeforeScope };
  }

  const url = resolveTargetUrl();
  if (!url) return { kind: 'ignore' };
  if (to) {
    const requestedPath = toParsedUrl(url).path;
    const path = redirectedUrl ? toParsedUrl(redirectedUrl).path : requestedPath;
    let matchesUrl: ((entryUrl: UrlTree) => boolean) | undefined;
    const matchesTarget = (entry: ParsedUrl): boolean =>
      isSamePath(entry.path, path) &&
      (matchesUrl ??= createEntryMatcher(to, redirectedUrl ?? url, serializer))(entry.url);
    if (currentUrl && matchesTarget(currentUrl)) return { kind: 'stay', url: currentUrl.url };

    const isSkippable = (entry: ParsedUrl): boolean =>
      isAtOrBelow(entry, path) ||
      isAtOrBelow(entry, requestedPath) ||
      (!!currentUrl && isSamePath(entry.path, currentUrl.path));
    const skippedEntries = isInScope ? inScopeEntries : takeWhile(backStack, isSkippable);
    const entry = backStack.slice(0, skippedEntries.length + 1).find(matchesTarget);
    if (entry) return { kind: 'traverse', url: entry.url, entry };
  }
  return { kind: 'replace', url, entry: inScopeEntries.at(-1) };
}

/** Returns false for the root path, because every URL is below it. */
function isAtOrBelow(entry: ParsedUrl, path: string[]): boolean {
  return path.length > 0 && startsWithPath(entry.path, path);
}

function takeWhile<T>(items: T[], predicate: (item: T) => boolean): T[] {
  const endIndex = items.findIndex((item) => !predicate(item));
  return endIndex < 0 ? items : items.slice(0, endIndex);
}
