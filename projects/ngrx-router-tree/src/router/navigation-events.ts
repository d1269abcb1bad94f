import { inject } from '@angular/core';
import {
  type Event,
  NavigationError,
  NavigationStart,
  ResolveEnd,
  Router,
  type RouterEvent,
  type RouterStateSnapshot,
  RoutesRecognized,
} from '@angular/router';
import { Subject } from 'rxjs';
import { injectRunInZone, injectTimer } from '../util/zone';
import { getCurrentNavigation, isFinalEvent } from './router-events';

export type NavigationEvent = Event & RouterEvent;

/** Stops polling for an abandoned navigation, so that a test can flush all fake timers. */
const MAX_POLL_DELAY_MS = 100_000;

/**
 * Re-emits the router's start, `RoutesRecognized`, `ResolveEnd` and final events. Every navigation
 * gets a final event, even if the router emits none.
 */
export class NavigationEvents extends Subject<NavigationEvent> {
  readonly #router = inject(Router);
  readonly #runInZone = injectRunInZone();
  readonly #pollTimer = injectTimer();
  #inFlightStartEvent?: NavigationStart;
  #lastRecognizedEvent?: RoutesRecognized;

  constructor() {
    super();
    this.#router.events.subscribe((event) => {
      if (event instanceof NavigationStart) {
        if (event.id === getCurrentNavigation(this.#router)?.id)
          this.#trackInFlightNavigation(event);
      } else if (isFinalEvent(event)) {
        if (event.id === this.#inFlightStartEvent?.id) this.#trackInFlightNavigation();
      } else if (event instanceof RoutesRecognized) {
        this.#lastRecognizedEvent = event;
      } else if (!(event instanceof ResolveEnd)) {
        return;
      }
      this.next(event);
    });
  }

  /** The router state of the in-flight navigation, once its routes are recognized. */
  get pendingSnapshot(): RouterStateSnapshot | undefined {
    return this.#lastRecognizedEvent?.id === getCurrentNavigation(this.#router)?.id
      ? this.#lastRecognizedEvent?.state
      : undefined;
  }

  /** Whether a navigation is in flight and has not yet replaced `Router.routerState`. */
  get isAwaitingActivation(): boolean {
    return !!this.#inFlightStartEvent && this.pendingSnapshot !== this.#router.routerState.snapshot;
  }

  /**
   * Emits a `NavigationError` if the router has dropped the in-flight navigation without an event.
   * That happens when a history write throws, as it does past WebKit's rate limit.
   */
  emitErrorIfAbandoned(): void {
    const abandonedEvent = !getCurrentNavigation(this.#router) && this.#inFlightStartEvent;
    if (!abandonedEvent) return;
    this.#trackInFlightNavigation();
    this.#runInZone(() =>
      this.next(
        new NavigationError(abandonedEvent.id, abandonedEvent.url, 'History write failed.'),
      ),
    );
  }

  /**
   * Records the in-flight navigation, and polls with exponential backoff for whether it was
   * abandoned. An `effect` on `currentNavigation` would schedule change detection instead.
   */
  #trackInFlightNavigation(startEvent?: NavigationStart, delayMs = 0): void {
    this.#inFlightStartEvent = startEvent;
    if (!startEvent || delayMs > MAX_POLL_DELAY_MS) return this.#pollTimer.clear();
    this.#pollTimer.set(() => {
      this.#trackInFlightNavigation(startEvent, delayMs * 2 + 20);
      this.emitErrorIfAbandoned();
    }, delayMs);
  }
}
