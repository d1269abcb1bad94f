import { ViewportScroller } from '@angular/common';
import {
  ApplicationRef,
  Component,
  createEnvironmentInjector,
  type EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { NavigationStart, Router, withInMemoryScrolling } from '@angular/router';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import {
  back,
  bindFormGroup,
  defineRoute,
  forward,
  go,
  linkedQuery,
  patchQuery,
  search,
  within,
} from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import { z } from 'zod';
import { flushMicrotasks, waitUntil } from '../../test-support/bursts';
import {
  createGate,
  createRoute,
  getExpectedWarnings,
  skipInProduction,
  startApp,
  type TestApp,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const route = defineRoute({
  uid: 'list',
  path: '/list',
  query: {
    q: z.string().default(''),
    min: z.number().default(0),
    sort: z.string().default('name'),
    page: z.number().default(1),
  },
});
const detailRoute = defineRoute({ uid: 'detail', path: '/list/:id' });
const INITIAL_URL = '/list?q=a&page=3';
const DELAY_MS = 7001;
const LONG_DELAY_MS = 9001;
const options = { reset: ['page'], debounce: { q: DELAY_MS, min: LONG_DELAY_MS } } as const;

/**
 * Fakes only the timers with a debounce delay, because the router and the browser history need real
 * ones. Returns a function that advances the fake time and calls the timers that are due.
 */
function installDebounceClock() {
  const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = window;
  const timers = new Map<unknown, { callback: () => void; dueTimeMs: number }>();
  let nowMs = 0;
  spyOn<any>(window, 'setTimeout').and.callFake((callback, delayMs, ...args) => {
    if (![DELAY_MS, LONG_DELAY_MS].includes(delayMs)) {
      return setRealTimeout(callback, delayMs, ...args);
    }
    const id = {};
    timers.set(id, { callback, dueTimeMs: nowMs + delayMs });
    return id;
  });
  spyOn<any>(window, 'clearTimeout').and.callFake(
    (id) => timers.delete(id) || clearRealTimeout(id),
  );
  return (durationMs = LONG_DELAY_MS) => {
    nowMs += durationMs;
    for (const [id, { callback, dueTimeMs }] of timers) {
      if (dueTimeMs <= nowMs && timers.delete(id)) callback();
    }
  };
}

async function startListApp(routeConfig = {}, setup = {}) {
  const advanceClock = installDebounceClock();
  let resolver = (): unknown => true;
  const listRouteConfig = createRoute('list', {
    data: { uid: 'list' },
    runGuardsAndResolvers: 'always',
    resolve: { items: () => resolver() },
    children: [createRoute(':id', { data: { uid: 'detail' } })],
    ...routeConfig,
  });
  const app = await startApp([createRoute('a'), listRouteConfig], { url: INITIAL_URL, ...setup });
  const navigatedUrls: string[] = [];
  app.router.events.subscribe(
    (event) => event instanceof NavigationStart && navigatedUrls.push(event.url),
  );
  const query = runInInjectionContext(app.ref.injector, () => linkedQuery(route, options));
  const writeSync = (values, signal = query) =>
    app.runInZone(() => signal.update((current) => ({ ...current, ...values })));
  return {
    app,
    query,
    navigatedUrls,
    writeSync,
    writeValues: (values, signal = query) => (writeSync(values, signal), app.settle()),
    advanceTime: (durationMs?: number) => (advanceClock(durationMs), app.settle()),
    getPatches: () =>
      app.actions.filter(({ type }) => type === patchQuery.type).map(({ query }) => query),
    blockResolver: () => (resolver = createGate()).open as (value: unknown) => void,
  };
}

describe('the debounce option of linkedQuery', () => {
  it('updates the signal immediately, and dispatches one patch when the delay has passed without a write', async () => {
    const { query, writeSync, advanceTime, getPatches } = await startListApp();
    for (const q of ['l', 'la', 'lamp']) {
      writeSync({ q });
      expect([query().q, query().page]).toEqual([q, 1]);
      await advanceTime(DELAY_MS - 1);
    }
    expect([query().q, query().page, getPatches()]).toEqual(['lamp', 1, []]);
    await advanceTime(1);

    expect(getPatches()).toEqual([{ q: 'lamp', page: null }]);
    expect(browser.entries).toEqual(['/list?q=lamp']);
  });

  it('uses the longest delay of the query params that the last write changed', async () => {
    const { writeValues, advanceTime, navigatedUrls } = await startListApp();
    await writeValues({ q: 'b', min: 1 });
    await advanceTime(LONG_DELAY_MS - 1);
    expect(navigatedUrls).toEqual([]);
    await writeValues({ q: 'c' });
    await advanceTime(DELAY_MS);

    expect(navigatedUrls).toEqual(['/list?q=c&min=1']);
  });

  it('neither restarts nor ends the delay for a write that changes nothing', async () => {
    const { writeValues, advanceTime, navigatedUrls } = await startListApp();
    await writeValues({ q: 'lamp' });
    await advanceTime(DELAY_MS - 1);
    await writeValues({ q: 'lamp' });
    expect(navigatedUrls).toEqual([]);
    await advanceTime(1);

    expect(navigatedUrls).toEqual(['/list?q=lamp']);
  });

  it('adds the debounced values to the patch of a write that is not debounced', async () => {
    const { writeValues, advanceTime, getPatches, navigatedUrls } = await startListApp();
    await writeValues({ q: 'lamp' });
    await writeValues({ min: 1, sort: 'new' });
    expect(navigatedUrls).toEqual(['/list?q=lamp&min=1&sort=new']);
    await advanceTime();

    expect(getPatches()).toEqual([{ q: 'lamp', page: null, min: '1', sort: 'new' }]);
  });

  for (const [description, action, expectedUrl, expectedQ] of [
    ['patchQuery', patchQuery({ other: 1 }), '/list?q=lamp&other=1', 'lamp'],
    ['a patch of a reset param', route.patchQuery({ page: 2 }), '/list?q=lamp&page=2', 'lamp'],
    ['a patch of the debounced param', route.patchQuery({ q: '' }), '/list?page=3', ''],
    ['within', within(route).go(detailRoute, { id: '7' }), '/list/7?q=lamp', 'lamp'],
  ] as const) {
    it(`applies the debounced values before ${description}, in one navigation`, async () => {
      const { app, query, writeValues, advanceTime, navigatedUrls } = await startListApp();
      await writeValues({ q: 'lamp' });
      const { status } = await app.dispatchForOutcome(action);
      await advanceTime();

      expect([status, navigatedUrls, query().q]).toEqual(['arrived', [expectedUrl], expectedQ]);
      expect(browser.entries).toEqual([INITIAL_URL, expectedUrl]);
    });
  }

  it('does not disable scrolling for the patch that applies the debounced values', async () => {
    const features = [withInMemoryScrolling({ scrollPositionRestoration: 'top' })];
    const { app, writeValues } = await startListApp({}, { features });
    await app.wait(40);
    const scrollSpy = spyOn(app.ref.injector.get(ViewportScroller), 'scrollToPosition');
    await writeValues({ q: 'lamp' });
    await app.dispatch(route.patchQuery({ page: 2 }));
    await waitUntil(() => scrollSpy.calls.any(), true);

    expect(scrollSpy).toHaveBeenCalledTimes(1);
  });

  for (const [description, writes, expectedUrl, expectedPage] of [
    ['discards a reset with the write that caused it', [{ q: 'lamp' }], INITIAL_URL, 3],
    [
      'keeps a reset that another write caused too',
      [{ min: 1 }, { q: 'lamp' }],
      '/list?q=a&min=1',
      1,
    ],
  ] as const) {
    it(`${description}, if a patch sets the debounced param`, async () => {
      const { app, query, writeValues, advanceTime } = await startListApp();
      for (const values of writes) await writeValues(values);
      await app.dispatch(route.patchQuery({ q: 'a' }));
      await advanceTime();
      await app.ref.whenStable();

      expect([browser.url, query().q, query().page]).toEqual([expectedUrl, 'a', expectedPage]);
    });
  }

  for (const [description, interrupt, expectedQ] of [
    ["the browser's Back button", (app) => app.traverseHistory(-1), 'a'],
    ['back', (app) => app.dispatch(back()), 'a'],
    ['forward', (app) => app.dispatch(forward()), 'c'],
    ['search', (app) => app.dispatch(search({ sort: 'new' })), ''],
    ['go', (app) => app.dispatch(go('/list?q=link')), 'link'],
    ['a Router call', (app) => app.navigate('/list?q=link'), 'link'],
    ['a link to the current URL', (app) => app.navigate('/list?q=b'), 'b'],
    ['a rejected navigation', (app) => app.navigate('/list?q=no'), 'b'],
    ['a jump', (app) => app.jump('/list?q=c'), 'c'],
    [
      'a jump within the current router state',
      (app) => app.jump(app.loggedActionTypes.length - 2),
      'b',
    ],
  ] as [string, (app: TestApp) => Promise<void>, string][]) {
    it(`discards the debounced values on ${description}`, async () => {
      const { app, query, writeValues, advanceTime, getPatches } = await startListApp(
        { canActivate: [({ queryParams }) => queryParams.q !== 'no'] },
        { devtools: true, reducers: { actionCount: (count = 0) => count + 1 } },
      );
      await app.visit('/list?q=b', '/list?q=c');
      await app.traverseHistory(-1);
      await app.dispatch({ type: 'unrelated' });
      await writeValues({ q: 'lamp' });
      await interrupt(app);
      await app.ref.whenStable();
      expect(query().q).toBe(expectedQ);
      await advanceTime();

      expect([query().q, getPatches()]).toEqual([expectedQ, []]);
      expect(app.router.url).not.toContain('lamp');
    });
  }

  it('keeps a debounced value when an earlier patch completes after a slow resolver', async () => {
    const { app, query, writeValues, advanceTime, blockResolver } = await startListApp();
    const releaseResolver = blockResolver();
    await writeValues({ q: 'la' });
    await advanceTime();
    await writeValues({ q: 'lamp' });
    releaseResolver(true);
    await app.settle();
    expect([query().q, app.router.url]).toEqual(['lamp', '/list?q=la']);
    await advanceTime();

    expect([query().q, app.router.url]).toEqual(['lamp', '/list?q=lamp']);
  });

  it('keeps a debounced value when an earlier patch starts its navigation and is redirected', async () => {
    const { app, writeSync, writeValues, advanceTime } = await startListApp({
      canActivate: [
        ({ queryParams }) =>
          queryParams.sort !== 'old' || app.ref.injector.get(Router).parseUrl('/list?sort=new'),
      ],
    });
    writeSync({ sort: 'old' });
    await writeValues({ q: 'lamp' });
    expect(app.router.url).toBe('/list?sort=new');
    await advanceTime();

    expect(app.router.url).toBe('/list?sort=new&q=lamp');
  });

  it('keeps the last of two writes by a store subscriber, whose patch the store queues', async () => {
    const { app, writeSync, advanceTime } = await startListApp(
      {},
      {
        reducers: { isTriggered: (state = false, { type }) => state || type === 'trigger' },
      },
    );
    app.store
      .select((state) => state.isTriggered)
      .subscribe((isTriggered) => {
        if (!isTriggered) return;
        writeSync({ q: 'first', sort: 'new' });
        writeSync({ q: 'last' });
      });
    await app.dispatch({ type: 'trigger' });
    await advanceTime();

    expect(app.router.url).toBe('/list?q=last&sort=new');
  });

  it('discards a value that is written while a navigation is leaving the route', async () => {
    const gate = createGate();
    const { app, writeValues, advanceTime, getPatches } = await startListApp({
      canDeactivate: [gate],
    });
    await app.navigate('/a');
    await writeValues({ q: 'lamp' });
    gate.open(true);
    await app.ref.whenStable();
    await advanceTime();

    expect([app.router.url, getPatches(), warnings]).toEqual(['/a', [], []]);
  });

  it('ignores a write during a replay', async () => {
    const { app, query, writeValues, advanceTime, blockResolver, navigatedUrls } =
      await startListApp({}, { devtools: true });
    await app.navigate('/list?q=b');
    const releaseResolver = blockResolver();
    await app.jump(INITIAL_URL);
    await writeValues({ q: 'lamp' });
    releaseResolver(true);
    await app.settle();
    await advanceTime();

    expect([query().q, navigatedUrls]).toEqual(['a', ['/list?q=b', INITIAL_URL]]);
  });

  it("reverts to the URL's values when a guard rejects the patch", async () => {
    const { app, query, writeValues, advanceTime } = await startListApp({
      canActivate: [({ queryParams }) => queryParams.q !== 'no'],
    });
    await writeValues({ q: 'no' });
    await advanceTime();
    await writeValues({ q: 'no' });
    await app.dispatch(patchQuery({ other: 1 }));
    await app.ref.whenStable();

    expect([query().q, query().page, app.failures.length]).toEqual(['a', 3, 2]);
  });

  it('shares the debounced values with another signal for the same route', async () => {
    const { app, writeValues, navigatedUrls } = await startListApp();
    const otherQuery = runInInjectionContext(app.ref.injector, () => linkedQuery(route));
    await writeValues({ q: 'lamp', min: 1 });
    expect(otherQuery().q).toBe('lamp');
    await writeValues({ q: 'lamps' }, otherQuery);

    expect(navigatedUrls).toEqual(['/list?q=lamps&min=1']);
  });

  it('dispatches the patch even if the injector of the signal is destroyed', async () => {
    const { app, writeValues, advanceTime } = await startListApp();
    const injector = createEnvironmentInjector([], app.ref.injector as EnvironmentInjector);
    await writeValues(
      { q: 'lamp' },
      runInInjectionContext(injector, () => linkedQuery(route, options)),
    );
    injector.destroy();
    await advanceTime();

    expect(app.router.url).toBe('/list?q=lamp');
  });

  it('logs a warning if the route is not active', async () => {
    const { query, writeValues, advanceTime } = await startListApp({}, { url: '/a' });
    await writeValues({ q: 'lamp' });
    await advanceTime();

    expect([query().q, warnings]).toEqual([
      '',
      getExpectedWarnings([jasmine.stringContaining('"list" is not active')]),
    ]);
  });

  it('keeps the app unstable until the patch has navigated, with a real timer', async () => {
    const { app, writeSync } = await startListApp();
    const query = runInInjectionContext(app.ref.injector, () =>
      linkedQuery(route, { debounce: { q: 30 } }),
    );
    writeSync({ q: 'lamp' }, query);
    await app.ref.whenStable();

    expect(app.router.url).toBe('/list?q=lamp&page=3');
  });

  it('debounces under MockStore, and discards the value when the state changes', async () => {
    const advanceClock = installDebounceClock();
    const createMockState = (url) => mockRouterState({ url, uid: route });
    TestBed.configureTestingModule({
      providers: [provideMockStore({ initialState: createMockState(INITIAL_URL) })],
    });
    const store = TestBed.inject(MockStore);
    const dispatchSpy = spyOn(store, 'dispatch');
    const getPatches = () => dispatchSpy.calls.allArgs().map(([action]: any[]) => action.query);
    const query = TestBed.runInInjectionContext(() => linkedQuery(route, options));
    query.set({ ...query(), q: 'lamp' });
    await flushMicrotasks();
    expect([query().q, getPatches()]).toEqual(['lamp', []]);
    advanceClock();
    query.set({ ...query(), q: 'lamps' });
    store.setState(createMockState('/list?q=c'));
    await TestBed.inject(ApplicationRef).whenStable();
    advanceClock();

    expect([query().q, getPatches()]).toEqual(['c', [{ q: 'lamp', page: null }]]);
  });

  for (const [debounce, expectedMessage] of [
    [{ q: -1 }, /"debounce.q" must be a number of milliseconds.*received -1\./],
    [{ q: NaN }, /"debounce.q".*received NaN\./],
    [{ q: Infinity }, /"debounce.q".*received Infinity\./],
    [{ q: '200' }, /"debounce.q".*received "200"\./],
    [{ query: 200 }, /"query", which is not a query param of the route "list".*q, min, sort, page/],
    [200, /"debounce" must be an object.*received 200\..*\{ q: 200 \}/],
  ] as [any, RegExp][]) {
    it(`throws an error that matches ${expectedMessage}`, () => {
      skipInProduction('option validation');

      expect(() =>
        TestBed.runInInjectionContext(() => linkedQuery(route, { debounce })),
      ).toThrowError(expectedMessage);
    });
  }
});

@Component({ imports: [FormField], template: '<input [formField]="filters.q" />' })
class SignalFormComponent {
  filters = form(linkedQuery(route, options));
}

@Component({
  imports: [ReactiveFormsModule],
  template: '<form [formGroup]="form"><input formControlName="q" /></form>',
})
class FormGroupComponent {
  form = bindFormGroup(
    new FormGroup({ q: new FormControl(''), page: new FormControl(1) }),
    linkedQuery(route, options),
  );
}

@Component({
  imports: [FormsModule],
  template: '<input [ngModel]="query().q" (ngModelChange)="writeText($event)" />',
})
class NgModelComponent {
  query = linkedQuery(route, options);
  writeText(q: string) {
    this.query.update((values) => ({ ...values, q }));
  }
}

for (const [name, component] of Object.entries({
  'a signal form': SignalFormComponent,
  bindFormGroup: FormGroupComponent,
  ngModel: NgModelComponent,
})) {
  describe(`the debounce option of linkedQuery, with ${name},`, () => {
    const getInput = () => document.querySelector<HTMLInputElement>('test-root input')!;
    function typeText(text: string) {
      getInput().value = text;
      getInput().dispatchEvent(new Event('input'));
    }

    it('navigates once for a typed word', async () => {
      const { advanceTime, navigatedUrls } = await startListApp({ component });
      for (const text of ['l', 'la', 'lam', 'lamp']) {
        typeText(text);
        await advanceTime(DELAY_MS - 1);
        expect(getInput().value).toBe(text);
      }
      await advanceTime(1);

      expect([getInput().value, navigatedUrls]).toEqual(['lamp', ['/list?q=lamp']]);
    });

    it('does not write into the history entry that Back reaches', async () => {
      const { app, advanceTime } = await startListApp({ component });
      await app.navigate('/list?q=a');
      typeText('lamp');
      await app.traverseHistory(-1);
      await advanceTime();
      await waitUntil(() => getInput().value, 'a');

      expect(browser.entries).toEqual([INITIAL_URL, '/list?q=a']);
    });

    it('dispatches no patch after a navigation has destroyed the component', async () => {
      const { app, advanceTime, getPatches } = await startListApp({ component });
      typeText('lamp');
      await app.visit('/a', '/list');
      await advanceTime();

      expect([getInput().value, app.router.url, getPatches()]).toEqual(['', '/list', []]);
    });
  });
}
