import { PRIMARY_OUTLET, type UrlSegmentGroup } from '@angular/router';

/** Converts a segment group to router commands, with one command for each segment. */
export function toCommands({ segments, children }: UrlSegmentGroup): unknown[] {
  const commands = segments.flatMap(({ path, parameters }) => [
    path,
    ...(Object.keys(parameters).length ? [parameters] : []),
  ]);
  const outlets = Object.entries(children);
  if (outlets.every(([name]) => name === PRIMARY_OUTLET)) {
    return [...commands, ...outlets.flatMap(([, group]) => toCommands(group))];
  }
  const outletCommands = outlets.map(([name, group]) => [name, toCommands(group)]);
  return [...commands, { outlets: Object.fromEntries(outletCommands) }];
}
