import type { Params } from '@angular/router';
import { warnOnce } from '../../util/diagnostics';
import { isEqualValue } from '../../util/is-equal-value';
import { ignoreAsyncSchemaError, type ParseResult } from '../schema/standard-schema';

/** Limits the guessed names that are tested, because each one runs the schema twice. */
const MAX_GUESSED_PARAM_NAMES = 10;

/**
 * Warns for each declared query param that appears in `raw` only under a variant name, such as
 * `Page` or `ids[]`.
 */
export function warnIfParamNameMisspelled(
  owner: object,
  uid: string,
  names: string[],
  raw: Params,
): void {
  const declaredNames = new Set(names);
  for (const { name, misspelledName } of findMisspelledParamNames(names, raw)) {
    if (!declaredNames.has(misspelledName)) warnMisspelledName(owner, uid, name, misspelledName);
  }
}

/**
 * Like `warnIfParamNameMisspelled`, for an object schema. A Standard Schema does not expose its
 * keys, so this guesses them and tests each guess by parsing.
 */
export function warnIfObjectKeyMisspelled(
  owner: object,
  uid: string,
  raw: Params,
  parseResult: ParseResult,
  parse: (raw: Params) => ParseResult,
): void {
  const hasSameParseResult = (otherQuery: Params): boolean =>
    isEqualValue(
      ignoreAsyncSchemaError(() => parse(otherQuery)),
      parseResult,
    );
  const guessedNames = new Set([
    ...Object.keys(parseResult.value ?? {}),
    ...parseResult.issues.flatMap(({ path }) => path.slice(0, 1)),
    ...Object.keys(raw).map((key) =>
      stripArrayIndexAndEntityPrefix(key).replace(/^./, (firstLetter) => firstLetter.toLowerCase()),
    ),
  ]);
  for (const { name, misspelledName } of findMisspelledParamNames([...guessedNames], raw).slice(
    0,
    MAX_GUESSED_PARAM_NAMES,
  )) {
    const { [misspelledName]: rawValue, ...otherParams } = raw;
    if (
      hasSameParseResult(otherParams) &&
      !hasSameParseResult({ ...otherParams, [name]: rawValue })
    ) {
      warnMisspelledName(owner, uid, name, misspelledName);
    }
  }
}

function findMisspelledParamNames(
  names: string[],
  raw: Params,
): { name: string; misspelledName: string }[] {
  const missingNames = names.filter((name) => !Object.hasOwn(raw, name));
  if (!missingNames.length) return [];
  // Reverse the keys so that the first variant is reported: `ids[0]` rather than `ids[1]`.
  const keysByNormalizedName = new Map(
    Object.keys(raw)
      .reverse()
      .map((key) => [normalizeParamName(key), key]),
  );
  return missingNames.flatMap((name) => {
    const misspelledName = keysByNormalizedName.get(normalizeParamName(name));
    return misspelledName === undefined ? [] : { name, misspelledName };
  });
}

/** Removes an index suffix such as `[0]`, and the `amp;` prefix left by an undecoded `&amp;`. */
function stripArrayIndexAndEntityPrefix(key: string): string {
  return key.replace(/^amp;|\[\d*\]$/g, '');
}

function normalizeParamName(key: string): string {
  return stripArrayIndexAndEntityPrefix(key)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

function warnMisspelledName(
  owner: object,
  uid: string,
  name: string,
  misspelledName: string,
): void {
  warnOnce(
    owner,
    `The URL has the query param "${misspelledName}" but the route "${uid}" declares "${name}", ` +
      `which therefore has its default value. Rename it to "${name}" in the link, and repeat the ` +
      `param for each item of an array.`,
  );
}
