import { afterRenderEffect, Component, type ElementRef, inject, viewChild } from '@angular/core';
import { type Action, Store } from '@ngrx/store';
import { InFlightRequests } from '../data/in-flight-requests';
import { requestActions } from '../data/request.actions';
import { noticeActions, noticeFeature } from './notice.state';

/** Reports every slow or failed request, and the result of a save. */
@Component({
  selector: 'app-notice',
  host: { role: 'status' },
  template: `
    @if (notice().text; as text) {
      <p class="notice bar" (focusin)="rememberFocusOrigin($event)">
        <span class="grow">{{ text }}</span>
        @if (notice().canRetry) {
          <button #retry (click)="closeNotice(retryAction)">Retry</button>
        }
        <!-- Browsers cache a failed dynamic import, so this link reloads the document. -->
        @if (notice().failedUrl; as url) {
          <a class="button" [href]="url">Try again</a>
        }
        <button (click)="closeNotice(dismissAction)">Dismiss</button>
      </p>
    }
    @if (isRequestSlow()) {
      <p class="notice">Waiting for the server…</p>
    }
  `,
})
export class Notice {
  readonly #store = inject(Store);
  #focusOrigin: HTMLElement | null = null;
  protected readonly notice = this.#store.selectSignal(noticeFeature.selectNoticeState);
  protected readonly isRequestSlow = inject(InFlightRequests).isSlow;
  protected readonly retryButton = viewChild<ElementRef<HTMLElement>>('retry');
  protected readonly retryAction = requestActions.reloadRequested();
  protected readonly dismissAction = noticeActions.closed();

  constructor() {
    // Retry takes the focus from a container, such as the empty list, but never from a control.
    afterRenderEffect(() => {
      const button = this.retryButton()?.nativeElement;
      if (document.activeElement?.matches('body, main, ul')) button?.focus({ preventScroll: true });
    });
  }

  protected rememberFocusOrigin({ relatedTarget }: FocusEvent): void {
    const origin = relatedTarget as HTMLElement | null;
    if (!origin?.closest('app-notice')) this.#focusOrigin = origin;
  }

  /** `action` removes the focused button, so the focus returns to its previous element. */
  protected closeNotice(action: Action): void {
    this.#focusOrigin?.focus({ preventScroll: true });
    this.#store.dispatch(action);
  }
}
