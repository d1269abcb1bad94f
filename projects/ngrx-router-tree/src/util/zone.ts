import { DestroyRef, inject, NgZone } from '@angular/core';

/** Runs `callback` inside or outside Angular's zone, and returns its result. */
export type ZoneRunner = <T>(callback: () => T) => T;

/** Use for listeners, timers and promises, which trigger change detection inside the zone. */
export function injectRunOutsideZone(): ZoneRunner {
  const zone = inject(NgZone);
  return (callback) => zone.runOutsideAngular(callback);
}

/** Use to dispatch an action or start a navigation, which must trigger change detection. */
export function injectRunInZone(): ZoneRunner {
  const zone = inject(NgZone);
  return (callback) => zone.run(callback);
}

/**
 * A single timeout that runs outside Angular's zone and is cleared when its injector is destroyed.
 */
export interface Timer {
  /** Schedules `callback`, and cancels the previously scheduled one. */
  set(callback: () => void, delayMs?: number): void;
  clear(): void;
}

export function injectTimer(): Timer {
  const runOutsideZone = injectRunOutsideZone();
  let timeoutId: ReturnType<typeof setTimeout> | undefined;
  function clearTimer(): void {
    if (timeoutId !== undefined) clearTimeout(timeoutId);
    timeoutId = undefined;
  }
  inject(DestroyRef).onDestroy(clearTimer);
  return {
    set(callback, delayMs) {
      clearTimer();
      timeoutId = runOutsideZone(() => setTimeout(callback, delayMs));
    },
    clear: clearTimer,
  };
}

/**
 * Runs `callback` in a microtask, in the caller's zone. It uses a promise, because Jest's fake
 * timers replace `queueMicrotask`.
 */
export function scheduleMicrotask(callback: () => void): void {
  void Promise.resolve().then(callback);
}
