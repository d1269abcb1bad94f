/** Whether the element is an `<a>`, an `<area>` or a custom element that observes `href`. */
export function supportsHref({ tagName }: Element): boolean {
  const name = tagName.toLowerCase();
  if (name === 'a' || name === 'area') return true;
  // `customElements` is undefined on the server.
  const customElementClass = globalThis.customElements?.get(name) as
    { observedAttributes?: string[] } | undefined;
  return !!customElementClass?.observedAttributes?.includes('href');
}

/** Whether a click has a modifier key or a non-primary button, as for a new tab or a download. */
export function isModifiedClick(event: Event): boolean {
  if (!(event instanceof MouseEvent)) return false;
  const { button, ctrlKey, metaKey, shiftKey, altKey } = event;
  return !!button || ctrlKey || metaKey || shiftKey || altKey;
}

export function hasNonSelfTarget(link: Element): boolean {
  const target = link.getAttribute('target') ?? (link as HTMLAnchorElement).target;
  return typeof target === 'string' && target !== '' && target !== '_self';
}

/**
 * Whether the click ends a text selection in `element`. Keyboard and scripted clicks have `detail`
 * 0.
 */
export function isTextSelectionClick(event: MouseEvent, element: Element): boolean {
  const selection = element.ownerDocument.getSelection();
  return (
    !!event.detail && selection?.isCollapsed === false && element.contains(selection.anchorNode)
  );
}

/** Whether a pointer click passed through `element`, which is visible but ignores pointer events. */
export function isClickOnElementWithoutPointerEvents(event: Event, element: Element): boolean {
  if (!(event instanceof MouseEvent) || !event.detail) return false;
  const { pointerEvents, visibility } = getComputedStyle(element);
  if (pointerEvents !== 'none' || visibility !== 'visible') return false;
  const { clientX, clientY } = event;
  // The click's coordinates are truncated to integers, whereas a rect's are fractional.
  return Array.from(element.getClientRects()).some(
    ({ left, right, top, bottom }) =>
      clientX >= Math.floor(left) &&
      clientX < right &&
      clientY >= Math.floor(top) &&
      clientY < bottom,
  );
}

/**
 * Returns the elements in the event's path, from its target up to but excluding `host`, if given.
 */
export function getEventPath(event: Event, host?: Element): Element[] {
  const path = getEventTargets(event).filter((node) => node instanceof Element);
  const hostIndex = host ? path.indexOf(host) : -1;
  return hostIndex < 0 ? path : path.slice(0, hostIndex);
}

function getEventTargets(event: Event): EventTarget[] {
  // For an event that Angular replays after hydration, `composedPath()` is empty or throws.
  try {
    const path = event.composedPath();
    if (path.length) return path;
  } catch {
    // Fall back to the target's ancestors, which equal the path unless a handler has changed the
    // DOM.
  }
  const nodes: Node[] = [];
  for (let node = event.target as Node | null; node; node = node.parentNode) nodes.push(node);
  return nodes;
}
