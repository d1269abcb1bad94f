import { ApplicationRef, ErrorHandler, getPlatform, type Type } from '@angular/core';
import { provideTestEnvironment, TestApp } from './test-app';
import { browser } from './test-browser';

/** Like `startApp`, for an NgModule whose root component is `test-root`. */
export async function startModuleApp(module: Type<unknown>, url: string): Promise<TestApp> {
  const errors: unknown[] = [];
  spyOn(ErrorHandler.prototype, 'handleError').and.callFake((error) => errors.push(error));
  const actions = [];
  browser.open(url);
  const applicationProviders = provideTestEnvironment(actions);
  const ref = await getPlatform()!.bootstrapModule(module, { applicationProviders });
  const app = new TestApp(ref.injector.get(ApplicationRef), errors, actions);
  await app.settle();
  return app;
}
