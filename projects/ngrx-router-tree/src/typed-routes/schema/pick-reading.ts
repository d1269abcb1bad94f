import { isEqualValue } from '../../util/is-equal-value';
import { isBlank, isRounded } from './coerce-string';
import { generateCandidateInputGroups } from './readings';
import type { ParseResult, RouteIssue, SchemaIssue, SchemaValidator } from './standard-schema';

/** The schema of one param. The paths of its issues are relative to the param. */
export interface ParamSchema {
  source: RouteIssue['source'];
  validate: SchemaValidator;
  /** The param's custom serializer. Must not throw. */
  write?: (value: unknown) => unknown;
}

/** A reading that the schema accepts, and the schema's output for it. */
export interface AcceptedSchemaInput {
  input: unknown;
  value: unknown;
}

export interface ParamParseResult {
  /** `undefined` if the param is invalid. */
  reading?: AcceptedSchemaInput;
  /** For an invalid param, the reading that the schema replaced with its fallback, if any. */
  fallback?: AcceptedSchemaInput;
  issues: RouteIssue[];
}

/** The part of a type mismatch message that precedes the received type, at least. */
const MESSAGE_PREFIX_RATIO = 2 / 3;

/** An input that only a schema with a fallback accepts, such as one with `catch`. */
export const INVALID_PROBE_INPUT = /* @__PURE__ */ Symbol();

/**
 * Picks the reading of `raw` that the schema describes. From the first group that has one, that is
 * the reading that the schema preserves, or else the first that it transforms. A fallback or a
 * coercion is not a transform, because it accepts the wrong reading as well.
 */
export function pickSchemaInput(schema: ParamSchema, raw: unknown): ParamParseResult {
  let lastRun: { input: unknown; result: ParseResult } | undefined;
  function validate(input: unknown): ParseResult {
    if (!lastRun || lastRun.input !== input) lastRun = { input, result: schema.validate(input) };
    return lastRun.result;
  }

  const rejections: SchemaIssue[][] = [];
  let fallback: AcceptedSchemaInput | undefined;
  for (const group of generateCandidateInputGroups(
    raw,
    schema.source,
    (input) => validate(input).issues,
  )) {
    const changedReadings: AcceptedSchemaInput[] = [];
    for (const input of group) {
      const { value, issues } = validate(input);
      if (issues.length) rejections.push(issues);
      else if (isPreservedBySchema(input, value, schema.write)) {
        return { reading: { input, value }, issues };
      } else changedReadings.push({ input, value });
    }
    for (const reading of changedReadings) {
      if (isCoercedBySchema(reading)) continue;
      if (!isSchemaFallback(schema.validate, reading)) return { reading, issues: [] };
      fallback ??= reading;
    }
  }
  const message = `Invalid value: ${JSON.stringify(raw)}`;
  return {
    // `z.coerce.boolean()` also accepts every input, but has no fallback: its output varies.
    fallback: fallback && isSchemaFallback(schema.validate, fallback, NaN) ? fallback : undefined,
    issues: pickIssues(rejections, schema.validate) ?? [
      { source: schema.source, path: [], message },
    ],
  };
}

/**
 * Returns the issues of the first reading that has the schema's type, or else of the first one.
 * Standard Schema has no issue codes, so a type mismatch is recognized by its message, which begins
 * like the message for a symbol: "expected number, received …".
 */
function pickIssues(
  rejections: SchemaIssue[][],
  validate: SchemaValidator,
): SchemaIssue[] | undefined {
  if (rejections.length < 2) return rejections[0];
  const typeMismatchMessages = [INVALID_PROBE_INPUT, [INVALID_PROBE_INPUT]].flatMap((input) =>
    validate(input).issues.map(({ message }) => message),
  );
  const isTypeMismatch = (issue: SchemaIssue): boolean =>
    issue.isTypeMismatch ||
    typeMismatchMessages.some((message) =>
      issue.message.startsWith(message.slice(0, message.length * MESSAGE_PREFIX_RATIO)),
    );
  return (
    rejections.find((issues) => !issues.some(isTypeMismatch)) ??
    // An array has the right type if only its items are rejected.
    rejections.find((issues) => issues.every(({ path }) => path.length)) ??
    rejections[0]
  );
}

/**
 * Whether the schema's `output` equals `input` or serializes to the same strings. Any output for
 * `undefined` is the schema's default.
 */
export function isPreservedBySchema(
  input: unknown,
  output: unknown,
  write?: ParamSchema['write'],
): boolean {
  return (
    input === undefined ||
    isEqualValue(input, output) ||
    isEqualValue(toStrings(input), toStrings(write ? write(output) : output))
  );
}

function toStrings(value: unknown): unknown[] {
  return [value ?? []].flat().map((item: unknown) => {
    if (item instanceof Date) return item.toJSON();
    return typeof item === 'object' ? item : String(item);
  });
}

/**
 * Whether the schema converted the input to a value that the URL does not contain, such as `true`
 * to `1`, a blank string to `0`, or a long decimal to the nearest number.
 */
function isCoercedBySchema({ input, value }: AcceptedSchemaInput): boolean {
  const inputItems: unknown[] = Array.isArray(input) && input.length ? input : [input];
  const outputItems = [value].flat();
  return inputItems.some((item, index) => {
    if (typeof item === 'string' && !isBlank(item))
      return isRounded(item.trim(), outputItems[index]);
    const outputType = getScalarType(outputItems[index]);
    return outputType && outputType !== getScalarType(item);
  });
}

function getScalarType(value: unknown): string | undefined {
  if (value instanceof Date) return 'date';
  return value === undefined || typeof value === 'object' ? undefined : typeof value;
}

/** Whether the schema has the same output if `invalidItem` replaces each item of the input. */
export function isSchemaFallback(
  validate: SchemaValidator,
  { input, value }: AcceptedSchemaInput,
  invalidItem: unknown = INVALID_PROBE_INPUT,
): boolean {
  const result = validate(Array.isArray(input) ? input.map(() => invalidItem) : invalidItem);
  if (result.issues.length) return false;
  // A fallback such as `() => new Date()` may have changed since `value` was computed.
  return isEqualValue(result.value, value) || isEqualValue(result.value, validate(input).value);
}
