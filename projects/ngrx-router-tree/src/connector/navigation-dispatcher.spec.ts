import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RedirectCommand, Router, UrlHandlingStrategy } from '@angular/router';
import { ofType } from '@ngrx/effects';
import { provideMockStore } from '@ngrx/store/testing';
import {
  back,
  forward,
  go,
  goToReturnUrl,
  type NavigationAction,
  NavigationDispatcher,
  patchQuery,
  replace,
  search,
  selectIsNavigating,
  selectUrl,
  show,
} from 'ngrx-router-tree';
import { EMPTY, map, switchMap } from 'rxjs';
import { librarySetups } from '../../test-support/router-setups';
import {
  createGate,
  createRoute,
  createRoutes,
  provideEffect,
  type TestApp,
} from '../../test-support/test-app';

const createRedirectGuard = (url: string) => () => inject(Router).parseUrl(url);
const createTestRoutes = () => [
  ...createRoutes('a', 'b', 'c'),
  createRoute('x', { outlet: 'side' }),
  createRoute('y', { outlet: 'aside' }),
  { path: 'old', redirectTo: 'c' },
  createRoute('moved', { canActivate: [createRedirectGuard('/c')] }),
  createRoute('bounced', { canActivate: [createRedirectGuard('/b')] }),
  createRoute('gone', { resolve: { x: () => new RedirectCommand(createRedirectGuard('/c')()) } }),
  createRoute('closed', { canActivate: [() => false] }),
  createRoute('empty', { resolve: { x: () => EMPTY } }),
  createRoute('slow', { canActivate: [createGate()] }),
];

/**
 * Returns "status url", followed by the value of `selectUrl` if that differs from the outcome's
 * URL.
 */
async function dispatchAndFormatOutcome(app: TestApp, action: NavigationAction) {
  const { status, url } = await app.dispatchForOutcome(action);
  return `${status} ${url}${app.readSelector(selectUrl) === url ? '' : ` (${app.readSelector(selectUrl)})`}`;
}

