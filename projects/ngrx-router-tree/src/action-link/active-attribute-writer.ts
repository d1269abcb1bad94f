import { inject, Renderer2 } from '@angular/core';
import type { LinkMatch } from './match-link';

/**
 * Sets `aria-current` and removes stale server-rendered active classes. Host bindings cannot:
 * another directive's `aria-current` binding, such as Material's, would overwrite the value, and a
 * binding does not remove what the server rendered.
 */
export class ActiveAttributeWriter {
  readonly #renderer = inject(Renderer2);
  /**
   * Whether this link set `aria-current`, and so must remove it when the link stops being current.
   */
  #hasSetAriaCurrent: boolean;
  /** The `class` attribute before any binding ran. Cleared by the first `writeAttributes` call. */
  #serverRenderedClasses: string | null;

  constructor(private readonly element: Element) {
    this.#serverRenderedClasses = element.getAttribute('class');
    this.#hasSetAriaCurrent = element.getAttribute('aria-current') === 'page';
  }

  /** Must be called after the element's bindings have been updated. */
  writeAttributes(activeClasses: string, match: LinkMatch): void {
    const { element } = this;
    if (match === 'current' && element.getAttribute('aria-current') !== 'page') {
      this.#renderer.setAttribute(element, 'aria-current', 'page');
    } else if (match !== 'current' && this.#hasSetAriaCurrent) {
      this.#renderer.removeAttribute(element, 'aria-current');
    }
    this.#hasSetAriaCurrent = match === 'current';

    const serverClassNames =
      match === 'none' ? this.#serverRenderedClasses?.split(/\s+/) : undefined;
    for (const className of serverClassNames ?? []) {
      if (className && activeClasses.split(/\s+/).includes(className)) {
        this.#renderer.removeClass(element, className);
      }
    }
    this.#serverRenderedClasses = null;
  }
}
