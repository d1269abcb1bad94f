import type { Params } from '@angular/router';
import { formatDiagnostic } from '../../util/diagnostics';
import { isEqualValue } from '../../util/is-equal-value';
import { parseUrlValues } from '../schema/parse-url-values';
import { serializesEqually, toRawParams } from '../schema/serialize-url-values';
import {
  ignoreAsyncSchemaError,
  type ParseResult,
  type StandardSchema,
} from '../schema/standard-schema';
import { parseEmptyValuesAsArrays, serializeEmptyArrays } from './empty-values';
import { warnIfObjectKeyMisspelled } from './param-name-warnings';

/** The `QueryCodec` of a route whose query has one object schema, or no schema. */
export class ObjectQueryCodec {
  constructor(
    private readonly uid: string,
    private readonly schema?: StandardSchema,
  ) {}

  pickDeclaredParams(raw?: Params): Params | undefined {
    return raw;
  }

  parse(raw: Params): ParseResult {
    if (!this.schema) return { value: raw, issues: [] };
    const parse = (rawQuery: Params): ParseResult =>
      parseEmptyValuesAsArrays(
        (values) => parseUrlValues(this.uid, 'query', this.schema, values),
        rawQuery,
      );
    const parseResult = parse(raw);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfObjectKeyMisspelled(this.schema, this.uid, raw, parseResult, parse);
    }
    return parseResult;
  }

  /** An object schema may derive a value from any query param, so all of them are compared. */
  parsesEqually(a: Params, b: Params): boolean {
    return isEqualValue(a, b);
  }

  shareStructure(previous?: Params, next?: Params): Params | undefined {
    return isEqualValue(previous, next) ? previous : next;
  }

  serialize(values: Params): Params {
    return serializeEmptyArrays((query) => this.#tryParse(toRawParams(query)), values);
  }

  /** With an object schema, a link serializes default values too, so there is nothing to clear. */
  getParamsToClear(): null {
    return null;
  }

  requireParamDefinitions(): never {
    throw new Error(
      formatDiagnostic(
        `linkedQuery(): "route" must have per-key query schemas, but "${this.uid}" has none. ` +
          `Define it with query: { q: schema, page: schema }.`,
      ),
    );
  }

  /** A query param's default may depend on the other params, so it is computed after the merge. */
  omitDefaults(names: string[], mergedQuery: Params): Params {
    const parse = (raw: Params): Params | undefined => this.#tryParse(raw).value as Params;
    const result = { ...mergedQuery };
    for (const name of names) {
      const { [name]: rawValue, ...otherParams } = toRawParams(result);
      // If another query param fails validation, take the defaults from an empty query.
      const defaults = parse(otherParams) ?? parse({});
      if (rawValue === undefined || serializesEqually(defaults?.[name], rawValue)) {
        delete result[name];
      }
    }
    return result;
  }

  #tryParse(raw: Params): ParseResult {
    return ignoreAsyncSchemaError(() => this.parse(raw)) ?? { value: undefined, issues: [] };
  }
}
