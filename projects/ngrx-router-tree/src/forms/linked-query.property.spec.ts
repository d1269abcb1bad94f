import { runInInjectionContext } from '@angular/core';
import * as fc from 'fast-check';
import { defineRoute, linkedQuery, patchQuery } from 'ngrx-router-tree';
import { z } from 'zod';
import { flushMicrotasks, freezeClock } from '../../test-support/bursts';
import { isDeepEqual } from '../../test-support/is-deep-equal';
import {
  assertInvariant,
  createStepsArbitrary,
  expectPropertyToHold,
} from '../../test-support/property-testing';
import { routerSetups } from '../../test-support/router-setups';
import { createRoute } from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const route = defineRoute({
  uid: 'list',
  path: '/list',
  query: {
    q: z.string().trim().default(''),
    min: z.number().min(10).default(10),
    day: { schema: z.date(), default: new Date(0) },
  },
});
const writeArbitrary = fc.tuple(
  fc.oneof(
    fc.record({ q: fc.constantFrom('', 'a', 'ab', 'ab ') }, { noNullPrototype: true }),
    fc.nat(2).map((time) => ({ day: new Date(time) })),
    fc.record({ min: fc.constantFrom(1, 10, 12) }, { noNullPrototype: true }),
  ),
  fc.constantFrom('tick', 'microtasks', 'task'),
);
/** A long delay outlasts several steps, and a short one expires during a navigation. */
const debounceArbitrary = fc.constantFrom({}, { q: 1 }, { q: 10 }, { q: 10, min: 2, day: 10 });
const stepsArbitrary = createStepsArbitrary(
  [9, ['write'], writeArbitrary],
  [5, ['resolveNextHook', 'resolveNextHook', 'resolveNextHook', 'assertIdleState'], fc.nat(3)],
  [2, ['patch'], fc.nat(3)],
  [3, ['reject', 'link', 'back', 'jump'], fc.nat(3)],
);

describe('linkedQuery while its route stays active', () => {
  routerSetups.forEach(({ name, start }, seed) => {
    it(`loses no write, and matches the URL when idle, with ${name}`, async () => {
      const clock = freezeClock();
      const slowHooksArbitrary = fc.subarray(['canMatch', 'canActivate', 'resolve']);
      const property = fc.property(
        slowHooksArbitrary,
        fc.boolean(),
        debounceArbitrary,
        stepsArbitrary,
        async (slowHooks, replaceUrl, debounce, steps) => {
          const pendingHooks: (() => void)[] = [];
          let hasStarted = false;
          const createHook = (hook) => () =>
            !hasStarted ||
            !slowHooks.includes(hook) ||
            new Promise<boolean>((resolve) => pendingHooks.push(() => resolve(true)));
          const listRouteConfig = createRoute('list', {
            data: { uid: 'list' },
            runGuardsAndResolvers: 'always',
            canMatch: [createHook('canMatch')],
            canActivate: [
              createHook('canActivate'),
              ({ queryParams }) => queryParams['q'] !== 'no',
            ],
            resolve: { x: createHook('resolve') },
          });
          const app = await start([listRouteConfig], { url: '/list', devtools: { maxAge: false } });
          const query = runInInjectionContext(app.ref.injector, () =>
            linkedQuery(route, { replaceUrl, debounce }),
          );
          hasStarted = true;

          /**
           * The values written since the router was last idle, or `undefined` after a rejection,
           * link, traversal or jump, which may discard them.
           */
          let writtenValues: object | undefined = {};
          /** The last written date, or `undefined` after a rejection, link, traversal or jump. */
          let lastWrittenDay: Date | undefined;
          const resolveNextHook = () => (pendingHooks.shift()?.(), app.settle());
          const writeValues = (values) =>
            app.runInZone(() => query.update((current) => ({ ...current, ...values })));
          async function assertIdleState() {
            let isStable = false;
            void app.ref.whenStable().then(() => (isStable = true));
            do await resolveNextHook();
            while (pendingHooks.length || !isStable);
            await app.settle();
            const [signalValue, rawQuery] = [
              query(),
              app.router.parseUrl(app.router.url).queryParams,
            ];
            const urlQuery = route.read(app.router.routerState.snapshot.root).query;
            assertInvariant(
              isDeepEqual({ ...signalValue, ...writtenValues }, signalValue),
              'no write is lost',
              [writtenValues, signalValue],
            );
            assertInvariant(
              !lastWrittenDay || signalValue.day === lastWrittenDay,
              'the written date keeps its identity',
              { lastWrittenDay, signalValue },
            );
            assertInvariant(+signalValue.day === +urlQuery.day, 'the date is the same', {
              signalValue,
              urlQuery,
            });
            for (const key of ['q', 'min']) {
              assertInvariant(
                signalValue[key] === urlQuery[key] || `${signalValue[key]}` === rawQuery[key],
                'the signal matches the URL',
                [signalValue, rawQuery],
              );
            }
            writtenValues = {};
          }
          const stepHandlers = {
            async write([values, delayKind]) {
              // Writing the current invalid number again is a no-op, so it does not extend the
              // optimistic value's lifetime.
              const isRepeat = values.min === 1 && query().min === 1;
              writeValues(values);
              if (!isRepeat) writtenValues &&= { ...writtenValues, ...values };
              if (writtenValues) lastWrittenDay = values.day ?? lastWrittenDay;
              if (delayKind !== 'tick') {
                await (delayKind === 'task' ? app.settle() : flushMicrotasks());
              }
              assertInvariant(
                isDeepEqual({ ...query(), ...writtenValues }, query()),
                'the signal keeps the written values',
                [writtenValues, query()],
              );
            },
            resolveNextHook,
            assertIdleState,
            patch: (other) => app.dispatch(patchQuery({ other })),
            reject: () => writeValues({ q: 'no' }),
            link: (n) => app.navigate(`/list?q=link${n}`),
            back: () => browser.index > 0 && app.traverseHistory(-1),
            jump: (n) =>
              app
                .jump(Math.max(app.findLogIndex('/list'), app.loggedActionTypes.length - 1 - n))
                .then(() => app.resume()),
          };

          for (const [kind, value] of steps) {
            clock.now += 1000;
            if (!['write', 'resolveNextHook', 'assertIdleState', 'patch'].includes(kind)) {
              writtenValues = lastWrittenDay = undefined;
            }
            // An invalid number is kept only until the next navigation.
            if (kind === 'patch') delete writtenValues?.['min'];
            await stepHandlers[kind](value);
          }
          await assertIdleState();
        },
      );
      await expectPropertyToHold(property, seed);
    });
  });
});
