import { Component, type EnvironmentProviders, inject, InjectionToken } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import { Actions, createEffect, ofType, provideEffects } from '@ngrx/effects';
import { type Action, createAction, createReducer, provideStore, Store } from '@ngrx/store';
import { map } from 'rxjs';

type Selector = (state: object) => unknown;

const SELECTORS = new InjectionToken<Selector[]>('selectors');
const buttonClicked = createAction('[Page] Clicked');

@Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template:
    '<button (click)="onClick()">@for (value of selectedValues; track value) { {{ value() }} }</button><router-outlet />',
})
class RootComponent {
  readonly #store = inject(Store);
  protected readonly selectedValues = inject(SELECTORS).map((selector) =>
    this.#store.selectSignal(selector),
  );

  protected onClick(): void {
    this.#store.dispatch(buttonClicked());
  }
}

/** Bootstraps the app that every bundle shares: a store, a router, rendered selectors and an effect. */
export function bootstrapApp(
  providers: EnvironmentProviders[],
  selectors: Selector[],
  createEffectAction: () => Action,
): void {
  const effect = createEffect(
    (actions$ = inject(Actions)) => {
      return actions$.pipe(ofType(buttonClicked), map(createEffectAction));
    },
    { functional: true },
  );
  void bootstrapApplication(RootComponent, {
    providers: [
      provideRouter([{ path: '**', children: [] }]),
      provideStore({ count: createReducer(0) }),
      provideEffects({ effect }),
      providers,
      { provide: SELECTORS, useValue: selectors },
    ],
  });
}
