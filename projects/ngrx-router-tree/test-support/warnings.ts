/** The messages that the library has passed to `console.warn` in the current spec. */
export const warnings: string[] = [];

beforeEach(() => {
  warnings.length = 0;
  spyOn(console, 'warn').and.callFake((message) => {
    if (`${message}`.startsWith('ngrx-router-tree')) warnings.push(message);
  });
  spyOn(console, 'log');
});
