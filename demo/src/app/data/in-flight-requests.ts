import type { HttpInterceptorFn } from '@angular/common/http';
import { computed, inject, Injectable, signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { debounceTime, finalize } from 'rxjs';

/** Counts the HTTP requests in flight, outside the store, so that time travel has no effect. */
@Injectable({ providedIn: 'root' })
export class InFlightRequests {
  readonly count = signal(0);
  readonly #debouncedCount = toSignal(toObservable(this.count).pipe(debounceTime(1000)));
  /** Becomes `true` when a request has been in flight for a second. */
  readonly isSlow = computed(() => !!this.count() && !!this.#debouncedCount());
}

export const countInFlightRequests: HttpInterceptorFn = (request, next) => {
  const { count } = inject(InFlightRequests);
  count.update((requestCount) => requestCount + 1);
  return next(request).pipe(finalize(() => count.update((requestCount) => requestCount - 1)));
};
