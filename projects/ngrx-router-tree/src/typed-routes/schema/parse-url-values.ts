import type { Params } from '@angular/router';
import { formatDiagnostic, warnOnce } from '../../util/diagnostics';
import { getOwnProperty } from '../../util/get-own-property';
import { type GuessedSchemaInputs, guessSchemaInputs } from './guess-inputs';
import { findObjectSchemaFallback, parseWithObjectFallback } from './object-fallback';
import { getParamOutput, setSchemaInput } from './object-params';
import { createParamValidator, createSiblingParamInputs } from './param-validator';
import { parseParam } from './parse-param';
import { isPreservedBySchema } from './pick-reading';
import {
  createValidator,
  type ParseResult,
  type RouteIssue,
  type SchemaValidator,
  type StandardSchema,
  toRouteIssue,
} from './standard-schema';

type ParamSource = RouteIssue['source'];

/**
 * Parses the `raw` params or query params of the route `uid` with an object schema. An invalid
 * query param is reported and treated as missing, whereas an invalid path param fails the parse.
 */
export function parseUrlValues(
  uid: string,
  source: ParamSource,
  schema: StandardSchema | undefined,
  raw: Params,
): ParseResult {
  if (!schema) return { value: raw, issues: [] };
  const { validate, getAsyncError } = createValidator(uid, source, schema);
  const guess = guessSchemaInputs(validate, raw, source);
  const fallback = findObjectSchemaFallback(schema, validate, guess);
  const result = fallback
    ? parseWithObjectFallback(validate, raw, source, fallback)
    : correctGuessedInputs(validate, raw, source, guess);
  const asyncError = getAsyncError();
  if (asyncError && result.value === undefined) throw asyncError;
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && asyncError && result.issues.length) {
    warnOnce(schema, asyncError.message.replace(formatDiagnostic(''), ''));
  }
  return result;
}

/** Parses each param again whose guessed reading the schema rejects or does not preserve. */
function correctGuessedInputs(
  validate: SchemaValidator,
  raw: Params,
  source: ParamSource,
  guess: GuessedSchemaInputs,
): ParseResult {
  const { inputs, rejectedNames } = guess;
  const issuesByName = new Map<string, RouteIssue[]>();
  let { result } = guess;
  let hasInvalidParam = false;
  for (;;) {
    const names = [
      ...new Set([...findParamsChangedBySchema(inputs, result), ...rejectedNames]),
    ].filter((name) => !issuesByName.has(name) && inputs.get(name) !== '');
    if (!names.length) break;
    const context = createSiblingParamInputs(validate, inputs, new Set(names));
    for (const name of names) {
      const schema = {
        source,
        validate: createParamValidator(validate, context, name),
      };
      // `guessSchemaInputs` has already replaced an empty string, which therefore counts as missing.
      const rawValue: unknown = getOwnProperty(raw, name) || undefined;
      const { fallback, reading = fallback, issues } = parseParam(name, schema, rawValue);
      hasInvalidParam ||= !reading;
      issuesByName.set(name, issues);
      setSchemaInput(inputs, name, (reading ?? parseParam(name, schema, undefined).reading)?.input);
    }
    result = validate(Object.fromEntries(inputs));
  }
  const remainingIssues = result.issues.filter(({ path }) => !issuesByName.get(path[0])?.length);
  const issues = [...[...issuesByName.values()].flat(), ...remainingIssues.map(toRouteIssue)];
  if (source === 'params') return { value: hasInvalidParam ? undefined : result.value, issues };

  // A refinement may reject a param only now that the params that it compares have their readings.
  const invalidNames = new Set(result.issues.map(({ path }) => path[0]));
  const validInputs = [...inputs].filter(([name]) => !invalidNames.has(name));
  if (validInputs.length < inputs.size) result = validate(Object.fromEntries(validInputs));
  return { value: result.value, issues };
}

/** Returns the params that the schema changes. */
function findParamsChangedBySchema(inputs: Map<string, unknown>, result: ParseResult): string[] {
  return [...inputs.keys()].filter(
    (name) =>
      !isPreservedBySchema(inputs.get(name), getParamOutput(result, name, inputs.get(name))),
  );
}
