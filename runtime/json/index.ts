// `actiongen/json`: values, objects and calls as JSON, and JSON Schema for them.
import { ERR } from '../../generated/errors.js';
import type { ActionObject, Constructor } from '../core/authoring/action-object.js';
import { Call } from '../core/definitions/descriptor.js';
import { type Field, propertiesOf } from '../core/definitions/fields.js';
import { type Level, requireLevel } from '../core/definitions/levels.js';
import { ActionError } from '../core/errors.js';
import { anyCoreOf, coreOf, mirrorOf, type RemoteRef } from '../core/objects/core.js';
import { showTarget } from '../core/objects/references.js';
import type { Named } from '../core/values/named.js';
import { type Issue, show, type Type } from '../core/values/reader.js';
import type { Schema, Struct } from '../core/values/schema.js';
import type { DeepReadonly } from '../entries/v1.js';
import type { Json, JsonObject, JsonSchema } from './form.js';
import { findForm, findSlotForm } from './forms.js';
import { Document, type SchemaTarget } from './schema.js';
import { demandSuccess, type JsonOptions, Walk } from './walk.js';

export { callJson, type CallOptions, type JsonOutcome } from './calls.js';
export type { Json, JsonObject, JsonSchema } from './form.js';
export type { JsonOptions, ObjectId, ObjectTable } from './walk.js';

/** The validator of a struct or a named type, or a descriptor, which stands for its arguments. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- It is a constraint, which any validator has to meet.
export type JsonType = Schema<any, any>;

/** The value that JSON is read as. A struct has all of its fields. */
export type ValueOf<T extends JsonType> = NonNullable<T['~standard']['types']>['output'];

/** The type that a validator is named after, as a field holds it. */
type StoredOf<T> =
  T extends Struct<infer Fields, unknown, unknown>
    ? Fields
    : T extends Named<infer Value, unknown, unknown>
      ? Value
      : never;

type GivenFor<T extends JsonType> = NonNullable<T['~standard']['types']>['input'] | ValueOf<T> | StoredOf<T>;

function requireType(caller: string, given: unknown): Type {
  if (typeof given === 'object' && given !== null && '$accepts' in given && 'kind' in given)
    return given as unknown as Type;
  const isOurs = (given as Partial<JsonType> | null | undefined)?.['~standard']?.vendor === 'actiongen';
  throw new ActionError(
    ERR.Args,
    isOurs
      ? `${caller}: this type runs on an earlier release of actiongen. Install one release, and build again`
      : `${caller}: expected the validator of a struct or a named type, or a descriptor, got ${show(given)}`,
  );
}

/**
 * Writes the readable fields of a class. A remote object has only the stored ones at hand. It keeps them once it is freed, as
 * the other side may free it while a view still shows it.
 */
function writeFields({ name, fields, definition }: Level, object: unknown, walk: Walk): JsonObject {
  if (coreOf(object)?.freed || !anyCoreOf(object)?.level.find(name, definition.package))
    throw new ActionError(ERR.Args, `toJson: expected a living ${name}, got ${showTarget(object)}`);
  const isAtHand = ({ access, virtual }: Field): boolean => access !== 'write' && !(virtual && mirrorOf(object));
  const data: JsonObject = {};
  walk.ignoresLimits = true;
  for (const { property, slots } of fields.filter(isAtHand)) {
    walk.path.push(property);
    data[property] = findSlotForm(slots[0]!).write(propertiesOf(object as object)[property], walk) as Json;
    walk.path.pop();
    demandSuccess(walk, name);
  }
  return data;
}

/**
 * Converts a value to plain JSON data, with every field written. Given an object, with or without a class of it, it converts the
 * readable fields. It throws an `ActionError` for a value that is not of the type, or has no JSON form.
 *
 * @example
 * JSON.stringify(toJson(Spot, { x: 1, stamp: 5n })); // {"x":1,"y":0,"stamp":"5"}
 */
