// Compares routerLink and actionLink on the same host elements, with real mouse clicks.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { openInNewTab, runScenarioOnBuild } from './browser-scenario.ts';

interface LinkHost {
  /**
   * The template. `LINK` is replaced with the attributes of the directive under test, and
   * `SECTION` with a unique id.
   */
  html: string;
  /** The element to click. The default is the element with the text "Go". */
  clickSelector?: string;
  /** If set, routerLink navigates on the click but actionLink does not. Describes the element. */
  ignoredClickTarget?: string;
  /** A selector that matches in the section once the clicked control's default action has run. */
  defaultActionSelector?: string;
  /** The URL that the ignored click target navigates to. */
  nestedLinkUrl?: string;
}

// The click targets that actionLink ignores. docs/links.md describes them in "Nested controls".
const NESTED_CONTROL = 'a control beside other content';
const FORM_FIELD = 'a form field';
const NESTED_LINK = 'a nested link';
const ROW_CONTROL = 'a control in a table row';
const DISABLED_CONTROL = 'a disabled control';

const formatRow = (cellHtml: string): string =>
  `<table><tr LINK><td>Order 7</td><td>${cellHtml}</td></tr></table>`;

const IMAGE_HTML = `<img alt="" width="40" height="40" src="data:," />`;

// prettier-ignore
const LINK_HOSTS: Record<string, LinkHost> = {
  'an anchor': { html: '<a LINK>Go</a>' },
  'a button': { html: '<button LINK>Go</button>' },
  'a div': { html: '<div LINK>Go</div>' },
  'an anchor in SVG': { html: '<svg height="30"><a LINK><text y="20">Go</text></a></svg>' },
  'a bound target of null': { html: '<a LINK [target]="$any(null)">Go</a>' },
  'a button in an anchor': { html: '<a LINK><button>Go</button></a>' },
  'an input button in an anchor': { html: '<a LINK><input type="button" value="Go" /></a>', clickSelector: 'input' },
  'a caption in an anchor': { html: `<a LINK>${IMAGE_HTML}<label>Go</label></a>` },
  'a focusable card in an anchor': { html: `<a LINK><div tabindex="0">${IMAGE_HTML}<p>Go</p></div></a>` },
  'a focusable tooltip in an anchor': { html: '<a LINK>Order 7 <span tabindex="0" matTooltip="Paid">Go</span></a>' },
  'non-editable text in an anchor': { html: '<a LINK>Order 7 <span contenteditable="false">Go</span></a>' },
  'the text beside a disabled matButton': { html: formatRow('<b>Go</b> <button matButton disabled>Delete</button>') },
  'an anchor in a list item': { html: '<li LINK><a>Go</a></li>' },
  'a radio button in its label': { html: '<label LINK><input type="radio" /><b>Go</b></label>' },
  "a row's focusable cell": { html: '<table><tr LINK><td tabindex="0">Go</td><td>7</td></tr></table>' },
  'a button component': { html: '<app-button LINK>Go</app-button>' },
  'a button component with shadow DOM': { html: '<app-shadow-button LINK>Go</app-shadow-button>' },
  'a button component with shadow DOM, in an anchor': { html: '<a LINK><app-shadow-button>Go</app-shadow-button></a>', clickSelector: 'button' },
  'matButton': { html: '<a matButton LINK>Go</a>' },
  'mat-button-toggle': { html: '<mat-button-toggle-group><mat-button-toggle LINK>Go</mat-button-toggle></mat-button-toggle-group>' },
  'mat-chip': { html: '<mat-chip LINK>Go</mat-chip>' },
  'mat-chip-option': { html: '<mat-chip-listbox><mat-chip-option LINK>Go</mat-chip-option></mat-chip-listbox>' },
  "mat-radio-button's label": { html: '<mat-radio-button LINK>Go</mat-radio-button>' },
  "mat-radio-button's input": { html: '<mat-radio-button LINK>Go</mat-radio-button>', clickSelector: 'input' },
  'mat-sort-header': { html: '<table matSort><tr><th mat-sort-header="a" LINK>Go</th></tr></table>' },
  'mat-list-item': { html: '<mat-nav-list><a mat-list-item LINK>Go</a></mat-nav-list>' },
  'mat-tab-link': { html: '<nav mat-tab-nav-bar [tabPanel]="panel"><a mat-tab-link LINK>Go</a></nav><mat-tab-nav-panel #panel />' },
  'mat-card': { html: '<mat-card LINK><p>Go</p><button matButton>Delete</button></mat-card>' },
  "a card's button": { html: '<mat-card LINK><p>Order 7</p><button matButton>Go</button></mat-card>', ignoredClickTarget: NESTED_CONTROL },
  "a button beside an image": { html: `<a LINK>${IMAGE_HTML}<button>Go</button></a>`, ignoredClickTarget: NESTED_CONTROL },
  'one of two buttons': { html: '<div LINK><button>Edit</button><button>Go</button></div>', ignoredClickTarget: NESTED_CONTROL },
  "a row's only button": { html: '<table><tr LINK><td><button>Go</button></td></tr></table>', ignoredClickTarget: ROW_CONTROL },
  'a disabled matButton in a row': { html: formatRow('<button matButton disabled>Go</button>'), ignoredClickTarget: DISABLED_CONTROL },
  'a disabled matIconButton in a row': { html: formatRow('<button matIconButton disabled>Go</button>'), ignoredClickTarget: DISABLED_CONTROL },
  'a disabled matButton anchor in a row': { html: formatRow('<a matButton disabled>Go</a>'), ignoredClickTarget: DISABLED_CONTROL },
  'a disabledInteractive matButton in a row': { html: formatRow('<button matButton disabled disabledInteractive>Go</button>'), ignoredClickTarget: DISABLED_CONTROL },
  'a disabled matButton in an anchor': { html: '<a LINK>Order 7 <button matButton disabled>Go</button></a>', ignoredClickTarget: DISABLED_CONTROL },
  'a disabled mat-checkbox in a row': { html: formatRow('<mat-checkbox disabled>Go</mat-checkbox>'), clickSelector: 'input', ignoredClickTarget: DISABLED_CONTROL },
  'a submit button in an anchor': { html: `<form #form (submit)="form.className = 'submitted'; $event.preventDefault()"><a LINK>Order 7 <button>Go</button></a></form>`, ignoredClickTarget: NESTED_CONTROL, defaultActionSelector: '.submitted' },
  'a popovertarget button in an anchor': { html: '<a LINK>Order 7 <button popovertarget="SECTION-popover">Go</button></a><p id="SECTION-popover" popover>Menu</p>', ignoredClickTarget: NESTED_CONTROL, defaultActionSelector: ':popover-open' },
  'a commandfor button in an anchor': { html: '<a LINK>Order 7 <button commandfor="SECTION-menu" command="show-popover">Go</button></a><p id="SECTION-menu" popover>Menu</p>', ignoredClickTarget: NESTED_CONTROL, defaultActionSelector: ':popover-open' },
  'a cell with a bound routerLink': { html: `<table><tr LINK><td [routerLink]="'/to/cell'">Go</td></tr></table>`, ignoredClickTarget: NESTED_LINK, nestedLinkUrl: '/to/cell' },
  'mat-checkbox': { html: '<mat-checkbox LINK>Go</mat-checkbox>', ignoredClickTarget: FORM_FIELD },
  'a text input': { html: '<div LINK><input /></div>', clickSelector: 'input', ignoredClickTarget: FORM_FIELD },
  'a link in a div': { html: '<div LINK><a href="#" (click)="false">Go</a></div>', ignoredClickTarget: NESTED_LINK },
};

