import type { Params } from '@angular/router';
import type { Selector } from '@ngrx/store';
import { getRouterSlice } from '../../store/router-tree-state';
import {
  createRouterSelector,
  type RouterSelector,
} from '../../store/selectors/create-router-selector';
import { getTargetTree } from '../../store/selectors/navigation-selectors';
import { selectRouterTree } from '../../store/selectors/route-selectors';
import { selectIsActive } from '../../store/selectors/uid-selectors';
import { isRouterTree, type RouterTree } from '../../tree/router-tree';
import { getQueryCodec } from '../query/query-codec';
import type { DefinedRoute, RouteDefinition } from '../schema/route-types';
import type { ParseResult, RouteIssue } from '../schema/standard-schema';
import { getRawRouteValues, parseRouteValues } from './read-route';

type RouteSelectors = Pick<DefinedRoute, keyof DefinedRoute & `select${string}`>;

export function createRouteSelectors(route: RouteDefinition): RouteSelectors {
  const queryCodec = getQueryCodec(route);

  function createParseResultSelector(
    selectTree: Selector<object, RouterTree | undefined>,
    source: RouteIssue['source'],
  ): RouterSelector<ParseResult> {
    const selectRaw = createRouterSelector(selectTree, (tree) => {
      const raw = getRawRouteValues(tree, route)?.[source];
      return raw && source === 'query' ? queryCodec.pickDeclaredParams(raw) : raw;
    });
    return createRouterSelector<Params | undefined, ParseResult>(
      selectRaw,
      (raw, previous) => parseRouteValues(route, source, raw, previous),
      Object.is,
    );
  }

  function createQuerySelector(
    selectParseResult: RouterSelector<ParseResult>,
  ): RouterSelector<Params | undefined> {
    return createRouterSelector<ParseResult, Params | undefined>(
      selectParseResult,
      (parseResult, previous) => queryCodec.shareStructure(previous, getParsedValue(parseResult)),
    );
  }

  const selectParamsResult = createParseResultSelector(selectRouterTree, 'params');
  const selectQueryResult = createParseResultSelector(selectRouterTree, 'query');
  return {
    selectIsActive: selectIsActive(route),
    selectParams: createRouterSelector(selectParamsResult, getParsedValue),
    selectQuery: createQuerySelector(selectQueryResult),
    selectTargetParams: createRouterSelector(
      createParseResultSelector(selectTargetTree, 'params'),
      getParsedValue,
    ),
    selectTargetQuery: createQuerySelector(createParseResultSelector(selectTargetTree, 'query')),
    selectIssues: createRouterSelector(
      (state) => [...selectParamsResult(state).issues, ...selectQueryResult(state).issues],
      (issues) => issues,
    ),
  };
}

function selectTargetTree(state: object): RouterTree | undefined {
  const tree = getTargetTree(getRouterSlice(state));
  return isRouterTree(tree) ? tree : undefined;
}

function getParsedValue({ value }: ParseResult): Params | undefined {
  return value as Params | undefined;
}
