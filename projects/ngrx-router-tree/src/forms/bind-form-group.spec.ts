import { Component, runInInjectionContext, signal } from '@angular/core';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { bindFormGroup, defineRoute, linkedQuery, patchQuery } from 'ngrx-router-tree';
import { z } from 'zod';
import { createRoute, getExpectedWarnings, startApp, warnings } from '../../test-support/test-app';

const route = defineRoute({
  uid: 'list',
  path: '/list',
  query: {
    q: z.string().default(''),
    min: z.number().default(0),
    page: z.number().default(1),
    tags: z.array(z.string()).default([]),
  },
});
const INITIAL_URL = '/list?q=ada&page=3&tags=x';

let filtersComponent: FiltersComponent;

@Component({
  imports: [ReactiveFormsModule],
  template:
    '<form [formGroup]="form"><input formControlName="q" /><input type="number" formControlName="min" /></form>',
})
class FiltersComponent {
  readonly form = bindFormGroup(
    new FormGroup<any>({
      q: new FormControl('', Validators.minLength(3)),
      min: new FormControl(0),
      other: new FormControl('unbound'),
    }),
    linkedQuery(route, { reset: ['page'] }),
  );
  readonly initialValue = this.form.value;
  constructor() {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    filtersComponent = this;
  }
}

async function startListApp() {
  const listRouteConfig = createRoute('list', {
    component: FiltersComponent,
    data: { uid: 'list' },
    runGuardsAndResolvers: 'always',
    canActivate: [({ queryParams }) => queryParams['q'] !== 'no'],
  });
  const app = await startApp([createRoute('a'), listRouteConfig], { url: INITIAL_URL });
  const inputs = document.querySelectorAll<HTMLInputElement>('test-root input');
  return {
    app,
    inputs,
    form: filtersComponent.form,
    getPatches: () =>
      app.actions.filter(({ type }) => type === patchQuery.type).map(({ query }) => query),
    updateForm: (mutateForm: (form: FormGroup) => unknown) => (
      app.runInZone(() => mutateForm(filtersComponent.form)),
      app.settle()
    ),
    typeText(index: number, text: string) {
      inputs[index].value = text;
      inputs[index].dispatchEvent(new Event('input'));
      return app.settle();
    },
  };
}

