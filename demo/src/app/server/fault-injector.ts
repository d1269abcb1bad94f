import { Injectable, signal } from '@angular/core';

/** `'fail'` responds with status 500, and `'hang'` with status 504 after a long delay. */
export type Fault = 'fail' | 'hang';

/** Holds the fault that `ServerPanel` injects into the next request to `FakeBackend`. */
@Injectable({ providedIn: 'root' })
export class FaultInjector {
  readonly nextFault = signal<Fault | undefined>(undefined);
}
