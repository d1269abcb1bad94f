// The specs run in Node.js, but are compiled without its type declarations.
declare const process: {
  env: { RECIPE_COVERAGE_PATH: string };
  getBuiltinModule(id: 'node:fs'): { appendFileSync(path: string, text: string): void };
};

/** Appends `probeId` to the coverage log. `instrumentCoverage` inserts calls to it into the recipes. */
export function recordCoverage(probeId: string): void {
  process
    .getBuiltinModule('node:fs')
    .appendFileSync(process.env.RECIPE_COVERAGE_PATH, `${probeId}\n`);
}
