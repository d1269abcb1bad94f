import {
  type AfterViewChecked,
  computed,
  Directive,
  ElementRef,
  inject,
  Input,
  input,
  Renderer2,
  type Signal,
  signal,
} from '@angular/core';
import type { NavigationAction } from '../actions/actions';
import { isEqualValue } from '../util/is-equal-value';
import { ActiveAttributeWriter } from './active-attribute-writer';
import { ClickClassifier } from './click-classifier';
import {
  getEventPath,
  hasNonSelfTarget,
  isModifiedClick,
  isTextSelectionClick,
  supportsHref,
} from './click-events';
import { isAction, LinkHandler } from './link-handler';
import { getLabeledControl, isTableRow } from './nested-controls';

/**
 * Turns an element into a link for a navigation action. Sets the `href`, and dispatches the action
 * on an unmodified click.
 *
 * @example <a [actionLink]="listRoute.patchQuery({ page: 2 })" actionLinkActive="current">2</a>
 */
@Directive({
  selector: '[actionLink]',
  exportAs: 'actionLink',
  host: {
    '[attr.href]': 'href()',
    '[class]': 'classes()',
    '(click)': 'onClick($event)',
  },
})
export class ActionLink implements AfterViewChecked {
  readonly #element = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #renderer = inject(Renderer2);
  readonly #linkHandler = inject(LinkHandler);
  readonly #clickClassifier = inject(ClickClassifier);
  readonly #activeAttributeWriter = new ActiveAttributeWriter(this.#element);
  readonly #supportsHref = supportsHref(this.#element);
  /**
   * False until `actionLinkActive` is first set, so that the app's own `aria-current` is preserved.
   */
  #managesActiveAttributes = false;

  readonly #linkAction = signal<NavigationAction | null | undefined>(null, { equal: isEqualValue });
  readonly #linkTarget = computed(() => this.#linkHandler.resolveLinkTarget(this.#linkAction()));
  readonly #href = computed(() => this.#linkHandler.getHref(this.#linkTarget()));
  readonly #linkMatch = computed(() =>
    this.#linkHandler.getLinkMatch(this.#linkAction(), this.#linkTarget()),
  );

  /** The action to dispatch. `null` or `undefined` disables the link. */
  // Not a signal input, which has no `equal` option: a template may recreate the action in every
  // change detection cycle.
  @Input()
  set actionLink(action: NavigationAction | null | undefined) {
    this.#linkAction.set(action);
  }

  /**
   * Sets the `target` attribute. For a string other than `_self`, the browser handles the click.
   */
  // A host binding would overwrite `[attr.target]`. The type is `unknown` because a host component
  // may have its own `target` input.
  @Input()
  set target(target: unknown) {
    if (!this.#supportsHref) return;
    if (typeof target === 'string') this.#renderer.setAttribute(this.#element, 'target', target);
    else this.#renderer.removeAttribute(this.#element, 'target');
  }

  /**
   * The CSS classes to add while the link is active. Setting it also adds `aria-current` while
   * `isCurrent` is true.
   */
  readonly actionLinkActive = input<string | readonly string[]>();

  /**
   * Whether the current URL starts with the link's path and has the query params and fragment that
   * the action sets.
   */
  readonly isActive: Signal<boolean> = computed(() => (this.#linkMatch() ?? 'none') !== 'none');

  /** Whether the link is active and its primary path equals the current URL's primary path. */
  readonly isCurrent: Signal<boolean> = computed(() => this.#linkMatch() === 'current');

  constructor() {
    this.#clickClassifier.registerLink(this.#element);
  }

  /** @hidden */
  ngAfterViewChecked(): void {
    const classNames = this.#activeClassNames;
    this.#managesActiveAttributes ||= classNames !== undefined;
    // `match` is undefined until the initial navigation ends, which keeps server-rendered
    // attributes.
    const match = classNames === undefined ? 'none' : this.#linkMatch();
    if (this.#managesActiveAttributes && match) {
      this.#activeAttributeWriter.writeAttributes(classNames ?? '', match);
    }
  }

  /** @hidden */
  protected href(): string | null {
    // Read `#href` even if the element has no `href` attribute, so that an invalid action logs its
    // warning.
    const href = this.#href();
    return (this.#supportsHref && href) || null;
  }

  /**
   * Reads `#match` rather than `isActive`, so that a change between `'active'` and `'current'` also
   * triggers `ngAfterViewChecked`.
   *
   * @hidden
   */
  protected classes(): string | null {
    const classNames = this.#activeClassNames;
    return classNames !== undefined && (this.#linkMatch() ?? 'none') !== 'none' ? classNames : null;
  }

  /**
   * Returns `false` to prevent the browser from following the `href`.
   *
   * @hidden
   */
  protected onClick(event: MouseEvent): boolean {
    const action = this.#linkAction();
    if (!isAction(action)) return true;
    if (this.#supportsHref && (isModifiedClick(event) || hasNonSelfTarget(this.#element))) {
      return true;
    }

    const nestedControl = this.#clickClassifier.getNestedControl(event, this.#element);
    if (nestedControl) {
      if (this.#supportsHref) this.#suspendEnclosingHref(nestedControl, event);
      return true;
    }

    if (this.#linkHandler.markClickHandled(event)) this.#activateLink(action, event);
    if (!this.#supportsHref) this.#ignoreClickForwardedByLabel(event);
    return !this.#supportsHref;
  }

  get #activeClassNames(): string | undefined {
    const classNames = this.actionLinkActive();
    return typeof classNames === 'object' ? (classNames?.join(' ') ?? '') : classNames;
  }

  /**
   * Dispatches `action`. A table row has no `href`, so Ctrl-click and text selection are handled
   * here.
   */
  #activateLink(action: NavigationAction, event: MouseEvent): void {
    if (!isTableRow(this.#element)) return this.#linkHandler.dispatchLinkAction(action);
    const href = this.#href();
    if (href && (event.ctrlKey || event.metaKey)) {
      if (!event.defaultPrevented) window.open(href, '_blank', 'noopener');
    } else if (!isTextSelectionClick(event, this.#element)) {
      this.#linkHandler.dispatchLinkAction(action);
    }
  }

  /**
   * Keeps the browser from following the link for a click on `control`. A custom element such as
   * `ion-item` has its anchor in its shadow root, so the event's path is searched.
   */
  #suspendEnclosingHref(control: Element, event: Event): void {
    if (event.defaultPrevented) return;
    const eventPath = [...getEventPath(event, this.#element), this.#element];
    const anchors = eventPath
      .slice(eventPath.indexOf(control) + 1)
      .filter((element) => element.matches('a[href]'));
    this.#linkHandler.removeHrefUntilNextFrame(anchors, () => this.href());
  }

  /**
   * Claims the second click that the browser fires on a label's control, so that it dispatches
   * nothing.
   */
  #ignoreClickForwardedByLabel(event: Event): void {
    const eventPath = getEventPath(event, this.#element);
    const control = [...eventPath, this.#element].map(getLabeledControl).find(Boolean);
    if (!control || eventPath.includes(control) || event.defaultPrevented) return;
    if (control.matches(':disabled')) return;
    control.addEventListener(
      'click',
      (syntheticClick) => this.#linkHandler.markClickHandled(syntheticClick),
      { once: true },
    );
  }
}
