// A class, as the runtime sees it, is a chain of levels. A level is one IDL class: its mixin, and the hand-written
// classes on top of that, up to the next mixin. The first level also has the hand-written classes below its mixin.
import { ERR } from '../../../generated/errors.js';
import type { Constructor } from '../authoring/action-object.js';
import { ActionError } from '../errors.js';
import { shared } from '../shared.js';
import { type About, show } from '../values/reader.js';
import { findAction, toLookupKey } from './actions.js';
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
  /**
   * The name of the package that declares the class, which is empty if that has none. Code from before 1.2.0 does not
   * say.
   */
  readonly package: string | undefined;
  /**
   * `base` is the level that the mixin was applied to. `declaredBase` is the class that the IDL says it extends, which
   * may lie further down.
   */
  readonly base: Level | undefined;
  readonly declaredBase: Definition | undefined;
  readonly calls: readonly Call[];
  /** The class's own actions and methods, by the name of their member. */
  readonly members: Readonly<Record<string, Call>>;
  /** The base's actions that this class does not support, as it has a use of its own for their names. */
  hidden: readonly Call[];
  readonly fields: readonly Field[];
  readonly threaded: readonly string[];
  readonly about: About | undefined;
  /** The names that the class was saved under before, and whether a snapshot leaves its objects out. */
  readonly was: readonly string[] | undefined;
  readonly transient: boolean | undefined;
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
  /** What the class's `onFree` was when last read, which may be inherited. */
  seen?: Handler | undefined;
  /** The class's own `onFree`, and the guard in front of that. */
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
  /** The calls that the level supports, inherited ones too, at the index of their identity. */
  readonly calls: (Call | undefined)[] = [];
  /** The supported calls, by id and by lower-cased name. */
  readonly callsByKey = new Map<string | number, Call>();
  readonly fields: readonly Field[];
  readonly fieldsByKey = new Map<string, Field>();
  readonly info: ClassInfo;
  /**
   * Each field's setter by its property, which may be an override. It is set when the first object is about to be made.
   */
  setters: ReadonlyMap<string, PropertyDescriptor['set']> | undefined;
  /** The classes whose `onFree` runs, from the top down. It is filled when the first object is about to be made. */
  readonly freeHolders: FreeHolder[] = [];
  /**
   * The fields that a hand-written class declares again as its own properties. It is set when the first object has been
   * made.
   */
  redeclared: readonly Field[] | undefined;
  /** Whether the level's constructors may bind a handler. The first object shows if they do. */
  mayBind = true;
  /** The calls whose handler each lower level's constructors wrap. The first object shows them. */
  readonly wrapped = new Map<Level, readonly Call[]>();
  /** Whether a search for a sub-class has found that the level has no Init of its own. */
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
    const calls: Call[] = [];
    for (const call of [...inherited.filter((each) => !definition.hidden.includes(each)), ...definition.calls]) {
      if (this.calls[call.identity]) continue;
      this.calls[call.identity] = call;
      calls.push(call);
    }
    for (const call of calls) this.callsByKey.set(call.id, call).set(toLookupKey(call.name), call);

    const fields = this.chain.flatMap((level) => level.definition.fields);
    this.fields = fields;
    // Later passes win: an exact spelling beats one that differs in case.
    for (const field of fields)
      this.fieldsByKey.set(toLookupKey(field.property), field).set(toLookupKey(field.name), field);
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

  /**
   * Finds the IDL class `name`, if the level is that or extends it. Without `from`, any package's class of that name
   * will do.
   */
  find(name: string, from?: string): Definition | undefined {
    const { definition } = this;
    // A class from before 1.2.0 does not name its package, and may be of any but ours.
    const isFrom =
      from === definition.package || from === undefined || (definition.package === undefined && from !== 'actiongen');
    return this.name === name && isFrom ? definition : this.base?.find(name, from);
  }
}

/** Lists an IDL class and those that it says it extends, from the top down. */
export const lineageOf = (definition: Definition | undefined): Definition[] =>
  definition ? [definition, ...lineageOf(definition.declaredBase)] : [];

/** Names a class and its package for a message, as in `Text of actiongen`. */
export const nameClass = (name: string, from: string | undefined): string =>
  from === undefined ? name : `${name} of ${from || 'the project'}`;

/** Each definition, keyed by the class whose prototype is its boundary. */
export const definitions = /* @__PURE__ */ shared('definitions', new WeakMap<object, Definition>());
/** Every definition, so that a server can compare a peer's classes with its own before it has objects of them. */
export const allDefinitions = /* @__PURE__ */ shared<WeakRef<Definition>[]>('allDefinitions', []);
const levels = /* @__PURE__ */ shared('levels', new WeakMap<object, Level>());

const isClass = (value: unknown): value is Constructor => typeof value === 'function' && !!value.prototype;

/** Returns the class that `child` extends, or that it wraps. */
function findParentClass(child: Constructor): unknown {
  const parent: unknown = Object.getPrototypeOf(child);
  const wrapped = (child.prototype as object).constructor;
  return isClass(parent) || wrapped === child ? parent : wrapped;
}

/**
 * Lists a class and those that it extends, from the top down. A decorator's wrapper gives way to the class whose
 * prototype it shares.
 */
export function classesOf(implementation: unknown): Constructor[] {
  const byPrototype = new Map<unknown, Constructor>();
  for (let each = implementation; isClass(each); each = findParentClass(each)) byPrototype.set(each.prototype, each);
  return [...byPrototype.values()];
}

/** Returns the top level of a class, if it is built on a generated mixin. */
export function findLevel(implementation: unknown): Level | undefined {
  const known = levels.get(implementation as object);
  if (known) return known;
  const boundary = classesOf(implementation).find((each) => definitions.has(each));
  if (!boundary) return undefined;
  const level = new Level(implementation as Constructor, definitions.get(boundary)!);
  levels.set(implementation as object, level);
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
  const key = toLookupKey(ref) as string | number;
  return level?.callsByKey.get(key) ?? (findAction(key) as Call | null) ?? undefined;
}

/** Adds a method as `class` would: not enumerable. */
export function defineMember(holder: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, configurable: true });
}
