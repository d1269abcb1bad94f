import { Component, inject, InjectionToken, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Store } from '@ngrx/store';
import { createBenchmarkApp } from './benchmark-app';
import { libraryAdapters } from './library-adapters';
import { createNestedRoutes } from './routes';

const ID_PARAM_SELECTOR = new InjectionToken<(state: object) => unknown>('id param selector');
const WARM_UP_NAVIGATION_COUNT = 2;
const MEASURED_NAVIGATION_COUNT = 100;

let createdComponentCount = 0;

/** `toSignal` subscribes at once, so the selector runs in the constructor. `selectSignal` is lazy. */
function injectIdParam(): Signal<unknown> {
  return toSignal(inject(Store).select(inject(ID_PARAM_SELECTOR)));
}

@Component({ selector: 'app-user', template: 'users {{ id() }}' })
class UserComponent {
  protected readonly id = injectIdParam();

  constructor() {
    createdComponentCount++;
  }
}

@Component({ selector: 'app-order', template: 'orders {{ id() }}' })
class OrderComponent {
  protected readonly id = injectIdParam();

  constructor() {
    createdComponentCount++;
  }
}

/**
 * Returns the microseconds per navigation between two sibling routes at depth 3. Each navigation
 * destroys one routed component and creates another, which selects a route param from the store.
 */
export async function measureComponentCreationTime(libraryName: string): Promise<number> {
  const selectIdParam = libraryAdapters[libraryName].selectRouteParam!('id');
  const routes = createNestedRoutes(2, {
    providers: [{ provide: ID_PARAM_SELECTOR, useValue: selectIdParam }],
    children: [
      { path: 'users/:id', component: UserComponent, data: { uid: 'user', label3: 'User' } },
      { path: 'orders/:id', component: OrderComponent, data: { uid: 'order', label3: 'Order' } },
    ],
  });
  const app = await createBenchmarkApp(libraryName, routes);
  const getSegmentPath = (id: number): string => (id % 2 ? 'orders' : 'users');
  const navigateToId = (id: number): Promise<unknown> =>
    app.navigateAndRender(`/l1/1/l2/1/${getSegmentPath(id)}/${id}?sort=name&page=1`);
  for (let id = 0; id < WARM_UP_NAVIGATION_COUNT; id++) await navigateToId(id);

  createdComponentCount = 0;
  const lastId = WARM_UP_NAVIGATION_COUNT + MEASURED_NAVIGATION_COUNT - 1;
  const startTime = performance.now();
  for (let id = WARM_UP_NAVIGATION_COUNT; id <= lastId; id++) await navigateToId(id);
  const elapsedMs = performance.now() - startTime;

  const renderedText = document.querySelector('app-user, app-order')?.textContent;
  app.destroy();
  const expectedText = `${getSegmentPath(lastId)} ${lastId}`;
  if (renderedText !== expectedText) {
    throw new Error(`${libraryName}: expected "${expectedText}"; received "${renderedText}".`);
  }
  if (createdComponentCount !== MEASURED_NAVIGATION_COUNT) {
    throw new Error(
      `${libraryName}: expected ${MEASURED_NAVIGATION_COUNT} new components; received ${createdComponentCount}.`,
    );
  }
  return (elapsedMs * 1000) / MEASURED_NAVIGATION_COUNT;
}
