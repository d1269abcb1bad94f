import { ChangeDetectionStrategy, Component, runInInjectionContext } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { bindFormGroup, defineRoute, linkedQuery, patchQuery } from 'ngrx-router-tree';
import { z } from 'zod';
import { EAGER } from '../../test-support/oldest-angular';
import { createRoute, startApp } from '../../test-support/test-app';

const route = defineRoute({
  uid: 'list',
  path: '/list',
  query: {
    q: z.string().default(''),
    tags: z.array(z.string()).default([]),
    set: {
      schema: z.string().transform((text) => new Set(text.split(','))),
      default: new Set<string>(),
      write: (set) => [...set].join() || null,
    },
  },
});

const createBoundForm = () =>
  bindFormGroup(
    new FormGroup<any>({ q: new FormControl(''), tags: new FormControl(), set: new FormControl() }),
    linkedQuery(route),
  );

@Component({
  imports: [ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<form [formGroup]="form"><input formControlName="q" />{{ form.value.q }}</form>',
})
class OnPushForm {
  readonly form = createBoundForm();
}

@Component({
  imports: [ReactiveFormsModule],
  changeDetection: EAGER,
  template: '<form [formGroup]="form"><input formControlName="q" />{{ form.value.q }}</form>',
})
class EagerForm {
  readonly form = createBoundForm();
}

describe('a view that uses bindFormGroup', () => {
  for (const [name, component] of Object.entries({ OnPush: OnPushForm, eager: EagerForm })) {
    it(`updates after a navigation, a back traversal and a guard rejection, with ${name} change detection`, async () => {
      const listRouteConfig = createRoute('list', {
        component,
        data: { uid: 'list' },
        runGuardsAndResolvers: 'always',
        canActivate: [({ queryParams }) => queryParams['q'] !== 'no'],
      });
      const app = await startApp([listRouteConfig], { url: '/list?q=ada' });
      const input = document.querySelector<HTMLInputElement>('test-root input')!;
      const renderedTexts = {};
      await app.dispatch(patchQuery({ q: 'bob' }));
      renderedTexts['link'] = app.renderedText;
      await app.traverseHistory(-1);
      renderedTexts['back'] = app.renderedText;
      input.value = 'no';
      input.dispatchEvent(new Event('input'));
      await app.settle();
      await app.ref.whenStable();
      renderedTexts['rejection'] = app.renderedText;

      expect(renderedTexts).toEqual({ link: 'bob', back: 'ada', rejection: 'ada' });
    });
  }
});

describe('a control value that is mutated in place and set again', () => {
  for (const [key, addMethodName, expectedQuery] of [
    ['tags', 'push', 'tags=a&tags=b&tags=c'],
    ['set', 'add', 'set=a,b,c'],
  ]) {
    it(`is written each time, for ${key}`, async () => {
      const app = await startApp([createRoute('list', { data: { uid: 'list' } })], {
        url: `/list?${key}=a`,
      });
      const control = runInInjectionContext(app.ref.injector, createBoundForm).controls[key];
      for (const item of ['b', 'c']) {
        control.value[addMethodName](item);
        app.runInZone(() => control.setValue(control.value));
        await app.settle();
      }

      expect(app.router.url).toBe(`/list?${expectedQuery}`);
    });
  }
});
