export type SchemaInput<Schema> = Schema extends {
  '~standard': { types?: { input: infer Input } | undefined };
}
  ? Input
  : unknown;

/**
 * Whether a schema's input type includes `undefined`. An `unknown` input does not count, because a
 * coercing schema has that type and may still reject `undefined`.
 */
export type AcceptsUndefined<Input> = unknown extends Input
  ? false
  : undefined extends Input
    ? true
    : false;

/**
 * Whether a Zod or Valibot schema has a default or a fallback. The Standard Schema types do not
 * expose that, so this inspects the schema's own type.
 */
export type HasDefault<Schema> = Schema extends { _zod: { def: infer Definition } }
  ? Definition extends { type: 'catch' | 'default' | 'prefault' }
    ? true
    : Definition extends { in: { _zod: { def: { type: 'transform' } } }; out: infer Preprocessed }
      ? HasDefault<Preprocessed>
      : Definition extends
            { in: infer Inner } | { type: 'readonly' | 'nullable'; innerType: infer Inner }
        ? HasDefault<Inner>
        : false
  : Schema extends
        | { fallback: unknown }
        | { type: 'optional' | 'nullish'; default: NonNullable<unknown> | null }
    ? true
    : false;

/** The keys that an object schema requires in its input, and that a URL therefore has to contain. */
export type RequiredKeys<Schema, Input = SchemaInput<Schema>> = string extends keyof Input
  ? never
  : {
      [Key in keyof Input & string]: Input extends Record<Key, unknown>
        ? true extends CanBeOmitted<Input[Key]> | HasDefault<PropertySchema<Schema, Key>>
          ? never
          : Key
        : never;
    }[keyof Input & string];

/** A missing param is also read as `null` or `[]`. A coercing schema's input is `unknown`. */
type CanBeOmitted<Input> = unknown extends Input
  ? false
  : null extends Input
    ? true
    : [] extends Input
      ? true
      : false;

type PropertySchema<Schema, Key extends string> = Schema extends
  { shape: Record<Key, infer Property> } | { entries: Record<Key, infer Property> }
  ? Property
  : unknown;
