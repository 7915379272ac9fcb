// A class, as the runtime sees it, is a chain of levels. A level is one IDL class: its mixin, and the hand-written classes
// on top of that, up to the next mixin. The first level also has the hand-written classes below its mixin.
import { ERR } from '../../../generated/errors.js';
import type { Constructor } from '../authoring/action-object.js';
import { ActionError } from '../errors.js';
import { shared } from '../shared.js';
import { show } from '../values/reader.js';
import { findAction, lookupKey } from './actions.js';
import { type AnyDescriptor, Call, type Handler } from './descriptor.js';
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

/** An IDL class, as one call of its mixin has applied it to a base. */
export interface Definition {
  readonly name: string;
  readonly id: number;
  /** The name of the package that declares it, which is empty if that has none. Code from before 1.2.0 does not say. */
  readonly package: string | undefined;
  /** The level that it was applied to, and the IDL class that it says it extends, which may lie further down. */
  readonly base: Level | undefined;
  readonly declaredBase: Definition | undefined;
  readonly calls: readonly Call[];
  /** The same by the name of their member. */
  readonly members: Readonly<Record<string, Call>>;
  /** Actions of its base that it does not support, as it has a use of its own for their names. */
  readonly hidden: readonly Call[];
  readonly fields: readonly Field[];
  readonly threaded: readonly string[];
  /** The runtime's prototype below the generated class. A `super` call that leaves the level arrives here. */
  readonly boundary: object;
  /** Whether the boundary has a call's handler, at the index of the call's identity. It is filled as that is asked. */
  readonly overrides: boolean[];
  /** Whether the generated class keeps its objects' cores in a private field. See objects/attach.ts. */
  keepsCore?: boolean;
  /** Called for each object, once its constructors have run. */
  constructed?: (object: object) => void;
}

/** A class whose `onFree` runs. See lifecycle/free-handlers.ts. */
export interface FreeHolder {
  readonly prototype: object;
  /** What its `onFree` was when last read, which may be inherited. */
  seen?: Handler | undefined;
  /** Its own `onFree`, and the guard in front of that. */
  handler?: Handler | undefined;
  guard?: Handler | undefined;
}

export class Level {
  readonly name: string;
  readonly definition: Definition;
  /** The topmost of the level's classes, and its prototype. */
  readonly implementation: Constructor;
  readonly prototype: object;
  readonly base: Level | undefined;
  /** From the first level up to this one. */
  readonly chain: readonly Level[];
  /** The calls that it supports, inherited ones too, at the index of their identity. */
  readonly calls: (Call | undefined)[] = [];
  /** The same by id and by lower-cased name. */
  readonly callsByKey = new Map<string | number, Call>();
  readonly fields: readonly Field[];
  readonly fieldsByKey = new Map<string, Field>();
  readonly info: ClassInfo;
  /** Each field's setter by its property, which may be an override. It is set when the first object is about to be made. */
  setters: ReadonlyMap<string, PropertyDescriptor['set']> | undefined;
  /** From the top down. It is filled at the same time. */
  readonly freeHolders: FreeHolder[] = [];
  /** The fields that a hand-written class declares again as its own properties. It is set when the first object has been made. */
  redeclared: readonly Field[] | undefined;
  /** Whether its constructors may bind a handler. The first object shows if they do. */
  mayBind = true;
  /** Whether a search for a sub-class has found that it has no Init of its own. */
  lacksInit = false;

