import type { Action } from '@ngrx/store';
import { patchQuery } from 'ngrx-router-tree';
import type { TestApp } from './test-app-driver';

export const createSliderPatch = (value: number) => patchQuery({ v: value }, { replaceUrl: true });

/**
 * Freezes `performance.now()`, so that rate limiting does not depend on the speed of the machine.
 */
export function freezeClock() {
  const clock = { now: Math.round(performance.now()) };
  spyOn(performance, 'now').and.callFake(() => clock.now);
  return clock;
}

/** Awaits 100 microtasks, so that the router completes all work that needs no timer. */
export async function flushMicrotasks() {
  for (let microtaskCount = 0; microtaskCount < 100; microtaskCount++) await null;
}

/** Dispatches `toAction(n)` for `n` from 1 to `count`, all within one macrotask. */
export async function dispatchBurst(
  app: TestApp,
  count: number,
  toAction: (n: number) => Action = createSliderPatch,
) {
  for (let n = 1; n <= count; n++) {
    app.runInZone(() => app.store.dispatch(toAction(n)));
    await flushMicrotasks();
  }
}

/** Polls `readValue` every 10 ms until it returns `expected`. Throws after about 1,000 attempts. */
export async function waitUntil(readValue: () => unknown, expected: unknown) {
  for (let attemptCount = 0; readValue() !== expected; attemptCount++) {
    if (attemptCount > 1000) {
      throw new Error(
        `waitUntil() timed out: expected ${expected}, but the last value was ${readValue()}.`,
      );
    }
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
