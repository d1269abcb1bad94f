import { Component, Directive, ElementRef, inject, signal } from '@angular/core';
import { ActionLink, go, patchQuery } from 'ngrx-router-tree';
import { mountComponent, mountLink } from '../../test-support/links';
import { createGate, createRoute, createRoutes, startApp } from '../../test-support/test-app';

const boundAriaCurrent = signal<string | null>(null);
beforeEach(() => boundAriaCurrent.set(null));

/** Binds `aria-current` as Material's list item and tab link do. */
@Directive({ selector: '[testItem]', host: { '[attr.aria-current]': 'bound()' } })
class AriaCurrentBinding {
  readonly bound = boundAriaCurrent;
}

/**
 * Simulates hydration by setting the active class and `aria-current` before `ActionLink` is
 * created.
 */
@Directive({ selector: '[testServerRendered]' })
class ServerRenderedAttributes {
  constructor() {
    const element: Element = inject(ElementRef).nativeElement;
    element.classList.add('on');
    element.setAttribute('aria-current', 'page');
  }
}

@Component({
  imports: [ServerRenderedAttributes, ActionLink, AriaCurrentBinding],
  template: `
    <a testItem [actionLink]="to" actionLinkActive="on">Item</a>
    <a testServerRendered [actionLink]="to" actionLinkActive="on">Server-rendered</a>
  `,
})
class Menu {
  readonly to = go('/b');
}

async function startWithMenu(routes, url: string) {
  const app = await startApp(routes, { url });
  const { element } = await mountComponent(app, Menu);
  const getActiveAttributes = (index: number) => {
    const link = element.children[index];
    return { class: link.className, current: link.getAttribute('aria-current') };
  };
  return {
    app,
    getItemAttributes: () => getActiveAttributes(0),
    getServerLinkAttributes: () => getActiveAttributes(1),
  };
}

const ACTIVE_ATTRIBUTES = { class: 'on', current: 'page' };
const INACTIVE_ATTRIBUTES = { class: '', current: null };

describe("a link's active classes and aria-current", () => {
  it('stay correct when another directive also binds aria-current, starting from a deep link', async () => {
    const { app, getItemAttributes } = await startWithMenu(createRoutes('a', 'b'), '/b');
    expect(getItemAttributes()).toEqual(ACTIVE_ATTRIBUTES);

    for (const value of ['page', null]) {
      app.runInZone(() => boundAriaCurrent.set(value));
      await app.settle();
    }
    expect(getItemAttributes()).toEqual(ACTIVE_ATTRIBUTES);
    await app.navigate('/a');
    expect(getItemAttributes()).toEqual(INACTIVE_ATTRIBUTES);
  });

  it("preserve another directive's aria-current on a link that is not current", async () => {
    boundAriaCurrent.set('page');
    const { getItemAttributes } = await startWithMenu(createRoutes('a', 'b/tab'), '/b/tab');

    expect(getItemAttributes()).toEqual(ACTIVE_ATTRIBUTES);
  });

  it('replace the server-rendered values once the initial navigation ends', async () => {
    const gate = createGate();
    const { app, getServerLinkAttributes } = await startWithMenu(
      [createRoute('a', { canActivate: [gate] }), createRoute('b')],
      '/a',
    );
    expect(getServerLinkAttributes()).toEqual(ACTIVE_ATTRIBUTES);

    gate.open(true);
    await app.settle();
    expect(getServerLinkAttributes()).toEqual(INACTIVE_ATTRIBUTES);
  });

  it('distinguish a link that drops the fragment from one that keeps it', async () => {
    const app = await startApp(createRoutes('a'), { url: '/a#top' });
    const matches: string[] = [];
    for (const extras of [{ fragment: 'top' }, { preserveFragment: false }]) {
      matches.push((await mountLink(app, patchQuery({}, extras))).match());
    }

    expect(matches).toEqual(['current', 'none']);
  });
});
