import { Component, createComponent, signal, type Type, viewChild } from '@angular/core';
import { ActionLink } from 'ngrx-router-tree';
import type { TestApp } from './test-app-driver';

/** Renders a component outside the app's router outlets, like a page header. */
export async function mountComponent<T>(app: TestApp, type: Type<T>) {
  const ref = app.runInZone(() => {
    const ref = createComponent(type, { environmentInjector: app.ref.injector });
    app.ref.attachView(ref.hostView);
    return ref;
  });
  const element: HTMLElement = document.body.appendChild(ref.location.nativeElement);
  app.ref.onDestroy(() => element.remove());
  await app.settle();
  return { instance: ref.instance, element, ref };
}

/**
 * Dispatches a click on `element`, and returns true if no handler called `preventDefault()`. The
 * browser's default action is always prevented afterwards.
 */
export function click(element: Element, init: MouseEventInit = {}): boolean {
  let isDefaultAllowed = false;
  function preventBrowserNavigation(event: Event) {
    isDefaultAllowed = !event.defaultPrevented;
    event.preventDefault();
  }
  addEventListener('click', preventBrowserNavigation, { once: true });
  element.dispatchEvent(
    new MouseEvent('click', { bubbles: true, cancelable: true, composed: true, ...init }),
  );
  return isDefaultAllowed;
}

@Component({
  imports: [ActionLink],
  template: '<a [actionLink]="action()" actionLinkActive="on lit" class="own">Link</a>',
})
class SingleLinkComponent {
  readonly action = signal<any>(null);
  readonly link = viewChild.required(ActionLink);
}

/** Renders one `ActionLink` outside the router outlets, and returns a test harness for it. */
export async function mountLink(app: TestApp, action: unknown = null) {
  const { instance, element } = await mountComponent(app, SingleLinkComponent);
  const anchor = element.querySelector('a')!;
  const link = {
    anchor,
    href: () => anchor.getAttribute('href'),
    match: () =>
      instance.link().isCurrent() ? 'current' : instance.link().isActive() ? 'active' : 'none',
    set: (action: unknown) => (app.runInZone(() => instance.action.set(action)), app.settle()),
    click: () => (click(anchor), app.settle()),
  };
  await link.set(action);
  return link;
}
