import { ERR } from '../../generated/errors.js';
import type { AnyDescriptor, Call } from '../calls/descriptor.js';
import { handlerOn, superHandler } from '../calls/handlers.js';
import { lookupKey } from '../calls/registry.js';
import { ActionError } from '../errors.js';
import { show } from '../values/reader.js';
import type { ActionObject, Constructor } from './action-object.js';
import { coreOf } from './core.js';
import type { Field, FieldInfo } from './fields.js';

/** A class, as reflection shows it. The lists include what it inherits. */
export interface ClassInfo {
  readonly name: string;
  readonly id: number;
  readonly base: ClassInfo | null;
  readonly fields: readonly FieldInfo[];
  readonly actions: readonly AnyDescriptor[];
  readonly methods: readonly AnyDescriptor[];
}

/** What one application of a mixin adds to its base. */
export interface Layer {
  readonly name: string;
  readonly id: number;
  readonly base: ClassRecord | undefined;
  readonly calls: readonly Call[];
  readonly fields: readonly Field[];
  readonly threaded: readonly string[];
  /** The prototype that lies between the base's and the generated class's. */
  readonly prototype: object;
}

/** One level of a hierarchy: a mixin together with the user's classes on top of it. */
export interface ClassRecord {
  readonly name: string;
  readonly implementation: Constructor;
  readonly prototype: object;
  readonly layer: Layer;
  readonly base: ClassRecord | undefined;
  /** From the root down to this one. */
  readonly levels: readonly ClassRecord[];
  readonly calls: ReadonlySet<Call>;
  readonly callsByKey: ReadonlyMap<string | number, Call>;
  readonly fields: readonly Field[];
  readonly fieldsByKey: ReadonlyMap<string, Field>;
  readonly info: ClassInfo;
}

export const layers = new WeakMap<object, Layer>();
const records = new WeakMap<object, ClassRecord>();
/** By class id, in order of registration. */
export const registered = new Map<number, ClassRecord>();

/** Adds a method as `class` would: not enumerable. */
export function defineMember(holder: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, configurable: true });
}

function layerOf(implementation: unknown): Layer | undefined {
  for (let each = implementation; typeof each === 'function'; each = Object.getPrototypeOf(each)) {
    if (layers.has(each)) return layers.get(each);
  }
  return undefined;
}

function indexFields(fields: readonly Field[]): Map<string, Field> {
  const index = new Map<string, Field>();
  // Later passes win: an exact spelling beats one that differs in case.
  for (const field of fields) index.set(lookupKey(field.property), field).set(lookupKey(field.name), field);
  for (const field of fields) index.set(field.name, field);
  for (const field of fields) index.set(field.property, field);
  return index;
}

function createRecord(implementation: Constructor, layer: Layer): ClassRecord {
  const { name, id, base } = layer;
  const prototype = implementation.prototype as object;
  const calls = new Set([...(base?.calls ?? []), ...layer.calls]);
  const fields = [...(base?.fields ?? []), ...layer.fields];
  const callsByKey = new Map<string | number, Call>();
  for (const call of calls) {
    callsByKey.set(call.id, call).set(lookupKey(call.name), call);
    const overrides = base?.calls.has(call) && handlerOn(prototype, call) !== handlerOn(base.prototype, call);
    if (base && overrides && !Object.hasOwn(layer.prototype, call.handler))
      defineMember(layer.prototype, call.handler, superHandler(base, call));
  }
  const info: ClassInfo = {
    name,
    id,
    base: base?.info ?? null,
    fields: fields.map(({ name, property, type, access, virtual }) => ({ name, property, type, access, virtual })),
    actions: [...calls].filter((call) => call.id > 0),
    methods: [...calls].filter((call) => call.id < 0),
  };
  const levels = [...(base?.levels ?? [])];
  const record = {
    name,
    implementation,
    prototype,
    layer,
    base,
    levels,
    calls,
    callsByKey,
    fields,
    fieldsByKey: indexFields(fields),
    info,
  };
  levels.push(record);
  records.set(implementation, record);
  return record;
}

/** The record of a class that is built on a generated mixin. */
export function findRecord(implementation: unknown): ClassRecord | undefined {
  const known = records.get(implementation as object);
  const layer = known ? undefined : layerOf(implementation);
  return layer ? createRecord(implementation as Constructor, layer) : known;
}

export function requireRecord(implementation: unknown): ClassRecord {
  const record = findRecord(implementation);
  if (record) return record;
  const name = typeof implementation === 'function' ? implementation.name : show(implementation);
  throw new ActionError(ERR.MissingClass, `${name} is not a class that extends a generated mixin`);
}

export function findRegistered(key: string | number): ClassRecord | undefined {
  return typeof key === 'number'
    ? registered.get(key)
    : [...registered.values()].find(({ name }) => lookupKey(name) === lookupKey(key));
}

/**
 * Makes a class known to `newObject` and `findClass`, and a candidate when its base's Init looks for a sub-class.
 * A later class of the same name takes the earlier one's place.
 */
export function registerClass(implementation: Constructor): void {
  const record = requireRecord(implementation);
  const earlier = registered.get(record.info.id);
  if (earlier && lookupKey(earlier.name) !== lookupKey(record.name)) {
    throw new ActionError(
      ERR.AlreadyDefined,
      `${record.name} has the same class id as ${earlier.name}; rename one of them`,
    );
  }
  registered.set(record.info.id, record);
}

/** A registered class, by its name in any case or by its id. */
export function findClass(key: string | number): ClassInfo | null {
  return findRegistered(key)?.info ?? null;
}

/** Describes an object's class, or a class itself. */
export function getClass(subject: ActionObject | Constructor): ClassInfo {
  return (coreOf(subject)?.class ?? requireRecord(subject)).info;
}
