import { DestroyRef, inject } from '@angular/core';
import { injectRunOutsideZone } from './zone';

/** zone.js stores the native `addEventListener` as `__zone_symbol__addEventListener`. */
interface ZonePatchedEventTarget extends EventTarget {
  __zone_symbol__addEventListener?: EventTarget['addEventListener'];
}

/**
 * Adds an event listener that runs outside Angular's zone, until the current injector is destroyed.
 * It bypasses zone.js's patched `addEventListener`, because the end of a zone.js task can drain the
 * microtask queue in the middle of the router's history write.
 */
export function listenOutsideZone<T extends Event>(
  target: ZonePatchedEventTarget,
  type: string,
  listener: (event: T) => void,
  capture = false,
): void {
  const runOutsideZone = injectRunOutsideZone();
  const handleEvent = (event: Event): void => runOutsideZone(() => listener(event as T));
  (target.__zone_symbol__addEventListener ?? target.addEventListener).call(
    target,
    type,
    handleEvent,
    capture,
  );
  inject(DestroyRef).onDestroy(() => target.removeEventListener(type, handleEvent, capture));
}
