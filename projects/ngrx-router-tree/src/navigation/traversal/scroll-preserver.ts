import { ViewportScroller } from '@angular/common';
import { inject } from '@angular/core';
import { Router, Scroll } from '@angular/router';
import { filter, take } from 'rxjs';
import { isStartEvent } from '../../router/router-events';
import { scheduleMicrotask } from '../../util/zone';

/**
 * Returns a function that preserves the scroll position across a history traversal, whose
 * navigation cannot be passed `scroll: 'manual'`. Call it before the traversal, and call the
 * callback that it returns with the id of the traversal's navigation, when that starts.
 */
export function injectScrollPreserver(): () => (navigationId: number) => void {
  const router = inject(Router);
  const viewportScroller = inject(ViewportScroller);

  function captureScrollPosition(): () => void {
    const position = viewportScroller.getScrollPosition();
    return () => viewportScroller.scrollToPosition(position, { behavior: 'instant' });
  }

  return () => {
    const undoBrowserScroll = captureScrollPosition();
    return (id) => {
      undoBrowserScroll();
      router.events
        .pipe(
          filter((event) => isStartEvent(event) || (event as Scroll).routerEvent?.id === id),
          take(1),
        )
        // The router scrolls right after emitting `Scroll`. The microtask reverts that before the
        // next paint.
        .subscribe(
          (event) => event instanceof Scroll && scheduleMicrotask(captureScrollPosition()),
        );
    };
  };
}
