import {
  DefaultUrlSerializer,
  type Params,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { joinPaths } from '../../tree/route-paths';
import { serializePathParam, serializeQueryValues } from './serialize-url-values';

/**
 * Parses a route's `path` with the URL syntax. A segment that starts with `:` is a param
 * placeholder.
 */
export function parsePathTemplate(path: string): UrlSegmentGroup {
  return new DefaultUrlSerializer().parse(path).root;
}

export function fillPathTemplate(
  uid: string,
  template: UrlSegmentGroup,
  params: Params,
  query: Params,
): UrlTree {
  function fillSegmentGroup({ segments, children }: UrlSegmentGroup): UrlSegmentGroup {
    return new UrlSegmentGroup(
      segments.map(({ path, parameters }) => {
        const segmentPath = path[0] === ':' ? serializePathParam(uid, path.slice(1), params) : path;
        return new UrlSegment(segmentPath, parameters);
      }),
      Object.fromEntries(
        Object.entries(children).map(([name, child]) => [name, fillSegmentGroup(child)]),
      ),
    );
  }

  return new UrlTree(fillSegmentGroup(template), serializeQueryValues(uid, query));
}

/** Returns the path from the root to each leaf segment group, such as `/mail/notes/:id`. */
export function getOutletBranches(
  { segments, children }: UrlSegmentGroup,
  ancestorPaths: string[] = [],
): string[] {
  const paths = [...ancestorPaths, ...segments.map(({ path }) => path).filter(Boolean)];
  const childGroups = Object.values(children);
  return childGroups.length
    ? childGroups.flatMap((child) => getOutletBranches(child, paths))
    : [joinPaths(paths)];
}

export function getPathParamNames(path: string): string[] {
  const segments = getOutletBranches(parsePathTemplate(path)).flatMap((branch) =>
    branch.split('/'),
  );
  return segments.filter((segment) => segment[0] === ':').map((segment) => segment.slice(1));
}
