/** Returns `url` without its query string, fragment and trailing slash. */
export function getUrlPath(url: string): string {
  return url.replace(/\/?([?#].*)?$/s, '');
}
