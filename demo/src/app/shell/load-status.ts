import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { noticeFeature } from './notice.state';

/** The placeholder for data that is loading or failed to load. `Notice` has the Retry button. */
@Component({
  selector: 'app-load-status',
  host: { class: 'muted' },
  template: `{{ hasFailed() ? 'Not loaded.' : 'Loading…' }}`,
})
export class LoadStatus {
  protected readonly hasFailed = inject(Store).selectSignal(noticeFeature.selectHasLoadFailed);
}
