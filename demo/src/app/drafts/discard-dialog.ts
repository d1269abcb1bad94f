import { Component, type ElementRef, viewChild } from '@angular/core';
import { finalize, first, fromEvent, map, type Observable } from 'rxjs';

@Component({
  selector: 'app-discard-dialog',
  template: `
    <dialog #dialog aria-labelledby="unsaved">
      <h2 id="unsaved">Discard your changes?</h2>
      <p class="muted">This issue has changes that are not saved.</p>
      <form class="bar" method="dialog">
        <button class="primary" value="stay">Keep editing</button>
        <button value="discard">Discard</button>
      </form>
    </dialog>
  `,
})
export class DiscardDialog {
  protected readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  /** Opens the dialog and emits `true` if the user chooses Discard. Unsubscribing closes it. */
  confirmDiscard(): Observable<boolean> {
    const dialog = this.dialog().nativeElement;
    dialog.returnValue = 'stay';
    dialog.showModal();
    return fromEvent(dialog, 'close').pipe(
      // `close` fires asynchronously, so an event from an earlier call can arrive while the dialog
      // is open again.
      first(() => !dialog.open),
      map(() => dialog.returnValue === 'discard'),
      finalize(() => dialog.close()),
    );
  }
}
