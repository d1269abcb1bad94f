import { Component, Directive, effect, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { ActionLink, go, type LinkAction } from 'ngrx-router-tree';
import { click, mountComponent } from '../../test-support/links';
import { createRoutes, startApp } from '../../test-support/test-app';

// tests/installs/link-hosts.ts also compares these hosts with `routerLink`, using real clicks.

@Directive({ selector: '[testTo]', hostDirectives: [ActionLink] })
class HostDirectiveLink {
  readonly testTo = input.required<string>();
  constructor() {
    const link = inject(ActionLink);
    effect(() => (link.actionLink = go(this.testTo())));
  }
}

@Component({
  imports: [ActionLink, HostDirectiveLink, RouterLink],
  template: `
    <a id="a" [actionLink]="to">A</a>
    <div id="div" [actionLink]="to"></div>
    <div id="row" role="row" [actionLink]="to"></div>
    <div id="cell" role="cell" [actionLink]="to"></div>
    <a id="bound" [actionLink]="to" [target]="target()">Bound</a>
    <a id="attribute" [actionLink]="to" [attr.target]="'_blank'">Attribute</a>
    <a id="hosted" testTo="/b">Hosted</a>
    <form id="form"><a id="editable" [actionLink]="editableAction()">Order</a></form>
    <div role="row" [actionLink]="to">
      <div id="router-link-cell" role="cell" [routerLink]="cellUrl()"><b>Cell</b></div>
    </div>
  `,
})
class LinkHosts {
  readonly to = go('/b');
  readonly editableAction = signal<LinkAction | null>(this.to);
  readonly cellUrl = signal<string | null>('/c');
  readonly target = signal<string | null>(null);
}

async function startWithLinkHosts() {
  const app = await startApp(createRoutes('a', 'b', 'c'), { url: '/a' });
  const { element, instance } = await mountComponent(app, LinkHosts);
  const querySelector = (selector: string) => element.querySelector<HTMLElement>(selector)!;
  return {
    app,
    instance,
    querySelector,
    getDispatchCount: () => app.actions.filter(({ type }) => type === go.type).length,
    /** Sets the inner HTML of link `host`, and returns the element with the class `x`. */
    setLinkContent: (host: string, html: string) => (
      (querySelector(`#${host}`).innerHTML = html),
      querySelector(`#${host} .x`)
    ),
  };
}

describe('a click on a control inside a link', () => {
  const backgroundImageStyle = 'background-image: url(data:,)';
  // prettier-ignore
  const cases: [description: string, host: string, html: string, shouldDispatch: boolean][] = [
    ['its only button', 'a', '<button class="x">Open</button>', true],
    ['a button with an icon, beside a ripple', 'div', '<button><svg class="x"></svg></button> <span></span>', true],
    ['a focusable card', 'a', '<div tabindex="0"><img /><p class="x">Text</p></div>', true],
    ['an anchor without an href', 'div', '<a class="x">Open</a>', true],
    ['a caption', 'a', '<img /><label class="x">Caption</label>', true],
    ['a radio button', 'div', '<input class="x" type="radio" id="r" /><label for="r">One</label>', true],
    ["a radio button's label", 'div', '<input type="radio" id="r" /><label class="x" for="r">One</label>', true],
    ['a label around a radio button', 'div', '<label><input type="radio" /><b class="x">One</b></label>', true],
    ['a focusable cell', 'row', '<div role="gridcell" tabindex="0" class="x">One</div><button></button>', true],
    ['a focusable tooltip', 'a', 'Order 7 <span class="x" tabindex="0">Info</span>', true],
    ['a focusable tooltip in a row', 'row', 'Order 7 <span class="x" tabindex="0">Info</span>', true],
    ['text that is not editable', 'a', 'Order <span class="x" contenteditable="false">7</span>', true],
    ['a video without controls', 'div', 'Clip <video class="x"></video>', true],
    ['a video with controls', 'div', '<video class="x" controls></video>', false],
    ['a widget that is not a tab stop', 'row', '<p class="x" role="combobox" tabindex="-1">Open</p>', false],
    ['a menu item', 'row', '<p class="x" role="menuitemradio">Open</p>', false],
    ['its only button, if disabled', 'div', '<button class="x" aria-disabled="true">Open</button>', false],
    ['a button beside text', 'div', 'Order 7 <button class="x">Delete</button>', false],
    ['a button on a photo', 'a', '<img /><button class="x">Delete</button>', false],
    ['a button on a background photo', 'div', `<p style="${backgroundImageStyle}"><button class="x">Delete</button></p>`, false],
    ['a button beside an icon font', 'div', `<style>.icon::before { content: "*" }</style><i class="icon"></i><button class="x">Delete</button>`, false],
    ['a button beside a progress bar', 'div', '<progress></progress><button class="x">Cancel</button>', false],
    ["a cell's only button", 'cell', '<button class="x">Delete</button>', false],
    ["the label of a UI library's select", 'row', '<label id="l" class="x">Status</label><p role="combobox" tabindex="0" aria-labelledby="l"></p>', false],
    ['a button beside a hidden badge', 'div', '<button class="x">Open</button><span hidden>0</span>', true],
    ['one of two buttons', 'div', '<button>Edit</button><button class="x">Delete</button>', false],
    ['a button in a focusable card', 'div', '<p tabindex="0"><button class="x">Delete</button></p>', false],
    ["a row's only button", 'row', '<button class="x">Delete</button>', false],
    ['a checkbox', 'div', '<label class="x"><input type="checkbox" />Pick</label>', false],
    ['a switch', 'div', '<button class="x" role="switch"></button>', false],
    ['a text box', 'div', '<input class="x" />', false],
    ['an editable cell', 'row', '<div role="gridcell" contenteditable class="x">One</div>', false],
    ['text in a popover', 'a', 'Order 7 <div popover><p class="x">Details</p></div>', false],
    ['text in a dialog', 'row', 'Order 7 <dialog open><p class="x">Delete it?</p></dialog>', false],
    ['a dialog that is its only content', 'div', '<div role="dialog"><p class="x">Delete it?</p></div>', false],
    ['its only button, beside a closed dialog', 'div', '<button class="x">Open</button><dialog>Text</dialog>', true],
    ['a nested link', 'div', '<a class="x" href="/other">Other</a>', false],
  ];
  for (const [description, host, html, shouldDispatch] of cases) {
    it(`${shouldDispatch ? 'dispatches once' : 'dispatches nothing'}, for ${description}`, async () => {
      const { setLinkContent, getDispatchCount } = await startWithLinkHosts();
      const element = setLinkContent(host, html);
      // The `click` helper prevents the default action, so a label would not click its control.
      if (element.closest('label')) element.click();
      else click(element);

      expect(getDispatchCount()).toBe(+shouldDispatch);
    });
  }

  it("is classified by the link's content before the control's handler ran", async () => {
    const { setLinkContent, getDispatchCount } = await startWithLinkHosts();
    const button = setLinkContent('div', '<p>Order 7</p><button class="x">Delete</button>');
    button.addEventListener('click', () => button.previousElementSibling!.remove());
    click(button);

    expect(getDispatchCount()).toBe(0);
  });

  it('searches shadow roots for the sole control and for text next to it', async () => {
    const { setLinkContent, getDispatchCount } = await startWithLinkHosts();
    const counts = ['', 'Order 7'].map((text) => {
      const root = setLinkContent('div', '<span class="x">Open</span>').attachShadow({
        mode: 'open',
      });
      root.innerHTML = `<style>b {}</style>${text}<button><slot></slot></button>`;
      click(root.querySelector('button')!);
      return getDispatchCount();
    });

    expect(counts).toEqual([1, 1]);
  });

  it('dispatches nothing for a replayed event whose path is empty', async () => {
    const { setLinkContent, getDispatchCount } = await startWithLinkHosts();
    spyOn(Event.prototype, 'composedPath').and.returnValue([]);
    click(setLinkContent('row', '<button class="x">Delete</button>'));

    expect(getDispatchCount()).toBe(0);
  });
});

describe('a click through a control with pointer-events: none', () => {
  const style = 'pointer-events: none';
  // prettier-ignore
  const cases: [description: string, html: string, shouldDispatch: boolean][] = [
    ['a disabled button', `<button class="x" disabled style="${style}">Delete</button>`, false],
    ['an aria-disabled anchor', `<a class="x" aria-disabled="true" style="${style}">Edit</a>`, false],
    ["a disabled field's label", `<label class="x" style="${style}"><input disabled />Name</label>`, false],
    ['an invisible disabled button', `<button class="x" disabled style="${style}; visibility: hidden">Delete</button>`, true],
    ['a button that appears on hover', `<button class="x" style="${style}; opacity: 0">Delete</button>`, true],
  ];
  for (const [description, html, shouldDispatch] of cases) {
    it(`${shouldDispatch ? 'dispatches' : 'dispatches nothing'} on ${description}, and dispatches beside it`, async () => {
      const { setLinkContent, querySelector, getDispatchCount } = await startWithLinkHosts();
      const { left, right, top } = setLinkContent('row', html).getBoundingClientRect();
      const dispatchCounts = [left, right + 2].map((clientX) => {
        click(querySelector('#row'), { detail: 1, clientX, clientY: top });
        return getDispatchCount();
      });

      expect(dispatchCounts).toEqual([+shouldDispatch, +shouldDispatch + 1]);
    });
  }
});

describe('a cell with a bound routerLink in a row link', () => {
  for (const [cellUrl, expectedUrl] of [
    ['/c', '/c'],
    ['/a', '/a'],
    [null, '/b'],
  ]) {
    it(`leads from /a to ${expectedUrl} if routerLink is ${cellUrl}`, async () => {
      const { app, instance, querySelector } = await startWithLinkHosts();
      app.runInZone(() => instance.cellUrl.set(cellUrl));
      await app.settle();
      click(querySelector('#router-link-cell b'));
      await app.settle();

      expect(app.router.url).toBe(expectedUrl!);
    });
  }

  it('keeps a click that has no capture phase, like a replayed one', async () => {
    const { app, querySelector } = await startWithLinkHosts();
    const cell = querySelector('#router-link-cell');
    // The capturing listener on the document does not see a click in a detached element.
    cell.parentElement!.remove();
    cell.click();
    await app.settle();

    expect(app.router.url).toBe('/c');
  });
});

describe("a control's default action inside an anchor", () => {
  const popoverHtml = '<span id="popover" popover>Menu</span>';
  // prettier-ignore
  const cases: [description: string, html: string, eventType: string][] = [
    ['a submit button', '<button class="x">Save</button>', 'submit'],
    ['a submit input', '<input class="x" type="submit" />', 'submit'],
    ['a reset button', '<button class="x" type="reset">Reset</button>', 'reset'],
    ['a popovertarget button', `<button class="x" type="button" popovertarget="popover">More</button>${popoverHtml}`, 'beforetoggle'],
    ['a commandfor button', `<button class="x" type="button" commandfor="popover" command="--star">Star</button>${popoverHtml}`, 'command'],
    ['a checkbox', '<input class="x" type="checkbox" />', 'change'],
  ];
  for (const [description, html, eventType] of cases) {
    it(`runs for ${description}, and the anchor is not followed`, async () => {
      const { setLinkContent, querySelector, getDispatchCount } = await startWithLinkHosts();
      const control = setLinkContent('editable', `Order 7 ${html}`);
      const listener = jasmine.createSpy().and.callFake((event) => event.preventDefault());
      querySelector('#form').addEventListener(eventType, listener, true);
      // Following the href would unload the test page, so cancel the click, which fails the test.
      querySelector('#form').addEventListener('click', (event) => {
        if (querySelector('#editable').hasAttribute('href')) event.preventDefault();
      });
      control.click();
      await new Promise(requestAnimationFrame);

      expect({
        eventCount: listener.calls.count(),
        dispatchCount: getDispatchCount(),
        href: querySelector('#editable').getAttribute('href'),
      }).toEqual({ eventCount: 1, dispatchCount: 0, href: '/b' });
    });
  }

  for (const [action, expectedHref] of [
    [go('/c'), '/c'],
    [null, null],
  ] as const) {
    it(`leaves the href ${expectedHref} if the link's action changes during the click`, async () => {
      const { app, instance, setLinkContent, querySelector } = await startWithLinkHosts();
      click(setLinkContent('editable', 'Order 7 <button class="x">Next</button>'));
      app.runInZone(() => instance.editableAction.set(action));
      app.ref.tick();
      await new Promise(requestAnimationFrame);

      expect(querySelector('#editable').getAttribute('href')).toBe(expectedHref);
    });
  }
});

describe('a row', () => {
  for (const key of ['ctrlKey', 'metaKey']) {
    it(`opens a new tab for a click with ${key}, unless its default was prevented`, async () => {
      const { setLinkContent, getDispatchCount } = await startWithLinkHosts();
      const windowOpenSpy = spyOn(window, 'open');
      const cell = setLinkContent('row', '<span class="x">One</span>');
      click(cell, { [key]: true });
      cell.addEventListener('click', (event) => event.preventDefault());
      click(cell, { [key]: true });

      expect({ tabs: windowOpenSpy.calls.allArgs(), dispatchCount: getDispatchCount() }).toEqual({
        tabs: [['/b', '_blank', 'noopener']],
        dispatchCount: 0,
      });
    });
  }

  it('ignores a click that ends a selection of its text, but not of other text', async () => {
    const { setLinkContent, querySelector, getDispatchCount } = await startWithLinkHosts();
    const cell = setLinkContent('row', '<span class="x">One</span>');
    const counts = [cell, querySelector('#bound')].map((selected) => {
      getSelection()!.selectAllChildren(selected);
      click(cell, { detail: 1 });
      return getDispatchCount();
    });

    expect(counts).toEqual([0, 1]);
  });
});

describe("a link's target", () => {
  it('may be bound, and null keeps the link in the app', async () => {
    const { app, instance, querySelector } = await startWithLinkHosts();
    const results: unknown[] = [];
    for (const target of [null, '_blank', null]) {
      app.runInZone(() => instance.target.set(target));
      await app.settle();
      results.push([
        querySelector('#bound').getAttribute('target'),
        click(querySelector('#bound')),
      ]);
    }

    expect(results).toEqual([
      [null, false],
      ['_blank', true],
      [null, false],
    ]);
  });

  it('may be bound as an attribute', async () => {
    const { querySelector } = await startWithLinkHosts();

    expect(click(querySelector('#attribute'))).toBeTrue();
  });
});

describe('actionLink as a host directive', () => {
  it('needs no input exposed', async () => {
    const { querySelector, getDispatchCount } = await startWithLinkHosts();
    click(querySelector('#hosted'));

    expect({
      href: querySelector('#hosted').getAttribute('href'),
      dispatchCount: getDispatchCount(),
    }).toEqual({
      href: '/b',
      dispatchCount: 1,
    });
  });
});
