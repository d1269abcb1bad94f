import { PRIMARY_OUTLET, type UrlTree } from '@angular/router';
import { getOutletPaths } from './outlet-paths';

/** A `UrlTree` with the decoded path segments of its primary outlet. */
export interface ParsedUrl {
  url: UrlTree;
  path: string[];
}

export function toParsedUrl(url: UrlTree): ParsedUrl {
  return { url, path: getOutletPaths(url.root)[PRIMARY_OUTLET] };
}

export function startsWithPath(path: string[], prefix: string[]): boolean {
  // This runs for every link and back stack entry, and a plain loop is the fastest option.
  for (let index = 0; index < prefix.length; index++) {
    if (prefix[index] !== path[index]) return false;
  }
  return true;
}

export function isSamePath(a: string[], b: string[]): boolean {
  return a.length === b.length && startsWithPath(a, b);
}
