import { coerceCanonicalString, coerceNonCanonicalString, coerceToBoolean } from './coerce-string';
import type { RouteIssue } from './standard-schema';

type StringConverter = (text: string) => unknown;

/** Returns the schema's issues for `input`, with paths that are relative to the param. */
type SchemaIssueGetter = (input: unknown) => RouteIssue[];

/**
 * Yields the readings of a param's `raw` value, in order of preference. A reading is a schema input
 * that the value may represent: a URL does not encode whether `7` is a string, a number or a
 * one-item array. The readings in one group differ only in the types of their items.
 */
export function* generateCandidateInputGroups(
  raw: unknown,
  source: RouteIssue['source'],
  getIssues: SchemaIssueGetter,
): Generator<Iterable<unknown>> {
  // A link omits a param whose value is `undefined`, `[]` or `null`.
  if (raw === undefined) return yield* [[undefined], [[]], [null]];
  if (raw === '') return yield [raw];

  const shapes = getScalarAndArrayForms(raw);
  for (const shape of shapes) yield generateExactCandidateInputs(shape, getIssues);
  if (source === 'params') return;
  for (const convert of [trimString, lowerCaseString, coerceNonCanonicalString, coerceToBoolean]) {
    for (const shape of shapes) yield generateArrayConversions(shape, convert);
  }
}

function trimString(text: string): string {
  return text.trim() || text;
}

function lowerCaseString(text: string): string {
  return trimString(text).toLowerCase();
}

/** Returns `raw`, followed by the array or the single value that it may also represent. */
function getScalarAndArrayForms(raw: unknown): unknown[] {
  if (!Array.isArray(raw)) return [raw, [raw]];
  // Merging a URL's query into itself repeats a query param with the same value.
  return raw.length > 1 && raw.every((item) => item === raw[0]) ? [raw, raw[0]] : [raw];
}

const LONG_ARRAY_LENGTH = 200;
const ARRAY_SAMPLE_LENGTH = 10;

/** Yields the strings in `shape`, and then the values that a link serializes to them. */
function* generateExactCandidateInputs(
  shape: unknown,
  getIssues: SchemaIssueGetter,
): Generator<unknown> {
  if (!Array.isArray(shape)) {
    yield shape;
    return yield* generateArrayConversions(shape, coerceCanonicalString);
  }
  const getInvalidIndexes = (items: unknown[]): Set<number> =>
    new Set(getIssues(items).flatMap(({ path }) => (path.length ? +path[0] : [])));
  // Creating an issue per item is slow, so skip the strings of a long array if a sample fails.
  const rejectsStrings =
    shape.length > LONG_ARRAY_LENGTH &&
    getInvalidIndexes(shape.slice(0, ARRAY_SAMPLE_LENGTH)).size === ARRAY_SAMPLE_LENGTH;
  if (rejectsStrings) {
    yield shape.map((item) => convertArrayItem(item, coerceCanonicalString));
    return;
  }
  yield shape;
  yield* generateArrayConversions(shape, coerceCanonicalString, getInvalidIndexes(shape));
}

/** The length up to which an array is tried with every combination of converted items. */
const MAX_TUPLE_LENGTH = 4;

/**
 * Yields `shape` with `convert` applied, unless that changes nothing. A tuple may need only some of
 * its items converted, most likely those at `invalidIndexes`.
 */
function* generateArrayConversions(
  shape: unknown,
  convert: StringConverter,
  invalidIndexes = new Set<number>(),
): Generator<unknown> {
  const items = [shape].flat();
  const convertedItems = items.map((item) => convertArrayItem(item, convert));
  const changedIndexes = [...items.keys()].filter(
    (index) => convertedItems[index] !== items[index],
  );
  const indexSelections = [
    changedIndexes.filter((index) => invalidIndexes.has(index)),
    changedIndexes,
    ...(items.length <= MAX_TUPLE_LENGTH ? getSubsets(changedIndexes) : []),
  ];
  const triedSelections = new Set(['']);
  for (const indexes of indexSelections) {
    if (triedSelections.has(`${indexes}`)) continue;
    triedSelections.add(`${indexes}`);
    const reading = [...items];
    for (const index of indexes) reading[index] = convertedItems[index];
    yield Array.isArray(shape) ? reading : reading[0];
  }
}

/** A custom `UrlSerializer` or `UrlMatcher` may produce values that are not strings. */
function convertArrayItem(item: unknown, convert: StringConverter): unknown {
  return typeof item === 'string' ? convert(item) : item;
}

export function getSubsets<T>(items: T[]): T[][] {
  return items.reduce<T[][]>(
    (subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])],
    [[]],
  );
}
