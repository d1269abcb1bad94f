import { inject, PLATFORM_ID } from '@angular/core';
import { RedirectCommand, Router, withNavigationErrorHandler } from '@angular/router';
import { go, storeGuard } from 'ngrx-router-tree';
import { GUARD_KINDS } from '../../test-support/guard-watch-app';
import {
  type AppSetup,
  createRoute,
  createRoutes,
  getExpectedWarnings,
  selectUser,
  setUser,
  startApp,
  warnings,
} from '../../test-support/test-app';
import { browser } from '../../test-support/test-browser';

const TIMEOUT_MS = 5000;

/** Starts a navigation whose two guards wait. `expireTimers` runs their uncleared timers. */
async function startWaitingNavigation(
  platformId: string,
  kind = 'canActivate',
  setup: AppSetup = {},
) {
  const guards = [storeGuard(selectUser, { redirectTo: '/a' }), storeGuard(selectUser)];
  const admin = createRoute('admin', { [kind]: guards, children: createRoutes('users') });
  // Jasmine's clock would also stop the timers of `app.settle()`.
  const setTimeoutSpy = spyOn(window, 'setTimeout').and.callThrough();
  const clearTimeoutSpy = spyOn(window, 'clearTimeout').and.callThrough();
  const app = await startApp([...createRoutes('a', 'b'), admin], {
    ...setup,
    initialState: { session: {} },
    providers: [{ provide: PLATFORM_ID, useValue: platformId }],
  });
  if (!setup.url) await app.dispatch(go('/admin/users'));

  const getActiveTimers = () =>
    setTimeoutSpy.calls
      .all()
      .filter(({ args }) => args[1] === TIMEOUT_MS)
      .filter(({ returnValue }) => !clearTimeoutSpy.calls.allArgs().flat().includes(returnValue));
  function expireTimers() {
    for (const timer of getActiveTimers()) {
      if (getActiveTimers().includes(timer)) (timer.args[0] as () => void)();
    }
    return app.settle();
  }
  return { app, getActiveTimers, expireTimers };
}

describe('a storeGuard whose selector stays undefined', () => {
  for (const kind of GUARD_KINDS) {
    it(`fails the navigation after 5 s on a server, as ${kind}`, async () => {
      const { app, expireTimers } = await startWaitingNavigation('server', kind);
      expect(app.failures).toEqual([]);
      await expireTimers();

      expect([app.router.url, app.router.currentNavigation()]).toEqual(['/a', null]);
      expect(JSON.stringify(app.failures)).toMatch(/admin.*still undefined.*RenderMode.Client/);
      app.discardExpectedErrors(/still undefined/);
    });
  }

  it('renders the shell at the requested URL if it fails the initial navigation', async () => {
    const url = '/admin/users?tab=2';
    const { app, expireTimers } = await startWaitingNavigation('server', 'canActivate', { url });
    await expireTimers();

    expect(app.router.lastSuccessfulNavigation()).not.toBeNull();
    expect([browser.entries, app.renderedText]).toEqual([[url], '']);
    expect(app.errors.map(String)).toEqual([jasmine.stringMatching(/route "\/?admin"/)]);
    app.discardExpectedErrors(/still undefined/);
    await app.navigate('/b');
    expect(app.renderedText).toBe('[b]');
  });

  it("renders the redirect of the app's navigation error handler instead of the shell", async () => {
    const redirectOnError = () => new RedirectCommand(inject(Router).parseUrl('/b'));
    const { app, expireTimers } = await startWaitingNavigation('server', 'canActivate', {
      url: '/admin/users',
      features: [withNavigationErrorHandler(redirectOnError)],
    });
    await expireTimers();

    expect(app.renderedText).toBe('[b]');
  });

  for (const kind of GUARD_KINDS) {
    it(`renders the shell if the error handler redirects to a waiting ${kind} guard`, async () => {
      const redirectOnError = jasmine
        .createSpy()
        .and.callFake(() => new RedirectCommand(inject(Router).parseUrl('/admin/users?error')));
      const { app, getActiveTimers, expireTimers } = await startWaitingNavigation('server', kind, {
        url: '/admin/users',
        features: [withNavigationErrorHandler(redirectOnError)],
      });
      await expireTimers();
      await app.settle();

      expect(redirectOnError).toHaveBeenCalledTimes(1);
      expect([getActiveTimers(), app.router.currentNavigation()]).toEqual([[], null]);
      expect(app.router.lastSuccessfulNavigation()).not.toBeNull();
      expect([browser.entries, app.renderedText]).toEqual([['/admin/users'], '']);
      expect(app.errors.map(String)).toEqual([jasmine.stringMatching(/still undefined/)]);
      app.discardExpectedErrors(/still undefined/);
    });
  }

  it('subtracts earlier waits from the timeout on a server', async () => {
    const nowSpy = spyOn(Date, 'now').and.returnValue(0);
    const { app } = await startWaitingNavigation('server');
    nowSpy.and.returnValue(3000);
    await app.navigate('/b');
    await app.navigate('/admin/users');

    expect(window.setTimeout).toHaveBeenCalledWith(jasmine.any(Function), 2000);
  });

  it('warns once after 5 s in a browser, and keeps waiting', async () => {
    const { app, expireTimers } = await startWaitingNavigation('browser');
    expect(warnings).toEqual([]);
    await expireTimers();
    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringMatching(/route "\/?admin".*undefined/)]),
    );

    await app.dispatch(setUser('ada'));
    expect(app.router.url).toBe('/admin/users');
  });

  it('does not restart its timeout when the store emits', async () => {
    const { app, getActiveTimers } = await startWaitingNavigation('server');
    const timers = getActiveTimers();
    await app.dispatch(setUser(undefined));

    expect(getActiveTimers().filter((timer) => timers.includes(timer))).toHaveSize(2);
  });

  const waitEndCases = {
    'the selector returns a value': (app) => app.dispatch(setUser('ada')),
    'the navigation is superseded': (app) => app.navigate('/b'),
    'the app is destroyed': (app) => app.ref.destroy(),
  };
  for (const [condition, endWait] of Object.entries(waitEndCases)) {
    it(`clears its timeout when ${condition}`, async () => {
      const { app, getActiveTimers } = await startWaitingNavigation('server');
      expect(getActiveTimers()).toHaveSize(2);
      await endWait(app);

      expect(getActiveTimers()).toEqual([]);
    });
  }
});
