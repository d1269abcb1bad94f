import { REDUX_DEVTOOLS_EXTENSION } from '@ngrx/store-devtools';

/** The DevTools commands that specs use, named after the methods of `StoreDevtools`. */
export interface DevtoolsCommands {
  jumpToAction(actionId: number): unknown;
  toggleAction(id: number): unknown;
  commit(): unknown;
  rollback(): unknown;
  reset(): unknown;
  pauseRecording(status: boolean): unknown;
  lockChanges(status: boolean): unknown;
  importState(nextLiftedState: object): unknown;
}

/**
 * Creates a fake of the Redux DevTools 3.2 extension. Like the real one, it sends `START` during
 * bootstrap, and delivers each message in a separate task, outside the Angular zone and bypassing
 * the dispatcher of `StoreDevtools`.
 */
export function createFakeDevtoolsExtension() {
  let listener: (message: object) => void;
  const noop = () => undefined;
  const rootZone = (window as any).Zone?.root ?? { run: (callback) => callback() };

  function post(type: 'START' | 'STOP' | 'DISPATCH' | 'ACTION', payload?: unknown) {
    return new Promise<void>((resolve) =>
      rootZone.run(() => setTimeout(() => resolve(listener({ type, payload })))),
    );
  }
  const connection = {
    subscribe: (onMessage) => ((listener = onMessage), post('START')),
    unsubscribe: noop,
    init: noop,
    send: noop,
  };
  const commands: DevtoolsCommands = {
    // The extension's slider, step buttons and Play button also send JUMP_TO_ACTION.
    jumpToAction: (actionId) => post('DISPATCH', { type: 'JUMP_TO_ACTION', actionId }),
    toggleAction: (id) => post('DISPATCH', { type: 'TOGGLE_ACTION', id }),
    commit: () => post('DISPATCH', { type: 'COMMIT' }),
    rollback: () => post('DISPATCH', { type: 'ROLLBACK' }),
    reset: () => post('DISPATCH', { type: 'RESET' }),
    pauseRecording: (status) => post('DISPATCH', { type: 'PAUSE_RECORDING', status }),
    lockChanges: (status) => post('DISPATCH', { type: 'LOCK_CHANGES', status }),
    async importState(nextLiftedState) {
      await post('DISPATCH', { type: 'IMPORT_STATE', nextLiftedState });
      // NgRx delays IMPORT_STATE by up to one second, in case lazy reducers are added.
      await new Promise((resolve) => setTimeout(resolve, 1020));
    },
  };
  return {
    provider: {
      provide: REDUX_DEVTOOLS_EXTENSION,
      useValue: { connect: () => connection, send: noop },
    },
    post,
    commands,
  };
}
