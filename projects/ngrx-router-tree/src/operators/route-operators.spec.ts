import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { Actions, createEffect, provideEffects } from '@ngrx/effects';
import {
  defineRoute,
  ofRouteChange,
  ofRouteEnter,
  ofRouteLeave,
  type RouteId,
} from 'ngrx-router-tree';
import { merge, tap } from 'rxjs';
import { z } from 'zod';
import { createRoute, createRoutes, startApp } from '../../test-support/test-app';

let emissionLog: string[];
let visits: unknown[];

function provideRecordingEffect(route: RouteId) {
  const operators = { enter: ofRouteEnter, change: ofRouteChange, leave: ofRouteLeave };
  const recordVisit = (name, visit) => (
    emissionLog.push(`${name} ${visit.params.id}`),
    visits.push(visit)
  );
  const effect = createEffect(
    () =>
      merge(
        ...Object.entries(operators).map(([name, operator]) =>
          inject(Actions).pipe(
            operator(route),
            tap((visit) => recordVisit(name, visit)),
          ),
        ),
      ),
    { functional: true, dispatch: false },
  );
  return [provideEffects({ effect })];
}

const createUserRoute = (route = {}) =>
  createRoute('users/:id', {
    data: { uid: 'user' },
    resolve: { n: () => 1 },
    children: createRoutes('roles'),
    ...route,
  });
const routes = [
  createRoute('a'),
  createUserRoute(),
  createRoute('closed', { canActivate: [() => false] }),
];

describe('the route operators', () => {
  beforeEach(() => ([emissionLog, visits] = [[], []]));

  it('emit on the initial navigation, on param and query changes, and on deactivation', async () => {
    const app = await startApp(routes, {
      url: '/users/1',
      providers: provideRecordingEffect('user'),
    });
    await app.visit(
      '/users/1/roles',
      '/users/1/roles#f',
      '/closed',
      '/users/2',
      '/users/2?q=x',
      '/a?q=y',
      '/a',
    );

    expect(emissionLog).toEqual(['enter 1', 'change 1', 'change 2', 'change 2', 'leave 2']);
    expect(visits.at(-1)).toEqual({
      params: { id: '2' },
      queryParams: { q: 'x' },
      data: { uid: 'user', n: 1 },
    });
  });

  it("apply a typed route's schemas", async () => {
    const route = defineRoute({
      uid: 'user',
      path: '/users/:id',
      params: z.object({ id: z.coerce.number() }),
    });
    await startApp(routes, { url: '/users/1', providers: provideRecordingEffect(route) });

    expect(visits[0]).toEqual(jasmine.objectContaining({ params: { id: 1 } }));
  });

  it('emit in effects that a lazy route provides', async () => {
    const lazyRoute = {
      path: 'lazy',
      loadChildren: async () => [createUserRoute({ providers: provideRecordingEffect('user') })],
    };
    const app = await startApp([createRoute('a'), lazyRoute]);
    await app.visit('/lazy/users/1', '/a');

    expect(emissionLog).toEqual(['enter 1', 'change 1', 'leave 1']);
  });

  it('emit a deactivation caused by the navigation that registers the effect', async () => {
    const app = await startApp(
      [...routes, createRoute('next', { providers: provideRecordingEffect('user') })],
      {
        url: '/users/1',
      },
    );
    await app.navigate('/next');

    expect(emissionLog).toEqual(['leave 1']);
  });

  it('do not emit again when the app calls Location.go after a back traversal', async () => {
    const app = await startApp(routes, {
      url: '/users/1',
      providers: provideRecordingEffect('user'),
    });
    await app.navigate('/a');
    await app.traverseHistory(-1);
    emissionLog.length = 0;
    app.ref.injector.get(Location).go('/users/1?tab=2');
    await app.settle();

    expect([app.actions.at(-1).type, emissionLog]).toEqual(['@ngrx/router-tree/sync', []]);
  });

  it('do not emit during replays, and then compare with the replayed router state', async () => {
    const app = await startApp(routes, {
      url: '/users/1',
      providers: provideRecordingEffect('user'),
      devtools: true,
    });
    await app.navigate('/a');
    emissionLog.length = 0;
    await app.jump('/users/1');
    app.devtools.commit();
    expect(emissionLog).toEqual([]);

    await app.navigate('/users/2');
    expect(emissionLog).toEqual(['change 2']);
  });
});
