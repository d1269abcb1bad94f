import { type Params, type UrlSerializer, UrlTree } from '@angular/router';
import { NavigationActionError } from '../actions/navigation-action-error';
import { isExternalUrl } from './parse-url';

/**
 * Serializes `tree`. Throws a `NavigationActionError` if a browser would resolve the result to a
 * different URL.
 */
export function serializeUrlStrictly(serializer: UrlSerializer, tree: UrlTree): string {
  const url = serializeUrl(serializer, tree);
  if (isExternalUrl(url)) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `The URL "${url}" would be resolved by a browser as an external URL. Pass a non-empty ` +
          `first path segment.`,
      url,
    );
  }
  if (/^[^?#]*\/\.\.?([/?#]|$)/.test(url)) {
    throw new NavigationActionError(
      'invalid',
      (typeof ngDevMode === 'undefined' || ngDevMode) &&
        `The URL "${url}" cannot contain "." or ".." as a segment. Put "../" at the start of ` +
          `the path, or pass the value as a query param.`,
      url,
    );
  }
  return url;
}

function serializeUrl(serializer: UrlSerializer, tree: UrlTree): string {
  try {
    return serializer.serialize(tree);
  } catch (error) {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && error instanceof URIError) {
      throw new NavigationActionError(
        'invalid',
        `${error.message}. A URL cannot contain half of a surrogate pair, which results from ` +
          `truncating a string inside an emoji. Call toWellFormed() on the string first.`,
      );
    }
    throw error;
  }
}

/**
 * Whether the router would skip a navigation to `tree` although `serializedUrl`, its serialization,
 * differs from `currentUrl`. The router compares URLs with the default serializer, for which every
 * nested query param value is "[object Object]".
 */
export function isWronglySkippedAsSameUrl(
  serializer: UrlSerializer,
  tree: UrlTree,
  serializedUrl: string,
  currentUrl: string,
): boolean {
  return serializedUrl !== currentUrl && `${tree}` === `${serializer.parse(currentUrl)}`;
}

/**
 * Returns `query` as it would be parsed after a reload. Without this round trip, the router would
 * keep empty and single-item arrays.
 */
export function normalizeQueryParams(serializer: UrlSerializer, query: Params): Params {
  const entries = Object.entries(query)
    .filter(([, value]) => value != null)
    .map(([key, value]) => [
      key,
      Array.isArray(value) ? value.filter((item) => item != null) : value,
    ]);
  const url = serializeUrlStrictly(serializer, new UrlTree(undefined, Object.fromEntries(entries)));
  const { queryParams } = serializer.parse(url);

  for (const [key, value] of entries) {
    // A custom `UrlSerializer` may support objects. The default one emits "[object Object]".
    const isStringifiedObject = (item: unknown): boolean =>
      typeof item === 'object' && [queryParams[key]].flat().includes(`${item}`);
    if ([value].flat().some(isStringifiedObject)) {
      throw new NavigationActionError(
        'invalid',
        (typeof ngDevMode === 'undefined' || ngDevMode) &&
          `The query param "${key}" is an object, which the UrlSerializer cannot serialize. ` +
            `Pass each field as a separate query param, or use JSON.stringify().`,
      );
    }
  }
  return queryParams;
}
