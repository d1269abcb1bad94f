/* global describe, reportError */
// Karma loads this script before the specs. Jasmine catches an error in a `describe` callback and
// reports it only when that suite runs. As an uncaught error, it fails the run before the first spec.
{
  const defineSuite = describe;
  globalThis.describe = (title, defineSpecs) =>
    defineSuite(title, () => {
      try {
        defineSpecs();
      } catch (error) {
        reportError(error);
      }
    });
}
