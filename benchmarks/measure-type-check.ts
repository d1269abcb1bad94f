import { mkdirSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { runCommand } from '../scripts/run-command.ts';

const TSCONFIG = {
  extends: '../../benchmarks/tsconfig.json',
  compilerOptions: { noEmit: true },
  include: ['routes.ts'],
};

/** Returns the seconds that `tsc` takes to check `routeCount` typed routes with one link each. */
export function measureTypeCheckTime(routeCount: number): number {
  const imports = "import { defineRoute } from 'ngrx-router-tree';\nimport * as z from 'zod';\n";
  const routeSources = Array.from({ length: routeCount }, (_, index) => generateRouteSource(index));
  // The project is inside the repository, so that `zod` resolves from its node_modules.
  mkdirSync('tmp', { recursive: true });
  using projectDirectory = mkdtempDisposableSync('tmp/type-check-');
  writeFileSync(`${projectDirectory.path}/tsconfig.json`, JSON.stringify(TSCONFIG));
  writeFileSync(`${projectDirectory.path}/routes.ts`, imports + routeSources.join(''));

  const startTime = performance.now();
  runCommand(`tsc -p ${projectDirectory.path}`);
  return (performance.now() - startTime) / 1000;
}

/** The param names include `index`, so that the compiler cannot reuse the types of another route. */
function generateRouteSource(index: number): string {
  return `
export const route${index} = defineRoute({
  uid: 'route${index}',
  path: '/orgs/:org/list${index}/:id${index}',
  params: z.object({ org: z.string(), id${index}: z.number() }),
  query: { q${index}: z.string().default(''), page: { schema: z.number(), default: 1 } },
});
export const link${index} = route${index}.url({ org: 'acme', id${index}: 7 }, { q${index}: 'ada', page: 2 });
`;
}
