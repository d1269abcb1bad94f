import { ErrorHandler, inject, Injectable } from '@angular/core';
import { createUrlTreeFromSnapshot, Router, type UrlTree } from '@angular/router';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { RouterStateSerializer as SerializerToken } from '@ngrx/router-store';
import { findRoute } from 'ngrx-router-tree';
import { mergeMap } from 'rxjs';
import { ACTION_NAVIGATION_GO, type NavigationGoAction } from './navigation-go-action';
import { PendingRouterState } from './pending-router-state';
import { type RouterStateSerializer, toRouteId } from './router-state-serializer';

@Injectable()
export class NavigationGoEffects {
  readonly #actions$ = inject(Actions);
  readonly #router = inject(Router);
  readonly #errorHandler = inject(ErrorHandler);
  readonly #serializer = inject(SerializerToken) as RouterStateSerializer;
  readonly #pendingState = inject(PendingRouterState);

  readonly navigate$ = createEffect(
    () => {
      return this.#actions$.pipe(
        ofType<NavigationGoAction>(ACTION_NAVIGATION_GO),
        mergeMap((action) =>
          this.#navigate(action).catch((error) => this.#errorHandler.handleError(error)),
        ),
      );
    },
    { dispatch: false },
  );

  async #navigate({ payload }: NavigationGoAction): Promise<boolean> {
    const { commands, relativeRouteId } = payload;
    const extras = { ...payload.extras, relativeTo: null };
    if (relativeRouteId == null || relativeRouteId === '') {
      return this.#router.navigate(commands, extras);
    }
    const urlTree = this.#router.createUrlTree([], extras);
    urlTree.root = this.#createRelativeUrlTree(commands, relativeRouteId).root;
    return this.#router.navigateByUrl(urlTree, extras);
  }

  #createRelativeUrlTree(commands: readonly unknown[], relativeRouteId: unknown): UrlTree {
    for (const state of [this.#pendingState.state, this.#router.routerState.snapshot]) {
      const route =
        state && findRoute(state.root, toRouteId(relativeRouteId), this.#serializer.dataProperty);
      if (route) return createUrlTreeFromSnapshot(route, commands);
    }
    throw new Error(
      `ngrx-router-tree: NavigationGoAction: "relativeRouteId" is "${String(relativeRouteId)}", but no ` +
        `active route has that id. Pass the id of an active route, or omit "relativeRouteId".`,
    );
  }
}