for (const { name, start } of librarySetups) {
  describe(`NavigationDispatcher, with ${name},`, () => {
    const cases: [NavigationAction, string][] = [
      [go('/c?q=a b#f'), 'arrived /c?q=a%20b#f'],
      [go('/b'), 'arrived /b'],
      [go('/c(side:x//aside:y)'), 'arrived /c(aside:y//side:x)'],
      [go('/c', null, { browserUrl: '/mask' }), 'arrived /c'],
      [replace('/c'), 'arrived /c'],
      [show('/c'), 'arrived /c'],
      [search({ q: 1 }), 'arrived /b?q=1'],
      [patchQuery({ q: null }), 'arrived /b'],
      [back(), 'arrived /a'],
      [goToReturnUrl({ fallback: '/c' }), 'arrived /c'],
      [go('/old'), 'redirected /c'],
      [go('/moved'), 'redirected /c'],
      [go('/gone'), 'redirected /c'],
      [go('/bounced'), 'redirected /b'],
      [forward(), 'ignored /b'],
    ];
    for (const [action, expected] of cases) {
      it(`reports "${expected}" on /b for ${JSON.stringify(action)}`, async () => {
        const app = await start(createTestRoutes());
        await app.navigate('/b');

        expect(await dispatchAndFormatOutcome(app, action)).toBe(expected);
        expect(app.readSelector(selectIsNavigating)).toBeFalse();
      });
    }

    for (const [action, reason] of [
      [go('/closed'), 'guard'],
      [go('/empty'), 'no-data'],
      [go('/nowhere'), 'error'],
      [go('x', null, { relativeTo: 'none' }), 'inactive-uid'],
      [go('/b', { q: () => 1 }), 'invalid'],
    ] as const) {
      it(`returns the payload of navigationFailed for the reason "${reason}"`, async () => {
        const app = await start(createTestRoutes());
        const { failure, ...outcome } = await app.dispatchForOutcome(action);
        app.discardExpectedErrors(/NG04002/);

        expect([outcome, failure?.reason]).toEqual([{ status: 'failed', url: '/a' }, reason]);
        expect(app.failures).toEqual([{ ...failure, type: '[Router Tree] Navigation Failed' }]);
      });
    }

    it('returns a separate outcome for each of two dispatches of the same action object', async () => {
      const app = await start(createTestRoutes());
      const action = go('/b');
      const outcomes = await Promise.all([
        app.dispatchForOutcome(action),
        app.dispatchForOutcome(action),
      ]);

      expect(outcomes.map(({ status }) => status)).toEqual(['superseded', 'arrived']);
    });

    const interruptions = {
      'a link': (app: TestApp) => app.navigate('/b'),
      'an abort': (app: TestApp) => app.runInZone(() => app.router.currentNavigation()!.abort()),
      'a jump': (app: TestApp) => app.jump('/a'),
      'app destruction': (app: TestApp) => app.ref.destroy(),
    };
    for (const [description, interrupt] of Object.entries(interruptions)) {
      it(`reports "superseded" after ${description}`, async () => {
        const app = await start(createTestRoutes(), { devtools: true });
        await app.navigate('/c');
        const outcome = app.dispatchForOutcome(go('/slow'));
        await app.settle();
        await interrupt(app);

        expect((await outcome).status).toBe('superseded');
      });
    }

    it('returns one outcome for batched URL patches, and "superseded" for those followed by go()', async () => {
      const app = await start(createTestRoutes());
      const dispatchAll = (...actions) =>
        Promise.all(actions.map((action) => dispatchAndFormatOutcome(app, action)));

      expect(await dispatchAll(patchQuery({ x: 1 }), patchQuery({ y: 2 }))).toEqual([
        'arrived /a?x=1&y=2',
        'arrived /a?x=1&y=2',
      ]);
      expect(await dispatchAll(patchQuery({ x: 2 }), go('/b'))).toEqual([
        'superseded /a?x=1&y=2',
        'arrived /b',
      ]);
    });

    for (const firstTrigger of ['a patch', 'a link']) {
      it(`reports "failed" for a patch that joins ${firstTrigger} whose resolver then throws`, async () => {
        const gate = createGate();
        const x = ({ queryParams }) => !queryParams.q || gate().then(() => Promise.reject('down'));
        const app = await start([
          createRoute('a', { resolve: { x }, runGuardsAndResolvers: 'always' }),
        ]);
        const outcomes =
          firstTrigger === 'a patch' ? [app.dispatchForOutcome(patchQuery({ q: 1 }))] : [];
        await (outcomes.length ? app.settle() : app.navigate('/a?q=1'));
        outcomes.push(app.dispatchForOutcome(patchQuery({ q: 1 })));
        await app.settle();
        gate.open(true);

        for (const outcome of outcomes) expect((await outcome).status).toBe('failed');
        await app.settle();
        expect([app.failures.length, app.errors.splice(0)]).toEqual([1, ['down']]);
      });
    }

    it('reports "ignored" when the router skips "/" after rejecting it as the initial navigation', async () => {
      const app = await start([createRoute('', { canActivate: [() => false] })], { url: '/' });

      expect(await app.dispatchForOutcome(go('/'))).toEqual({ status: 'ignored', url: '' });
    });

    it('ignores a URL patch after the initial navigation failed', async () => {
      const app = await start([createRoute('a', { canActivate: [createGate()] })]);
      await app.navigate('/nowhere');
      app.discardExpectedErrors(/NG04002/);

      expect((await app.dispatchForOutcome(patchQuery({ x: 1 }))).status).toBe('ignored');
    });

    it('reports the outcome of the fallback when back() would leave the app', async () => {
      const app = await start(createTestRoutes());

      expect(await dispatchAndFormatOutcome(app, back({ fallback: '/moved' }))).toBe(
        'redirected /c',
      );
    });

    it('reports "ignored" in a replay, and "superseded" when DevTools reverts the navigation', async () => {
      const app = await start(createTestRoutes(), { devtools: true });
      await app.navigate('/b');
      app.devtools.jumpToState(app.findLogIndex('/a'));
      expect((await app.dispatchForOutcome(go('/c'))).status).toBe('ignored');

      await app.settle();
      expect(await dispatchAndFormatOutcome(app, go('/c'))).toBe('superseded /a');
    });

    it('reports "ignored" for a URL that UrlHandlingStrategy does not process', async () => {
      const useValue = {
        shouldProcessUrl: (url) => !`${url}`.startsWith('/legacy'),
        extract: (url) => url,
        merge: (url) => url,
      };
      const providers = [{ provide: UrlHandlingStrategy, useValue }];
      const app = await start(createTestRoutes(), { providers, url: '/legacy/1' });

      expect((await app.dispatchForOutcome(go('/legacy/2'))).status).toBe('ignored');
    });

    it('works in an effect, and logs the same actions as store.dispatch', async () => {
      const afterSaveEffect = provideEffect((actions$, dispatcher = inject(NavigationDispatcher)) =>
        actions$.pipe(
          ofType('saved'),
          switchMap(() => dispatcher.dispatch(go('/moved'))),
          map(({ status }) => ({ type: status })),
        ),
      );
      const baselineApp = await start(createTestRoutes(), { devtools: true });
      const offset = baselineApp.loggedActionTypes.length;
      await baselineApp.dispatch({ type: 'saved' }, go('/moved'));
      const expected = [...baselineApp.loggedActionTypes.slice(offset), 'redirected'];

      const app = await start(createTestRoutes(), { devtools: true, providers: [afterSaveEffect] });
      await app.dispatch({ type: 'saved' });
      expect(app.loggedActionTypes.slice(app.loggedActionTypes.indexOf('saved'))).toEqual(expected);
    });
  });
}

describe('NavigationDispatcher', () => {
  it('reports "ignored" under the mock store', async () => {
    TestBed.configureTestingModule({ providers: [provideMockStore()] });

    expect(await TestBed.inject(NavigationDispatcher).dispatch(go('/a'))).toEqual({
      status: 'ignored',
      url: '',
    });
  });
});
