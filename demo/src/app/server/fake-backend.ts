import {
  type HttpBackend,
  HttpErrorResponse,
  type HttpEvent,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { map, type Observable, timer } from 'rxjs';
import { Database } from './database';
import { handleRequest } from './endpoints';
import { FaultInjector } from './fault-injector';

/** Used in rotation, so that responses often arrive out of order. */
const RESPONSE_DELAYS_MS = [450, 120, 280];
const HANG_DURATION_MS = 10_000;

/** Replaces the network. With a real server, remove this provider and the `server` directory. */
@Injectable()
export class FakeBackend implements HttpBackend {
  readonly #database = inject(Database);
  readonly #faultInjector = inject(FaultInjector);
  #requestCount = 0;

  handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
    const fault = this.#faultInjector.nextFault();
    this.#faultInjector.nextFault.set(undefined);
    const body = fault
      ? new HttpErrorResponse({ status: fault === 'hang' ? 504 : 500, url: request.url })
      : handleRequest(request, this.#database);
    return timer(
      fault === 'hang'
        ? HANG_DURATION_MS
        : RESPONSE_DELAYS_MS[this.#requestCount++ % RESPONSE_DELAYS_MS.length],
    ).pipe(
      map(() => {
        if (body instanceof HttpErrorResponse) throw body;
        return new HttpResponse({ body });
      }),
    );
  }
}
