import { Component, inject, linkedSignal } from '@angular/core';
import { Store } from '@ngrx/store';
import { Database } from '../server/database';
import { type Fault, FaultInjector } from '../server/fault-injector';
import { selectUser } from '../session/session.state';

/** Controls the fake backend without notifying the app: ends the session, or injects a fault. */
@Component({
  selector: 'app-server-panel',
  host: { class: 'bar' },
  template: `
    <h2>Server</h2>
    <span class="grow muted" aria-live="polite">{{
      hasSessionEnded() ? 'Save, or Refresh in Admin, gets a 401' : 'Slow, and out of order'
    }}</span>
    <button [attr.aria-disabled]="!user() || hasSessionEnded()" (click)="endSession()">
      End session
    </button>
    <div class="bar" role="group" aria-label="The next request">
      <span class="muted">The next request</span>
      <button [attr.aria-pressed]="nextFault() === 'fail'" (click)="toggleFault('fail')">
        Fails
      </button>
      <button [attr.aria-pressed]="nextFault() === 'hang'" (click)="toggleFault('hang')">
        Hangs
      </button>
    </div>
  `,
})
export class ServerPanel {
  readonly #database = inject(Database);
  protected readonly nextFault = inject(FaultInjector).nextFault;
  protected readonly user = inject(Store).selectSignal(selectUser);
  protected readonly hasSessionEnded = linkedSignal({
    source: this.user,
    computation: () => false,
  });

  protected toggleFault(fault: Fault): void {
    this.nextFault.update((pendingFault) => (pendingFault === fault ? undefined : fault));
  }

  protected endSession(): void {
    if (!this.user()) return;
    this.#database.write({ userId: null });
    this.hasSessionEnded.set(true);
  }
}
