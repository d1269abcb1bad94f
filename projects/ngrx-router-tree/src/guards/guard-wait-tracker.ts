import { isPlatformServer } from '@angular/common';
import { DestroyRef, inject, Injectable, PLATFORM_ID } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { Observable, Subject, type Subscriber } from 'rxjs';
import { getCurrentNavigation } from '../router/router-events';
import { formatDiagnostic, warnOnce } from '../util/diagnostics';
import { injectErrorReporter } from '../util/inject-error-reporter';
import { injectRunInZone, injectRunOutsideZone } from '../util/zone';
import { getGuardedPath, type GuardArguments } from './guard-arguments';
import { injectAppShellRenderer } from './inject-shell-renderer';

const GUARD_WAIT_TIMEOUT_MS = 5000;

/** Tracks the `storeGuard`s whose selector returns `undefined`, and applies their timeout. */
@Injectable({ providedIn: 'root' })
export class GuardWaitTracker {
  readonly #isServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #renderAppShell = this.#isServer ? injectAppShellRenderer() : undefined;
  readonly #router = this.#isServer ? inject(Router) : undefined;
  readonly #reportError = injectErrorReporter();
  readonly #destroyRef = inject(DestroyRef);
  readonly #runInZone = injectRunInZone();
  readonly #runOutsideZone = injectRunOutsideZone();
  readonly #guardWaitStart$ = new Subject<void>();
  #waitingGuardCount = 0;
  #waitStartTime = 0;
  /** On a server, all waits of the request share one timeout. */
  #remainingTimeoutMs = GUARD_WAIT_TIMEOUT_MS;
  #hasTimedOut = false;

  readonly guardWaitStart$ = this.#guardWaitStart$.asObservable();

  get hasWaitingGuard(): boolean {
    return this.#waitingGuardCount > 0;
  }

  /**
   * Returns an observable to subscribe to for as long as the guard waits. After `GUARD_WAIT_TIMEOUT_MS`,
   * it errors on a server, which would otherwise never respond, and logs a warning in a browser.
   */
  trackGuardWait(guardArguments: GuardArguments): Observable<never> {
    return new Observable<never>((subscriber) => {
      const onTimeout = (): void => this.#onTimeout(getGuardedPath(guardArguments), subscriber);
      const timeoutId = this.#runOutsideZone(() => setTimeout(onTimeout, this.#remainingTimeoutMs));
      if (this.#waitingGuardCount++ === 0) this.#waitStartTime = Date.now();
      this.#guardWaitStart$.next();
      return () => {
        clearTimeout(timeoutId);
        if (--this.#waitingGuardCount === 0 && this.#isServer) {
          const elapsedMs = Date.now() - this.#waitStartTime;
          this.#remainingTimeoutMs = Math.max(0, this.#remainingTimeoutMs - elapsedMs);
        }
      };
    }).pipe(takeUntilDestroyed(this.#destroyRef));
  }

  #onTimeout(path: string | undefined, subscriber: Subscriber<never>): void {
    const problem = `storeGuard() on route "${path}": the selector is still undefined after ${GUARD_WAIT_TIMEOUT_MS} ms.`;
    if (this.#isServer) {
      const fix = 'Load its state on the server, or use RenderMode.Client for this route.';
      const error = new Error(formatDiagnostic(`${problem} ${fix}`));
      this.#runInZone(() => this.#endServerNavigation(error, subscriber));
    } else if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOnce(
        this,
        `${problem} The navigation waits until it returns another value. ` +
          'Return null or false for a signed-out user, also in the initial state.',
      );
    }
  }

  /**
   * Fails only the first navigation that times out, and aborts later ones: the app's navigation
   * error handler may respond to each failure with a redirect to a route that waits too.
   */
  #endServerNavigation(error: Error, subscriber: Subscriber<never>): void {
    this.#renderAppShell?.();
    if (this.#hasTimedOut) {
      getCurrentNavigation(this.#router!)?.abort();
      this.#reportError(error);
    } else {
      this.#hasTimedOut = true;
      this.#remainingTimeoutMs = 0;
      subscriber.error(error);
    }
  }
}
