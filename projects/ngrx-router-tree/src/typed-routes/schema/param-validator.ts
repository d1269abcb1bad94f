import {
  convertSchemaInputs,
  getParamOutput,
  groupIssuesByParam,
  setSchemaInput,
} from './object-params';
import type { SchemaValidator } from './standard-schema';

/** The inputs of the other params while one param is parsed, and whether the schema accepts them. */
export interface SiblingParamInputs {
  inputs: Map<string, unknown>;
  isValid: boolean;
}

/** Above this number of values, validating all of them for each reading takes quadratic time. */
const MAX_SIBLING_PARAM_VALUES = 100;

/** Creates the context in which the params in `names` are parsed. */
export function createSiblingParamInputs(
  validate: SchemaValidator,
  allInputs: Map<string, unknown>,
  names: Set<string>,
): SiblingParamInputs {
  const isLarge = [...allInputs.values()].flat().length > MAX_SIBLING_PARAM_VALUES;
  const inputs = isLarge ? pickRequiredParamInputs(validate, allInputs) : new Map(allInputs);
  const validInputs = [convertSchemaInputs(inputs, names), inputs].find(
    (candidate) => !validate(Object.fromEntries(candidate)).issues.length,
  );
  return { inputs: validInputs ?? inputs, isValid: !!validInputs };
}

/** Returns the inputs that the schema requires, with long arrays truncated. */
function pickRequiredParamInputs(
  validate: SchemaValidator,
  inputs: Map<string, unknown>,
): Map<string, unknown> {
  const issuesByRequiredName = groupIssuesByParam(validate({}));
  return new Map(
    [...inputs]
      .filter(([name]) => issuesByRequiredName.has(name))
      .map(([name, input]) => [
        name,
        Array.isArray(input) ? input.slice(0, MAX_SIBLING_PARAM_VALUES) : input,
      ]),
  );
}

/** Derives the validator of the param `name` from the validator of an object schema. */
export function createParamValidator(
  validate: SchemaValidator,
  context: SiblingParamInputs,
  name: string,
): SchemaValidator {
  return (input) => {
    const inputs = new Map(context.inputs);
    setSchemaInput(inputs, name, input);
    const result = validate(Object.fromEntries(inputs));
    // In a valid context, `input` is also the cause of an issue that does not name the param.
    const otherIssues = context.isValid ? result.issues : [];
    return {
      value: getParamOutput(result, name, input),
      issues:
        groupIssuesByParam(result).get(name) ??
        otherIssues.map((issue) => ({ ...issue, path: [] })),
    };
  };
}
