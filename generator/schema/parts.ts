// Small builders of JSON Schema. The checker takes the keys that it allows from the same tables as the schemas do.

export type JsonSchema = Readonly<Record<string, unknown>>;
export type Keys = Readonly<Record<string, JsonSchema>>;

export const DIALECT = 'http://json-schema.org/draft-07/schema#';

/** An editor's YAML parser may take an unquoted word for a number, a boolean or null, where we read its spelling. */
export const WORD = { type: ['string', 'number', 'boolean', 'null'] };

export const text = (description: string): JsonSchema => ({ description, ...WORD });
export const flag = (description: string): JsonSchema => ({ description, type: ['boolean', 'null'] });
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
  const type = required.length > 0 ? 'object' : ['object', 'null'];
  return {
    type,
    properties,
    patternProperties: { '^x-': {} },
    additionalProperties: false,
    ...(required.length > 0 && { required }),
  };
}
