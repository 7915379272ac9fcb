// JSON Schema for the JSON form.
import { ERR } from '../../generated/errors.js';
import type { Call } from '../core/definitions/descriptor.js';
import type { Level } from '../core/definitions/levels.js';
import { ActionError } from '../core/errors.js';
import { show, type Type, listTypesIn } from '../core/values/reader.js';
import { copyOf, describeSlot } from './about.js';
import { listBufferParams } from './calls.js';
import { type JsonSchema, NoForm, type SchemaWriter } from './form.js';
import { findForm, findResultsForm, findSlotForm } from './forms.js';
import { annotate, describeDefault } from './structs.js';

const DRAFTS = {
  'draft-2020-12': { dialect: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
  'draft-07': { dialect: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
};

export type SchemaTarget = keyof typeof DRAFTS;

const containsItself = (type: Type): boolean => type.parts!.some((part) => listTypesIn(part).includes(type));

/** Writes one document. */
export class Document implements SchemaWriter {
  readonly target: SchemaTarget;
  readonly #definitions: Record<string, JsonSchema> = {};
  readonly #described = new Map<object, JsonSchema | NoForm>();
  /** The type at the top, which is spelled out even if it contains itself, as many clients look there for its `type`. */
  #top: Type | undefined;

  constructor(target: string = 'draft-2020-12') {
    if (!Object.hasOwn(DRAFTS, target))
      throw new ActionError(
        ERR.NoSupport,
        `jsonSchema: the target is ${Object.keys(DRAFTS).join(' or ')}, not ${show(target)}`,
      );
    this.target = target as SchemaTarget;
  }

  describeNamed(type: Type, describe: () => JsonSchema | NoForm): JsonSchema | NoForm {
    if (type === this.#top) {
      this.#top = undefined;
      return describe();
    }
    if (!this.#described.has(type))
      this.#described.set(type, containsItself(type) ? this.#define(type, describe) : describe());
    return this.#described.get(type)!;
  }

  /** Adds a definition, and gives the reference to it. */
  #define(type: Type, describe: () => JsonSchema | NoForm): JsonSchema {
    let key = type.name;
    for (let count = 2; Object.hasOwn(this.#definitions, key); count++) key = `${type.name}_${count}`;
    const reference = { $ref: `#/${DRAFTS[this.target].definitions}/${key}` };
    this.#described.set(type, reference);
    this.#definitions[key] = {};
    const schema = describe();
    this.#definitions[key] = schema instanceof NoForm ? { not: {} } : schema;
    return reference;
  }

  /** Puts the dialect and the definitions around the top schema. `name` is for the error if there is none. */
  #finish(name: string, top: JsonSchema | NoForm): JsonSchema {
    if (top instanceof NoForm) {
      const place = [name, ...top.path].join('.');
      throw new ActionError(ERR.NoSupport, `${place}: a value of type ${top.typeName} has no JSON form`);
    }
    const { dialect, definitions } = DRAFTS[this.target];
    const hasDefinitions = Object.keys(this.#definitions).length > 0;
    return annotate(top, { $schema: dialect, ...(hasDefinitions && { [definitions]: this.#definitions }) });
  }

  /** Describes a struct, a named type or a call's arguments. */
  describeType(type: Type): JsonSchema {
    this.#top = type;
    return this.#finish(type.name, findForm(type).describe(this));
  }

  /** Describes what `callJson` gives as `results`. */
  describeResults(call: Call): JsonSchema {
    const schema = findResultsForm(call).describe(this);
    if (schema instanceof NoForm) return this.#finish(call.name, schema);
    const properties = schema['properties'] as Record<string, JsonSchema>;
    // Every result is written, though one may have a default.
    const required = Object.keys(properties);
    for (const slot of listBufferParams(call)) {
      const buffer = findSlotForm(slot).describe(this);
      if (!(buffer instanceof NoForm)) properties[slot.name] = annotate(buffer, describeSlot(call, slot));
    }
    return this.#finish(call.name, { ...schema, ...(required.length > 0 && { required }) });
  }

  /** Describes a class's fields. */
  describeClass({ name, fields, definition }: Level): JsonSchema {
    const properties: Record<string, JsonSchema> = {};
    for (const { property, access, slots, start } of fields) {
      const form = findSlotForm(slots[0]!);
      const schema = form.describe(this);
      if (schema instanceof NoForm) continue;
      properties[property] = annotate(schema, {
        ...describeSlot(undefined, slots[0]!),
        ...describeDefault(form, start),
        ...((access === 'read' || access === 'init') && { readOnly: true }),
        ...(access === 'write' && { writeOnly: true }),
      });
    }
    return this.#finish(name, { type: 'object', properties, additionalProperties: false, ...copyOf(definition.about) });
  }
}
