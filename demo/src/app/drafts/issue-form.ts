import { Component, computed, inject, viewChild } from '@angular/core';
import { Store } from '@ngrx/store';
import { ActionLink } from 'ngrx-router-tree';
import { first, type Observable, of, switchMap, tap } from 'rxjs';
import type { Issue, IssueText } from '../data/model';
import { injectIssue } from '../issues/inject-issue';
import { closeFormAction } from '../links';
import { DiscardDialog } from './discard-dialog';
import { draftActions, selectDraft, selectDraftKey } from './draft.state';

@Component({
  selector: 'app-issue-form',
  imports: [ActionLink, DiscardDialog],
  template: `
    @if (issue(); as issue) {
      <h1>Edit issue {{ issue.id }}</h1>
      <form
        class="card fields"
        [hidden]="!draftKey()"
        (submit)="$event.preventDefault(); submitDraft(issue)"
      >
        <label
          >Title
          <input
            #title
            aria-describedby="title-problem"
            [attr.aria-invalid]="!hasTitle()"
            [readOnly]="isSaving()"
            [value]="fieldValues().title"
            (input)="updateDraft(issue, 'title', title.value)"
          />
        </label>
        @if (!hasTitle()) {
          <p id="title-problem" class="invalid" role="alert">Give the issue a title.</p>
        }
        <label
          >Description
          <textarea
            #description
            rows="4"
            [readOnly]="isSaving()"
            [value]="fieldValues().description"
            (input)="updateDraft(issue, 'description', description.value)"
          ></textarea>
        </label>
        <div class="bar">
          <button class="primary" [attr.aria-disabled]="isSaving()">Save</button>
          <button type="button" [actionLink]="cancelAction">Cancel</button>
        </div>
      </form>
    }
    <app-discard-dialog />
  `,
})
export class IssueForm {
  readonly #store = inject(Store);
  readonly #draft = this.#store.selectSignal(selectDraft);
  protected readonly discardDialog = viewChild.required(DiscardDialog);
  protected readonly issue = injectIssue();
  protected readonly draftKey = this.#store.selectSignal(selectDraftKey);
  protected readonly fieldValues = computed((): IssueText => {
    const { title = '', description = '' } = { ...this.issue(), ...this.#draft()?.text };
    return { title, description };
  });
  protected readonly hasTitle = computed(() => !!this.fieldValues().title.trim());
  protected readonly isSaving = computed(() => !!this.#draft()?.isSaving);
  protected readonly cancelAction = closeFormAction;

  /**
   * Waits for a save in flight, then asks whether to discard the draft. After the session has
   * expired, `selectDraft` is `undefined`, so it emits `true` and the draft stays in the store.
   */
  canDeactivate(): Observable<boolean> {
    return this.#store.select(selectDraft).pipe(
      first((draft) => !draft?.isSaving),
      switchMap((draft) => (draft ? this.#confirmAndDiscardDraft() : of(true))),
    );
  }

  protected updateDraft(issue: Issue, field: keyof IssueText, value: string): void {
    const draftKey = this.draftKey();
    if (!draftKey) return;
    const text = { ...this.#draft()?.text, [field]: value };
    if (value === issue[field]) delete text[field];
    const before = { title: issue.title, description: issue.description };
    this.#store.dispatch(draftActions.changed({ draftKey, text, before }));
  }

  protected submitDraft(issue: Issue): void {
    const draftKey = this.draftKey();
    if (!draftKey || !this.hasTitle() || this.isSaving()) return;
    const { text = {}, before } = this.#draft() ?? {};
    this.#store.dispatch(
      draftActions.submitted({ draftKey, issue: { ...issue, ...before }, text }),
    );
  }

  #confirmAndDiscardDraft(): Observable<boolean> {
    return this.discardDialog()
      .confirmDiscard()
      .pipe(
        tap((isDiscarded) => {
          const draftKey = this.draftKey();
          if (isDiscarded && draftKey) this.#store.dispatch(draftActions.discarded({ draftKey }));
        }),
      );
  }
}
