import { isBlank } from './coerce-string';
import {
  INVALID_PROBE_INPUT,
  type ParamParseResult,
  type ParamSchema,
  pickSchemaInput,
} from './pick-reading';
import {
  type ParseResult,
  type RouteIssue,
  type SchemaValidator,
  toRouteIssue,
} from './standard-schema';

/**
 * Parses the `raw` value of the param `name`. In the query, an invalid list loses only its invalid
 * items, and a blank string that the schema rejects counts as missing.
 */
export function parseParam(name: string, schema: ParamSchema, raw: unknown): ParamParseResult {
  let result = pickSchemaInput(schema, raw);
  if (!result.reading && schema.source === 'query') {
    result = isBlank(raw) ? { issues: [] } : (parseValidArrayItems(schema, raw) ?? result);
  }
  return { ...result, issues: prependIssuePath(name, result.issues) };
}

/**
 * Parses a repeated or comma-separated param without its invalid items. Each item is validated as a
 * list of its own, because a union, a fallback and `abortEarly` do not report every invalid index.
 */
function parseValidArrayItems(schema: ParamSchema, raw: unknown): ParamParseResult | undefined {
  const isCommaList = typeof raw === 'string';
  const items = isCommaList ? raw.split(',') : raw;
  if (!Array.isArray(items) || items.length < 2) return undefined;

  const notListResult: ParseResult = {
    value: undefined,
    issues: [
      { source: schema.source, path: [], message: 'Invalid list item', isTypeMismatch: true },
    ],
  };
  function validateArray(input: unknown): ParseResult {
    // The items of a comma-separated list stay strings. `INVALID_PROBE_INPUT` detects a fallback.
    if (isCommaList && typeof input !== 'string' && input !== INVALID_PROBE_INPUT)
      return notListResult;
    const result = schema.validate(input);
    const isList = Array.isArray(result.value) || result.value instanceof Set;
    return isList || result.issues.length ? result : notListResult;
  }
  function validateIgnoringArrayLength(input: unknown): ParseResult {
    const result = validateArray(input);
    if (result === notListResult || !result.issues.length) return result;
    return { value: input, issues: result.issues.filter(({ path }) => path.length) };
  }
  const parseItems = (validate: SchemaValidator): ParamParseResult[] =>
    items.map((item) => pickSchemaInput({ ...schema, validate }, isCommaList ? item : [item]));

  let itemResults = parseItems(validateArray);
  // A schema with a minimum length rejects every one-item list.
  if (!itemResults.some(({ reading }) => reading))
    itemResults = parseItems(validateIgnoringArrayLength);

  const validItems = itemResults.flatMap(({ reading }) => (reading ? reading.input : []));
  if (!validItems.length) return undefined;
  const { reading } = pickSchemaInput(
    { ...schema, validate: validateArray },
    isCommaList ? validItems.join() : validItems,
  );
  const itemIssues = itemResults.flatMap((result, index) =>
    isBlank(items[index])
      ? []
      : result.issues.map((issue) => ({ ...issue, path: [`${index}`, ...issue.path.slice(1)] })),
  );
  return reading && { reading, issues: itemIssues };
}

function prependIssuePath(name: string, issues: RouteIssue[]): RouteIssue[] {
  return issues.map((issue) => ({ ...toRouteIssue(issue), path: [name, ...issue.path] }));
}
