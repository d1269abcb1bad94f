import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { DeferredUrlWriter } from '../../history/deferred-url-writer';

/**
 * Returns a function that captures the URL and state of the current history entry. The callback
 * that it returns writes them back if the entry has been overwritten.
 */
export function injectEntryPreserver(): () => () => void {
  const location = inject(Location);
  const urlWriter = inject(DeferredUrlWriter);

  return () => {
    const url = location.path(true) || '/';
    const state = location.getState();
    return () => {
      // Under `withExperimentalPlatformNavigation`, the write would start a navigation.
      if (urlWriter.routerInterceptsWrites || location.getState() === state) return;
      location.replaceState(url, '', state);
    };
  };
}
