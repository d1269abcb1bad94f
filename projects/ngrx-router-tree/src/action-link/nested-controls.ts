// Decides whether a click inside a link belongs to the link or to a nested control.
import { getEventPath, isClickOnElementWithoutPointerEvents } from './click-events';

/**
 * Elements that a click edits, plays or follows, and overlays, which are rendered apart from the
 * link. A click on one never activates an enclosing link.
 */
const FIELD_OR_LINK_CSS_SELECTOR =
  'a[href], [routerlink], audio[controls], video[controls], select, textarea, ' +
  'input:not([type=hidden], [type=radio], [type=button], [type=submit], [type=image]), ' +
  '[contenteditable]:not([contenteditable=false i]), [role=checkbox], [role=switch], ' +
  '[role=slider], [role=spinbutton], [role=combobox], [role=listbox], [role=textbox], ' +
  '[role=searchbox], [popover], dialog, [role=dialog], [role=alertdialog]';
/** The rest of HTML's interactive content and ARIA's widget roles. `tabindex` does not count. */
const OTHER_CONTROL_CSS_SELECTOR =
  'a, button, input:not([type=hidden]), summary, [role=button], ' +
  '[role=link], [role=radio], [role=tab], [role=option], [role=treeitem], [role^=menuitem]';
const TABLE_CELL_CSS_SELECTOR = 'td, [role=cell], [role=gridcell]';
const IMAGE_CSS_SELECTOR =
  'img, svg, video, canvas, object, iframe, progress, [role=img], [role=progressbar]';

export function isTableRow(element: Element): boolean {
  return element.matches('tr, [role=row]');
}

/** Returns the control or label inside `link` that `click` belongs to instead of the link. */
export function findNestedControl(click: Event, link: Element): Element | undefined {
  const control =
    getEventPath(click, link).find((element) => isInteractiveControl(element, link)) ??
    findControlUnderPointer(click, link);
  return control && !isOnlyContentOfLink(getLabeledControl(control) ?? control, link)
    ? control
    : undefined;
}

/**
 * Returns the element inside `link` that may have a bound `routerLink`. A binding renders no
 * `routerlink` attribute, but the directive ensures that its element has a `tabindex`.
 */
export function findRouterLinkCandidate(click: Event, link: Element): Element | undefined {
  return getEventPath(click, link).find(
    (element) => element.hasAttribute('tabindex') && !isInteractiveControl(element, link),
  );
}

/** Returns the control that `element` labels, if it is a `<label>`. */
export function getLabeledControl(element: Element): Element | undefined {
  return element instanceof HTMLLabelElement ? (element.control ?? undefined) : undefined;
}

function isInteractiveControl(element: Element, link: Element): boolean {
  // An anchor in the link's own shadow root, as in `ion-item`, is part of the link.
  if (element.getRootNode() === link.shadowRoot) return false;
  return (
    element.matches(`${FIELD_OR_LINK_CSS_SELECTOR}, ${OTHER_CONTROL_CSS_SELECTOR}`) ||
    !!getLabeledControl(element) ||
    isLabelOfCustomFormField(element, link)
  );
}

/**
 * Whether a non-native field in `link`, such as a `mat-select`, refers to `label` with
 * `aria-labelledby`.
 */
function isLabelOfCustomFormField(label: Element, link: Element): boolean {
  if (!(label instanceof HTMLLabelElement) || !label.id) return false;
  return Array.from(link.querySelectorAll(FIELD_OR_LINK_CSS_SELECTOR)).some((field) =>
    field.getAttribute('aria-labelledby')?.split(' ').includes(label.id),
  );
}

function isDisabled(element: Element): boolean {
  return (getLabeledControl(element) ?? element).matches(':disabled, [aria-disabled=true]');
}

/**
 * Returns the disabled control at the coordinates of `click`. UI libraries give such a control
 * `pointer-events: none`, so the click targets the element behind it.
 */
function findControlUnderPointer(click: Event, link: Element): Element | undefined {
  return getRenderedNodes(link)
    .filter((node) => node instanceof Element)
    .find(
      (element) =>
        element !== link &&
        isDisabled(element) &&
        isInteractiveControl(element, link) &&
        isClickOnElementWithoutPointerEvents(click, element),
    );
}

/** Whether `control` is the link's only content, like the button in `<a><button>`. */
function isOnlyContentOfLink(control: Element, link: Element): boolean {
  // A button in a row or cell is never the sole control: a cell may contain only a Delete button.
  if (
    isTableRow(link) ||
    link.matches(TABLE_CELL_CSS_SELECTOR) ||
    control.matches(FIELD_OR_LINK_CSS_SELECTOR) ||
    isDisabled(control)
  ) {
    return false;
  }
  const isControlOrItsLabel = (node: Node): boolean =>
    node === control || (node instanceof Element && getLabeledControl(node) === control);
  const renderedNodes = getRenderedNodes(link);
  return (
    // For a replayed click, the control's handler may already have removed it from the link.
    renderedNodes.includes(control) &&
    !renderedNodes.some(
      (node) =>
        node !== link &&
        node instanceof Element &&
        !isControlOrItsLabel(node) &&
        (isInteractiveControl(node, link) || node.matches('[tabindex="0"]')),
    ) &&
    !getRenderedNodes(link, isControlOrItsLabel).some(rendersTextOrImage)
  );
}

/**
 * Returns `node` and its displayed descendants in the flat tree, following shadow roots and slots.
 */
function getRenderedNodes(node: Node, isExcluded?: (node: Node) => boolean): Node[] {
  const isHidden = node instanceof Element && getComputedStyle(node).display === 'none';
  if (isHidden || isExcluded?.(node)) return [];
  const children =
    node instanceof HTMLSlotElement
      ? node.assignedNodes({ flatten: true })
      : Array.from(((node as Element).shadowRoot ?? node).childNodes);
  return [node, ...children.flatMap((child) => getRenderedNodes(child, isExcluded))];
}

function rendersTextOrImage(node: Node): boolean {
  if (node instanceof Text) return !!node.data.trim();
  if (!(node instanceof Element)) return false;
  // Icon fonts render in pseudo-elements. jsdom, which has no client rects, logs an error if they
  // are queried.
  const pseudoElements = node.getClientRects().length ? [null, '::before', '::after'] : [null];
  return (
    node.matches(IMAGE_CSS_SELECTOR) ||
    pseudoElements.some((pseudoElement) => {
      const { backgroundImage, content } = getComputedStyle(node, pseudoElement);
      return `${backgroundImage}${content}`.includes('url(') || /^"\s*[^"\s]/.test(content);
    })
  );
}
