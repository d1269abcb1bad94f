import { PRIMARY_OUTLET, type UrlSegmentGroup } from '@angular/router';

/**
 * Returns the decoded path segments from the root to the end of each outlet, without empty
 * segments.
 */
export function getOutletPaths(
  { segments, children }: UrlSegmentGroup,
  outlet: string = PRIMARY_OUTLET,
  parentPath: string[] = [],
  pathsByOutlet: Record<string, string[]> = {},
): Record<string, string[]> {
  const outletPath = [...parentPath, ...segments.map(({ path }) => path).filter(Boolean)];
  pathsByOutlet[outlet] = outletPath;
  for (const [name, child] of Object.entries(children)) {
    getOutletPaths(
      child,
      name === PRIMARY_OUTLET ? outlet : `${outlet}/${name}`,
      outletPath,
      pathsByOutlet,
    );
  }
  return pathsByOutlet;
}
