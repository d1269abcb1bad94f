import { inject } from '@angular/core';
import { Subject } from 'rxjs';
import { NavigationDetailsTracker } from '../history/navigation-details-tracker';
import { type NavigationEvent, NavigationEvents } from '../router/navigation-events';
import { isFinalEvent, isRedirectEvent, isStartEvent } from '../router/router-events';
import { ReplayRunner } from './replay-runner';
import { StoreRouterReconciler } from './store-router-reconciler';

/** The events of `NavigationEvents`, without those of navigations that belong to a replay. */
export class LiveNavigationEvents extends Subject<NavigationEvent> {
  constructor() {
    super();
    const reconciler = inject(StoreRouterReconciler);
    const replayRunner = inject(ReplayRunner);
    const detailsTracker = inject(NavigationDetailsTracker);
    let redirectedId: number | undefined;

    inject(NavigationEvents).subscribe((event) => {
      // The redirect of a live navigation is live too.
      const mayBeReplayed =
        isStartEvent(event) && (!redirectedId || replayRunner.isReplayNavigation(redirectedId));
      if (mayBeReplayed && reconciler.syncAndGetReplayCause()) {
        replayRunner.addNavigationToReplay(event.id, !!redirectedId);
      }
      redirectedId = isRedirectEvent(event) ? event.id : undefined;

      if (!replayRunner.isReplayNavigation(event.id)) {
        if (isFinalEvent(event)) reconciler.onLiveNavigationEnd(event.id);
        this.next(event);
      } else if (isFinalEvent(event)) {
        // The store already has the replayed state, so that is the next payload's `previousState`.
        detailsTracker.takeNavigatedPayload();
      }
    });
  }
}
