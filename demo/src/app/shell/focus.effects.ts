import { afterNextRender, DOCUMENT, inject, Injector } from '@angular/core';
import { Actions, createEffect } from '@ngrx/effects';
import { type ConfirmedNavigation, findNode, ofNavigated, type RouteId } from 'ngrx-router-tree';
import { filter, tap } from 'rxjs';
import { issueRoute, issuesRoute, personRoute, projectRoute } from '../links';

/** Moves the keyboard focus after each navigation. `ofNavigated` does not emit for replays. */
export const moveFocus = createEffect(
  (actions$ = inject(Actions), document = inject(DOCUMENT), injector = inject(Injector)) => {
    /** The link that opened the side panel. */
    let panelOpener: HTMLElement | null = null;

    function focusTarget(navigation: ConfirmedNavigation): void {
      const id = getFocusTargetId(navigation);
      const activeElement = document.activeElement as HTMLElement | null;
      if (id === 'person') panelOpener = activeElement;
      // Removing the focused element from the DOM moves the focus to `body`.
      const isFocusLost = activeElement === document.body;
      const fallback =
        panelOpener?.isConnected && panelOpener !== document.body
          ? panelOpener
          : document.querySelector('main');
      const target = (id && document.getElementById(id)) || (isFocusLost && fallback);
      if (target) target.focus({ preventScroll: true });
    }

    return actions$.pipe(
      ofNavigated(),
      filter(({ previous }) => !!previous),
      tap((navigation) => afterNextRender(() => focusTarget(navigation), { injector })),
    );
  },
  { functional: true, dispatch: false },
);

function getFocusTargetId({ tree, previous, navigation }: ConfirmedNavigation): string | undefined {
  const getCurrentPath = (route: RouteId): string | undefined => findNode(tree.root, route)?.path;
  const getPreviousPath = (route: RouteId): string | undefined =>
    findNode(previous!.root, route)?.path;
  if (getCurrentPath(personRoute) && getCurrentPath(personRoute) !== getPreviousPath(personRoute))
    return 'person';
  if (!findNode(tree.root, issuesRoute)) return undefined;

  const previousIssueNode = findNode(previous!.root, issueRoute);
  if (previousIssueNode)
    return navigation.kind === 'back' ? `issue-${previousIssueNode.params['id']}` : undefined;
  const hasPageNumberChanged = tree.queryParams['page'] !== previous!.queryParams['page'];
  const isPagerNavigation =
    navigation.kind === 'push' && getCurrentPath(projectRoute) === getPreviousPath(projectRoute);
  return hasPageNumberChanged && isPagerNavigation ? 'issues' : undefined;
}
