// The two halves of a generated mixin: `addLevel` makes what the generated class extends, and `complete` finishes that
// class.
import { ERR } from '../../../generated/errors.js';
import { assign } from '../calls/fields.js';
import { addEndHandlers } from '../calls/super.js';
import { type AnyDescriptor, type Call, createMemberGetter } from '../definitions/descriptor.js';
import { type Field, type FieldSpec, toField } from '../definitions/fields.js';
import { allDefinitions, defineMember, type Definition, definitions, findLevel } from '../definitions/levels.js';
import { ActionError } from '../errors.js';
import { crossBoundary, findObjectToTakeOver } from '../lifecycle/construct.js';
import { describeOtherRelease } from '../shared.js';
import type { About } from '../values/reader.js';
import { ActionObject, type Constructor, isActionClass } from './action-object.js';
import { forwardTo } from './define-action.js';

export type Adapter = (definition: Definition, prototype: object) => void;

/** A class as generated code states it. Fields, actions and methods are keyed by their member's name. */
export interface ClassSpec {
  readonly name: string;
  readonly id: number;
  readonly package?: string;
  readonly extends?: string;
  readonly basePackage?: string;
  /** Returns the mixin of the class that this one extends, if both are of one package. */
  readonly baseMixin?: () => unknown;
  readonly fields?: Readonly<Record<string, FieldSpec>>;
  readonly actions?: Readonly<Record<string, AnyDescriptor>>;
  readonly methods?: Readonly<Record<string, AnyDescriptor>>;
  readonly threaded?: readonly string[];
  readonly about?: About;
  readonly was?: readonly string[];
  readonly transient?: boolean;
  /**
   * Fits the prototype of a class that uses another package to the release that is installed, or throws.
   */
  readonly adapt?: Adapter;
}

/** What a mixin adds to its base class. */
export type Mixin<Instance, Methods = unknown> = Constructor<Instance> & { readonly methods: Methods };

/** Each definition's adapter, kept from `addLevel` until `complete` runs it. */
const adapters = new WeakMap<Definition, Adapter | undefined>();

/** Refuses the base of a mixin. `needed` is what it should have been, and `given` what is wrong with it, if known. */
export function refuseBase(
  base: Constructor,
  { name }: ClassSpec,
  needed: string,
  given = describeOtherRelease(Object(base?.prototype) as object),
): never {
  throw new ActionError(
    ERR.WrongClass,
    `${name}Mixin needs ${needed} as its base${given ? `, but got a class ${given}` : ''}`,
  );
}

/**
 * Returns the class that a generated class extends: `base`, with the boundary of a new level on top. `declaredBase` is
 * the class that the IDL says it extends.
 */
export function addLevel<Handlers>(
  base: Constructor,
  spec: ClassSpec,
  declaredBase?: Definition,
): abstract new () => ActionObject & Handlers {
  if (!isActionClass(base)) refuseBase(base, spec, 'ActionObject, a sub-class of it or withActions(…)');
  const baseLevel = findLevel(base);

  abstract class Boundary extends base {
    constructor(...args: unknown[]) {
      // Returning a living object makes the sub-class's field initialisers, #private ones too, run on it.
      const existing = baseLevel && findObjectToTakeOver(definition);
      if (!existing) super(...args);
      if (base !== ActionObject) crossBoundary(definition, base.prototype as object);
      if (existing) return existing;
    }
  }

  const members = { ...spec.actions, ...spec.methods } as Record<string, Call>;
  const calls = Object.values(members);
  for (const call of calls) if (call.id < 0) call.className = spec.name;
  const definition: Definition = {
    name: spec.name,
    id: spec.id,
    package: spec.package,
    base: baseLevel,
    declaredBase,
    members,
    calls,
    hidden: [],
    fields: Object.entries(spec.fields ?? {}).map(([property, field]) => toField(property, field)),
    threaded: spec.threaded ?? [],
    about: spec.about,
    was: spec.was,
    transient: spec.transient,
    boundary: Boundary.prototype,
    overrides: [],
  };
  addEndHandlers(definition);
  const methods = [...(baseLevel?.info.methods ?? []), ...calls.filter((call) => call.id < 0)];
  defineMember(Boundary, 'methods', Object.fromEntries(methods.map((call) => [call.name, call])));
  definitions.set(Boundary, definition);
  allDefinitions.push(new WeakRef(definition));
  adapters.set(definition, spec.adapt);
  return Boundary as never;
}

/** Adds the accessors that the generated class has left out, as they would only refuse or go the general way. */
function completeProperty(prototype: object, field: Field): void {
  const { property } = field;
  const {
    get = (): never => {
      throw new ActionError(ERR.NoFieldAccess, `${property} is write-only`);
    },
    set = function (this: ActionObject, value: unknown): void {
      assign(this, property, value);
    },
  } = Object.getOwnPropertyDescriptor(prototype, property) ?? {};
  Object.defineProperty(prototype, property, { get, set, configurable: true });
  field.setter = set;
}

/** Adds to a generated class the rest of its accessors, and the ways in which stubs reach its methods. */
export function complete<Result>(generated: Constructor): Result {
  const definition = definitions.get(Object.getPrototypeOf(generated) as object)!;
  const prototype = generated.prototype as object;
  adapters.get(definition)?.(definition, prototype);
  definition.keepsCore = Object.hasOwn(prototype, '$core');
  for (const field of definition.fields) completeProperty(prototype, field);
  for (const [member, call] of Object.entries(definition.members)) {
    if (!Object.hasOwn(prototype, member) || call.internal) continue;
    const forward = forwardTo(call.methodOf ?? createMemberGetter(member));
    defineMember(prototype, call.key, forward);
    if (call.id > 0) defineMember(prototype, call.stub, forward);
  }
  return generated as Result;
}
