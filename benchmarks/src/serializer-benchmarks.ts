import type { RouterStateSnapshot } from '@angular/router';
import { createBenchmarkApp } from './benchmark-app';
import { libraryAdapters } from './library-adapters';
import { buildNestedUrl, createNestedRoutes } from './routes';

/** Returns the JSON size in bytes of a serialized router state with `depth` nested routes. */
export async function measureSerializedSize(libraryName: string, depth: number): Promise<number> {
  const [snapshot] = await createSnapshots(depth, 1);
  const serializer = libraryAdapters[libraryName].createSerializer!();
  return JSON.stringify(serializer.serialize(snapshot)).length;
}

let cachedSnapshots: RouterStateSnapshot[] | undefined;

/** Returns the microseconds per snapshot. A new serializer gets each one once, so it has no cache hit. */
export async function measureSerializeTime(
  libraryName: string,
  includeStringify: boolean,
): Promise<number> {
  cachedSnapshots ??= await createSnapshots(3, 500);
  const serializer = libraryAdapters[libraryName].createSerializer!();
  const results: unknown[] = [];
  const startTime = performance.now();
  for (const snapshot of cachedSnapshots) {
    const serializedState = serializer.serialize(snapshot);
    results.push(includeStringify ? JSON.stringify(serializedState) : serializedState);
  }
  return ((performance.now() - startTime) * 1000) / results.length;
}

async function createSnapshots(
  depth: number,
  snapshotCount: number,
): Promise<RouterStateSnapshot[]> {
  const app = await createBenchmarkApp('bare router', createNestedRoutes(depth));
  const snapshots = [];
  for (let id = 1; id <= snapshotCount; id++) {
    snapshots.push(await app.navigateAndRender(buildNestedUrl(depth, id)));
  }
  app.destroy();
  return snapshots;
}
