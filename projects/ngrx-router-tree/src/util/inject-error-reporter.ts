import { ErrorHandler, inject, Injector } from '@angular/core';

/**
 * Returns a function that passes errors to the app's `ErrorHandler`. The handler is resolved
 * lazily, because it may inject this library's services, which would be a circular dependency.
 */
export function injectErrorReporter(): (error: unknown) => void {
  const injector = inject(Injector);
  return (error) => injector.get(ErrorHandler).handleError(error);
}
