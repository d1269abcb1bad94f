import { Location } from '@angular/common';
import { DestroyRef, inject } from '@angular/core';

/**
 * Per 10 s, WebKit throws after 100 history writes and Chromium drops those after 200.
 * `MAX_WRITES_PER_WINDOW` leaves a margin of 10.
 */
const WINDOW_MS = 10_000;
const MAX_WRITES_PER_WINDOW = 90;
/** A token bucket: 35 writes at once, then one per `REFILL_INTERVAL_MS`, or 85 per window. */
const BURST_SIZE = 35;
const REFILL_INTERVAL_MS = 200;

/**
 * Counts history writes, so that bursts of URL patches and replays stay under the browsers' limits.
 */
export class HistoryRateLimiter {
  /** The timestamps of the most recent history writes, oldest first. */
  #writeTimestamps: number[] = [];
  /** The time at which the token bucket allows the next write. */
  #nextTokenTime = -Infinity;

  constructor() {
    const removeUrlListener = inject(Location).onUrlChange(() => {
      const now = this.#readClock();
      if (this.#writeTimestamps.push(now) > MAX_WRITES_PER_WINDOW) this.#writeTimestamps.shift();
      // Idle time refills the bucket up to `BURST_SIZE` tokens, and each write consumes one.
      const oldestTokenTime = Math.max(
        this.#nextTokenTime,
        now - (BURST_SIZE - 1) * REFILL_INTERVAL_MS,
      );
      this.#nextTokenTime = Math.min(oldestTokenTime, now) + REFILL_INTERVAL_MS;
    });
    inject(DestroyRef).onDestroy(removeUrlListener);
  }

  /** The milliseconds until the next history write is allowed; 0 if it is allowed now. */
  get nextWriteDelayMs(): number {
    const now = this.#readClock();
    const oldestWriteTime = this.#writeTimestamps.at(-MAX_WRITES_PER_WINDOW) ?? -Infinity;
    return Math.max(0, this.#nextTokenTime - now, oldestWriteTime + WINDOW_MS - now);
  }

  /** Returns `performance.now()`, and resets the limiter if fake timers have set the clock back. */
  #readClock(): number {
    const now = performance.now();
    if (now < this.#writeTimestamps.at(-1)!) {
      this.#writeTimestamps = [];
      this.#nextTokenTime = -Infinity;
    }
    return now;
  }
}