const DIRECTIVE_NAMES = ['routerLink', 'actionLink'] as const;

function formatLinkAttributes(directive: (typeof DIRECTIVE_NAMES)[number], url: string): string {
  return directive === 'routerLink'
    ? `[routerLink]="'${url}'" routerLinkActive="active" ariaCurrentWhenActive="page"`
    : `[actionLink]="go('${url}')" actionLinkActive="active"`;
}

/** Writes the template of `app/link-hosts-main.ts`, with one section per host and directive. */
export function writeLinkHostsTemplate(appDirectory: string): void {
  const sections = DIRECTIVE_NAMES.flatMap((directive) =>
    Object.values(LINK_HOSTS).map(({ html }, index) => {
      const attributes = `data-link ${formatLinkAttributes(directive, `/to/${index}`)}`;
      const sectionId = `${directive}${index}`;
      const content = html.replace('LINK', attributes).replaceAll('SECTION', sectionId);
      // Each @if block is a separate scope for template reference variables such as #panel.
      return `@if (true) { <section id="${sectionId}">${content}</section> }`;
    }),
  );
  writeFileSync(join(appDirectory, 'src/link-hosts.html'), sections.join('\n'));
}

export function checkLinkHosts(t: TestContext, appDirectory: string): Promise<void> {
  return runScenarioOnBuild(appDirectory, async (page) => {
    const readActiveState = (sectionId: string): Promise<object> =>
      page.locator(`#${sectionId} [data-link]`).evaluate((link) => ({
        hasActiveClass: link.classList.contains('active'),
        ariaCurrent: link.getAttribute('aria-current'),
      }));
    const waitUntilStable = (): Promise<{ url: string; goActionCount: number }> =>
      page.evaluate('waitUntilStable()');

    for (const [index, [hostName, host]] of Object.entries(LINK_HOSTS).entries()) {
      const { clickSelector, ignoredClickTarget, defaultActionSelector, nestedLinkUrl } = host;
      const expectedBehaviour = ignoredClickTarget
        ? `actionLink ignores a click on ${ignoredClickTarget}`
        : 'both directives navigate';

      await t.test(`${hostName}: ${expectedBehaviour}`, async () => {
        const linkUrl = `/to/${index}`;
        await page.goto(linkUrl);
        await waitUntilStable();
        for (const directive of DIRECTIVE_NAMES) {
          assert.deepEqual(
            await readActiveState(`${directive}${index}`),
            { hasActiveClass: true, ariaCurrent: 'page' },
            directive,
          );
        }

        for (const directive of DIRECTIVE_NAMES) {
          const sectionId = `${directive}${index}`;
          await page.evaluate('resetUrlAndActionCount()');
          await waitUntilStable();
          assert.deepEqual(
            await readActiveState(sectionId),
            { hasActiveClass: false, ariaCurrent: null },
            directive,
          );

          const section = page.locator(`#${sectionId}`);
          const clickTarget = clickSelector
            ? section.locator(clickSelector)
            : section.getByText('Go');
          // `force` allows the click to hit a touch target that Material renders over the text,
          // or the element behind a disabled control.
          await clickTarget.click({ force: true });
          const isActionLink = directive === 'actionLink';
          const shouldNavigate = !(isActionLink && ignoredClickTarget);
          assert.deepEqual(
            { directive, ...(await waitUntilStable()) },
            {
              directive,
              url: shouldNavigate ? linkUrl : (nestedLinkUrl ?? '/to/none'),
              goActionCount: isActionLink && shouldNavigate ? 1 : 0,
            },
          );
          if (defaultActionSelector) {
            // routerLink cancels the default action.
            assert.equal(await section.locator(defaultActionSelector).count(), +isActionLink);
          }
        }
      });
    }

    await t.test(
      'a row link opens a new tab on Ctrl-click, and ignores text selection',
      async () => {
        const index = Object.keys(LINK_HOSTS).indexOf("a row's focusable cell");
        const cell = page.locator(`#actionLink${index}`).getByText('Go');
        await page.evaluate('resetUrlAndActionCount()');
        const newTab = await openInNewTab(cell);
        await newTab.waitForURL(`**/to/${index}`);

        const { x, y, width, height } = (await cell.boundingBox())!;
        await page.mouse.move(x + 1, y + height / 2);
        await page.mouse.down();
        await page.mouse.move(x + width - 1, y + height / 2, { steps: 4 });
        await page.mouse.up();
        const selectedText = await page.evaluate('String(getSelection())');
        assert.deepEqual(
          { selectedText, ...(await waitUntilStable()) },
          { selectedText: 'Go', url: '/to/none', goActionCount: 0 },
        );
      },
    );
  });
}
