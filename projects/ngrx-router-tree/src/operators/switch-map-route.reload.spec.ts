import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { Actions, createEffect, provideEffects } from '@ngrx/effects';
import { createAction, provideStore } from '@ngrx/store';
import { provideRouterTree, switchMapRoute } from 'ngrx-router-tree';
import { mockNavigated } from 'ngrx-router-tree/testing';
import { map, Observable, of, timer } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { contactRoute, crmRouteConfigs } from '../../test-support/crm-app';
import { librarySetups } from '../../test-support/router-setups';
import { roundTripJson } from '../../test-support/test-app';

const refresh = createAction('[Page] Refresh');
const removed = createAction('[Page] Removed');

let log: unknown[];
beforeEach(() => (log = []));

const load = ({ params }) =>
  new Observable<{ type: string }>(() => (log.push(params.id), () => log.push('unsubscribe')));
const createLoadStream = (actions$: Actions) =>
  actions$.pipe(switchMapRoute(contactRoute, load, { reloadOn: [refresh, removed] }));

@Injectable()
class LoadEffects {
  readonly actions$ = inject(Actions);
  readonly load$ = createEffect(() => createLoadStream(this.actions$));
}

const effects = {
  'a class effect': LoadEffects,
  'a functional effect': {
    load: createEffect(() => createLoadStream(inject(Actions)), { functional: true }),
  },
};

for (const { name, start } of librarySetups) {
  for (const [kind, effect] of Object.entries(effects)) {
    describe(`reloadOn, in ${kind} with ${name},`, () => {
      async function startAndVisit(...urls: string[]) {
        const app = await start(crmRouteConfigs.nested(), {
          url: '/acme/contacts/1',
          devtools: true,
          providers: [provideEffects(effect)],
        });
        await app.visit(...urls);
        log.length = 0;
        return app;
      }

      it('cancels and restarts the load for each listed action', async () => {
        const app = await startAndVisit();
        await app.dispatch(refresh(), { type: 'other' }, removed());

        expect(log).toEqual(['unsubscribe', 1, 'unsubscribe', 1]);
      });

      it('does not load if the route is inactive or its params fail validation', async () => {
        for (const url of ['/acme/deals', '/acme/contacts/new']) {
          await (await startAndVisit(url)).dispatch(refresh());

          expect(log).toEqual([]);
        }
      });

      it('loads the current route after a jump and a commit, and not again for an untracked query param', async () => {
        const app = await startAndVisit('/acme/contacts/2');
        await app.jump('/acme/contacts/1');
        await app.sendDevtoolsCommand('commit');
        await app.dispatch(refresh());
        await app.navigate('/acme/contacts/1?other=1');

        expect(log).toEqual(['unsubscribe', 1]);
      });

      it('loads the current route after an import', async () => {
        const exportedState = roundTripJson((await startAndVisit('/acme/contacts/3')).liftedState);
        const app = await startAndVisit();
        await app.sendDevtoolsCommand('importState', exportedState);
        await app.dispatch(refresh());

        expect(log).toEqual(['unsubscribe', 3]);
      });

      it('does not load during a replay', async () => {
        const app = await startAndVisit('/acme/contacts/2');
        const subscription = app.router.events.subscribe(() => app.store.dispatch(refresh()));
        await app.jump('/acme/contacts/1');
        subscription.unsubscribe();

        expect({ url: app.router.url, log }).toEqual({ url: '/acme/contacts/1', log: [] });
      });
    });
  }
}

describe('reloadOn on mock actions', () => {
  const values = { a: mockNavigated({ url: '/acme/contacts/7', uid: contactRoute }), r: refresh() };
  const contexts = {
    'outside an injection context': (createOperator) => createOperator(),
    'with a router that has not navigated yet': (createOperator) =>
      TestBed.configureTestingModule({
        providers: [provideRouter([]), provideStore(), provideRouterTree()],
      }).runInInjectionContext(createOperator),
  };

  for (const [contextName, runInContext] of Object.entries(contexts)) {
    it(`uses the last navigation, ${contextName}`, () => {
      new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
        ({ cold, expectObservable, expectSubscriptions }) => {
          const loadWithDelay = ({ params }) => timer(3).pipe(map(() => params.id));
          const actions$ = cold('ra-r---r', values);
          const operator = runInContext(() =>
            switchMapRoute(contactRoute, loadWithDelay, { reloadOn: [refresh] }),
          );

          expectObservable(actions$.pipe(operator)).toBe('------x---x', { x: 7 });
          expectSubscriptions(actions$.subscriptions).toBe('^');
        },
      );
    });
  }

  it('throws an error with the fix for a value that is not an action creator', () => {
    expect(() =>
      switchMapRoute(contactRoute, () => of(1), { reloadOn: [undefined!] }),
    ).toThrowError(/"reloadOn" must contain action creators; received undefined.*Pass the creator/);
  });
});
