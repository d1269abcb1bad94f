import { copyValue } from '../../util/copy-value';
import { formatDiagnostic } from '../../util/diagnostics';
import { isPlainObject } from '../../util/is-equal-value';

/**
 * The subset of the Standard Schema interface that this library uses. Zod, Valibot and ArkType
 * implement it.
 */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

/** A validation failure of a param or query param in the URL. */
export interface RouteIssue {
  source: 'params' | 'query';
  /** The property path of the invalid value, starting with the param name. */
  path: string[];
  message: string;
}

/** An issue during parsing. `toRouteIssue` converts it for the public API. */
export interface SchemaIssue extends RouteIssue {
  /** Set if the issue is known to result from an input of the wrong type. */
  isTypeMismatch?: boolean;
}

export function toRouteIssue({ source, path, message }: SchemaIssue): RouteIssue {
  return { source, path, message };
}

export interface ParseResult {
  value: unknown;
  issues: SchemaIssue[];
  /** Whether the schema threw, in which case the only issue has no path. */
  hasThrown?: boolean;
  /**
   * With per-key query schemas, the long values by query param name, which the next parse reuses.
   */
  parseCache?: Map<string, { rawValue: unknown; value: unknown }>;
}

/** Runs a schema on one input. */
export type SchemaValidator = (input: unknown) => ParseResult;

/** Thrown for an asynchronous schema, which is a programming error rather than an invalid URL. */
export class AsyncSchemaError extends Error {}

/**
 * Validates `raw` with `schema`, and returns validation failures and errors thrown by the schema as
 * issues. Throws if `schema` is asynchronous or not a Standard Schema.
 */
export function parseWithSchema(
  uid: string,
  source: RouteIssue['source'],
  schema: StandardSchema,
  raw: unknown,
): ParseResult {
  if (!schema['~standard']) {
    throw new Error(
      formatDiagnostic(
        `The ${source} schema of the route "${uid}" is not a Standard Schema. Pass a schema from a ` +
          `current version of Zod, Valibot or ArkType.`,
      ),
    );
  }
  let result: SchemaResult<unknown> | Promise<SchemaResult<unknown>>;
  try {
    // Copy `raw`, because store state is frozen and some schema libraries mutate their input.
    result = schema['~standard'].validate(copyValue(raw));
  } catch (error) {
    return createErrorResult(source, error);
  }
  if ('then' in result) {
    result.catch(() => undefined);
    throw new AsyncSchemaError(
      formatDiagnostic(
        `The ${source} schema of the route "${uid}" is asynchronous, but selectors are synchronous. ` +
          `Move asynchronous validation to a guard. (Zod also returns a promise if a transform throws.)`,
      ),
    );
  }
  if (!result.issues) return { value: result.value, issues: [] };
  const issues = result.issues.flatMap((issue) => {
    const { message, path: segments = [] } = issue;
    const path = Array.from(segments, (segment) =>
      String(typeof segment === 'object' ? segment.key : segment),
    );
    const quotedKeys = path.length ? [] : findQuotedKeys(message, raw);
    const paths = quotedKeys.length ? quotedKeys.map((key) => [key]) : [path];
    return paths.map((path) => ({ source, path, message }));
  });
  return { value: undefined, issues };
}

/** Returns the keys of `input` that `message` quotes. Zod reports a strict object's unknown keys only there. */
function findQuotedKeys(message: string, input: unknown): string[] {
  if (!isPlainObject(input)) return [];
  return Array.from(message.matchAll(/"([^"]*)"/g), ([, key]) => key).filter((key) =>
    Object.hasOwn(input, key),
  );
}

/**
 * Creates a validator that reports an `AsyncSchemaError` as an issue. Zod returns a promise when a
 * transform throws, which a wrong reading can cause, so the error matters only if no reading fits.
 */
export function createValidator(
  uid: string,
  source: RouteIssue['source'],
  schema: StandardSchema,
): { validate: SchemaValidator; getAsyncError: () => AsyncSchemaError | undefined } {
  let asyncError: AsyncSchemaError | undefined;
  function validate(input: unknown): ParseResult {
    try {
      return parseWithSchema(uid, source, schema, input);
    } catch (error) {
      if (!(error instanceof AsyncSchemaError)) throw error;
      asyncError = error;
      return createErrorResult(source, error);
    }
  }
  return { validate, getAsyncError: () => asyncError };
}

/**
 * Returns the result of `parse`, or `undefined` if it throws an `AsyncSchemaError`. For callers
 * that must not throw, such as link creation.
 */
export function ignoreAsyncSchemaError(parse: () => ParseResult): ParseResult | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof AsyncSchemaError) return undefined;
    throw error;
  }
}

function createErrorResult(source: RouteIssue['source'], error: unknown): ParseResult {
  return {
    value: undefined,
    issues: [{ source, path: [], message: String(error), isTypeMismatch: true }],
    hasThrown: true,
  };
}
