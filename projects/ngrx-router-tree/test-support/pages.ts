import { Component, inject } from '@angular/core';
import {
  ActivatedRoute,
  DefaultUrlSerializer,
  type Route,
  RouterOutlet,
  type Routes,
  type UrlTree,
} from '@angular/router';

/** Renders the configured `path` of its route in brackets, followed by its child outlets. */
@Component({
  selector: 'test-page',
  imports: [RouterOutlet],
  template: '[{{ path }}]<router-outlet /><router-outlet name="side" />',
})
export class TestPage {
  readonly path = inject(ActivatedRoute).routeConfig?.path;
}

export function createRoute(path: string, route: Route = {}): Route {
  return { path, component: TestPage, ...route };
}

export function createRoutes(...paths: string[]): Routes {
  return paths.map((path) => createRoute(path));
}

/** Creates a guard or resolver that stays pending until the test calls its `open(value)`. */
export function createGate<T = boolean>() {
  const { promise, resolve } = (Promise as any).withResolvers();
  return Object.assign(() => Promise.resolve(promise) as Promise<T>, {
    open: resolve as (value: T) => void,
  });
}

/** A `UrlSerializer` that appends a trailing slash to the path, which `Location` then strips. */
export class TrailingSlashSerializer extends DefaultUrlSerializer {
  override serialize(tree: UrlTree) {
    return super.serialize(tree).replace(/\/?(?=[?#]|$)/, '/');
  }
}
