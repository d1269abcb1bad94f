import {
  Component,
  createEnvironmentInjector,
  effect,
  type EnvironmentInjector,
  isSignal,
  runInInjectionContext,
} from '@angular/core';
import { BaseRouteReuseStrategy, RouteReuseStrategy } from '@angular/router';
import { defineRoute, linkedQuery, ofRouteChange, patchQuery } from 'ngrx-router-tree';
import { filter, map } from 'rxjs';
import { z } from 'zod';
import {
  createGate,
  createRoute,
  getExpectedWarnings,
  provideEffect,
  startApp,
  warnings,
} from '../../test-support/test-app';

const EPOCH = new Date(0);
const route = defineRoute({
  uid: 'list',
  path: '/list/:tab',
  query: {
    q: z.string().trim().default(''),
    page: z.number().min(1).default(1),
    role: z.array(z.string()).default([]),
    day: { schema: z.date(), default: EPOCH },
    caught: z.number().catch(1),
    range: z.object({ from: z.number() }).optional(),
  },
});

let components: ListComponent[];

@Component({
  template: '<input #input [value]="query().page" (input)="writeValues({ page: +input.value })" />',
})
class ListComponent {
  readonly query = linkedQuery(route);
  readonly initialQuery = this.query();
  constructor() {
    components.push(this);
  }
  writeValues(values) {
    this.query.update((current) => ({ ...current, ...values }));
  }
}

async function startListApp(url = '/list/a', providers: any[] = []) {
  components = [];
  let resolver = (): unknown => 1;
  const listRouteConfig = createRoute('list/:tab', {
    component: ListComponent,
    data: { uid: 'list' },
    runGuardsAndResolvers: 'always',
    resolve: { x: () => resolver() },
  });
  const app = await startApp([createRoute('a'), listRouteConfig], { url, providers });
  return {
    app,
    query: components[0]?.query,
    writeValues: (values, component = components[0]) => (
      app.runInZone(() => component.writeValues(values)),
      app.settle()
    ),
    blockResolver: () => (resolver = createGate()).open as (value: unknown) => void,
  };
}

