import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { selectUrl } from 'ngrx-router-tree';
import { Subject } from 'rxjs';
import { historySetups } from '../../test-support/router-setups';
import { createRoute, createRoutes } from '../../test-support/test-app';
import { listenOutsideZone } from './listen-outside-zone';

/**
 * Runs `callback` outside any zone.js task, like the browser console. `ResizeObserver` is
 * unpatched.
 */
function runOutsideZoneTask(callback: () => void): Promise<void> {
  return new Promise((resolve) => {
    const observer = new ResizeObserver(() => {
      observer.disconnect();
      callback();
      resolve();
    });
    observer.observe(document.documentElement);
  });
}

describe('listenOutsideZone', () => {
  function addPingListener(target: EventTarget, listener: () => void) {
    const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
    runInInjectionContext(injector, () => listenOutsideZone(target, 'ping', listener));
    return injector;
  }

  it('does not drain microtasks during a synchronous dispatchEvent call', async () => {
    const [target, callOrder] = [new EventTarget(), [] as string[]];
    addPingListener(target, () => callOrder.push('listener'));
    await runOutsideZoneTask(() => {
      void Promise.resolve().then(() => callOrder.push('microtask'));
      target.dispatchEvent(new Event('ping'));
      callOrder.push('caller');
    });

    expect(callOrder).toEqual(['listener', 'caller', 'microtask']);
  });

  it('removes the listener when its injector is destroyed', () => {
    const [target, listener] = [new EventTarget(), jasmine.createSpy()];
    const injector = addPingListener(target, listener);
    target.dispatchEvent(new Event('ping'));
    injector.destroy();
    target.dispatchEvent(new Event('ping'));

    expect(listener).toHaveBeenCalledTimes(1);
  });
});

describe('a jump from the browser console that unblocks the guard of a running replay', () => {
  for (const { name, start, getBrowserUrl } of historySetups) {
    it(`renders the recorded route, with ${name}`, async () => {
      const guardResult$ = new Subject<boolean>();
      let isGuardBlocking = false;
      const guardedRoute = createRoute('b', {
        canActivate: [() => (isGuardBlocking ? guardResult$ : true)],
      });
      const app = await start([...createRoutes('a', 'c', 'd'), guardedRoute], { devtools: true });
      await app.visit('/b', '/c', '/d');
      isGuardBlocking = true;
      await app.jump('/b');
      expect(app.renderedText).toBe('[d]');

      app.store.select(selectUrl).subscribe((url) => url === '/c' && guardResult$.next(true));
      const actionId = app.liftedState.stagedActionIds[app.findLogIndex('/c')];
      await runOutsideZoneTask(() => app.devtools.jumpToAction(actionId));
      await app.settle();
      expect([app.renderedText, app.router.url, getBrowserUrl(), app.errors]).toEqual([
        '[c]',
        '/c',
        '/c',
        [],
      ]);

      await app.resume();
      await app.navigate('/a');
      expect([app.renderedText, getBrowserUrl()]).toEqual(['[a]', '/a']);
    });
  }
});
