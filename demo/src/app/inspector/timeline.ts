import {
  afterRenderEffect,
  Component,
  type ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { fromEvent } from 'rxjs';
import { selectHasDrafts } from '../drafts/draft.state';
import { ActionLog } from './action-log';

@Component({
  selector: 'app-timeline',
  template: `
    <div class="bar">
      <h2 class="grow">Timeline</h2>
      <button (click)="downloadLog()">Export</button>
      <button (click)="fileInput.click()">Import</button>
      <input
        #fileInput
        type="file"
        accept=".json,application/json"
        hidden
        (change)="onFileSelected(fileInput)"
      />
    </div>
    @if (importError()) {
      <p class="problem" role="alert">{{ importError() }}</p>
    }
    <div class="scrubber bar">
      <input
        #slider
        type="range"
        aria-label="Timeline"
        [max]="log.lastIndex()"
        [value]="log.currentIndex()"
        (input)="log.jumpTo(slider.valueAsNumber)"
      />
      <span class="grow muted">{{ log.isTimeTraveling() ? 'The past is read-only' : 'Live' }}</span>
      <!-- The disabled attribute would make the button lose the focus. -->
      <button [attr.aria-disabled]="!log.isTimeTraveling()" (click)="log.jumpTo(log.lastIndex())">
        Back to now
      </button>
    </div>
    @if (log.isTimeTraveling() && !hasNavigationApi) {
      <p class="problem">
        The browser's Back would overwrite a history entry. Go back to now first.
      </p>
    }
    <ol #actionList class="actions" aria-label="Actions">
      @for (entry of log.entries(); track entry.id) {
        <li>
          <button
            [class.future]="$index > log.currentIndex()"
            [attr.aria-current]="$index === log.currentIndex()"
            [tabindex]="$index === log.currentIndex() ? 0 : -1"
            (click)="log.jumpTo($index)"
          >
            {{ entry.name }} <span class="muted">{{ entry.url }}</span>
          </button>
        </li>
      }
    </ol>
  `,
})
export class Timeline {
  protected readonly log = inject(ActionLog);
  protected readonly actionList = viewChild.required<ElementRef<HTMLElement>>('actionList');
  protected readonly importError = signal('');
  protected readonly hasNavigationApi = 'navigation' in window;

  constructor() {
    // A traversal during time travel would be reverted, which overwrites its target history entry.
    // So cancel it, and jump to the latest state instead.
    if (this.hasNavigationApi) {
      fromEvent<NavigateEvent>(navigation, 'navigate')
        .pipe(takeUntilDestroyed())
        .subscribe((event) => {
          const isTraversal = event.navigationType === 'traverse';
          if (!isTraversal || !event.cancelable || !this.log.isTimeTraveling()) return;
          event.preventDefault();
          this.log.jumpTo(this.log.lastIndex());
        });
    }

    // `scrollIntoView` would also scroll the document in the narrow layout, where the inspector is
    // below the app.
    afterRenderEffect(() => {
      const list = this.actionList().nativeElement;
      const { offsetTop, offsetHeight } = list.children[this.log.currentIndex()] as HTMLElement;
      const minScrollTop = offsetTop + offsetHeight - list.clientHeight;
      list.scrollTop = Math.min(offsetTop, Math.max(list.scrollTop, minScrollTop));
    });
  }

  protected downloadLog(): void {
    const href = URL.createObjectURL(
      new Blob([this.log.exportLog()], { type: 'application/json' }),
    );
    Object.assign(document.createElement('a'), { href, download: 'tracker-log.json' }).click();
    URL.revokeObjectURL(href);
  }

  protected async onFileSelected(fileInput: HTMLInputElement): Promise<void> {
    const file = fileInput.files?.[0];
    if (!file) return;
    try {
      const hasDrafts = selectHasDrafts(this.log.latestState());
      if (hasDrafts && !confirm('Import this log, and discard your unsaved changes?')) return;
      this.log.importLog(await file.text());
      this.importError.set('');
    } catch (error) {
      this.importError.set(
        `${file.name} is not a log of this app: ${(error as Error).message}. ` +
          `Nothing has changed. Choose a file that Export has saved.`,
      );
    } finally {
      fileInput.value = '';
    }
  }
}