describe('an optimistic value of linkedQuery', () => {
  for (const [description, values] of Object.entries({
    'a date': { day: new Date(5000) },
    'a date that equals the default': { day: new Date(0) },
    'an array': { role: ['a', 'b'] },
    'a string that the schema trims': { q: 'ada ' },
  })) {
    it(`keeps its identity while the URL has its serialized value, for ${description}`, async () => {
      const { app, query, writeValues } = await startListApp();
      const [[name, value]] = Object.entries(values);
      await writeValues(values);
      await writeValues({ page: 2 });
      await app.dispatch(patchQuery({ page: 3 }));
      await app.navigate(`${app.router.url}&other=1`);

      expect(query()[name]).toBe(value);
      expect({ page: query().page, warnings }).toEqual({ page: 3, warnings: [] });
    });
  }

  it('is discarded when the URL gets another value, even while another query param is being written', async () => {
    const { app, query, writeValues } = await startListApp();
    await writeValues({ q: 'ada ' });
    app.runInZone(
      () => (app.store.dispatch(patchQuery({ q: 'bob' })), components[0].writeValues({ page: 2 })),
    );
    await app.dispatchForOutcome(patchQuery({}));

    expect(query().q).toBe('bob');
  });

  it('does not change the identity of an array in another query param', async () => {
    const { query, writeValues } = await startListApp('/list/a?role=a&role=b');
    const { role } = query();
    await writeValues({ q: 'ada' });

    expect(query().role).toBe(role);
  });

  it('can be an array that is mutated in place and written again', async () => {
    const { app, writeValues } = await startListApp();
    const role = ['a'];
    await writeValues({ role });
    role.push('b');
    await writeValues({ role });

    expect(app.router.url).toBe('/list/a?role=a&role=b');
  });

  it('does not cause a loop in an effect that writes a copy of the value it read', async () => {
    const { app, query } = await startListApp('/list/a?role=b&role=a');
    let runCount = 0;
    const sortRoles = () =>
      ++runCount < 20 && query.set({ ...query(), role: [...query().role].sort() });
    app.runInZone(() => effect(sortRoles, { injector: app.ref.injector }));
    await app.settle();

    expect({ runCount, url: app.router.url }).toEqual({
      runCount: 2,
      url: '/list/a?role=a&role=b',
    });
    expect([query, query.asReadonly()].map(isSignal)).toEqual([true, true]);
  });

  it('applies until its patch completes, even if its injector is destroyed', async () => {
    const { app, query, writeValues, blockResolver } = await startListApp();
    const releaseResolver = blockResolver();
    const childInjector = createEnvironmentInjector([], app.ref.injector as EnvironmentInjector);
    const childQuery = runInInjectionContext(childInjector, () => linkedQuery(route));
    app.runInZone(() => childQuery.update((values) => ({ ...values, role: ['admin'] })));
    childInjector.destroy();
    await app.settle();
    await writeValues({ role: [...query().role, 'guest'] });
    releaseResolver(1);
    await app.settle();

    expect(app.router.url).toBe('/list/a?role=admin&role=guest');
  });

  it('is removed from the input when an effect immediately restores the previous value', async () => {
    const clampPageEffect = provideEffect((actions$) =>
      actions$.pipe(
        ofRouteChange(route),
        filter(({ queryParams }) => queryParams.page > 5),
        map(() => route.patchQuery({ page: 5 })),
      ),
    );
    const { app } = await startListApp('/list/a?page=5', [clampPageEffect]);
    const input = document.querySelector<HTMLInputElement>('test-root input')!;
    input.value = '57';
    input.dispatchEvent(new Event('input'));
    await app.wait(30);

    expect({ input: input.value, url: app.router.url }).toEqual({
      input: '5',
      url: '/list/a?page=5',
    });
  });

  it('is not the initial value when the route is activated again', async () => {
    const { app, writeValues } = await startListApp();
    await writeValues({ page: 0, q: 'ada ' });
    const { url } = app.router;
    await app.visit('/a', url);

    expect(components[1].initialQuery).toEqual(jasmine.objectContaining({ page: 1, q: 'ada' }));
  });

  it('is isolated from another instance of the route that a RouteReuseStrategy has detached', async () => {
    const detachedHandles = new Map<string, any>();
    class DetachingReuseStrategy extends BaseRouteReuseStrategy {
      override shouldReuseRoute = (next, current) =>
        next.routeConfig === current.routeConfig && next.params.tab === current.params.tab;
      override shouldDetach = ({ params }) => !!params.tab;
      override shouldAttach = ({ params }) => !!detachedHandles.get(params.tab);
      override store = ({ params }, handle) => void detachedHandles.set(params.tab, handle);
      override retrieve = ({ params }) => detachedHandles.get(params.tab) ?? null;
    }
    const { app, writeValues } = await startListApp('/list/a?q=one', [
      { provide: RouteReuseStrategy, useClass: DetachingReuseStrategy },
    ]);
    await writeValues({ page: 0 });
    await app.navigate('/list/b?q=two');
    await writeValues({ role: ['x'] }, components[1]);
    await writeValues({ q: 'late' });

    expect({ url: app.router.url, initialQuery: components[1].initialQuery.page }).toEqual({
      url: '/list/b?q=two&role=x',
      initialQuery: 1,
    });
    expect(components.map(({ query }) => [query().q, query().role])).toEqual([
      ['one', []],
      ['two', ['x']],
    ]);
  });

  it('logs a warning if it does not round-trip', async () => {
    const { writeValues } = await startListApp();
    await writeValues({ range: { from: 1 } });

    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringContaining('does not parse "range" back')]),
    );
  });

  it('round-trips under a schema with catch', async () => {
    const { app, writeValues } = await startListApp();
    await writeValues({ caught: 5 });

    expect([app.readSelector(route.selectQuery)?.caught, warnings]).toEqual([5, []]);
  });

  it('logs a warning if its route is not active', async () => {
    const { app } = await startListApp('/a');
    const headerQuery = runInInjectionContext(app.ref.injector, () => linkedQuery(route));
    app.runInZone(() => headerQuery.update((values) => ({ ...values, q: 'a' })));
    await app.settle();

    expect({ q: headerQuery().q, warnings }).toEqual({
      q: '',
      warnings: getExpectedWarnings([jasmine.stringMatching(/"list" is not active.*go\(\)/)]),
    });
  });

  it('applies to a route that is being activated, if written from outside the outlet', async () => {
    const { app, blockResolver } = await startListApp('/a');
    const headerQuery = runInInjectionContext(app.ref.injector, () => linkedQuery(route));
    const releaseResolver = blockResolver();
    await app.navigate('/list/a');
    app.runInZone(() => headerQuery.update((values) => ({ ...values, q: 'ada ' })));
    await app.settle();
    releaseResolver(1);
    await app.settle();

    expect({ q: headerQuery().q, url: app.router.url, warnings }).toEqual({
      q: 'ada ',
      url: '/list/a?q=ada%20',
      warnings: [],
    });
  });
});
