import { provideRouterStore, routerReducer } from '@ngrx/router-store';
import type { TestApp } from './test-app-driver';

/** Returns an `AppSetup` that uses @ngrx/router-store instead of this library. */
export const createRouterStoreSetup = () => ({
  reducers: { router: routerReducer },
  library: [provideRouterStore()],
});

/**
 * Counts the change detection cycles that `callback` causes, including those that check no view.
 */
export async function countChangeDetectionCycles(
  app: TestApp,
  callback: () => unknown,
): Promise<number> {
  await app.settle();
  let cycleCount = 0;
  const subscription = (app.ref as any).afterTick.subscribe(() => cycleCount++);
  await callback();
  await app.settle();
  subscription.unsubscribe();
  return cycleCount;
}
