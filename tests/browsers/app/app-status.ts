/** The result of `window.app.getStatus()`, on which the browser tests assert. */
export interface AppStatus {
  /** The text of the `h1`, which is the path of the activated route config. */
  heading: string | undefined;
  /** `location.pathname` and `location.search`. */
  browserUrl: string;
  /** `location.href` without the origin, so including the fragment. */
  browserUrlWithHash: string;
  scrollY: number;
  storedUrl: string | undefined;
  navigationKind: string | undefined;
  canGoBack: boolean;
  canGoForward: boolean;
  isNavigating: boolean;
  hasNavigationApi: boolean;
  /** Errors passed to `ErrorHandler`, and unhandled rejections. */
  errors: string[];
  /** The number of `pushState` and `replaceState` calls since the document loaded. */
  historyWriteCount: number;
  /** Whether the document was restored from the back-forward cache. */
  isRestoredFromCache: boolean;
}
