import { ERR } from '../../generated/errors.js';
import type { AnyDescriptor, Call } from '../calls/descriptor.js';
import { harmless } from '../calls/handlers.js';
import { ActionError } from '../errors.js';
import { ActionObject, type Constructor } from './action-object.js';
import { adopteeOf } from './adoption.js';
import { defineMember, findRecord, type Layer, layers } from './classes.js';
import { defineProperty, type FieldSpec, toField } from './fields.js';

/** A class as generated code states it. Fields, actions and methods are keyed by their member's name. */
export interface ClassSpec {
  readonly name: string;
  readonly id: number;
  readonly extends?: string;
  readonly fields?: Readonly<Record<string, FieldSpec>>;
  readonly actions?: Readonly<Record<string, AnyDescriptor>>;
  readonly methods?: Readonly<Record<string, AnyDescriptor>>;
  readonly threaded?: readonly string[];
}

/** What a mixin adds to its base class. */
export type Mixin<Instance, Methods = unknown> = Constructor<Instance> & { readonly methods: Methods };

const LIFECYCLE = ['NewObject', 'Init', 'FreeWarning', 'Free'];
/** Between `extend` and `complete`: the calls of a layer by member name. */
const membersOf = new WeakMap<object, Record<string, Call>>();

/** Gives the class that a generated class extends: `base`, plus what the runtime needs at each level. */
export function extend<Handlers>(base: Constructor, spec: ClassSpec): abstract new () => ActionObject & Handlers {
  const baseRecord = findRecord(base);
  const fits = spec.extends
    ? baseRecord?.levels.some((level) => level.name === spec.extends)
    : base === ActionObject || base?.prototype instanceof ActionObject;
  if (!fits)
    throw new ActionError(
      ERR.WrongClass,
      `${spec.name}Mixin needs ${spec.extends ?? 'ActionObject'} or a sub-class of it as its base`,
    );

  abstract class Level extends base {
    constructor() {
      // Returning a living object makes the sub-class's field initialisers, #private ones too, run on it.
      const adoptee = adopteeOf(layer);
      if (adoptee) return adoptee;
      super();
    }
  }

  const members = { ...spec.actions, ...spec.methods } as Record<string, Call>;
  const calls = Object.values(members);
  const fields = Object.entries(spec.fields ?? {}).map(([property, field]) => toField(property, field));
  const layer: Layer = {
    name: spec.name,
    id: spec.id,
    base: baseRecord,
    calls,
    fields,
    threaded: spec.threaded ?? [],
    prototype: Level.prototype,
  };
  const all = [...(baseRecord?.calls ?? []), ...calls];
  for (const call of all)
    if (call.builtin && LIFECYCLE.includes(call.name)) defineMember(Level.prototype, call.handler, harmless);
  defineMember(
    Level,
    'methods',
    Object.fromEntries(all.filter((call) => call.id < 0).map((call) => [call.name, call])),
  );
  layers.set(Level, layer);
  membersOf.set(Level, members);
  return Level as never;
}

/** Adds to a generated class its setters, and its methods under the keys that stubs look for. */
export function complete<Result>(generated: Constructor): Result {
  const level = Object.getPrototypeOf(generated) as object;
  const prototype = generated.prototype as Record<string, unknown>;
  for (const field of layers.get(level)!.fields) defineProperty(prototype, field);
  for (const [member, call] of Object.entries(membersOf.get(level)!)) {
    if (!Object.hasOwn(prototype, member) || call.internal) continue;
    defineMember(prototype, call.key, prototype[member]);
    if (call.id > 0) defineMember(prototype, call.stub, prototype[member]);
  }
  return generated as Result;
}
