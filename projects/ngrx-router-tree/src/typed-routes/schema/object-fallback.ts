import type { Params } from '@angular/router';
import { getOwnProperty } from '../../util/get-own-property';
import { isEqualValue, isPlainObject } from '../../util/is-equal-value';
import type { GuessedSchemaInputs } from './guess-inputs';
import { getParamOutput } from './object-params';
import { parseParam } from './parse-param';
import { INVALID_PROBE_INPUT, isPreservedBySchema, isSchemaFallback } from './pick-reading';
import type { ParseResult, RouteIssue, SchemaValidator, StandardSchema } from './standard-schema';

const schemasWithoutFallback = /* @__PURE__ */ new WeakSet<StandardSchema>();

/** Returns the fallback of a schema such as `z.object(…).catch(…)`, if `guess` resulted in it. */
export function findObjectSchemaFallback(
  schema: StandardSchema,
  validate: SchemaValidator,
  { inputs, result }: GuessedSchemaInputs,
): Params | undefined {
  if (result.issues.length || schemasWithoutFallback.has(schema)) return undefined;
  const isGuessPreserved = [...inputs].every(([name, input]) =>
    isPreservedBySchema(input, getParamOutput(result, name, undefined)),
  );
  if (isGuessPreserved) return undefined;
  const { value } = validate(INVALID_PROBE_INPUT);
  if (!isPlainObject(value)) {
    schemasWithoutFallback.add(schema);
    return undefined;
  }
  // A `preprocess` may accept any input too, so `value` counts only if `guess` resulted in it.
  const reading = { input: Object.fromEntries(inputs), value: result.value };
  return isSchemaFallback(validate, reading) ? value : undefined;
}

/**
 * One wrong reading makes the schema return its whole `fallback`, so each param is parsed alone,
 * with the values of `fallback` for the other params.
 */
export function parseWithObjectFallback(
  validate: SchemaValidator,
  raw: Params,
  source: RouteIssue['source'],
  fallback: Params,
): ParseResult {
  const inputs = new Map<string, unknown>();
  const issues = Object.keys(raw).flatMap((name) => {
    const validateParam = (input: unknown): ParseResult => ({
      value: getParamOutput(validate({ ...fallback, [name]: input }), name, undefined),
      issues: [],
    });
    const schema = { source, validate: validateParam };
    const { reading, issues } = parseParam(name, schema, raw[name]);
    if (reading) {
      // A wrong reading also results in the fallback's value.
      const fallbackValue: unknown = getOwnProperty(fallback, name);
      inputs.set(name, isEqualValue(reading.value, fallbackValue) ? fallbackValue : reading.input);
    }
    return raw[name] !== '' && Object.hasOwn(fallback, name) ? issues : [];
  });
  const input = Object.fromEntries(inputs);
  const { value } = validate(input);
  const lacksRequiredParam = isEqualValue(value, fallback);
  return { value: lacksRequiredParam ? validate({ ...fallback, ...input }).value : value, issues };
}