export function toJson<T extends ActionObject>(
  type: Constructor<T>,
  object: NoInfer<T>,
  options?: JsonOptions,
): JsonObject;
export function toJson<T extends JsonType>(
  type: T,
  value: GivenFor<T> | DeepReadonly<GivenFor<T>>,
  options?: JsonOptions,
): Json;
export function toJson(object: ActionObject | RemoteRef, options?: JsonOptions): JsonObject;
export function toJson(given: unknown, value: unknown, options?: JsonOptions): Json {
  const level = anyCoreOf(given)?.level;
  if (level) return writeFields(level, given, new Walk(value as JsonOptions | undefined));
  const walk = new Walk(options);
  if (typeof given === 'function') return writeFields(requireLevel(given), value, walk);
  const type = requireType('toJson', given);
  const data = findForm(type).write(type instanceof Call ? (value ?? {}) : value, walk);
  demandSuccess(walk, type.name);
  return data as Json;
}

const readValue = (type: Type, data: unknown, walk: Walk): unknown =>
  findForm(type).read(data === undefined && type instanceof Call ? {} : data, walk);

/**
 * Converts JSON data to a checked value, with its defaults filled in. It throws an `ActionError` that names the place of the
 * first fault.
 *
 * @example
 * const spot = fromJson(Spot, JSON.parse(text));
 */
export function fromJson<T extends JsonType>(type: T, data: unknown, options?: JsonOptions): ValueOf<T> {
  const checked = requireType('fromJson', type);
  const walk = new Walk(options);
  const value = readValue(checked, data, walk);
  demandSuccess(walk, checked.name);
  return value as ValueOf<T>;
}

export interface SchemaOptions {
  /** By default `draft-2020-12`. */
  readonly target?: SchemaTarget | undefined;
  /** Describes a call's results in place of its arguments. */
  readonly results?: boolean | undefined;
}

/**
 * Describes the JSON form of a type, or of the fields of a class or an object, as JSON Schema. It throws an `ActionError` if the type demands
 * something that has no JSON form, such as a function.
 */
export function jsonSchema(
  type: JsonType | Constructor | ActionObject | RemoteRef,
  options?: SchemaOptions,
): JsonSchema {
  const document = new Document(options?.target);
  if (options?.results) {
    if (type instanceof Call) return document.describeResults(type);
    throw new ActionError(ERR.Args, 'jsonSchema: only an action or a method has results');
  }
  const level = typeof type === 'function' ? requireLevel(type) : anyCoreOf(type)?.level;
  if (level) return document.describeClass(level);
  return document.describeType(requireType('jsonSchema', type));
}

/** A Standard Schema and a Standard JSON Schema (standardschema.dev), whose input is JSON data. */
export interface StandardJson<Value> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      data: unknown,
    ) => { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => JsonSchema;
      readonly output: (options: { readonly target: string }) => JsonSchema;
    };
    readonly types?: { readonly input: Json; readonly output: Value } | undefined;
  };
}

/** Wraps a type for libraries that take a Standard Schema. Its input is the JSON form, and its output the value. */
export function standardJson<T extends JsonType>(type: T, options?: JsonOptions): StandardJson<ValueOf<T>> {
  const checked = requireType('standardJson', type);
  function validate(data: unknown): { value: ValueOf<T> } | { issues: Issue[] } {
    const walk = new Walk(options);
    const value = readValue(checked, data, walk) as ValueOf<T>;
    return walk.hasFailed ? { issues: walk.issues } : { value };
  }
  // JSON Schema cannot describe a bigint or bytes, so the output has the schema of its JSON form too.
  const describe = (given?: { readonly target: string }): JsonSchema =>
    new Document(given?.target).describeType(checked);
  return {
    '~standard': { version: 1, vendor: 'actiongen', validate, jsonSchema: { input: describe, output: describe } },
  };
}
