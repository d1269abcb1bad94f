import { DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { getCurrentNavigation, isStartEvent } from '../router/router-events';
import { listenOutsideZone } from '../util/listen-outside-zone';
import { getEventPath } from './click-events';
import { findNestedControl, findRouterLinkCandidate } from './nested-controls';

/** The state in a click's capture phase, before any handler inside a link has run. */
interface CapturedClick {
  controlsByLink: Map<Element, Element | undefined>;
  navigationCount: number;
}

/**
 * Determines whether a click belongs to a link or to a control nested in it. The link's content is
 * read in the capture phase, because the control's handler may change it.
 */
@Injectable({ providedIn: 'root' })
export class ClickClassifier {
  readonly #router = inject(Router);
  readonly #linkElements = new WeakSet<Element>();
  /** Has no entry for a click that Angular replays after hydration. */
  readonly #capturedClicks = new WeakMap<Event, CapturedClick>();
  #navigationCount = 0;

  constructor() {
    listenOutsideZone(inject(DOCUMENT), 'click', (click) => this.#captureClick(click), true);
    this.#router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (isStartEvent(event)) this.#navigationCount++;
    });
  }

  registerLink(link: Element): void {
    this.#linkElements.add(link);
  }

  /** Returns the control inside `link` that handles `click` instead of the link, if any. */
  getNestedControl(click: Event, link: Element): Element | undefined {
    const controlsByLink = this.#capturedClicks.get(click)?.controlsByLink;
    const control = controlsByLink?.has(link)
      ? controlsByLink.get(link)
      : findNestedControl(click, link);
    if (control) return control;
    // Only its navigation distinguishes a bound `routerLink` from a focusable cell or tooltip.
    return this.#hasStartedNavigation(click) ? findRouterLinkCandidate(click, link) : undefined;
  }

  #captureClick(click: Event): void {
    const links = getEventPath(click).filter((element) => this.#linkElements.has(element));
    this.#capturedClicks.set(click, {
      controlsByLink: new Map(links.map((link) => [link, findNestedControl(click, link)])),
      navigationCount: this.#navigationCount,
    });
  }

  #hasStartedNavigation(click: Event): boolean {
    const capturedClick = this.#capturedClicks.get(click);
    // Angular replays clicks once the app is stable, so no earlier navigation is in flight.
    return capturedClick
      ? this.#navigationCount > capturedClick.navigationCount
      : !!getCurrentNavigation(this.#router);
  }
}
