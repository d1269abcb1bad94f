import { ViewportScroller } from '@angular/common';
import { Component } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { withInMemoryScrolling } from '@angular/router';
import { defineRoute, linkedQuery } from 'ngrx-router-tree';
import { z } from 'zod';
import { waitUntil } from '../../test-support/bursts';
import { hasManualScroll } from '../../test-support/oldest-angular';
import { startApp } from '../../test-support/test-app';

const route = defineRoute({
  uid: 'list',
  path: '/list',
  query: { q: z.string().trim().default('') },
});

@Component({ imports: [FormField], template: '<input [formField]="filters.q" />' })
class SignalFormComponent {
  filters = form(linkedQuery(route));
}

@Component({
  imports: [FormsModule],
  template: '<input [ngModel]="query().q" (ngModelChange)="query.set({ q: $event })" />',
})
class NgModelComponent {
  query = linkedQuery(route);
}

@Component({
  template: '<input #input [value]="query().q" (input)="query.set({ q: input.value })" />',
})
class PlainInputComponent {
  query = linkedQuery(route);
}

for (const [name, component] of Object.entries({
  'a signal form': SignalFormComponent,
  ngModel: NgModelComponent,
  'a plain input': PlainInputComponent,
})) {
  describe(`linkedQuery on ${name}`, () => {
    async function startListApp(url: string) {
      const pendingHooks: (() => void)[] = [];
      let isSlow = false;
      const waitIfSlow = () =>
        !isSlow || new Promise<boolean>((resolve) => pendingHooks.push(() => resolve(true)));
      const hooks = {
        canMatch: [waitIfSlow],
        canActivate: [({ queryParams }) => queryParams.q !== 'no'],
        resolve: { wait: waitIfSlow },
      };
      const app = await startApp(
        [
          {
            path: 'list',
            component,
            data: { uid: 'list' },
            runGuardsAndResolvers: 'always',
            ...hooks,
          },
        ],
        {
          url,
          features: [withInMemoryScrolling({ scrollPositionRestoration: 'enabled' })],
        },
      );
      await app.wait(40);
      const input = document.querySelector<HTMLInputElement>('test-root input')!;
      input.focus();
      const typeText = (text: string) => (
        document.execCommand('insertText', false, text),
        app.settle()
      );
      const resolveNextHook = () => (pendingHooks.shift()?.(), app.settle());
      async function resolveAllHooks() {
        do await resolveNextHook();
        while (pendingHooks.length);
      }
      return {
        app,
        input,
        typeText,
        resolveNextHook,
        resolveAllHooks,
        enableSlowHooks: () => (isSlow = true),
      };
    }

    it('preserves typed characters, trimmed whitespace and the caret with a slow canMatch guard and resolver', async () => {
      const { app, input, typeText, resolveNextHook, resolveAllHooks, enableSlowHooks } =
        await startListApp('/list?q=z');
      enableSlowHooks();
      input.setSelectionRange(0, 0);
      for (const letter of ' ab c') await typeText(letter).then(resolveNextHook);
      await resolveAllHooks();

      expect([input.value, input.selectionStart, app.router.url]).toEqual([
        ' ab cz',
        5,
        '/list?q=%20ab%20cz',
      ]);
    });

    it('does not overwrite the input during IME composition', async () => {
      const { app, input } = await startListApp('/list?q=az');
      const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')!.set!;
      input.dispatchEvent(new CompositionEvent('compositionstart'));
      for (const text of ['k', 'か', '火']) {
        setValue.call(input, `a${text}z`);
        input.setSelectionRange(2, 2);
        input.dispatchEvent(new InputEvent('input', { isComposing: true }));
        await app.settle();
        expect([input.value, input.selectionStart]).toEqual([`a${text}z`, 2]);
      }
      input.dispatchEvent(new CompositionEvent('compositionend'));
      await app.settle();

      expect(decodeURI(app.router.url)).toBe('/list?q=a火z');
    });

    it("restores the URL's value when a guard rejects synchronously, and updates on navigation", async () => {
      const { app, input, typeText } = await startListApp('/list?q=n');
      input.setSelectionRange(1, 1);
      await typeText('o');
      await waitUntil(() => input.value, 'n');
      await app.navigate('/list?q=link');

      expect(input.value).toBe('link');
    });

    if (hasManualScroll) {
      it('does not scroll', async () => {
        const { app, typeText } = await startListApp('/list');
        const scrollSpy = spyOn(app.ref.injector.get(ViewportScroller), 'scrollToPosition');
        await typeText('a');
        await app.wait(40);
        await app.navigate('/list?q=link');
        await waitUntil(() => scrollSpy.calls.any(), true);

        expect(scrollSpy).toHaveBeenCalledTimes(1);
      });
    }
  });
}
