// Small builders of JSON Schema. The checker takes the keys that it allows from the same tables as the schemas do.

export type JsonSchema = Readonly<Record<string, unknown>>;
export type Keys = Readonly<Record<string, JsonSchema>>;

export const DIALECT = 'http://json-schema.org/draft-07/schema#';

/**
 * The schema of a word. An editor's YAML parser may take an unquoted word for a number, a boolean or null, where the
 * checker reads its spelling.
 */
export const WORD = { type: ['string', 'number', 'boolean', 'null'] };

const toCaselessPattern = (word: string): string =>
  word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);

/** The schema of a map. An empty map may also be written `[]`, or left out. */
export const MAP = { type: ['object', 'array', 'null'], maxItems: 0 };
/** The pattern of YAML's merge key. A schema must allow it, as an editor still sees the key after merging. */
export const MERGE_KEY = '^<<$';

export const text = (description: string): JsonSchema => ({ description, ...WORD });
export const flag = (description: string): JsonSchema => ({
  description,
  type: ['boolean', 'string', 'null'],
  pattern: `^(?:${['true', 'false', 'yes', 'no', 'on', 'off'].map(toCaselessPattern).join('|')})$`,
});
export const choice = (description: string, values: readonly unknown[]): JsonSchema => ({
  description,
  enum: [...values, null],
});
export const listOf = (description: string, items: JsonSchema): JsonSchema => ({
  description,
  type: ['array', 'null'],
  items,
});

export function record(properties: Keys, required: readonly string[] = []): JsonSchema {
  return {
    ...(required.length > 0 ? { type: 'object', required } : MAP),
    properties,
    patternProperties: { '^x-': {}, [MERGE_KEY]: {} },
    additionalProperties: false,
  };
}
