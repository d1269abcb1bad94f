import type { Router, RouterStateSnapshot } from '@angular/router';
import { GO_WITHIN_ACTION_TYPE } from '../../actions/action-types';
import type { NavigationActionResult } from '../../actions/navigation-action-result';
import type { UrlPatch } from '../../actions/path-actions';
import { findPathToConfig } from '../../tree/find';
import { getPrimaryPath } from '../../tree/route-paths';
import { getFullConfigPath } from '../../tree/tree-warnings';
import { warnOnce } from '../../util/diagnostics';

/** Warns if opening a named outlet made Angular deactivate the sibling index route. */
export function warnIfIndexRouteDropped(
  router: Router,
  patches: UrlPatch[],
  previousState: RouterStateSnapshot,
  resultPromise: Promise<NavigationActionResult>,
): void {
  const indexRoute = getPrimaryPath(previousState.root).find(
    ({ routeConfig }) => routeConfig?.path === '' && routeConfig.pathMatch === 'full',
  );
  const opensOutlet = patches.some(({ type }) => type === GO_WITHIN_ACTION_TYPE);
  if (!indexRoute || !opensOutlet || patches.some(({ keep }) => keep)) return;

  function checkIndexRoute(): void {
    const { root } = router.routerState.snapshot;
    const isDropped = !findPathToConfig(root, indexRoute!.routeConfig!);
    if (
      !isDropped ||
      getPrimaryPath(root).at(-1)!.routeConfig !== indexRoute!.parent!.routeConfig
    ) {
      return;
    }
    warnOnce(
      router,
      `within(): Angular deactivated the index route of "${getFullConfigPath(indexRoute!)}" ` +
        `because a sibling named outlet was opened. Remove pathMatch: 'full' from the index ` +
        `route.`,
    );
  }
  resultPromise.then(checkIndexRoute, () => undefined);
}
