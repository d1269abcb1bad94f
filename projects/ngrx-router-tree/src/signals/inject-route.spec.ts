import { Component, DestroyRef, effect, inject, runInInjectionContext } from '@angular/core';
import { BaseRouteReuseStrategy, RouteReuseStrategy } from '@angular/router';
import { defineRoute, injectRoute } from 'ngrx-router-tree';
import { z } from 'zod';
import { createGate, createRoute, createRoutes, startApp } from '../../test-support/test-app';

const userRoute = defineRoute({
  uid: 'user',
  path: '/users/:id',
  params: z.object({ id: z.coerce.number() }),
});
let lifecycleLog: string[];
let resolver: (id: string) => unknown;

@Component({ template: '{{ formatValues() }}' })
class UserComponent {
  route = injectRoute(userRoute);
  constructor() {
    lifecycleLog.push(`new ${this.formatValues()}`);
    effect(() => lifecycleLog.push(`params ${JSON.stringify(this.route.params())}`));
    inject(DestroyRef).onDestroy(() => lifecycleLog.push(`end ${this.formatValues()}`));
  }
  formatValues() {
    return [this.route.params()?.id, this.route.query()?.['q'], this.route.data()['name']].join();
  }
}

@Component({ template: ' note {{ route.params()["id"] }}' })
class NoteComponent {
  route = injectRoute('note');
}

const routes = [
  ...createRoutes('a', 'other/:id'),
  {
    path: 'users/:id',
    component: UserComponent,
    data: { uid: 'user' },
    resolve: { name: ({ params }) => resolver(params.id) },
  },
  { path: 'notes/:id', component: NoteComponent, outlet: 'side', data: { uid: 'note' } },
  createRoute('closed/:id', { canActivate: [() => false] }),
];

describe('injectRoute', () => {
  beforeEach(() => {
    lifecycleLog = [];
    resolver = (id) => `user-${id}`;
  });

  it('has current values in the constructor, and keeps its last values during destruction', async () => {
    const app = await startApp(routes);
    await app.visit('/users/1?q=a', '/closed/8?q=c', '/other/9?q=b');

    expect(lifecycleLog).toEqual(['new 1,a,user-1', 'params {"id":1}', 'end 1,a,user-1']);
  });

  it('keeps its last values for a caller that outlives the route', async () => {
    const app = await startApp(routes, { url: '/users/1?q=a' });
    const { params, query } = runInInjectionContext(app.ref.injector, () => injectRoute(userRoute));
    await app.navigate('/other/9?q=b');

    expect([params(), query()]).toEqual([{ id: 1 }, { q: 'a' }]);
  });

  it('updates in a reused component, and does not change params when only the query changes', async () => {
    const app = await startApp(routes, { url: '/users/1' });
    await app.visit('/users/2', '/users/2?q=a');

    expect(lifecycleLog).toEqual(['new 1,,user-1', 'params {"id":1}', 'params {"id":2}']);
    expect(app.renderedText).toBe('2,a,user-2');
  });

  it('keeps the values of a component that a RouteReuseStrategy has detached', async () => {
    const detachedHandles = new Map<string, any>();
    class DetachingReuseStrategy extends BaseRouteReuseStrategy {
      override shouldReuseRoute = (next, current) =>
        next.routeConfig === current.routeConfig && next.params.id === current.params.id;
      override shouldDetach = ({ params }) => !!params.id;
      override shouldAttach = ({ params }) => !!detachedHandles.get(params.id);
      override store = ({ params }, handle) => void detachedHandles.set(params.id, handle);
      override retrieve = ({ params }) => detachedHandles.get(params.id) ?? null;
    }
    const providers = [{ provide: RouteReuseStrategy, useClass: DetachingReuseStrategy }];
    const app = await startApp(routes, { url: '/users/1?q=a', providers });
    await app.navigate('/users/2?q=b');
    expect([
      detachedHandles.get('1').componentRef.instance.formatValues(),
      app.renderedText,
    ]).toEqual(['1,a,user-1', '2,b,user-2']);

    await app.navigate('/users/1?q=c');
    expect([
      detachedHandles.get('2').componentRef.instance.formatValues(),
      app.renderedText,
    ]).toEqual(['2,b,user-2', '1,c,user-1']);
  });

  it('returns separate values for each outlet', async () => {
    const app = await startApp(routes, { url: '/users/1(side:notes/7)' });
    await app.navigate('/users/1(side:notes/8)');

    expect([app.renderedText, lifecycleLog.length]).toEqual(['1,,user-1 note 8', 2]);
  });

  it('updates during a replay when the router activates the route, not when the store changes', async () => {
    const app = await startApp(routes, { url: '/users/1', devtools: true });
    await app.visit('/users/2', '/a');
    await app.jump('/users/2');
    expect(lifecycleLog.at(-2)).toBe('new 2,,user-2');

    const resolverGate = (resolver = createGate<string>());
    await app.jump('/users/1');
    expect(app.renderedText).toBe('2,,user-2');
    resolverGate.open('user-1');
    await app.settle();
    expect(app.renderedText).toBe('1,,user-1');
  });
});

describe('injectRoute in a long-lived injector, as in an interceptor', () => {
  beforeEach(() => {
    lifecycleLog = [];
    resolver = (id) => id;
  });

  it('does not add a subscription on each call', async () => {
    const app = await startApp(routes, { url: '/users/1' });
    const readParams = () =>
      runInInjectionContext(app.ref.injector, () => injectRoute(userRoute).params());
    readParams();
    const onDestroy = spyOn(app.ref.injector.get(DestroyRef), 'onDestroy').and.callThrough();

    expect(Array.from({ length: 50 }, readParams)).toEqual(Array(50).fill({ id: 1 }));
    expect(onDestroy).not.toHaveBeenCalled();
  });

  it('does not return values from an activation that ended before the call', async () => {
    const app = await startApp(routes, { url: '/users/1' });
    const injectParams = () =>
      runInInjectionContext(app.ref.injector, () => injectRoute(userRoute).params);
    const earlierParams = injectParams();
    await app.navigate('/a');
    const laterParams = injectParams();
    expect({ earlierParams: earlierParams(), laterParams: laterParams() }).toEqual({
      earlierParams: { id: 1 },
      laterParams: undefined,
    });

    await app.visit('/users/2', '/a');
    expect({ earlierParams: earlierParams(), laterParams: laterParams() }).toEqual({
      earlierParams: { id: 2 },
      laterParams: { id: 2 },
    });
  });
});
