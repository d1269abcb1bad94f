import { Location } from '@angular/common';
import { DestroyRef, inject, PendingTasks } from '@angular/core';
import { Router } from '@angular/router';
import { getCurrentNavigation } from '../router/router-events';

/**
 * Returns a function that makes a server respond with the app's shell after its initial navigation
 * has failed. `@angular/ssr` renders nothing unless a navigation has succeeded, so the function
 * completes one that activates no route. Call it before the failure, which resets `Location`.
 */
export function injectAppShellRenderer(): () => void {
  const router = inject(Router);
  const location = inject(Location);
  const pendingTasks = inject(PendingTasks);
  const destroyRef = inject(DestroyRef);

  let browserUrl: string | undefined;

  return () => {
    browserUrl ??= location.path(true) || '/';
    pendingTasks.run(async () => {
      // The app may respond to the failure with a navigation, which takes precedence.
      await new Promise((resolve) => setTimeout(resolve));
      if (destroyRef.destroyed || router.lastSuccessfulNavigation()) return;
      if (getCurrentNavigation(router)) return;

      const routes = router.config;
      router.resetConfig([]);
      await router
        .navigateByUrl('/', { browserUrl, replaceUrl: true, onSameUrlNavigation: 'reload' })
        .finally(() => router.resetConfig(routes));
    });
  };
}
