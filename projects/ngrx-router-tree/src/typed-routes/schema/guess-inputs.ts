import type { Params } from '@angular/router';
import { getOwnProperty } from '../../util/get-own-property';
import { coerceCanonicalString } from './coerce-string';
import {
  convertSchemaInputs,
  getParamOutput,
  groupIssuesByParam,
  setSchemaInput,
} from './object-params';
import { generateCandidateInputGroups, getSubsets } from './readings';
import type { ParseResult, RouteIssue, SchemaValidator } from './standard-schema';

export interface GuessedSchemaInputs {
  /** The reading of each param. */
  inputs: Map<string, unknown>;
  /** The schema's result for `inputs`. */
  result: ParseResult;
  /** The params for which the schema rejected every reading. `inputs` has them as missing. */
  rejectedNames: Set<string>;
}

// A schema may report one issue per run. These limits keep the time linear in the number of params.
const MAX_SCHEMA_RUNS = 200;
const MAX_SCHEMA_RUNS_WITH_EMPTY_PARAMS = 20;

/**
 * Finds the first reading of each param that an object schema does not reject. All rejected params
 * advance together, so the number of schema runs does not depend on the number of params.
 */
export function guessSchemaInputs(
  validate: SchemaValidator,
  raw: Params,
  source: RouteIssue['source'],
): GuessedSchemaInputs {
  const inputs = new Map<string, unknown>();
  const rejectedNames = new Set<string>();
  const iteratorsByName = new Map<string, Iterator<unknown>>();
  let issuesByName = new Map<string | undefined, RouteIssue[]>();

  function* generateSchemaInputs(name: string, rawValue: unknown): Generator<unknown> {
    function getIssues(input: unknown): RouteIssue[] {
      const isCurrent = input === inputs.get(name);
      return (
        (isCurrent ? issuesByName : groupIssuesByParam(validate({ [name]: input }))).get(name) ?? []
      );
    }
    for (const group of generateCandidateInputGroups(rawValue, source, getIssues)) yield* group;
    if (rawValue === undefined) return yield undefined;
    if (rawValue !== '') rejectedNames.add(name);
    yield* generateSchemaInputs(name, undefined);
    // The param is required, so an empty string is its only possible value.
    if (rawValue === '') yield rawValue;
  }

  function advanceToNextSchemaInput(name: string): boolean {
    if (!iteratorsByName.has(name)) {
      const rawValue: unknown = getOwnProperty(raw, name);
      iteratorsByName.set(name, generateSchemaInputs(name, rawValue));
      // The schema has already rejected the first reading of a missing param.
      if (rawValue === undefined) advanceToNextSchemaInput(name);
    }
    const { done, value } = iteratorsByName.get(name)!.next();
    if (!done) setSchemaInput(inputs, name, value);
    return !done;
  }

  const names = Object.keys(raw).filter((name) => raw[name] !== undefined);
  names.forEach(advanceToNextSchemaInput);
  for (let runCount = 1; ; runCount++) {
    const result = validate(Object.fromEntries(inputs));
    issuesByName = groupIssuesByParam(result);
    if (result.hasThrown) {
      for (const name of findThrowingParams(validate, inputs))
        issuesByName.set(name, result.issues);
    }
    // A GET form submits an empty string for an empty field, which counts as a missing param unless
    // the schema outputs it.
    const omitsEmptyParams =
      issuesByName.has(undefined) || runCount === MAX_SCHEMA_RUNS_WITH_EMPTY_PARAMS;
    const emptyNames = names.filter(
      (name) =>
        inputs.get(name) === '' && (omitsEmptyParams || getParamOutput(result, name, '') !== ''),
    );
    const namesToAdvance = [...new Set([...issuesByName.keys(), ...emptyNames])];
    const hasAdvanced =
      runCount < MAX_SCHEMA_RUNS &&
      namesToAdvance.filter((name) => name !== undefined && advanceToNextSchemaInput(name)).length >
        0;
    if (!hasAdvanced) return retryWithConversions(validate, { inputs, result, rejectedNames });
  }
}

/** An error does not name its param, so this validates each param alone. */
function findThrowingParams(validate: SchemaValidator, inputs: Map<string, unknown>): string[] {
  if (validate({}).hasThrown) return [];
  return [...inputs.keys()].filter((name) => validate({ [name]: inputs.get(name) }).hasThrown);
}

/** The number of convertible params up to which every combination of them is tried. */
const MAX_COMBINED_PARAMS = 4;

/** Converts several params at once if an issue names none of them, as for a union or a refinement. */
function retryWithConversions(
  validate: SchemaValidator,
  guess: GuessedSchemaInputs,
): GuessedSchemaInputs {
  if (guess.result.issues.every(({ path }) => path.length)) return guess;
  const names = [...guess.inputs]
    .filter(([, input]) => typeof input === 'string' && coerceCanonicalString(input) !== input)
    .map(([name]) => name);
  for (const subset of names.length > MAX_COMBINED_PARAMS ? [names] : getSubsets(names).reverse()) {
    const inputs = convertSchemaInputs(guess.inputs, new Set(subset));
    const result = validate(Object.fromEntries(inputs));
    if (!result.issues.length) return { ...guess, inputs, result };
  }
  return guess;
}
