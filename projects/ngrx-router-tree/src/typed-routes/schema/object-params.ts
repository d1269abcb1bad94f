import type { Params } from '@angular/router';
import { coerceCanonicalString } from './coerce-string';
import type { ParseResult, RouteIssue } from './standard-schema';

/** Sets the input of the param `name`, or removes it if `input` is `undefined`. */
export function setSchemaInput(inputs: Map<string, unknown>, name: string, input: unknown): void {
  if (input === undefined) inputs.delete(name);
  else inputs.set(name, input);
}

/**
 * Returns a copy of `inputs` in which each string param in `names` is converted to a number,
 * boolean or date. A refinement that compares several params passes only if all are converted.
 */
export function convertSchemaInputs(
  inputs: Map<string, unknown>,
  names: Set<string>,
): Map<string, unknown> {
  return new Map(
    [...inputs].map(([name, input]) => [
      name,
      typeof input === 'string' && names.has(name) ? coerceCanonicalString(input) : input,
    ]),
  );
}

/** Returns the output for `name`, or `input` if the schema fails, or strips or renames the param. */
export function getParamOutput({ value }: ParseResult, name: string, input: unknown): unknown {
  return Object.hasOwn(value ?? {}, name) ? (value as Params)[name] : input;
}

/** Groups the issues by param name, and removes that name from their paths. */
export function groupIssuesByParam({ issues }: ParseResult): Map<string | undefined, RouteIssue[]> {
  const issuesByName = new Map<string | undefined, RouteIssue[]>();
  for (const issue of issues) {
    const [name, ...path] = issue.path;
    if (!issuesByName.has(name)) issuesByName.set(name, []);
    issuesByName.get(name)!.push({ ...issue, path });
  }
  return issuesByName;
}
