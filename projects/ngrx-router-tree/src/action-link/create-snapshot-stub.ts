import { type ActivatedRouteSnapshot, DefaultUrlSerializer, PRIMARY_OUTLET } from '@angular/router';
import type { RouteNode, RouterTree } from '../tree/router-tree';

/**
 * Creates a stub root snapshot for a router state that exists only in the store. It has only the
 * fields that URL resolution reads, in this library and in Angular's `createUrlTreeFromSnapshot`.
 */
export function createSnapshotStub({
  root,
  queryParams = {},
  fragment,
}: RouterTree): ActivatedRouteSnapshot {
  const serializer = new DefaultUrlSerializer();

  function toSnapshot({ configPath, path, data, outlet, children }: RouteNode): object {
    return {
      routeConfig: { path: configPath ?? undefined, data },
      url: serializer.parse(path).root.children[PRIMARY_OUTLET]?.segments ?? [],
      outlet: outlet ?? PRIMARY_OUTLET,
      children: children.map(toSnapshot),
      queryParams,
      fragment,
      get root(): object {
        return snapshot;
      },
    };
  }

  const snapshot = toSnapshot(root);
  return snapshot as ActivatedRouteSnapshot;
}
