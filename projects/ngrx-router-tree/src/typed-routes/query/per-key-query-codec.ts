import type { Params } from '@angular/router';
import { copyValue } from '../../util/copy-value';
import { getOwnProperty } from '../../util/get-own-property';
import { isEqualValue } from '../../util/is-equal-value';
import type { ParseResult, StandardSchema } from '../schema/standard-schema';
import { warnIfParamNameMisspelled } from './param-name-warnings';
import { PER_KEY_CODEC_SCHEMA_VENDOR, type QueryCodec } from './query-codec';
import {
  isSameParamValue,
  parseQueryParam,
  type QueryParamDefinition,
  serializeQueryParam,
} from './query-param';

export type QueryParamDefinitions = Record<
  string,
  StandardSchema | Omit<QueryParamDefinition, 'uid' | 'name'>
>;

/**
 * The `QueryCodec` of a route with per-key query schemas. It is also exposed as the route's
 * `query`, a Standard Schema that never fails validation.
 */
export class PerKeyQueryCodec implements QueryCodec, StandardSchema {
  readonly paramDefinitions: QueryParamDefinition[];
  readonly '~standard' = {
    version: 1,
    vendor: PER_KEY_CODEC_SCHEMA_VENDOR,
    validate: (raw: unknown): { value: unknown } => ({ value: this.parse(raw as Params).value }),
  };

  constructor(
    private readonly uid: string,
    definitions: QueryParamDefinitions,
  ) {
    this.paramDefinitions = Object.entries(definitions).map(([name, schemaOrConfig]) => ({
      ...('~standard' in schemaOrConfig ? { schema: schemaOrConfig } : schemaOrConfig),
      uid,
      name,
    }));
  }

  pickDeclaredParams(raw: Params = {}): Params {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfParamNameMisspelled(
        this,
        this.uid,
        this.paramDefinitions.map(({ name }) => name),
        raw,
      );
    }
    return Object.fromEntries(
      this.paramDefinitions.map(({ name }) => [name, getOwnProperty(raw, name)]),
    );
  }

  parse(raw: Params = {}, previous?: ParseResult): ParseResult {
    const rawValues = this.pickDeclaredParams(raw);
    const parseCache: ParseCache = new Map();
    const results = this.paramDefinitions.map((definition) =>
      parseQueryParamCached(
        definition,
        rawValues[definition.name],
        parseCache,
        previous?.parseCache,
      ),
    );
    return {
      value: Object.fromEntries(
        this.paramDefinitions.map(({ name }, index) => [name, results[index].value]),
      ),
      issues: results.flatMap(({ issues }) => issues),
      parseCache,
    };
  }

  serialize(values: Params): Params {
    const presentDefinitions = this.paramDefinitions.filter(({ name }) =>
      Object.hasOwn(values, name),
    );
    const serializedEntries = presentDefinitions.map((definition) => [
      definition.name,
      serializeQueryParam(definition, values[definition.name]),
    ]);
    return Object.assign({}, values, Object.fromEntries(serializedEntries));
  }

  getParamsToClear(values: Params): Params | null {
    const clearedEntries = Object.entries(this.serialize(values)).filter(
      ([, rawValue]) => rawValue === null,
    );
    return clearedEntries.length ? Object.fromEntries(clearedEntries) : null;
  }

  /**
   * Returns `mergedQuery` unchanged, because `serialize` has already omitted the default values.
   */
  omitDefaults(_: string[], mergedQuery: Params): Params {
    return mergedQuery;
  }

  requireParamDefinitions(): readonly QueryParamDefinition[] {
    return this.paramDefinitions;
  }

  shareStructure(previous?: Params, next?: Params): Params | undefined {
    if (!previous || !next) return next;
    const unchangedDefinitions = this.paramDefinitions.filter((definition) =>
      isSameParamValue(definition, previous[definition.name], next[definition.name]),
    );
    if (unchangedDefinitions.length === this.paramDefinitions.length) return previous;
    return {
      ...next,
      ...Object.fromEntries(unchangedDefinitions.map(({ name }) => [name, previous[name]])),
    };
  }

  parsesEqually(a: Params, b: Params, names?: readonly string[]): boolean {
    return this.paramDefinitions.every((definition) => {
      const rawValues = [getOwnProperty(a, definition.name), getOwnProperty(b, definition.name)];
      if (names?.includes(definition.name) === false || isEqualValue(rawValues[0], rawValues[1])) {
        return true;
      }
      return isSameParamValue(
        definition,
        parseQueryParam(definition, rawValues[0]).value,
        parseQueryParam(definition, rawValues[1]).value,
      );
    });
  }
}

type ParseCache = NonNullable<ParseResult['parseCache']>;

/**
 * The array or string length above which a parsed value is cached. Shorter values are cheap to
 * parse again, and their result may depend on the current time.
 */
const MIN_CACHED_VALUE_LENGTH = 100;

/**
 * Parses a query param, and reuses the value in `previousCache` if a long `rawValue` is unchanged.
 * Returns a copy of a cached value, so that callers can mutate it.
 */
function parseQueryParamCached(
  definition: QueryParamDefinition,
  rawValue: unknown,
  parseCache: ParseCache,
  previousCache?: ParseCache,
): ParseResult {
  const cacheEntry = previousCache?.get(definition.name);
  if (cacheEntry && isEqualValue(cacheEntry.rawValue, rawValue)) {
    parseCache.set(definition.name, cacheEntry);
    return { value: copyValue(cacheEntry.value), issues: [] };
  }
  const parseResult = parseQueryParam(definition, rawValue);
  const isLong =
    ((rawValue as string | string[] | undefined)?.length ?? 0) > MIN_CACHED_VALUE_LENGTH;
  if (isLong && !parseResult.issues.length) {
    parseCache.set(definition.name, { rawValue, value: copyValue(parseResult.value) });
  }
  return parseResult;
}