  constructor(implementation: Constructor, definition: Definition) {
    const { name, id, base } = definition;
    this.name = name;
    this.definition = definition;
    this.implementation = implementation;
    this.prototype = implementation.prototype as object;
    this.base = base;
    this.chain = [...(base?.chain ?? []), this];
    const inherited = base ? ([...base.info.actions, ...base.info.methods] as Call[]) : [];
    const calls = [...inherited.filter((call) => !definition.hidden.includes(call)), ...definition.calls].filter(
      (call) => !this.calls[call.identity] && (this.calls[call.identity] = call),
    );
    for (const call of calls) this.callsByKey.set(call.id, call).set(lookupKey(call.name), call);

    const fields = (this.fields = this.chain.flatMap((level) => level.definition.fields));
    // Later passes win: an exact spelling beats one that differs in case.
    for (const field of fields)
      this.fieldsByKey.set(lookupKey(field.property), field).set(lookupKey(field.name), field);
    for (const field of fields) this.fieldsByKey.set(field.name, field);
    for (const field of fields) this.fieldsByKey.set(field.property, field);
    this.info = {
      name,
      id,
      base: base?.info ?? null,
      fields: fields.map(({ name, property, type, access, virtual }) => ({ name, property, type, access, virtual })),
      actions: calls.filter((call) => call.id > 0),
      methods: calls.filter((call) => call.id < 0),
    };
  }

  supports(call: Call): boolean {
    return this.calls[call.identity] !== undefined;
  }

  /** The IDL class `name`, if the level is that or extends it. Without `from`, any package's class of that name will do. */
  find(name: string, from?: string): Definition | undefined {
    const { definition } = this;
    // A class from before 1.2.0 does not name its package, and may be of any but ours.
    const isFrom =
      from === definition.package || from === undefined || (definition.package === undefined && from !== 'actiongen');
    return this.name === name && isFrom ? definition : this.base?.find(name, from);
  }
}

/** An IDL class and those that it says it extends, from the top down. */
export const lineageOf = (definition: Definition | undefined): Definition[] =>
  definition ? [definition, ...lineageOf(definition.declaredBase)] : [];

/** `Text of actiongen`, for a message. */
export const nameClass = (name: string, from: string | undefined): string =>
  from === undefined ? name : `${name} of ${from || 'the project'}`;

/** By the class whose prototype is the boundary. */
export const definitions = /* @__PURE__ */ shared('definitions', new WeakMap<object, Definition>());
const levels = /* @__PURE__ */ shared('levels', new WeakMap<object, Level>());

const isClass = (value: unknown): value is Constructor => typeof value === 'function' && !!value.prototype;

/** The class that `child` extends, or that it wraps. */
function findBelow(child: Constructor): unknown {
  const parent: unknown = Object.getPrototypeOf(child);
  const wrapped = (child.prototype as object).constructor;
  return isClass(parent) || wrapped === child ? parent : wrapped;
}

/** A class and those that it extends, from the top down. A decorator's wrapper gives way to the class whose prototype it shares. */
export function classesOf(implementation: unknown): Constructor[] {
  const byPrototype = new Map<unknown, Constructor>();
  for (let each = implementation; isClass(each); each = findBelow(each)) byPrototype.set(each.prototype, each);
  return [...byPrototype.values()];
}

/** The top level of a class, if it is built on a generated mixin. */
export function findLevel(implementation: unknown): Level | undefined {
  let level = levels.get(implementation as object);
  const boundary = level ? undefined : classesOf(implementation).find((each) => definitions.has(each));
  if (boundary)
    levels.set(
      implementation as object,
      (level = new Level(implementation as Constructor, definitions.get(boundary)!)),
    );
  return level;
}

export function requireLevel(implementation: unknown): Level {
  const level = findLevel(implementation);
  if (level) return level;
  const name = typeof implementation === 'function' ? implementation.name : show(implementation);
  throw new ActionError(ERR.MissingClass, `${name} is not a class that extends a generated mixin`);
}

/** A descriptor, or an action's or method's name or id. */
export type CallRef = AnyDescriptor | string | number;

/** Resolves `ref`: first among the calls that `level` supports, then among all actions. */
export function findCall(ref: CallRef, level: Level | undefined): Call | undefined {
  if (ref instanceof Call) return level?.calls[ref.identity] ?? ref;
  const key = lookupKey(ref) as string | number;
  return level?.callsByKey.get(key) ?? (findAction(key) as Call | null) ?? undefined;
}

/** Adds a method as `class` would: not enumerable. */
export function defineMember(holder: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, configurable: true });
}
