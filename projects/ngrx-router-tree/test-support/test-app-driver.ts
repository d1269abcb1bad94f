import { type ApplicationRef, NgZone } from '@angular/core';
import { type NavigationExtras, Router } from '@angular/router';
import { type Action, Store } from '@ngrx/store';
import { type LiftedState, StoreDevtools } from '@ngrx/store-devtools';
import {
  type NavigationAction,
  NavigationDispatcher,
  navigationFailed,
  selectCanGoBack,
  selectCanGoForward,
} from 'ngrx-router-tree';
import type { DevtoolsCommands } from './devtools-extension';
import { browser } from './test-browser';

const runningApps = new Set<TestApp>();

export function stopApps() {
  const errors = [...runningApps].flatMap((app) => app.errors);
  for (const app of runningApps) if (!app.ref.destroyed) app.ref.destroy();
  runningApps.clear();
  if (errors.length) {
    throw new Error(
      `ErrorHandler received errors that the spec did not remove from app.errors: ${errors.join('\n')}`,
    );
  }
}

/**
 * Resolves after a zero-delay timer. Browsers clamp nested timers to 4 ms, so a `MessageChannel`
 * task resets the nesting level.
 */
function waitForNextTimer(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) =>
    setTimeout(() => {
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
  );
}

const testRunnerUrl = location.href;

afterEach(async () => {
  browser.restore();
  try {
    stopApps();
  } finally {
    // The specs share one tab, so a leftover traversal would commit during the next spec.
    await browser.waitForPendingTraversals();
    history.replaceState(null, '', testRunnerUrl);
  }
});

/** A test harness that navigates an app, dispatches actions and reads its state. */
export class TestApp {
  readonly router: Router;
  readonly store: Store<any>;
  /** The commands of the fake DevTools extension, if `AppSetup.extension` is true. */
  extension?: DevtoolsCommands;

  constructor(
    readonly ref: ApplicationRef,
    /** The errors passed to `ErrorHandler`. A spec must remove those it expects, or it fails. */
    readonly errors: unknown[],
    readonly actions: any[],
    private readonly restart?: () => Promise<TestApp>,
  ) {
    this.router = ref.injector.get(Router);
    this.store = ref.injector.get(Store);
    runningApps.add(this);
  }

  /** Removes the `errors` that match `expected`. Any remaining error fails the spec. */
  discardExpectedErrors(expected = /^expected$/) {
    const unexpectedErrors = this.errors.filter((error) => !expected.test(`${error}`));
    this.errors.splice(0, Infinity, ...unexpectedErrors);
  }

  get renderedText(): string {
    return document.querySelector('test-root')!.textContent!;
  }

  get slice() {
    return this.readSelector((state: any) => state.routerTree ?? state.router);
  }

  /** The store's `canGoBack` and `canGoForward`, for comparison with `browser.position`. */
  get position() {
    return {
      canGoBack: this.readSelector(selectCanGoBack),
      canGoForward: this.readSelector(selectCanGoForward),
    };
  }

  get failures() {
    return this.actions.filter(({ type }) => type === navigationFailed.type);
  }

  get devtools(): StoreDevtools {
    return this.ref.injector.get(StoreDevtools);
  }

  get liftedState(): LiftedState {
    let liftedState!: LiftedState;
    this.devtools.liftedState.subscribe((value) => (liftedState = value)).unsubscribe();
    return liftedState;
  }

  get loggedActionTypes(): string[] {
    const { stagedActionIds, actionsById } = this.liftedState;
    return stagedActionIds.map((id) => actionsById[id].action.type);
  }

  /** Returns the index of the first DevTools log entry whose stored router state has `url`. */
  findLogIndex(url: string): number {
    const index = this.liftedState.computedStates.findIndex(
      ({ state }) => (state.routerTree ?? state.router)?.state?.url === url,
    );
    if (index < 0) {
      throw new Error(`findLogIndex(): no state in the DevTools log has the URL "${url}".`);
    }
    return index;
  }

  /** Sends a DevTools command through the fake extension if present, or else to `StoreDevtools`. */
  async sendDevtoolsCommand<Name extends keyof DevtoolsCommands>(
    name: Name,
    ...args: Parameters<DevtoolsCommands[Name]>
  ) {
    const commands: any = this.extension ?? this.devtools;
    const sendCommand = () => commands[name](...args);
    // Commands other than a jump recompute actions, so `strictActionWithinNgZone` requires the
    // zone.
    await (name === 'jumpToAction' ? sendCommand() : this.runInZone(sendCommand));
    await this.settle();
  }

  jump(to: string | number) {
    const index = typeof to === 'number' ? to : this.findLogIndex(to);
    return this.sendDevtoolsCommand('jumpToAction', this.liftedState.stagedActionIds[index]);
  }

  resume() {
    return this.jump(this.loggedActionTypes.length - 1);
  }

  readSelector<T>(selector: (state: any) => T): T {
    return this.store.selectSignal(selector)();
  }

  /** Returns an array that collects the current value of `selector` and every later emission. */
  recordEmissions<T>(selector: (state: any) => T): T[] {
    const values: T[] = [];
    this.store.select(selector).subscribe((value) => values.push(value));
    return values;
  }

  runInZone<T>(callback: () => T): T {
    return this.ref.injector.get(NgZone).run(callback);
  }

  /** Dispatches `actions` synchronously, then waits until the app is idle. */
  dispatch(...actions: Action[]) {
    this.runInZone(() => actions.forEach((action) => this.store.dispatch(action)));
    return this.settle();
  }

  dispatchForOutcome(action: NavigationAction) {
    return this.runInZone(() => this.ref.injector.get(NavigationDispatcher).dispatch(action));
  }

  addReducer(key = 'feature') {
    this.runInZone(() => this.store.addReducer(key, (state = 1) => state));
    return this.settle();
  }

  async navigate(url: string, extras?: NavigationExtras) {
    this.runInZone(
      () => void this.router.navigateByUrl(url, extras).catch((error) => this.errors.push(error)),
    );
    await this.settle();
  }

  async visit(...urls: string[]) {
    for (const url of urls) await this.navigate(url);
  }

  /** Waits for `milliseconds`, then until the app is idle. */
  async wait(milliseconds: number) {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    await this.settle();
  }

  traverseHistory(delta: number) {
    browser.go(delta);
    return this.settle();
  }

  /**
   * Simulates a page reload: destroys the app and bootstraps a new one on the same history entry.
   */
  reload(): Promise<TestApp> {
    stopApps();
    return this.restart!();
  }

  /** Waits until three consecutive timers elapse with no router event or history traversal. */
  async settle() {
    let idleTaskCount = 0;
    const subscription = this.router.events.subscribe(() => (idleTaskCount = 0));
    while (idleTaskCount < 3) {
      await (browser.isTraversing
        ? new Promise((resolve) => setTimeout(resolve, 1))
        : waitForNextTimer());
      idleTaskCount = browser.isTraversing ? 0 : idleTaskCount + 1;
    }
    subscription.unsubscribe();
  }
}