describe('bindFormGroup', () => {
  it('initializes the controls that match a query param synchronously, and dispatches no patch', async () => {
    const { getPatches } = await startListApp();

    expect({ initialValue: filtersComponent.initialValue, patches: getPatches() }).toEqual({
      initialValue: { q: 'ada', min: 0, other: 'unbound' },
      patches: [],
    });
  });

  it('writes only the changed control, even if it is invalid', async () => {
    const { form, getPatches, typeText } = await startListApp();
    await typeText(0, 'a');

    expect({ isValid: form.valid, patches: getPatches() }).toEqual({
      isValid: false,
      patches: [{ q: 'a', page: null }],
    });
  });

  for (const [description, mutateForm] of Object.entries<(form: FormGroup) => unknown>({
    'a disabled control': (form) => form.controls['q'].disable(),
    'a disabled group': (form) => form.disable(),
    'a removed control': (form) => form.removeControl('q'),
    'a control that matches no query param': (form) => form.controls['other'].setValue('new'),
  })) {
    it(`dispatches no patch for ${description}`, async () => {
      const { app, updateForm, getPatches } = await startListApp();
      await updateForm(mutateForm);

      expect({ url: app.router.url, patches: getPatches() }).toEqual({
        url: INITIAL_URL,
        patches: [],
      });
    });
  }

  for (const emitEvent of [true, false]) {
    it(`initializes and binds a control that is added later, with emitEvent ${emitEvent}`, async () => {
      const { app, inputs, form, updateForm, getPatches } = await startListApp();
      await updateForm(() => {
        form.addControl('page', new FormControl(1), { emitEvent });
        form.setControl('q', new FormControl(''), { emitEvent });
        // Dispatch an event only to trigger change detection.
        inputs[1].dispatchEvent(new Event('blur'));
      });
      expect({ value: form.value, patches: getPatches() }).toEqual({
        value: { q: 'ada', min: 0, other: 'unbound', page: 3 },
        patches: [],
      });

      await updateForm(() => form.controls['q'].setValue('bob'));
      expect({ url: app.router.url, page: form.value.page }).toEqual({
        url: '/list?q=bob&tags=x',
        page: 1,
      });
    });
  }

  it('sets only the changed controls on navigation, without emitting valueChanges or marking them dirty', async () => {
    const { app, form, inputs } = await startListApp();
    const setMinSpy = spyOn(form.controls['min'], 'setValue');
    const emitted: unknown[] = [];
    form.valueChanges.subscribe((value) => emitted.push(value));
    await app.navigate('/list?q=link');

    expect({
      inputValue: inputs[0].value,
      setValueCallCount: setMinSpy.calls.count(),
      emitted,
      isDirty: form.dirty,
    }).toEqual({ inputValue: 'link', setValueCallCount: 0, emitted: [], isDirty: false });
  });

  it('keeps a value set with emitEvent false until its own query param changes', async () => {
    const { app, form, updateForm } = await startListApp();
    await updateForm(() => form.controls['q'].setValue('silent', { emitEvent: false }));
    await app.dispatch(patchQuery({ min: 5 }));
    expect([form.value.q, form.value.min, app.router.url]).toEqual([
      'silent',
      5,
      `${INITIAL_URL}&min=5`,
    ]);
    await app.dispatch(patchQuery({ q: 'bob' }));

    expect(form.value.q).toBe('bob');
  });

  it('writes a value set with emitEvent false together with the next emitted change', async () => {
    const { form, updateForm, typeText, getPatches } = await startListApp();
    await updateForm(() => form.controls['q'].setValue('silent', { emitEvent: false }));
    await typeText(1, '5');

    expect([form.value.q, getPatches()]).toEqual([
      'silent',
      [{ q: 'silent', min: '5', page: null }],
    ]);
  });

  it('does not overwrite a number input while the user is typing', async () => {
    const { app, inputs, typeText } = await startListApp();
    await typeText(1, '1.0');
    expect(inputs[1].value).toBe('1.0');
    await typeText(1, '1.05');

    expect(app.router.url).toBe('/list?q=ada&tags=x&min=1.05');
  });

  it("reverts to the URL's value when a guard rejects the write", async () => {
    const { app, inputs, typeText } = await startListApp();
    await typeText(0, 'no');
    await app.wait(20);

    expect(inputs[0].value).toBe('ada');
  });

  it('does not bind a FormArray, and logs a warning', async () => {
    const { form, updateForm, getPatches } = await startListApp();
    await updateForm(() => form.addControl('tags', new FormArray([new FormControl('unbound')])));

    expect({ tags: form.value.tags, patches: getPatches(), warnings }).toEqual({
      tags: ['unbound'],
      patches: [],
      warnings: getExpectedWarnings([jasmine.stringContaining('"tags" is not bound')]),
    });
  });

  it('reverts a change that the signal ignores, as on a detached route', async () => {
    const { app } = await startListApp();
    const query = Object.assign(signal({ q: 'ada' }), { update: () => undefined });
    const form = runInInjectionContext(app.ref.injector, () =>
      bindFormGroup(new FormGroup({ q: new FormControl('') }), query),
    );
    await app.settle();
    form.controls.q.setValue('late');

    expect(form.value).toEqual({ q: 'ada' });
  });

  it('stops writing when its component is destroyed', async () => {
    const { app, form, getPatches } = await startListApp();
    await app.visit('/a', '/list');
    form.controls['q'].setValue('late');
    await app.settle();

    expect(getPatches()).toEqual([]);
  });
});
