// What the JSON schemas say of a place in a file.
import { configSchema } from '../../frontend/schema/config.js';
import { idlSchema } from '../../frontend/schema/idl.js';
import type { JsonSchema, Keys } from '../../frontend/schema/parts.js';

export const IDL = idlSchema([]);
export const CONFIG = configSchema();
const DEFINITIONS = IDL['definitions'] as Keys;

/** Lists a schema, and each that it stands for through `$ref` or `anyOf`. */
function listAlternatives(schema: unknown): JsonSchema[] {
  if (typeof schema !== 'object' || !schema) return [];
  const { $ref, anyOf = [] } = schema as { $ref?: string; anyOf?: JsonSchema[] };
  const others = $ref ? [DEFINITIONS[$ref.split('/').at(-1)!]] : anyOf;
  return [schema as JsonSchema, ...others.flatMap(listAlternatives)];
}

const propertiesOf = (schemas: readonly JsonSchema[]): [string, JsonSchema][] =>
  schemas.flatMap((each) => Object.entries((each['properties'] as Keys | undefined) ?? {}));

export function findSchemas(root: JsonSchema, path: readonly string[]): JsonSchema[] {
  let schemas = [root];
  for (const key of path) {
    const own = new Map(propertiesOf(schemas)).get(key);
    schemas = own ? listAlternatives(own) : schemas.flatMap((each) => listAlternatives(each['additionalProperties']));
  }
  return schemas;
}

export const itemsOf = (schemas: readonly JsonSchema[]): JsonSchema[] =>
  schemas.flatMap((each) => listAlternatives(each['items']));

export const takesType = (schemas: readonly JsonSchema[]): boolean => schemas.includes(DEFINITIONS['type']!);

/** Whether the place takes only a list or a map, and not what the cursor `expects`. */
export function needsBrackets(schemas: readonly JsonSchema[], expects: 'key' | 'value' | 'item'): boolean {
  const types = schemas.flatMap(({ type }) => (type as string | string[] | undefined) ?? []);
  if (!types.includes('array') || types.includes('string')) return false;
  return expects === 'value' || (expects === 'key' && !types.includes('object'));
}

/** Returns the keys of a map, with what each is for. */
export const keysOf = (schemas: readonly JsonSchema[]): Map<string, string> =>
  new Map(
    propertiesOf(schemas).map(([key, schema]) => [
      key,
      String(listAlternatives(schema).find((each) => each['description'])?.['description'] ?? ''),
    ]),
  );

/** Lists the words that a value is chosen from. */
export function choicesOf(schemas: readonly JsonSchema[]): string[] {
  const words = schemas.flatMap(({ enum: values, type }) =>
    Array.isArray(type) && type[0] === 'boolean' ? [true, false] : ((values as unknown[] | undefined) ?? []),
  );
  return [...new Set(words.filter((word) => word !== null).map(String))];
}
